// Numbers and GL's constants as C writes them. Small numbers have several
// meanings in GL, so a constant is named only where its use says which is
// meant.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_C_CONSTANTS_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_C_CONSTANTS_H_

#include <cstdint>
#include <map>
#include <string>

#include "engine/gl/entry_points.h"
#include "engine/gl/enum.h"
#include "engine/script/call_text.h"

namespace texact {

// Spells constants, and remembers those that a program must define.
class CConstants {
 public:
  // "GL_LINEAR". It is a number if there is no name, and from 0 to 9, so an
  // internal format of 3 stays 3.
  std::string Enum(gl::Enum value);
  std::string Primitive(gl::Enum mode);
  // A blend factor or a combiner's source, where 0 and 1 are GL_ZERO and
  // GL_ONE.
  std::string Factor(gl::Enum value);
  std::string Error(gl::Enum code);
  std::string Boolean(double value);
  // A constant, a mask or a number, as the registry has that parameter.
  std::string Argument(int value, const gl::Parameter& parameter);
  // A value of the parameter `pname`, which may be a constant or a quantity.
  std::string ValueOf(gl::Enum pname, double value, bool single);
  // `name` has its `GL_`.
  std::string Named(const std::string& name, uint32_t value);

  // A #define for each name that was spelt.
  std::string Definitions() const;

 private:
  std::map<std::string, uint32_t> used_;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_C_CONSTANTS_H_
