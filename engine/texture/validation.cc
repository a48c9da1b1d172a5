#include "engine/texture/validation.h"

#include <bit>
#include <optional>

#include "engine/gl/targets.h"
#include "engine/gl/version_rules.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/internal_formats.h"
#include "engine/pixels/s3tc.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

using Compression = InternalFormat::Compression;

constexpr std::array kSizeNames = {"width", "height", "depth"};
constexpr std::array kOffsetNames = {"xoffset", "yoffset", "zoffset"};

bool IsDepth(const InternalFormat* format) {
  return format != nullptr && format->base == BaseFormat::DEPTH_COMPONENT;
}

// The target, if it suits the command.
std::optional<ImageTarget> TargetOf(const gl::Region& region,
                                    bool allow_proxy) {
  const std::optional<ImageTarget> target = FindImageTarget(region.target);
  if (!target || Dimensions(target->texture) != region.dimensions)
    return std::nullopt;
  if (target->proxy && (region.offset || !allow_proxy)) return std::nullopt;
  return target;
}

gl::Error BadImageTarget(const gl::Region& region) {
  return gl::BadEnum(
      absl::StrCat("the target of this ", region.dimensions, "D command"),
      region.target);
}

gl::Error ValidateNewImage(const State& state, const ImageTarget& target,
                           const gl::Region& region) {
  gl::Error error = ValidateLevel(state, target.texture, region.level);
  const gl::Implementation& driver = *state.implementation;
  const bool rectangle = target.texture == TextureTarget::TEXTURE_RECTANGLE;
  const int most_border =
      rectangle || gl::Follows(driver, gl::Rule::kImagesAreNotConverted) ? 0
                                                                         : 1;
  if (region.border < 0 || region.border > most_border) {
    error.Add(gl::INVALID_VALUE, "border cannot be ", region.border,
              "; it must be 0", most_border > 0 ? " or 1" : "");
    return error;
  }
  for (int axis = 0; axis < region.dimensions; ++axis) {
    if (region.size[axis] < 2 * region.border) {
      error.Add(gl::INVALID_VALUE, kSizeNames[axis], " cannot be ",
                region.size[axis], "; it must be ", 2 * region.border,
                " or more");
    } else if (const unsigned inner = region.size[axis] - (2 * region.border);
               inner != 0 && !std::has_single_bit(inner) && !rectangle &&
               !gl::Follows(driver, gl::Rule::kAnySize)) {
      // A proxy may instead be left empty.
      error.AddUnless(
          target.proxy || gl::Follows(driver, gl::Rule::kSomeOtherSizes),
          gl::INVALID_VALUE, kSizeNames[axis], " cannot be ", region.size[axis],
          "; without its border it must be a power of two");
    }
  }
  const bool cube = target.texture == TextureTarget::TEXTURE_CUBE_MAP;
  if (cube && region.size[0] != region.size[1]) {
    error.Add(gl::INVALID_VALUE, "a cube map's face must be square, not ",
              region.size[0], "x", region.size[1]);
  }
  if (IsDepth(FindInternalFormat(region.internal_format)) &&
      (cube || region.dimensions == 3)) {
    error.AddUnless(
        cube && gl::Follows(*state.implementation, gl::Rule::kDepthCubeMaps),
        gl::INVALID_OPERATION, "a depth texture must be 1D, 2D or a rectangle");
  }
  if (!error && !target.proxy && !Fits(state, region)) {
    error.AddUnless(true, gl::INVALID_VALUE, "the image is larger than ",
                    gl::Name(SizeLimit(target.texture)), ", ",
                    state.implementation->Limit(SizeLimit(target.texture)),
                    ", allows at this level");
  }
  return error;
}

gl::Error ValidateBlockEdges(const Image& image, const gl::Region& region,
                             const gl::Int3& offset, bool gives_blocks) {
  gl::Error error;
  if (!image.is_s3tc()) {
    if (offset !=
        gl::Int3{-image.border[0], -image.border[1], -image.border[2]}) {
      error.AddUnless(true, gl::INVALID_OPERATION,
                      "a compressed image can only be changed from its corner");
    }
    return error;
  }
  // Pixels may end inside a block if they start at the corner, though OpenGL
  // 4.2's own block formats forbid it.
  const bool from_corner = !gives_blocks && offset[0] == 0 && offset[1] == 0;
  for (int axis = 0; axis < 2; ++axis) {
    const bool ragged =
        region.size[axis] % 4 != 0 &&
        int64_t{offset[axis]} + region.size[axis] != image.size[axis];
    if (offset[axis] % 4 != 0 || (ragged && !from_corner)) {
      error.Add(gl::INVALID_OPERATION, kOffsetNames[axis], " and ",
                kSizeNames[axis],
                " must follow the 4x4 blocks of an S3TC image");
    }
  }
  return error;
}

