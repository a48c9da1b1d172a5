// What the entry points' variants for each type and size have in common.

#ifndef TEXACT_CLIENTS_GL_CONVERSIONS_H_
#define TEXACT_CLIENTS_GL_CONVERSIONS_H_

#include <algorithm>
#include <array>
#include <span>
#include <type_traits>
#include <vector>

#include "engine/program/program_context.h"

namespace texact {

template <typename T>
Vec4 Widen(const T* values, int size) {
  Vec4 wide = {0, 0, 0, 1};
  std::copy_n(values, size, wide.begin());
  return wide;
}

inline int UnitOf(GLenum texture) {
  return gl::IndexOf(AsEnum(texture), gl::TEXTURE0, gl::kUnitCount);
}

inline void SetAttribute(ProgramContext& context, AttributeId id, GLenum type,
                         int size, const Vec4& given) {
  context.SetAttribute(
      id, ConvertAttribute(id.attribute, AsEnum(type), size, given));
}

inline void RasterPos(ProgramContext& context, const Vec4& at) {
  const auto [x, y, z, w] =
      PerComponent([&](int i) { return static_cast<float>(at[i]); });
  context.Submit(gl::RasterPos{x, y, z, w});
}

inline void WindowPos(ProgramContext& context, const Vec4& at) {
  const auto [x, y, z, w] =
      PerComponent([&](int i) { return static_cast<float>(at[i]); });
  context.Submit(gl::WindowPos{x, y, z});
}

template <typename T>
void SetParameter(ProgramContext& context, gl::Family family, GLenum target,
                  GLenum pname, const T* values, bool vector) {
  const int count = vector ? gl::ValueCount(AsEnum(pname)) : 1;
  const gl::SetParameter call = {family,
                                 AsEnum(target),
                                 AsEnum(pname),
                                 {values, values + count},
                                 std::is_integral_v<T>,
                                 vector};
  if (family == gl::Family::kPixelStore) {
    context.Execute(call);
  } else {
    context.Submit(call);
  }
}

template <typename T>
void GetParameter(ProgramContext& context, gl::Family family, GLenum target,
                  GLint level, GLenum pname, T* values) {
  for (const double value :
       context.Get({family, AsEnum(target), level, AsEnum(pname),
                    std::is_same_v<T, GLint>}))
    *values++ = static_cast<T>(
        std::is_same_v<T, GLboolean> ? static_cast<double>(value != 0) : value);
}

template <typename T>
std::array<float, 16> MatrixOf(const T* values, bool transposed) {
  std::array<float, 16> matrix = {};
  for (int i = 0; i < 16; ++i)
    matrix[i] =
        static_cast<float>(values[transposed ? (4 * (i % 4)) + (i / 4) : i]);
  return matrix;
}

// A negative count raises an error.
template <typename T>
std::vector<T> ListOf(ProgramContext& context, GLsizei count, const T* values) {
  return context.errors().RaiseIf(count < 0, GL_INVALID_VALUE)
             ? std::vector<T>()
             : std::vector<T>(values, values + count);
}

inline void GenTextures(ProgramContext& context, GLsizei count, GLuint* names) {
  if (const gl::Reply reply = context.Execute(gl::GenTextures{count});
      reply.answer)
    std::ranges::copy(reply.answer->values, names);
}

inline GLboolean Truth(const gl::Reply& reply) {
  return reply.answer && reply.answer->values[0] != 0;
}

inline void DrawRangeElements(ProgramContext& context, GLenum mode,
                              GLuint start, GLuint end, GLsizei count,
                              GLenum type, const void* indices) {
  if (!context.errors().RaiseIf(end < start, GL_INVALID_VALUE))
    context.Draw(context.arrays().DrawElements(mode, count, type, indices));
}

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_CONVERSIONS_H_
