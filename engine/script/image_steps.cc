#include "engine/script/image_steps.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/gl/targets.h"
#include "engine/pixels/internal_formats.h"
#include "engine/scene/png.h"
#include "engine/script/client_memory.h"
#include "engine/script/fields.h"

namespace texact {

namespace {

// The fields that the three image steps share.
template <typename Step>
absl::StatusOr<gl::Region> RegionOf(const Step& step, bool sub, int depth) {
  gl::Region region = {
      .target = EnumOr(step.has_target(), step.target(), gl::TEXTURE_2D),
      .level = step.level(),
      .size = {step.width(), step.has_height() ? step.height() : 1, depth},
      .internal_format = ToGl(step.internal_format()),
      .border = step.border()};
  const std::optional<ImageTarget> target = FindImageTarget(region.target);
  region.dimensions = step.has_dimensions() ? step.dimensions()
                      : target              ? Dimensions(target->texture)
                                            : 2;
  if (region.dimensions < 1 || region.dimensions > 3)
    return BadField("dimensions", "is ", region.dimensions,
                    "; it takes 1, 2 or 3");
  const gl::Int3 offset = {step.xoffset(), step.yoffset(), step.zoffset()};
  if (sub) region.offset = offset;
  if (!sub && offset != gl::Int3{})
    return BadField("xoffset, yoffset and zoffset",
                    "belong to the sub-image steps");
  if (sub && region.border != 0)
    return BadField("border", "cannot be changed by a sub-image step");
  for (int axis = region.dimensions; axis < 3; ++axis) {
    if (region.size[axis] != 1 || offset[axis] != 0) {
      return BadField(axis == 1 ? "height and yoffset" : "depth and zoffset",
                      "do not apply to a ", region.dimensions, "D image");
    }
  }
  return region;
}

// A step's `values` or `data` as it gave them, or nothing if it has neither.
template <typename Step>
absl::StatusOr<std::optional<std::string>> GivenBytes(const Emitter& emitter,
                                                      const Step& step,
                                                      gl::Enum type) {
  if (step.values().empty())
    return step.data().empty() ? std::nullopt
                               : std::optional(emitter.Take(step.data()));
  if (!step.data().empty())
    return BadField("values and data", "are both set; give one");
  return EncodeValues(
      type, {step.values().data(), static_cast<size_t>(step.values_size())});
}

// A step's `values` or `data`, ready for GL. Without `required`, there may be
// none.
template <typename Step>
absl::StatusOr<std::optional<std::string>> ClientPixels(
    const Emitter& emitter, const Step& step, const PixelRequest& request,
    bool required) {
  const bool numbers = step.data().empty();
  ASSIGN_OR_RETURN(std::optional<std::string> bytes,
                   GivenBytes(emitter, step, request.type));
  if (!bytes && !required) return bytes;
  RETURN_IF_ERROR(emitter.Reserve(SafeByteCount(request)));
  const std::optional<PixelLayout> layout = LayoutOf(request);
  // Bytes too few for padded rows must be tight ones.
  const bool tight = !emitter.scene_set_alignment() &&
                     (numbers || (layout && static_cast<double>(bytes->size()) <
                                                layout->ByteCount()));
  return Arrange(request, std::move(bytes).value_or(""), tight,
                 numbers ? "values" : "data");
}

// The step's PNG, if it has one.
template <typename Step>
absl::StatusOr<std::optional<ClientImage>> Png(const Emitter& emitter,
                                               const Step& step, int slices) {
  if (!step.file().empty())
    return BadField("file", "must be read by the client, and sent as png");
  if (step.png().empty()) return std::nullopt;
  if (!step.values().empty() || !step.data().empty())
    return BadField("png", "is set along with values or data; give one");
  ASSIGN_OR_RETURN(
      PngImage png,
      At("png", DecodePng(step.png(), [&](const PngImage& header) {
           const double pixels =
               static_cast<double>(header.width) * header.height;
           RETURN_IF_ERROR(CheckLimit("its size in pixels", pixels,
                                      "png_pixels",
                                      emitter.limits().png_pixels));
           // A step may ask for it as floats.
           return emitter.Reserve(
               pixels * (step.has_type() || step.has_format()
                             ? 16
                             : header.channels * header.sample_bytes));
         })));
  const auto given = [](bool has, int number) {
    return has ? std::optional(ToGl(number)) : std::nullopt;
  };
  ASSIGN_OR_RETURN(
      ClientImage image,
      FromPng(std::move(png), slices, given(step.has_format(), step.format()),
              given(step.has_type(), step.type()), emitter.unpack().alignment));
  const gl::Int3& size = image.request.size;
  if ((step.has_width() && step.width() != size[0]) ||
      (step.has_height() && step.height() != size[1])) {
    return BadField("width and height", "differ from the PNG's ", size[0], "x",
                    size[1], "; leave them out");
  }
  return image;
}

// A step's pixels, from whichever field has them.
struct Upload {
  PixelRequest request;
  std::optional<std::string> bytes;

