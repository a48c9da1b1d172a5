#include "engine/program/buffers.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_format.h"

namespace texact {

namespace {

constexpr double kLargestBuffer = INT32_MAX;

uintptr_t OffsetOf(const Memory& memory) {
  return reinterpret_cast<uintptr_t>(memory.pointer);
}

char* FirstOf(const Memory& memory) {
  return memory.buffer ? memory.buffer->bytes.data() + OffsetOf(memory)
                       : static_cast<char*>(const_cast<void*>(memory.pointer));
}

}  // namespace

void Buffer::Write(size_t offset, absl::string_view data) {
  std::ranges::copy(data, bytes.data() + offset);
  if (!unwritten.empty())
    std::fill_n(unwritten.begin() + static_cast<ptrdiff_t>(offset), data.size(),
                false);
}

Memory Memory::After(uint64_t bytes) const {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it may be an offset.
  return {buffer, reinterpret_cast<const void*>(OffsetOf(*this) + bytes)};
}

bool Memory::IsDefined(size_t offset, size_t size) const {
  if (!buffer || buffer->unwritten.empty()) return true;
  const auto first = buffer->unwritten.begin() +
                     static_cast<ptrdiff_t>(OffsetOf(*this) + offset);
  return std::count(first, first + static_cast<ptrdiff_t>(size), true) == 0;
}

bool Buffers::Holds(const Memory& memory, double size, bool read) const {
  if (!memory.buffer)
    return memory.pointer != nullptr &&
           backend_->Covers(memory.pointer, size, read);
  return !memory.buffer->mapped &&
         !(memory.buffer->deleted && backend_->is_strict()) &&
         static_cast<double>(OffsetOf(memory)) + size <=
             static_cast<double>(memory.buffer->bytes.size());
}

bool Buffers::Reaches(const Memory& memory, double size) const {
  return Holds(memory, size, /*read=*/false);
}

const char* Buffers::Find(const Memory& memory, double size) const {
  if (size == 0) return "";
  if (Holds(memory, size, /*read=*/true)) return FirstOf(memory);
  const Buffer* buffer = memory.buffer.get();
  errors_->RefuseIf(
      true, absl::StrFormat("it reads %.0f bytes ", size),
      buffer == nullptr
          ? (memory.pointer == nullptr
                 ? "from a null pointer"
                 : "of the client's memory, which has fewer there")
          : absl::StrCat("from offset ", OffsetOf(memory), " of buffer ",
                         buffer->name, ", which ",
                         buffer->mapped ? "is mapped"
                         : buffer->deleted
                             ? "is deleted"
                             : absl::StrCat("has ", buffer->bytes.size())));
  return nullptr;
}

char* Buffers::FindRoom(const Memory& memory, double size) const {
  return memory.buffer && Find(memory, size) == nullptr ? nullptr
                                                        : FirstOf(memory);
}

Buffer* Buffers::Bound(GLenum target) {
  if (errors_->RaiseIf(!bound_.contains(target), GL_INVALID_ENUM,
                       "the target is not a buffer's"))
    return nullptr;
  errors_->RaiseIf(!bound_[target], GL_INVALID_OPERATION, "no buffer is bound");
  return bound_[target].get();
}

Buffer* Buffers::WithRange(GLenum target, double offset, double size) {
  Buffer* buffer = Bound(target);
  if (buffer == nullptr ||
      errors_->RaiseIf(
          offset < 0 || size < 0 ||
              offset + size > static_cast<double>(buffer->bytes.size()),
          GL_INVALID_VALUE, "the range is not within the buffer") ||
      errors_->RaiseIf(buffer->mapped, GL_INVALID_OPERATION,
                       "the buffer is mapped"))
    return nullptr;
  return buffer;
}

void Buffers::GenBuffers(GLsizei count, GLuint* names) {
  if (errors_->RaiseIf(count < 0, GL_INVALID_VALUE, "the count is negative"))
    return;
  for (GLuint name = 1; count > 0; ++name) {
    if (!objects_.try_emplace(name).second) continue;
    *names++ = name;
    --count;
  }
}

std::shared_ptr<Buffer> Buffers::Delete(GLuint name) {
  const auto node = objects_.extract(name);
  if (!node || !node.mapped()) return nullptr;
  for (auto& [target, buffer] : bound_) {
    if (buffer == node.mapped()) buffer = nullptr;
  }
  node.mapped()->mapped = false;
  node.mapped()->deleted = true;
  return node.mapped();
}

void Buffers::BindBuffer(GLenum target, GLuint name) {
  if (errors_->RaiseIf(!bound_.contains(target), GL_INVALID_ENUM,
                       "the target is not a buffer's"))
    return;
  if (name != 0 && !objects_[name])
    objects_[name] = std::make_shared<Buffer>(Buffer{name});
  bound_[target] = name == 0 ? nullptr : objects_[name];
}

void Buffers::BufferData(GLenum target, double size, const void* data,
                         GLenum usage) {
  Buffer* buffer = Bound(target);
  // The nine usages are three runs of three constants.
  const bool known =
      usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3;
  if (buffer == nullptr ||
      errors_->RaiseIf(size < 0, GL_INVALID_VALUE, "the size is negative") ||
      errors_->RaiseIf(!known, GL_INVALID_ENUM, "there is no such usage") ||
      errors_->MayRaiseIf(size > kLargestBuffer, GL_OUT_OF_MEMORY,
                          "the buffer is too large") ||
      !backend_->Affords(size))
    return;
  const auto count = static_cast<size_t>(size);
  const char* first = data == nullptr ? nullptr : Find({.pointer = data}, size);
  if (data != nullptr && first == nullptr) return;
  *buffer = {.name = buffer->name,
             .bytes = first == nullptr ? std::string(count, '\0')
                                       : std::string(first, count),
             .usage = usage};
  if (first == nullptr && backend_->is_strict())
    buffer->unwritten.assign(count, true);
}

void Buffers::BufferSubData(GLenum target, double offset, double size,
                            const void* data) {
  Buffer* buffer = WithRange(target, offset, size);
  if (const char* first =
          buffer == nullptr ? nullptr : Find({.pointer = data}, size))
    buffer->Write(static_cast<size_t>(offset),
                  {first, static_cast<size_t>(size)});
}

void Buffers::GetBufferSubData(GLenum target, double offset, double size,
                               void* data) {
  if (const Buffer* buffer = WithRange(target, offset, size))
    buffer->bytes.copy(static_cast<char*>(data), static_cast<size_t>(size),
                       static_cast<size_t>(offset));
}

void* Buffers::MapBuffer(GLenum target, GLenum access) {
  last_mapped_ = nullptr;
  Buffer* buffer = Bound(target);
  if (buffer == nullptr ||
      errors_->RaiseIf(access < GL_READ_ONLY || access > GL_READ_WRITE,
                       GL_INVALID_ENUM, "there is no such access") ||
      errors_->RaiseIf(buffer->mapped, GL_INVALID_OPERATION,
                       "the buffer is mapped already"))
    return nullptr;
  buffer->mapped = true;
  buffer->access = access;
  last_mapped_ = bound_[target];
  return buffer->bytes.data();
}

bool Buffers::UnmapBuffer(GLenum target) {
  Buffer* buffer = Bound(target);
  return buffer != nullptr &&
         !errors_->RaiseIf(!std::exchange(buffer->mapped, false),
                           GL_INVALID_OPERATION, "the buffer is not mapped");
}

std::optional<double> Buffers::GetBufferParameter(GLenum target, GLenum pname) {
  const Buffer* buffer = Bound(target);
  if (buffer == nullptr) return std::nullopt;
  const std::map<GLenum, size_t> values = {
      {GL_BUFFER_SIZE, buffer->bytes.size()},
      {GL_BUFFER_USAGE, buffer->usage},
      {GL_BUFFER_ACCESS, buffer->access},
      {GL_BUFFER_MAPPED, buffer->mapped}};
  if (errors_->RaiseIf(!values.contains(pname), GL_INVALID_ENUM,
                       "a buffer has no such parameter"))
    return std::nullopt;
  return values.at(pname);
}

void Buffers::GetBufferPointerv(GLenum target, GLenum pname, void** value) {
  Buffer* buffer = Bound(target);
  if (buffer != nullptr &&
      !errors_->RaiseIf(pname != GL_BUFFER_MAP_POINTER, GL_INVALID_ENUM,
                        "a buffer has no such pointer"))
    *value = buffer->mapped ? buffer->bytes.data() : nullptr;
}

}  // namespace texact
