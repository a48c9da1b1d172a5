// Vertex arrays in the client's memory or in buffers (section 2.8).
//
//   arrays.SetPointer(gl::Attribute::kPosition, 2, GL_FLOAT, 0, positions);
//   arrays.SetEnabled(GL_VERTEX_ARRAY, true);
//   std::optional<gl::Draw> draw = arrays.DrawArrays(GL_TRIANGLES, 0, 3);

#ifndef TEXACT_ENGINE_PROGRAM_CLIENT_ARRAYS_H_
#define TEXACT_ENGINE_PROGRAM_CLIENT_ARRAYS_H_

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/program/arguments.h"
#include "engine/program/backend.h"
#include "engine/program/buffers.h"
#include "engine/program/errors.h"

namespace texact {

// GL_COLOR_ARRAY for colours, and so on.
GLenum ArrayCapability(gl::Attribute attribute);

// It can be copied, as PushClientAttrib does.
class ClientArrays {
 public:
  struct Array {
    bool enabled = false;
    int size = 4;
    GLenum type = GL_FLOAT;
    GLsizei stride = 0;
    Memory memory;
    bool abandoned = false;
  };

  // What a program got away with, and a strict back end would have refused.
  struct Liberties {
    // The enabled arrays that had no effect, and whose memory was not there.
    std::vector<gl::AttributeId> stale;
    // DrawRangeElements' range left out an index, or went far beyond them.
    bool wrong_range = false;
  };

  // All three must outlive this.
  ClientArrays(Errors& errors, const Buffers& buffers, Backend& backend);

  void ClientActiveTexture(GLenum texture);
  void SetEnabled(GLenum cap, bool enabled);
  // glVertexPointer and its like.
  void SetPointer(gl::Attribute attribute, GLint size, GLenum type,
                  GLsizei stride, const void* pointer);
  void InterleavedArrays(GLenum format, GLsizei stride, const void* pointer);
  // EXT_compiled_vertex_array. The elements are read, since a driver may.
  void Lock(GLint first, GLsizei count);
  void Unlock();
  void Forget(const Buffer* buffer);
  // After a draw that brought its own array, and left it pointing nowhere.
  void Abandon(gl::AttributeId id);

  const Array& array(gl::AttributeId id) const { return arrays_[id.index()]; }
  int unit() const { return unit_; }
  // The capability of some array that is enabled, or zero.
  GLenum AnyEnabled() const;
  // Nothing if `pname` is not about the arrays. The second is whether the value
  // is a constant.
  std::optional<std::pair<double, bool>> Get(GLenum pname) const;
  std::optional<bool> IsEnabled(GLenum cap) const;
  void GetPointerv(GLenum pname, void** value) const;

  // The state that a display list will meet is not known, so while one is open
  // every enabled array is read. Otherwise a program's is read only if it has
  // an effect, since programs leave stale ones enabled.
  void SetListing(bool listing) { listing_ = listing; }
  Liberties TakeLiberties() { return std::exchange(liberties_, {}); }

  // The enabled arrays' values at one index, with the position last.
  std::vector<std::pair<gl::AttributeId, AttributeValue>> Element(GLint index);

  // Each copies the vertices that it needs. Nothing after an error, or if there
  // are none. `range` is DrawRangeElements' start and end.
  std::optional<gl::Draw> DrawArrays(GLenum mode, GLint first, GLsizei count);
  std::optional<gl::Draw> DrawElements(
      GLenum mode, GLsizei count, GLenum type, const void* indices,
      std::optional<std::pair<GLuint, GLuint>> range = std::nullopt);

 private:
  // Which elements are wanted: those of `list`, in rising order, or if that is
  // empty all from `first` to `last`.
  struct Elements {
    size_t count() const {
      return list.empty() ? size_t{last} - first + 1 : list.size();
    }

    uint32_t first;
    uint32_t last;
    std::span<const uint32_t> list;
    // The last that a driver may fetch from the client's memory.
    uint32_t reach = last;
  };

  // The index of the attribute's array on the active unit.
  int IndexOf(gl::Attribute attribute) const;
  // The arrays that are read, with the positions first. Nothing after an error.
  std::optional<std::vector<gl::VertexArray>> Gather(const Elements& elements);
  std::optional<gl::VertexArray> Read(int index,
                                      const Elements& elements) const;

  Errors* errors_;
  const Buffers* buffers_;
  Backend* backend_;
  bool listing_ = false;
  bool locked_ = false;
  int unit_ = 0;
  std::array<Array, gl::AttributeId::kCount> arrays_;
  Liberties liberties_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_CLIENT_ARRAYS_H_
