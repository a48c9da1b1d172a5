// What table 2.4 says of each vertex attribute.

#ifndef TEXACT_ENGINE_GL_ATTRIBUTE_RULES_H_
#define TEXACT_ENGINE_GL_ATTRIBUTE_RULES_H_

#include <span>

#include "engine/gl/calls.h"

namespace texact::gl {

struct AttributeRule {
  int least_size;
  int most_size;
  std::span<const Enum> types;
  // Whether integers span their type's range (table 2.9).
  bool normalized;
};

inline const AttributeRule& RuleOf(Attribute attribute) {
  static constexpr Enum kCoordinates[] = {SHORT, INT, FLOAT, DOUBLE};
  static constexpr Enum kColors[] = {BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT,
                                     INT,  UNSIGNED_INT,  FLOAT, DOUBLE};
  static constexpr Enum kNormals[] = {BYTE, SHORT, INT, FLOAT, DOUBLE};
  static constexpr Enum kReals[] = {FLOAT, DOUBLE};
  static constexpr Enum kFlags[] = {UNSIGNED_BYTE};
  // In the order of Attribute.
  static constexpr AttributeRule kRules[] = {
      {2, 4, kCoordinates, false}, {3, 4, kColors, true},
      {3, 3, kColors, true},       {3, 3, kNormals, true},
      {1, 1, kReals, false},       {1, 1, kReals, false},
      {1, 1, kFlags, false},       {1, 4, kCoordinates, false}};
  return kRules[static_cast<int>(attribute)];
}

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_ATTRIBUTE_RULES_H_
