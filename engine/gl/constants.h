// GL's constants as C spells them, from the Khronos registry. These are for
// reading and writing calls as text. The engine's own are in enum.h.
//
//   gl::FindConstant("TRIANGLES")->value;                  // 4
//   gl::ConstantsFor(gl::COLOR_BUFFER_BIT | 0x100, mask);  // both of its bits

#ifndef TEXACT_ENGINE_GL_CONSTANTS_H_
#define TEXACT_ENGINE_GL_CONSTANTS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/strings/string_view.h"
#include "engine/gl/entry_points.h"

namespace texact::gl {

struct Constant {
  // Without `GL_`.
  const char* name;
  uint32_t value;
  // As in Parameter::group, with spaces between.
  const char* groups;
  Support support;
};

// Those of OpenGL 2.1, OpenGL ES 1.1 and the extensions that the engine has.
std::span<const Constant> Constants();

// Null if there is none.
const Constant* FindConstant(absl::string_view name);

// Every constant that the parameter could mean by that value, the likeliest
// first.
std::vector<const Constant*> Meanings(uint32_t value,
                                      const Parameter& parameter);

// The constants that make up an argument: one, or the bits of a mask. Empty if
// it is better written as a number.
std::vector<const Constant*> ConstantsFor(uint32_t value,
                                          const Parameter& parameter);

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_CONSTANTS_H_
