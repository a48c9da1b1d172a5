// ProgramContext's commands that move pixels between the program's memory and
// GL.

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "engine/pixels/stipple.h"
#include "engine/program/pixel_reads.h"
#include "engine/program/program_context.h"
#include "engine/texture/validation.h"

namespace texact {

namespace {

// That one call may read or write.
constexpr double kMostBytes = UINT32_MAX;

bool IsProxy(gl::Enum target) {
  return FindImageTarget(target).value_or(ImageTarget{}).proxy;
}

bool GivesIndices(GLenum map) {
  return map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
}

// From a format and a type at `first`. The depth is the upper 24 bits of a
// pixel that has stencil too.
gl::Pixels PixelsAt(const Arguments& a, int first) {
  if (a.Uint(first) == GL_DEPTH_STENCIL &&
      a.Uint(first + 1) == GL_UNSIGNED_INT_24_8)
    return {gl::DEPTH_COMPONENT, gl::UNSIGNED_INT};
  return {a.Enum(first), a.Enum(first + 1)};
}

// The image commands all name their parameters alike.
std::optional<int> Named(const Arguments& a, absl::string_view name) {
  for (int i = 0; i < a.count(); ++i) {
    if (a.parameter(i).name == name) return a.Int(i);
  }
  return std::nullopt;
}

gl::Region RegionOf(const Arguments& a) {
  const auto three = [&](const char* x, const char* y, const char* z,
                         int fallback) {
    return gl::Int3{Named(a, x).value_or(fallback),
                    Named(a, y).value_or(fallback),
                    Named(a, z).value_or(fallback)};
  };
  const bool blocks =
      a.function().behaviour == gl::Behaviour::kCompressedTexImage;
  return {
      .dimensions = a.function().size,
      .target = a.Enum(0),
      .level = a.Int(1),
      .size = three("width", "height", "depth", 1),
      .offset = Named(a, "xoffset")
                    ? std::optional(three("xoffset", "yoffset", "zoffset", 0))
                    : std::nullopt,
      .internal_format = WithoutStencil(
          AsEnum(Named(a, "internalformat")
                     .value_or(blocks ? Named(a, "format").value_or(0) : 0))),
      .border = Named(a, "border").value_or(0)};
}

}  // namespace

bool ProgramContext::RunOnImages(const Arguments& a) {
  using enum gl::Behaviour;
  switch (a.function().behaviour) {
    case kTexImage:
      TexImage(a);
      break;
    case kCopyTexImage:
      front_end_.Take(gl::CopyTexImage{RegionOf(a), Named(a, "x").value_or(0),
                                       Named(a, "y").value_or(0)});
      break;
    case kCompressedTexImage:
      CompressedTexImage(a);
      break;
    case kDrawPixels:
      if (gl::DrawPixels call = {a.Int(0), a.Int(1), PixelsAt(a, 2)};
          Unpack({call.width, call.height, 1}, 2, a.Pointer(4), call.pixels))
        front_end_.Take(std::move(call));
      break;
    case kBitmap:
      Bitmap(a);
      break;
    case kPixelMap:
      PixelMap(a);
      break;
    case kGetPixelMap:
      GetPixelMap(a);
      break;
    case kGetPolygonStipple:
      GetPolygonStipple(a);
      break;
    case kGetTexImage:
      GetTexImage(a);
      break;
    case kGetCompressedTexImage:
      if (const gl::Reply reply =
              front_end_.Take(gl::GetCompressedTexImage{a.Enum(0), a.Int(1)});
          reply.answer)
        Pack(static_cast<double>(reply.answer->data.size()), 1, a.Pointer(2),
             [&](std::string& bytes) { bytes = reply.answer->data; });
      break;
    case kReadPixels:
      ReadPixels(a);
      break;
    default:
      return false;
  }
  return true;
}

bool ProgramContext::Unpack(const gl::Int3& size, int dimensions,
                            const void* pointer, gl::Pixels& pixels) {
  const Memory memory =
      front_end_.buffers().At(GL_PIXEL_UNPACK_BUFFER, pointer);
  const std::optional<PixelLayout> layout =
      LayoutOf({pixels.format, pixels.type, size, dimensions, state().unpack});
  if (memory.is_null() || !layout) return true;
  if (errors().RaiseIf(
          memory.buffer &&
              reinterpret_cast<uintptr_t>(pointer) % layout->type().bytes != 0,
          GL_INVALID_OPERATION,
          "the offset is not a multiple of the type's size") ||
      errors().RaiseIf(layout->ByteCount() > kMostBytes,
                       memory.buffer ? GL_INVALID_OPERATION : GL_OUT_OF_MEMORY,
                       "the image is too large"))
    return false;
  const char* first = front_end_.buffers().Find(memory, layout->ByteCount());
  if (first == nullptr) return false;
  pixels.bytes = std::string(first, static_cast<size_t>(layout->ByteCount()));
  return true;
}

void ProgramContext::Pack(double size, int unit, const void* pointer,
                          const std::function<void(std::string&)>& fill) {
  const Buffers& buffers = front_end_.buffers();
  if (errors().RaiseIf(buffers.BoundName(GL_PIXEL_PACK_BUFFER) != 0 &&
                           reinterpret_cast<uintptr_t>(pointer) % unit != 0,
                       GL_INVALID_OPERATION,
                       "the offset is not a multiple of the type's size"))
    return;
  char* first =
      buffers.FindRoom(buffers.At(GL_PIXEL_PACK_BUFFER, pointer), size);
  if (errors().RaiseIf(size > kMostBytes, GL_OUT_OF_MEMORY,
                       "the image is too large"))
    return;
  std::string bytes =
      first != nullptr ? std::string(first, static_cast<size_t>(size)) : "";
  fill(bytes);
  if (first != nullptr)
    std::copy_n(bytes.data(), std::min(bytes.size(), static_cast<size_t>(size)),
                first);
}

void ProgramContext::TexImage(const Arguments& a) {
  gl::TexImage call = {RegionOf(a), PixelsAt(a, a.count() - 3)};
  const gl::Region region = call.region;
  // A call that fails reads no memory. In a display list, only its arguments
  // can tell that it will.
  const bool doomed = front_end_.lists().mode() == 0 || !region.offset
                          ? static_cast<bool>(Validate(engine_.state(), call))
                          : std::ranges::max(region.size) > 1 << 16;
  if (!doomed && !IsProxy(region.target) &&
      !Unpack(region.size, region.dimensions, a.Pointer(a.count() - 1),
              call.pixels))
    return;
  if (!doomed && region.offset && !call.pixels.bytes &&
      !ValidateFormatAndType(call.pixels.format, call.pixels.type))
    return;
  const gl::SharedBytes packed = a.Uint(a.count() - 3) == GL_DEPTH_STENCIL
                                     ? call.pixels.bytes
                                     : gl::SharedBytes();
  if (front_end_.Take(std::move(call)).error || doomed ||
      front_end_.lists().mode() == GL_COMPILE)
    return;
  const gl::Enum asked = AsEnum(Named(a, "internalformat").value_or(0));
  if (WithoutStencil(asked) != asked)
    group_->stencil_planes.Define(engine_.state(), region,
                                  /*has_stencil=*/true);
  if (packed) group_->stencil_planes.Update(engine_.state(), region, *packed);
}

void ProgramContext::CompressedTexImage(const Arguments& a) {
  const gl::Region region = RegionOf(a);
  const int size = a.Int(a.count() - 2);
  if (errors().RaiseIf(size < 0, GL_INVALID_VALUE, "the size is negative"))
    return;
  const Memory memory =
      front_end_.buffers().At(GL_PIXEL_UNPACK_BUFFER, a.Pointer(a.count() - 1));
  if (memory.is_null() || IsProxy(region.target)) {
    front_end_.Take(gl::CompressedTexImage{region, std::string(size, '\0')});
  } else if (const char* first = front_end_.buffers().Find(memory, size)) {
    front_end_.Take(gl::CompressedTexImage{region, std::string(first, size)});
  }
}

void ProgramContext::Bitmap(const Arguments& a) {
  const auto real = [&](int i) { return static_cast<float>(a.Number(i)); };
  gl::Bitmap call = {a.Int(0), a.Int(1), real(2), real(3), real(4), real(5)};
  gl::Pixels pixels = {gl::COLOR_INDEX, gl::BITMAP};
  if (!Unpack({call.width, call.height, 1}, 2, a.Pointer(6), pixels)) return;
  if (!pixels.bytes) call.width = std::min(call.width, 0);
  call.bits = pixels.bytes.value_or("");
  front_end_.Take(std::move(call));
}

void ProgramContext::PixelMap(const Arguments& a) {
  const int size = a.Int(1);
  if (errors().RaiseIf(size < 1 || size > state().implementation->Limit(
                                              gl::MAX_PIXEL_MAP_TABLE),
                       GL_INVALID_VALUE, "a map cannot have that size"))
    return;
  const DataType& element = *FindDataType(a.parameter(2).type);
  const size_t bytes = static_cast<size_t>(size) * element.bytes;
  const Buffers& buffers = front_end_.buffers();
  const char* first =
      buffers.Find(buffers.At(GL_PIXEL_UNPACK_BUFFER, a.Pointer(2)),
                   static_cast<double>(bytes));
  if (first == nullptr) return;
  gl::PixelMap call = {a.Enum(0)};
  const double one = element.name == gl::FLOAT || GivesIndices(call.map)
                         ? 1
                         : FixedOne(8 * element.bytes);
  for (const double value :
       SplitComponents(element, {first, bytes}, /*swap_bytes=*/false))
    call.values.push_back(static_cast<float>(value / one));
  front_end_.Take(std::move(call));
}

void ProgramContext::GetPixelMap(const Arguments& a) {
  const int index =
      gl::IndexOf(a.Enum(0), gl::PIXEL_MAP_I_TO_I, PixelTransfer::kMapCount);
  if (errors().RaiseIf(index < 0, GL_INVALID_ENUM, "there is no such map"))
    return;
  const DataType& element = *FindDataType(a.parameter(1).type);
  std::vector<double> entries = state().transfer.maps[index];
  const double one = FixedOne(8 * element.bytes);
  for (double& entry : entries) {
    if (element.name != gl::FLOAT)
      entry =
          Clamp(Round(GivesIndices(a.Uint(0)) ? entry : entry * one), 0, one);
  }
  Pack(static_cast<double>(entries.size()) * element.bytes, element.bytes,
       a.Pointer(1),
       [&](std::string& bytes) { bytes = EncodeElements(element, entries); });
}

void ProgramContext::GetPolygonStipple(const Arguments& a) {
  Pack(StippleBytes(state().pack), 1, a.Pointer(0), [&](std::string& bytes) {
    PackStipple({state().rasterization.polygon_pattern}, state().pack, bytes);
  });
}

void ProgramContext::GetTexImage(const Arguments& a) {
  gl::GetTexImage call = {a.Enum(0), a.Int(1), PixelsAt(a, 2)};
  if (const gl::Error error = Validate(engine_.state(), call))
    return errors().Raise(error);
  const ImageTarget kind = *FindImageTarget(call.target);
  const gl::Int3 size =
      engine_.state().TextureOf(kind).image(kind.face, call.level).size;
  const PixelLayout layout =
      *LayoutOf({call.memory.format, call.memory.type, size,
                 Dimensions(kind.texture), state().pack});
  Pack(layout.ByteCount(), layout.type().bytes, a.Pointer(4),
       [&](std::string& bytes) {
         call.memory.bytes = bytes;
         if (gl::Reply reply = front_end_.Take(call); reply.answer)
           bytes = std::move(reply.answer->data);
         if (a.Uint(2) == GL_DEPTH_STENCIL)
           group_->stencil_planes.ReadInto(engine_.state(), call.target,
                                           call.level, layout, bytes);
       });
}

void ProgramContext::ReadPixels(const Arguments& a) {
  const gl::Pixels wanted = PixelsAt(a, 4);
  gl::Error error = gl::ValidateSize(a.Int(2), a.Int(3));
  error.Add(ValidateFormatAndType(wanted.format, wanted.type));
  SelectForReading();
  const Drawable<double>* source = engine_.drawables().ForReading(
      wanted.format == gl::DEPTH_COMPONENT, error);
  if (wanted.format == gl::COLOR_INDEX ||
      (wanted.format == gl::STENCIL_INDEX &&
       (source == nullptr || source->stencil_bits() == 0 ||
        wanted.type == gl::BITMAP)))
    error.Add(gl::INVALID_OPERATION, "there are no indices to read");
  if (error) return errors().Raise(error);
  if (state().imaging.is_enabled())
    return errors().Unimplemented(
        "colour tables and convolution in glReadPixels");
  const PixelLayout layout = *LayoutOf(
      {wanted.format, wanted.type, {a.Int(2), a.Int(3), 1}, 2, state().pack});
  Pack(layout.ByteCount(), layout.type().bytes, a.Pointer(6),
       [&](std::string& bytes) {
         texact::ReadPixels(*source, a.Int(0), a.Int(1), layout,
                            state().transfer, bytes);
       });
}

}  // namespace texact