gl::Error ValidateSubImage(const Image& image, const gl::Region& region,
                           const gl::Int3& offset, bool gives_blocks) {
  gl::Error error;
  if (image.format == nullptr)
    error.Add(gl::INVALID_OPERATION, "level ", region.level,
              " has not been defined");
  for (int axis = 0; axis < region.dimensions; ++axis) {
    const int border = image.border[axis];
    if (region.size[axis] < 0 || offset[axis] < -border ||
        int64_t{offset[axis]} + region.size[axis] > image.size[axis] - border) {
      error.Add(gl::INVALID_VALUE, kOffsetNames[axis], " ", offset[axis],
                " and ", kSizeNames[axis], " ", region.size[axis],
                " do not lie within ", -border, " to ",
                image.size[axis] - border);
    }
  }
  if (image.from_etc1)
    error.AddUnless(/*lifted=*/true, gl::INVALID_OPERATION,
                    "an ETC1 image has no sub-images");
  if (image.compressed)
    error.Add(ValidateBlockEdges(image, region, offset, gives_blocks));
  return error;
}

// What the three writing commands share. Sets `format` to the one that the
// image has or will have.
gl::Error ValidateRegion(State& state, const ImageTarget& target,
                         const gl::Region& region, bool gives_blocks,
                         const InternalFormat*& format) {
  if (!region.offset) {
    format = FindInternalFormat(region.internal_format);
    return ValidateNewImage(state, target, region);
  }
  const Image& image = state.TextureOf(target).image(target.face, region.level);
  format = image.format;
  gl::Error error = ValidateLevel(state, target.texture, region.level);
  error.Add(ValidateSubImage(image, region, *region.offset, gives_blocks));
  return error;
}

// As an internal format, a small number counts components and is no constant.
std::string FormatName(gl::Enum format) {
  return format <= gl::POLYGON ? std::to_string(format) : gl::Name(format);
}

gl::Error BadInternalFormat(gl::Enum name, gl::Enum code) {
  gl::Error error;
  // Later versions take RED and STENCIL_INDEX, and an ES extension takes BGRA.
  error.AddUnless(!gl::HasName(name) || name == gl::RED ||
                      name == gl::STENCIL_INDEX || name == gl::BGRA,
                  code, "internal_format cannot be ", FormatName(name));
  return error;
}

gl::Error ValidateDepthMatch(const InternalFormat* internal, gl::Enum format) {
  if (internal == nullptr ||
      IsDepth(internal) == (format == gl::DEPTH_COMPONENT))
    return {};
  return gl::Error(gl::INVALID_OPERATION, "format ", gl::Name(format),
                   " does not suit internal format ", gl::Name(internal->name),
                   "; either both or neither must be depth");
}

// Sets `image` unless the target is wrong.
gl::Error ValidateSource(State& state, gl::Enum name, int level,
                         const Image*& image) {
  const std::optional<ImageTarget> target = FindImageTarget(name);
  if (!target || target->proxy) return gl::BadEnum("target", name);
  image = &state.TextureOf(*target).image(target->face, level);
  return ValidateLevel(state, target->texture, level);
}

// Sections 3.6.4 and 6.1.4.
gl::Error ValidateOffset(const gl::Pixels& pixels) {
  const DataType* type = FindDataType(pixels.type);
  if (!pixels.buffer || type == nullptr || type->bytes <= 1 ||
      pixels.buffer->offset % type->bytes == 0)
    return {};
  return gl::Error(gl::INVALID_OPERATION,
                   "the buffer's offset is no multiple of the type's size");
}

}  // namespace

bool Fits(const State& state, const gl::Region& region) {
  const std::optional<ImageTarget> target = FindImageTarget(region.target);
  if (!target) return false;
  const int most = (state.implementation->Limit(SizeLimit(target->texture)) >>
                    region.level) +
                   (2 * region.border);
  return std::ranges::max(region.size) <= most;
}