  gl::Pixels Take() { return {request.format, request.type, std::move(bytes)}; }
};

template <typename Step>
absl::StatusOr<Upload> UploadOf(const Emitter& emitter, const Step& step,
                                const gl::Int3& size, int dimensions,
                                bool required) {
  ASSIGN_OR_RETURN(std::optional<ClientImage> png, Png(emitter, step, size[2]));
  if (png) {
    if (dimensions == 1 && png->request.size[1] != 1)
      return BadField("png", "has ", png->request.size[1],
                      " rows, but a 1D image has one");
    return Upload{png->request, std::move(png->bytes)};
  }
  if (!step.has_width()) return BadField("width", "is missing");
  const PixelRequest request = {
      EnumOr(step.has_format(), step.format(), gl::RGBA),
      EnumOr(step.has_type(), step.type(), gl::UNSIGNED_BYTE), size, dimensions,
      emitter.unpack()};
  ASSIGN_OR_RETURN(std::optional<std::string> bytes,
                   ClientPixels(emitter, step, request, required));
  return Upload{request, std::move(bytes)};
}

gl::Enum NearestBaseFormat(gl::Enum format) {
  if (FindInternalFormat(format) != nullptr) return format;
  return format == gl::BGR ? gl::RGB : gl::RGBA;
}

}  // namespace

absl::StatusOr<gl::InBuffer> PlaceInBuffer(uint32_t offset, double size) {
  constexpr uint32_t kMostOffset = 1 << 16;
  if (offset > kMostOffset)
    return BadField("buffer_offset", "is ", offset, "; it takes up to ",
                    kMostOffset);
  return gl::InBuffer{offset, static_cast<size_t>(Max(size, 0.0))};
}

absl::Status EmitImage(Emitter& emitter, const v1::TexImage& step, bool sub) {
  ASSIGN_OR_RETURN(gl::Region region,
                   RegionOf(step, sub, step.has_depth() ? step.depth() : 1));
  if (sub && (step.mipmaps() || step.has_internal_format()))
    return BadField("mipmaps and internal_format", "belong to tex_image");
  ASSIGN_OR_RETURN(
      Upload upload,
      UploadOf(emitter, step, region.size, region.dimensions,
               /*required=*/sub || step.mipmaps() || step.has_buffer_offset()));
  if (!step.has_internal_format())
    region.internal_format = NearestBaseFormat(upload.request.format);

  const PixelStore scene_store = emitter.unpack();
  for (int count = 0;; ++count) {
    std::optional<ClientImage> next;
    if (step.mipmaps()) {
      const std::optional<PixelLayout> layout = LayoutOf(upload.request);
      if (!layout || layout->format().kind == PixelFormat::Kind::kIndex ||
          region.border != 0 || region.level < 0 || region.level > 1000 ||
          layout->ByteCount() == 0) {
        return BadField(
            "mipmaps",
            "needs a valid image of colours or depths, with no border");
      }
      RETURN_IF_ERROR(emitter.Reserve(layout->ByteCount() / 2));
      if (std::ranges::max(layout->size()) > 1)
        next =
            Halve(*layout, upload.bytes ? *upload.bytes : absl::string_view(),
                  scene_store.alignment);
    }
    region.size = upload.request.size;
    emitter.SetUnpack(upload.request.store);
    gl::Pixels pixels = upload.Take();
    if (step.has_buffer_offset()) {
      const std::optional<PixelLayout> layout = LayoutOf(upload.request);
      ASSIGN_OR_RETURN(pixels.buffer,
                       PlaceInBuffer(step.buffer_offset(),
                                     layout ? layout->ByteCount() : 0));
    }
    emitter.Emit(gl::TexImage{region, std::move(pixels)},
                 count == 0 ? "" : absl::StrCat("mipmaps[", count, "]"));
    if (!next) break;
    upload = {next->request, std::move(next->bytes)};
    ++region.level;
  }
  emitter.SetUnpack(scene_store);
  return absl::OkStatus();
}

absl::Status EmitImage(Emitter& emitter, const v1::CopyTexImage& step,
                       bool sub) {
  ASSIGN_OR_RETURN(gl::Region region, RegionOf(step, sub, 1));
  if (sub && step.has_internal_format())
    return BadField("internal_format", "belongs to copy_tex_image");
  if (!step.has_internal_format()) region.internal_format = gl::RGBA;
  // There is no CopyTexImage3D, so it is CopyTexImage2D that must reject one.
  if (!sub) region.dimensions = std::min(region.dimensions, 2);
  emitter.Emit(gl::CopyTexImage{region, step.x(), step.y()});
  return absl::OkStatus();
}

absl::Status EmitImage(Emitter& emitter, const v1::CompressedTexImage& step,
                       bool sub) {
  ASSIGN_OR_RETURN(const gl::Region region,
                   RegionOf(step, sub, step.has_depth() ? step.depth() : 1));
  ASSIGN_OR_RETURN(std::optional<std::string> blocks,
                   GivenBytes(emitter, step, gl::UNSIGNED_BYTE));
  RETURN_IF_ERROR(
      emitter.Reserve(blocks ? static_cast<double>(blocks->size()) : 0));
  gl::CompressedTexImage call = {region, std::move(blocks).value_or("")};
  if (step.has_buffer_offset()) {
    ASSIGN_OR_RETURN(call.buffer,
                     PlaceInBuffer(step.buffer_offset(),
                                   static_cast<double>(call.blocks.size())));
  }
  emitter.Emit(std::move(call));
  return absl::OkStatus();
}

absl::Status EmitImage(Emitter& emitter, const v1::DrawPixels& step) {
  ASSIGN_OR_RETURN(
      Upload upload,
      UploadOf(emitter, step,
               {step.width(), step.has_height() ? step.height() : 1, 1}, 2,
               /*required=*/true));
  const PixelStore scene_store = emitter.unpack();
  emitter.SetUnpack(upload.request.store);
  emitter.Emit(gl::DrawPixels{upload.request.size[0], upload.request.size[1],
                              upload.Take()});
  emitter.SetUnpack(scene_store);
  return absl::OkStatus();
}

absl::Status EmitImage(Emitter& emitter, const v1::Bitmap& step) {
  const PixelRequest request = {gl::COLOR_INDEX,
                                gl::BITMAP,
                                {step.width(), step.height(), 1},
                                2,
                                emitter.unpack()};
  ASSIGN_OR_RETURN(std::optional<std::string> bits,
                   ClientPixels(emitter, step, request, /*required=*/true));
  emitter.Emit(gl::Bitmap{step.width(), step.height(), step.xorig(),
                          step.yorig(), step.xmove(), step.ymove(),
                          std::move(bits).value_or("")});
  return absl::OkStatus();
}

}  // namespace texact
