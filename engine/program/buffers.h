// Buffer objects (sections 2.9 and 6.1.13), and the reading of memory that may
// be in one. Each command is named after GL's.
//
//   buffers.BindBuffer(GL_ARRAY_BUFFER, 1);
//   buffers.BufferData(GL_ARRAY_BUFFER, 16, data, GL_STATIC_DRAW);
//   const char* bytes = buffers.Find(buffers.At(GL_ARRAY_BUFFER, nullptr), 16);

#ifndef TEXACT_ENGINE_PROGRAM_BUFFERS_H_
#define TEXACT_ENGINE_PROGRAM_BUFFERS_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/program/backend.h"
#include "engine/program/errors.h"

namespace texact {

struct Buffer {
  // The bytes must lie within the buffer.
  void Write(size_t offset, absl::string_view data);

  GLuint name = 0;
  std::string bytes;
  // For a strict back end: which bytes have never been given. Empty for none.
  std::vector<bool> unwritten;
  GLenum usage = GL_STATIC_DRAW;
  GLenum access = GL_READ_WRITE;
  bool mapped = false;
  bool deleted = false;
};

// Memory as a command names it: an address, or an offset into a buffer.
struct Memory {
  bool is_null() const { return !buffer && pointer == nullptr; }
  // The same memory, that many bytes further on.
  Memory After(uint64_t bytes) const;
  // Whether none of those bytes, which Find has found, is undefined.
  bool IsDefined(size_t offset, size_t size) const;

  std::shared_ptr<Buffer> buffer;
  const void* pointer = nullptr;
};

class Buffers {
 public:
  // Both must outlive this.
  Buffers(Errors& errors, Backend& backend)
      : errors_(&errors), backend_(&backend) {}

  // The first of `size` bytes. If they are not all there, it refuses the
  // command and gives null.
  const char* Find(const Memory& memory, double size) const;
  // The same for memory that GL writes to.
  char* FindRoom(const Memory& memory, double size) const;
  // Whether a driver could fetch those bytes, which nothing here will read.
  bool Reaches(const Memory& memory, double size) const;

  void GenBuffers(GLsizei count, GLuint* names);
  // Returns the buffer, if there was one.
  std::shared_ptr<Buffer> Delete(GLuint name);
  bool IsBuffer(GLuint name) const {
    return objects_.contains(name) && objects_.at(name);
  }
  void BindBuffer(GLenum target, GLuint name);
  void BufferData(GLenum target, double size, const void* data, GLenum usage);
  void BufferSubData(GLenum target, double offset, double size,
                     const void* data);
  void GetBufferSubData(GLenum target, double offset, double size, void* data);
  void* MapBuffer(GLenum target, GLenum access);
  bool UnmapBuffer(GLenum target);
  // Nothing after an error.
  std::optional<double> GetBufferParameter(GLenum target, GLenum pname);
  void GetBufferPointerv(GLenum target, GLenum pname, void** value);

  // What `pointer` means while the target's present binding holds.
  Memory At(GLenum target, const void* pointer) const {
    return {bound_.contains(target) ? bound_.at(target) : nullptr, pointer};
  }
  GLuint BoundName(GLenum target) const {
    return bound_.at(target) ? bound_.at(target)->name : 0;
  }
  // Null if there is none of that name.
  const Buffer* Named(GLuint name) const {
    return IsBuffer(name) ? objects_.at(name).get() : nullptr;
  }
  // Takes the buffers of a context that shares them.
  void TakeFrom(Buffers& other) { objects_.swap(other.objects_); }
  bool is_empty() const { return objects_.empty(); }
  // The buffer of the last MapBuffer, or null if that failed.
  Buffer* last_mapped() const { return last_mapped_.get(); }

 private:
  bool Holds(const Memory& memory, double size, bool read) const;
  // Null after an error.
  Buffer* Bound(GLenum target);
  Buffer* WithRange(GLenum target, double offset, double size);

  Errors* errors_;
  Backend* backend_;
  // A name that has not been bound yet has no object.
  std::map<GLuint, std::shared_ptr<Buffer>> objects_;
  std::map<GLenum, std::shared_ptr<Buffer>> bound_ = {
      {GL_ARRAY_BUFFER, {}},
      {GL_ELEMENT_ARRAY_BUFFER, {}},
      {GL_PIXEL_PACK_BUFFER, {}},
      {GL_PIXEL_UNPACK_BUFFER, {}}};
  std::shared_ptr<Buffer> last_mapped_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_BUFFERS_H_
