// OpenGL's symbolic constants, spelt as the specification spells them:
// gl::TEXTURE_2D is GL_TEXTURE_2D. They come from
// proto/texact/v1/gl_enum.proto.

#ifndef TEXACT_ENGINE_GL_ENUM_H_
#define TEXACT_ENGINE_GL_ENUM_H_

#include <cstdint>
#include <string>

namespace texact::gl {

// Any number is a value of this type, since a call may pass a wrong one.
enum Enum : uint32_t {
#define TEXACT_GL_ENUM(name, number) name = (number),
#include "engine/gl/enum_table.inc"
#undef TEXACT_GL_ENUM
};

// "TEXTURE_2D", or "0x1234" for a number without a name.
std::string Name(Enum value);

bool HasName(Enum value);

// The constant `index` places after `first`, as TEXTURE3 is after TEXTURE0.
constexpr Enum Nth(Enum first, int index) {
  return static_cast<Enum>(first + static_cast<uint32_t>(index));
}

// The inverse of Nth, or -1 unless `value` is among the first `count`.
constexpr int IndexOf(Enum value, Enum first, int count) {
  const uint32_t index = value - first;
  return index < static_cast<uint32_t>(count) ? static_cast<int>(index) : -1;
}

// The constant with this name, without `GL_`. Zero if there is none.
Enum FromName(const std::string& name);

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_ENUM_H_
