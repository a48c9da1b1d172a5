#include "engine/program/buffers.h"

#include <algorithm>
#include <cstdint>

namespace texact {

namespace {

constexpr GLsizeiptr kLargestBuffer = INT32_MAX;

}  // namespace

char* Memory::Find(double size, Errors& errors) const {
  if (!buffer) return static_cast<char*>(const_cast<void*>(pointer));
  const auto offset = reinterpret_cast<uintptr_t>(pointer);
  if (errors.RaiseIf(
          buffer->mapped || static_cast<double>(offset) + size >
                                static_cast<double>(buffer->bytes.size()),
          GL_INVALID_OPERATION))
    return nullptr;
  return buffer->bytes.data() + offset;
}

Buffer* Buffers::Bound(GLenum target) {
  if (errors_->RaiseIf(!bound_.contains(target), GL_INVALID_ENUM))
    return nullptr;
  errors_->RaiseIf(!bound_[target], GL_INVALID_OPERATION);
  return bound_[target].get();
}

char* Buffers::Range(GLenum target, GLintptr offset, GLsizeiptr size) {
  Buffer* buffer = Bound(target);
  if (buffer == nullptr ||
      errors_->RaiseIf(
          offset < 0 || size < 0 || size > std::ssize(buffer->bytes) - offset,
          GL_INVALID_VALUE) ||
      errors_->RaiseIf(buffer->mapped, GL_INVALID_OPERATION))
    return nullptr;
  return buffer->bytes.data() + offset;
}

std::shared_ptr<Buffer> Buffers::Delete(GLuint name) {
  const auto node = objects_.extract(name);
  if (!node) return nullptr;
  for (auto& [target, buffer] : bound_) {
    if (buffer == node.mapped()) buffer = nullptr;
  }
  return node.mapped();
}

void Buffers::BindBuffer(GLenum target, GLuint name) {
  if (errors_->RaiseIf(!bound_.contains(target), GL_INVALID_ENUM)) return;
  if (name != 0 && !objects_[name])
    objects_[name] = std::make_shared<Buffer>(Buffer{name});
  bound_[target] = name == 0 ? nullptr : objects_[name];
}

void Buffers::BufferData(GLenum target, GLsizeiptr size, const void* data,
                         GLenum usage) {
  Buffer* buffer = Bound(target);
  // The nine usages are three runs of three constants.
  const bool known =
      usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3;
  if (buffer == nullptr || errors_->RaiseIf(size < 0, GL_INVALID_VALUE) ||
      errors_->RaiseIf(!known, GL_INVALID_ENUM) ||
      errors_->RaiseIf(size > kLargestBuffer, GL_OUT_OF_MEMORY))
    return;
  *buffer = {buffer->name,
             data == nullptr
                 ? std::string(size, '\0')
                 : std::string(static_cast<const char*>(data), size),
             usage};
}

void Buffers::BufferSubData(GLenum target, GLintptr offset, GLsizeiptr size,
                            const void* data) {
  if (char* range = Range(target, offset, size);
      range != nullptr && data != nullptr)
    std::copy_n(static_cast<const char*>(data), size, range);
}

void Buffers::GetBufferSubData(GLenum target, GLintptr offset, GLsizeiptr size,
                               void* data) {
  if (const char* range = Range(target, offset, size))
    std::copy_n(range, size, static_cast<char*>(data));
}

void* Buffers::MapBuffer(GLenum target, GLenum access) {
  Buffer* buffer = Bound(target);
  if (buffer == nullptr ||
      errors_->RaiseIf(access < GL_READ_ONLY || access > GL_READ_WRITE,
                       GL_INVALID_ENUM) ||
      errors_->RaiseIf(buffer->mapped, GL_INVALID_OPERATION))
    return nullptr;
  buffer->mapped = true;
  buffer->access = access;
  return buffer->bytes.data();
}

GLboolean Buffers::UnmapBuffer(GLenum target) {
  Buffer* buffer = Bound(target);
  return buffer != nullptr &&
         !errors_->RaiseIf(!std::exchange(buffer->mapped, false),
                           GL_INVALID_OPERATION);
}

void Buffers::GetBufferParameteriv(GLenum target, GLenum pname, GLint* value) {
  const Buffer* buffer = Bound(target);
  if (buffer == nullptr) return;
  const std::map<GLenum, size_t> values = {
      {GL_BUFFER_SIZE, buffer->bytes.size()},
      {GL_BUFFER_USAGE, buffer->usage},
      {GL_BUFFER_ACCESS, buffer->access},
      {GL_BUFFER_MAPPED, buffer->mapped}};
  if (!errors_->RaiseIf(!values.contains(pname), GL_INVALID_ENUM))
    *value = static_cast<GLint>(values.at(pname));
}

void Buffers::GetBufferPointerv(GLenum target, GLenum pname, void** value) {
  Buffer* buffer = Bound(target);
  if (buffer != nullptr &&
      !errors_->RaiseIf(pname != GL_BUFFER_MAP_POINTER, GL_INVALID_ENUM))
    *value = buffer->mapped ? buffer->bytes.data() : nullptr;
}

}  // namespace texact
