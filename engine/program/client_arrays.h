// Vertex arrays in a program's memory or in buffers (section 2.8).

#ifndef TEXACT_ENGINE_PROGRAM_CLIENT_ARRAYS_H_
#define TEXACT_ENGINE_PROGRAM_CLIENT_ARRAYS_H_

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/program/buffers.h"
#include "engine/program/errors.h"
#include "engine/program/vertex_batch.h"

namespace texact {

// It can be copied, as PushClientAttrib does.
class ClientArrays {
 public:
  // A draw does not read an array for which `matters` is false. Programs leave
  // stale ones enabled.
  ClientArrays(Errors& errors, const Buffers& buffers,
               std::function<bool(AttributeId)> matters);

  void ClientActiveTexture(GLenum texture);
  void SetEnabled(GLenum cap, bool enabled);
  // glVertexPointer and its like.
  void SetPointer(gl::Attribute attribute, GLint size, GLenum type,
                  GLsizei stride, const void* pointer);
  void InterleavedArrays(GLenum format, GLsizei stride, const void* pointer);
  void Forget(const Buffer* buffer);

  // Nothing if `pname` is not about the arrays.
  std::optional<double> Get(GLenum pname) const;
  std::optional<bool> IsEnabled(GLenum cap) const;
  void GetPointerv(GLenum pname, void** value) const;

  // The enabled arrays' values at one index, with the position last.
  std::vector<std::pair<AttributeId, Vec4>> Element(GLint index) const;

  // Each copies the vertices that it needs. Nothing after an error, or if there
  // are none.
  std::optional<gl::Draw> DrawArrays(GLenum mode, GLint first,
                                     GLsizei count) const;
  std::optional<gl::Draw> DrawElements(GLenum mode, GLsizei count, GLenum type,
                                       const void* indices) const;

 private:
  struct Array {
    bool enabled = false;
    int size = 4;
    GLenum type = GL_FLOAT;
    GLsizei stride = 0;
    Memory memory;
  };

  // The index of the attribute's array on the active unit.
  int IndexOf(gl::Attribute attribute) const;
  // Empty after an error.
  std::vector<Vec4> Read(int index, std::span<const uint32_t> elements) const;
  std::optional<gl::Draw> Gather(GLenum mode,
                                 std::span<const uint32_t> elements) const;

  Errors* errors_;
  const Buffers* buffers_;
  std::function<bool(AttributeId)> matters_;
  int unit_ = 0;
  std::array<Array, AttributeId::kCount> arrays_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_CLIENT_ARRAYS_H_
