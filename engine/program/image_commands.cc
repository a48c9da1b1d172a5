// ProgramContext's commands that move pixels between the program's memory and
// GL.
#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/program/pixel_reads.h"
#include "engine/program/program_context.h"
#include "engine/texture/validation.h"

namespace texact {

namespace {

bool IsProxy(gl::Enum target) {
  return FindImageTarget(target).value_or(ImageTarget{}).proxy;
}

bool GivesIndices(GLenum map) {
  return map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
}

}  // namespace

bool ProgramContext::Unpack(const gl::Int3& size, int dimensions,
                            const void* pointer, gl::Pixels& pixels) {
  const Memory memory = buffers_.At(GL_PIXEL_UNPACK_BUFFER, pointer);
  const std::optional<PixelLayout> layout =
      LayoutOf({pixels.format, pixels.type, size, dimensions, state().unpack});
  if (memory.is_null() || !layout) return true;
  if (errors_.RaiseIf(
          memory.buffer &&
              reinterpret_cast<uintptr_t>(pointer) % layout->type().bytes != 0,
          GL_INVALID_OPERATION))
    return false;
  const char* first = memory.Find(layout->ByteCount(), errors_);
  if (first == nullptr ||
      errors_.RaiseIf(layout->ByteCount() > kMostBytes, GL_OUT_OF_MEMORY))
    return false;
  pixels.bytes.emplace(first, static_cast<size_t>(layout->ByteCount()));
  return true;
}

void ProgramContext::SubmitUnpacking(gl::Call call) {
  lists_.Submit([this, call = std::move(call), store = state().unpack] {
    const PixelStore present = state().unpack;
    SetUnpack(store);
    Execute(call);
    SetUnpack(present);
  });
}

void ProgramContext::Pack(double size, void* pointer,
                          const std::function<void(std::string&)>& fill) {
  char* first = buffers_.At(GL_PIXEL_PACK_BUFFER, pointer).Find(size, errors_);
  if (errors_.RaiseIf(size > kMostBytes, GL_OUT_OF_MEMORY)) return;
  std::string bytes =
      first != nullptr ? std::string(first, static_cast<size_t>(size)) : "";
  fill(bytes);
  if (first != nullptr)
    std::copy_n(bytes.data(), std::min(bytes.size(), static_cast<size_t>(size)),
                first);
}

void ProgramContext::TexImage(const gl::Region& region, GLenum format,
                              GLenum type, const void* pixels) {
  gl::TexImage call = {region, PixelsOf(format, type)};
  if (IsProxy(region.target)) {
    Execute(call);
    return;
  }
  // A call that fails reads no memory. In a display list, only its arguments
  // can tell that it will.
  const bool doomed = lists_.mode() == 0 || !region.offset
                          ? static_cast<bool>(Validate(state(), call))
                          : std::ranges::max(region.size) > 1 << 16;
  if (!doomed && !Unpack(region.size, region.dimensions, pixels, call.pixels))
    return;
  if (doomed || !region.offset || call.pixels.bytes ||
      ValidateFormatAndType(call.pixels.format, call.pixels.type))
    SubmitUnpacking(std::move(call));
}

void ProgramContext::CompressedTexImage(const gl::Region& region, GLsizei size,
                                        const void* blocks) {
  if (errors_.RaiseIf(size < 0, GL_INVALID_VALUE)) return;
  if (IsProxy(region.target)) {
    Execute(gl::CompressedTexImage{region, std::string(size, '\0')});
    return;
  }
  const Memory memory = buffers_.At(GL_PIXEL_UNPACK_BUFFER, blocks);
  const char* first = memory.Find(size, errors_);
  if (first != nullptr || memory.is_null())
    Submit(gl::CompressedTexImage{region, first != nullptr
                                              ? std::string(first, size)
                                              : std::string(size, '\0')});
}

void ProgramContext::DrawPixels(GLsizei width, GLsizei height, GLenum format,
                                GLenum type, const void* pixels) {
  gl::DrawPixels call = {width, height, PixelsOf(format, type)};
  if (Unpack({width, height, 1}, 2, pixels, call.pixels))
    SubmitUnpacking(std::move(call));
}

void ProgramContext::Bitmap(gl::Bitmap call, const void* bits) {
  gl::Pixels pixels = {gl::COLOR_INDEX, gl::BITMAP};
  if (!Unpack({call.width, call.height, 1}, 2, bits, pixels)) return;
  if (!pixels.bytes) call.width = std::min(call.width, 0);
  call.bits = std::move(pixels.bytes).value_or("");
  SubmitUnpacking(std::move(call));
}

void ProgramContext::PixelMap(GLenum map, GLsizei size, GLenum type,
                              const void* values) {
  if (errors_.RaiseIf(
          size < 1 || size > implementation_.Limit(gl::MAX_PIXEL_MAP_TABLE),
          GL_INVALID_VALUE))
    return;
  const DataType& element = *FindDataType(AsEnum(type));
  const size_t bytes = static_cast<size_t>(size) * element.bytes;
  const char* first = buffers_.At(GL_PIXEL_UNPACK_BUFFER, values)
                          .Find(static_cast<double>(bytes), errors_);
  if (first == nullptr) return;
  gl::PixelMap call = {AsEnum(map)};
  const double one =
      type == GL_FLOAT || GivesIndices(map) ? 1 : FixedOne(8 * element.bytes);
  for (const double value :
       SplitComponents(element, {first, bytes}, /*swap_bytes=*/false))
    call.values.push_back(static_cast<float>(value / one));
  Submit(std::move(call));
}

void ProgramContext::GetPixelMap(GLenum map, GLenum type, void* values) {
  const int index =
      gl::IndexOf(AsEnum(map), gl::PIXEL_MAP_I_TO_I, PixelTransfer::kMapCount);
  if (errors_.RaiseIf(index < 0, GL_INVALID_ENUM)) return;
  const DataType& element = *FindDataType(AsEnum(type));
  std::vector<double> entries = state().transfer.maps[index];
  const double one = FixedOne(8 * element.bytes);
  for (double& entry : entries) {
    if (type != GL_FLOAT)
      entry = Clamp(Round(GivesIndices(map) ? entry : entry * one), 0, one);
  }
  Pack(static_cast<double>(entries.size()) * element.bytes, values,
       [&](std::string& bytes) { bytes = EncodeElements(element, entries); });
}

void ProgramContext::GetTexImage(GLenum target, GLint level, GLenum format,
                                 GLenum type, void* pixels) {
  gl::GetTexImage call = {AsEnum(target), level, PixelsOf(format, type)};
  if (const gl::Error error = Validate(state(), call))
    return errors_.Raise(error.code());
  const ImageTarget kind = *FindImageTarget(call.target);
  const gl::Int3 size = state().TextureOf(kind).image(kind.face, level).size;
  Pack(LayoutOf({call.memory.format, call.memory.type, size,
                 Dimensions(kind.texture), state().pack})
           ->ByteCount(),
       pixels, [&](std::string& bytes) {
         call.memory.bytes = bytes;
         if (gl::Reply reply = Execute(call); reply.answer)
           bytes = std::move(reply.answer->data);
       });
}

void ProgramContext::GetCompressedTexImage(GLenum target, GLint level,
                                           void* blocks) {
  const gl::Reply reply =
      Execute(gl::GetCompressedTexImage{AsEnum(target), level});
  if (reply.answer)
    Pack(static_cast<double>(reply.answer->data.size()), blocks,
         [&](std::string& bytes) { bytes = reply.answer->data; });
}

}  // namespace texact