gl::Error Validate(State& state, const gl::TexImage& call) {
  const std::optional<ImageTarget> target =
      TargetOf(call.region, /*allow_proxy=*/true);
  gl::Error error = ValidateFormatAndType(call.pixels.format, call.pixels.type);
  error.Add(ValidateOffset(call.pixels));
  if (!target) {
    gl::Error bad_target = BadImageTarget(call.region);
    bad_target.Add(error);
    return bad_target;
  }
  const InternalFormat* format = nullptr;
  error.Add(ValidateRegion(state, *target, call.region, /*gives_blocks=*/false,
                           format));
  if (format == nullptr && !call.region.offset)
    error.Add(
        BadInternalFormat(call.region.internal_format, gl::INVALID_VALUE));
  error.Add(ValidateDepthMatch(format, call.pixels.format));
  if (format != nullptr && !call.region.offset &&
      format->name != call.pixels.format &&
      gl::Follows(*state.implementation, gl::Rule::kImagesAreNotConverted))
    error.AddUnless(!gl::As<BaseFormat>(call.pixels.format) || format->sized,
                    gl::INVALID_OPERATION,
                    "format and internal_format must be the same");
  if (call.pixels.format == gl::STENCIL_INDEX) {
    // Versions with stencil textures take it for those, and otherwise call it a
    // mismatch.
    for (const gl::Enum code : {gl::INVALID_ENUM, gl::INVALID_OPERATION})
      error.AddUnless(format == nullptr, code,
                      "format cannot be STENCIL_INDEX");
  }

  return error;
}

gl::Error Validate(State& state, const gl::CopyTexImage& call) {
  const gl::Region& region = call.region;
  const std::optional<ImageTarget> target =
      TargetOf(region, /*allow_proxy=*/false);
  if (!target) return BadImageTarget(region);
  const InternalFormat* format = nullptr;
  gl::Error error =
      ValidateRegion(state, *target, region, /*gives_blocks=*/false, format);
  if (!region.offset &&
      (format == nullptr || format->name != region.internal_format)) {
    error.Add(BadInternalFormat(region.internal_format, gl::INVALID_ENUM));
    // 2, 3 and 4 have no names here, but are as firmly ruled out as 1.
    if (format != nullptr) error.Add(gl::INVALID_ENUM, "");
    if (gl::Follows(*state.implementation,
                    gl::Rule::kBadImageFormatMayBeBadValue))
      error.AddUnless(true, gl::INVALID_VALUE, "");
  }
  if (!region.offset && format != nullptr && format->srgb &&
      gl::Follows(*state.implementation, gl::Rule::kNoCopyIntoSrgb))
    error.AddUnless(true, gl::INVALID_OPERATION, "the target is not sRGB");
  if (IsDepth(format) && state.implementation->Limit(gl::DEPTH_BITS) == 0) {
    error.Add(gl::INVALID_OPERATION, "there is no depth buffer to copy");
  }
  return error;
}

gl::Error Validate(State& state, const gl::CompressedTexImage& call) {
  const gl::Region& region = call.region;
  const std::optional<ImageTarget> target =
      TargetOf(region, /*allow_proxy=*/true);
  if (!target || target->texture == TextureTarget::TEXTURE_RECTANGLE)
    return BadImageTarget(region);
  const InternalFormat* format = nullptr;
  gl::Error error =
      ValidateRegion(state, *target, region, /*gives_blocks=*/true, format);
  const InternalFormat* given = FindInternalFormat(region.internal_format);
  if (region.offset && state.TextureOf(*target)
                               .image(target->face, region.level)
                               .stored_format != region.internal_format) {
    error.Add(gl::INVALID_OPERATION, "the image's format is not ",
              FormatName(region.internal_format));
  }
  if (given == nullptr || given->compression != Compression::kS3tc ||
      region.dimensions != 2) {
    error.Add(gl::BadEnum(
        absl::StrCat("the format of ", region.dimensions, "D blocks"),
        region.internal_format));
    if (gl::Follows(*state.implementation,
                    gl::Rule::kBadImageFormatMayBeBadValue))
      error.AddUnless(true, gl::INVALID_VALUE, "");
    // Later versions say this of a block format on a target that cannot have
    // it.
    if (region.dimensions == 3)
      error.AddUnless(true, gl::INVALID_OPERATION, "");
    return error;
  }
  if (region.border != 0)
    error.Add(gl::INVALID_OPERATION, "an S3TC image cannot have a border");
  const double bytes =
      S3tcImageBytes(given->name, region.size[0], region.size[1]);
  if (static_cast<double>(call.blocks.size()) != bytes) {
    error.AddUnless(target->proxy, gl::INVALID_VALUE, "the image takes ", bytes,
                    " bytes, not ", call.blocks.size());
  }
  return error;
}

