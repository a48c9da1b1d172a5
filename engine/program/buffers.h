// Buffer objects (sections 2.9 and 6.1.13). Each command is named after GL's.

#ifndef TEXACT_ENGINE_PROGRAM_BUFFERS_H_
#define TEXACT_ENGINE_PROGRAM_BUFFERS_H_

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "engine/program/errors.h"
#include "engine/program/object_names.h"

namespace texact {

struct Buffer {
  GLuint name = 0;
  std::string bytes;
  GLenum usage = GL_STATIC_DRAW;
  GLenum access = GL_READ_WRITE;
  bool mapped = false;
};

// Memory as a command names it: an address, or an offset into a buffer.
struct Memory {
  // The first of `size` bytes. Null if a buffer is mapped or too short, which
  // raises an error.
  char* Find(double size, Errors& errors) const;
  bool is_null() const { return !buffer && pointer == nullptr; }

  std::shared_ptr<Buffer> buffer;
  const void* pointer = nullptr;
};

class Buffers {
 public:
  explicit Buffers(Errors& errors) : errors_(&errors) {}

  void GenBuffers(GLsizei count, GLuint* names) {
    GenerateNames(count, names, objects_, *errors_);
  }
  // Returns the buffer, if there was one.
  std::shared_ptr<Buffer> Delete(GLuint name);
  GLboolean IsBuffer(GLuint name) const {
    return objects_.contains(name) && objects_.at(name);
  }
  void BindBuffer(GLenum target, GLuint name);
  void BufferData(GLenum target, GLsizeiptr size, const void* data,
                  GLenum usage);
  void BufferSubData(GLenum target, GLintptr offset, GLsizeiptr size,
                     const void* data);
  void GetBufferSubData(GLenum target, GLintptr offset, GLsizeiptr size,
                        void* data);
  void* MapBuffer(GLenum target, GLenum access);
  GLboolean UnmapBuffer(GLenum target);
  void GetBufferParameteriv(GLenum target, GLenum pname, GLint* value);
  void GetBufferPointerv(GLenum target, GLenum pname, void** value);

  // What `pointer` means while the target's present binding holds.
  Memory At(GLenum target, const void* pointer) const {
    return {bound_.at(target), pointer};
  }
  GLuint BoundName(GLenum target) const {
    return bound_.at(target) ? bound_.at(target)->name : 0;
  }

 private:
  // Null after an error.
  Buffer* Bound(GLenum target);
  char* Range(GLenum target, GLintptr offset, GLsizeiptr size);

  Errors* errors_;
  // A name that has not been bound yet has no object.
  std::map<GLuint, std::shared_ptr<Buffer>> objects_;
  std::map<GLenum, std::shared_ptr<Buffer>> bound_ = {
      {GL_ARRAY_BUFFER, {}},
      {GL_ELEMENT_ARRAY_BUFFER, {}},
      {GL_PIXEL_PACK_BUFFER, {}},
      {GL_PIXEL_UNPACK_BUFFER, {}}};
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_BUFFERS_H_