gl::Error Validate(State& state, const gl::CompressedTexImage& call,
                   const EsFormat& format) {
  gl::Region region = call.region;
  const std::optional<ImageTarget> target =
      TargetOf(region, /*allow_proxy=*/false);
  if (!target || region.dimensions != 2 ||
      target->texture == TextureTarget::TEXTURE_RECTANGLE)
    return BadImageTarget(region);
  gl::Error error;
  if (region.offset) {
    // The command takes neither format, and no size of data is right for it.
    for (const gl::Enum code :
         {gl::INVALID_OPERATION, gl::INVALID_ENUM, gl::INVALID_VALUE})
      error.AddUnless(
          format.index_bits == 0 &&
              state.implementation->Has("EXT_compressed_ETC1_RGB8_sub_texture"),
          code, gl::Name(format.name), " has no sub-images");
    return error;
  }
  int levels = 1;
  if (format.index_bits != 0) {
    const int most = std::bit_width(
        static_cast<unsigned>(std::max({region.size[0], region.size[1], 1})));
    if (region.level > 0 || region.level <= -most)
      return gl::Error(gl::INVALID_VALUE, "level cannot be ", region.level,
                       "; it must be from ", 1 - most, " to 0");
    levels -= std::exchange(region.level, 0);
  }
  error = ValidateNewImage(state, *target, region);
  if (region.border != 0)
    error.Add(gl::INVALID_OPERATION, "it cannot have a border");
  const double bytes =
      EsImageBytes(format, region.size[0], region.size[1], levels);
  if (static_cast<double>(call.blocks.size()) != bytes)
    error.Add(gl::INVALID_VALUE, "the image takes ", bytes, " bytes, not ",
              call.blocks.size());
  return error;
}

gl::Error Validate(State& state, const gl::GenerateMipmap& call) {
  using enum TextureTarget;
  TextureTarget target{};
  if (gl::Error error = gl::Assign<TextureTarget>(
          target, "target", call.target,
          std::array{TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, TEXTURE_CUBE_MAP}))
    return error;
  const Texture& texture = state.Bound(state.active_texture, target);
  const Image& first = texture.image(0, texture.parameters.base_level);
  for (int face = 0; target == TEXTURE_CUBE_MAP && face < kCubeFaces; ++face) {
    const Image& image = texture.image(face, texture.parameters.base_level);
    if (image.inner_size()[0] <= 0 || image.format != first.format ||
        image.size != first.size || image.border != first.border)
      return gl::Error(gl::INVALID_OPERATION,
                       "the cube map's faces are not all defined alike");
  }
  return {};
}

gl::Error Validate(State& state, const gl::GetTexImage& call) {
  const Image* image = nullptr;
  gl::Error error = ValidateSource(state, call.target, call.level, image);
  const gl::Enum format = call.memory.format;
  error.Add(ValidateFormatAndType(format, call.memory.type));
  error.Add(ValidateOffset(call.memory));
  if (format == gl::COLOR_INDEX || format == gl::STENCIL_INDEX) {
    error.Add(gl::BadEnum("format", format));
    if (gl::Follows(*state.implementation, gl::Rule::kStencilReadIsMismatch))
      error.Add(gl::INVALID_OPERATION, "");
  }
  if (image != nullptr) error.Add(ValidateDepthMatch(image->format, format));
  return error;
}

gl::Error Validate(State& state, const gl::GetCompressedTexImage& call) {
  const Image* image = nullptr;
  gl::Error error = ValidateSource(state, call.target, call.level, image);
  if (image != nullptr && !image->compressed)
    error.Add(gl::INVALID_OPERATION, "the image is not compressed");
  return error;
}

}  // namespace texact
