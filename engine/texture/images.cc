#include "engine/texture/images.h"

#include <cstring>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/gl/version_rules.h"
#include "engine/pixels/box_filter.h"
#include "engine/pixels/layout.h"
#include "engine/pixels/transfer.h"
#include "engine/texture/compression.h"
#include "engine/texture/mipmap_generation.h"
#include "engine/texture/validation.h"

namespace texact {

namespace {

// In all textures together: four of the largest 2D ones.
constexpr double kMostTexels = 1 << 28;

double TexelCount(const gl::Int3& size) {
  return static_cast<double>(size[0]) * size[1] * size[2];
}

double TexelCount(const Texture& texture) {
  double count = 0;
  for (const std::map<int, Image>& levels : texture.faces) {
    for (const auto& [level, image] : levels) count += TexelCount(image.size);
  }
  return count;
}

double TexelCount(const TextureObjects& textures) {
  double count = 0;
  for (const Texture& texture : textures.defaults) count += TexelCount(texture);
  for (const auto& [name, texture] : textures.named)
    count += TexelCount(texture);
  return count;
}

// Unsigned bytes that go to channels of 8 bits come through figure 3.7
// unchanged, and so can be copied. False if the image is not of that kind.
bool CopyBytes(const PixelLayout& layout, const PixelTransfer& transfer,
               absl::string_view memory, const gl::Int3& corner, Image& image) {
  const PixelFormat& format = layout.format();
  const bool grey = format.kind == PixelFormat::Kind::kLuminance;
  const ChannelBits& bits = image.texels.bits();
  if (layout.type().name != gl::UNSIGNED_BYTE ||
      (format.kind != PixelFormat::Kind::kColor && !grey) ||
      !transfer.is_neutral() || image.compressed || !image.texels.is_exact() ||
      std::ranges::count(bits, 8) + std::ranges::count(bits, 0) != 4 ||
      static_cast<double>(memory.size()) < layout.ByteCount())
    return false;

  // Each channel's component, or -1 for a constant.
  std::array<int, 4> source = {-1, -1, -1, -1};
  for (int c = 0; c < format.components; ++c) source[format.channels[c]] = c;
  if (grey) source[1] = source[2] = 0;
  for (int c = 0; c < 4; ++c) {
    if (bits[c] == 0) source[c] = -1;
  }
  const std::array<uint8_t, 4> constant = {
      0, 0, 0, static_cast<uint8_t>(bits[kAlpha] == 0 ? 0 : 255)};
  const gl::Int3& size = layout.size();
  ForEachPixel({1, size[1], size[2]}, [&](const gl::Int3& row) {
    const char* from = memory.data() + static_cast<size_t>(layout.Offset(row));
    uint8_t* to = image.texels.mutable_codes(
        {corner[0], corner[1] + row[1], corner[2] + row[2]});
    if (source == std::array{0, 1, 2, 3}) {
      std::memcpy(to, from, size_t{4} * size[0]);
      return;
    }
    for (int i = 0; i < size[0]; ++i, from += format.components) {
      for (int c = 0; c < 4; ++c)
        *to++ = source[c] < 0 ? constant[c] : from[source[c]];
    }
  });
  return true;
}

// Its pixels are all held as colours at once.
absl::Status CheckImagedSize(const gl::Region& region) {
  constexpr double kMostPixels = 1 << 20;
  if (TexelCount(region.size) <= kMostPixels) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("colour tables and convolution take an image of at most ",
                   kMostPixels, " pixels"));
}

// The target of a call that has been validated.
ImageTarget Valid(gl::Enum target) {
  return FindImageTarget(target).value_or(ImageTarget{});
}

}  // namespace

template <typename N>
absl::StatusOr<gl::Reply> ImageCommands<N>::Update(
    const gl::Region& region, const Writer& write,
    const gl::SharedBytes& rgba) {
  const ImageTarget target = Valid(region.target);
  Texture& texture = state_->TextureOf(target);
  Image& image = texture.faces[target.face][region.level];
  if (target.proxy) {
    image =
        Fits(*state_, region) ? Image{ChooseShape(region, storage_)} : Image{};
    return gl::Reply{};
  }
  gl::Int3 corner = {};
  bool shares = false;
  if (region.offset) {
    for (int axis = 0; axis < 3; ++axis)
      corner[axis] = (*region.offset)[axis] + image.border[axis];
  } else {
    // Counting every texture is slow, so it waits until the limit seems near.
    // Mipmaps at most double an image.
    double& total = state_->textures.most_texels;
    total += 2 * TexelCount(region.size);
    if (total > kMostTexels)
      total = TexelCount(state_->textures) - TexelCount(image.size) +
              TexelCount(region.size);
    if (total > kMostTexels) {
      return absl::ResourceExhaustedError(
          absl::StrCat("the textures would hold ", total,
                       " texels; the most is ", kMostTexels));
    }
    image = Allocate(ChooseShape(region, storage_), rgba);
    shares = rgba && image.texels.codes() ==
                         reinterpret_cast<const uint8_t*>(rgba->data());
  }
  if (TexelCount(region.size) == 0) return gl::Reply{};
  if (!shares) write(image, corner);
  if (texture.parameters.generate_mipmap &&
      region.level == texture.parameters.base_level) {
    // Every version goes on to level p here, and only GenerateMipmap stops at
    // q.
    Generate(texture, target.face, /*stop_at_max_level=*/false);
  }
  return gl::Reply{};
}

template <typename N>
void ImageCommands<N>::Generate(Texture& texture, int face,
                                bool stop_at_max_level) {
  GenerateMipmaps(*arithmetic_, texture, face, stop_at_max_level);
  if constexpr (Arithmetic<N>::kBounds) {
    for (const auto& [target, level, rgba] : seen_) {
      const auto found = texture.faces[face].find(level);
      if (Valid(target).face == face && level > texture.parameters.base_level &&
          found != texture.faces[face].end())
        NarrowTo(*arithmetic_, rgba, found->second);
    }
  }
}

template <typename N>
template <typename Source>
void ImageCommands<N>::StorePixels(Image& image, const gl::Int3& corner,
                                   const gl::Int3& size, Source source) {
  // Only S3TC promises to keep the rest of a compressed image.
  if (Arithmetic<N>::kBounds && image.compressed && !image.is_s3tc())
    image.texels.MakeUnspecified();
  // Hardware that
  // truncates drops the low bits of a byte, and a finer texel lies between the
  // two neighbours too.
  const bool narrow = std::ranges::any_of(
      image.bits, [](int bits) { return bits > 0 && bits < 8; });
  const bool either_neighbor =
      gl::Follows(arithmetic_->implementation(),
                  gl::Rule::kTexelsMayTakeEitherNeighbor) ||
      (narrow &&
       (image.may_be_finer || arithmetic_->precision().exact_conversion == 0));
  ForEachPixel(size, [&](const gl::Int3& pixel) {
    if (arithmetic_->cancellation().requested()) return;
    const gl::Int3 at = {corner[0] + pixel[0], corner[1] + pixel[1],
                         corner[2] + pixel[2]};
    image.texels.Store(*arithmetic_, at, source(pixel), either_neighbor);
  });
  if (image.compressed) Compress(*arithmetic_, image, corner, size);
}

template <typename N>
void ImageCommands<N>::StoreImaged(
    Image& image, const gl::Int3& corner, const gl::Int3& size,
    const Convolution* filter,
    const std::function<Color<N>(const gl::Int3&)>& source) {
  std::vector<Color<N>> pixels;
  ForEachPixel(size, [&](const gl::Int3& at) { pixels.push_back(source(at)); });
  pixels = ApplyImaging(*arithmetic_, state_->imaging, filter, size,
                        std::move(pixels));
  StorePixels(image, corner, ConvolvedSize(filter, size),
              [next = pixels.begin()](const gl::Int3& /*at*/) mutable {
                return *next++;
              });
}

template <typename N>
absl::StatusOr<gl::Reply> ImageCommands<N>::Upload(
    const gl::Region& region, const gl::Pixels& pixels,
    const PixelStore& unpack, const PixelTransfer& transfer) {
  if (!pixels.bytes) {
    return Update(region, [](Image& image, const gl::Int3& /*corner*/) {
      if (Arithmetic<N>::kBounds) image.texels.MakeUnspecified();
      image.encoded_by_implementation = true;
    });
  }
  const PixelLayout layout(*FindPixelFormat(pixels.format),
                           *FindDataType(pixels.type), unpack, region.size,
                           region.dimensions);
  const absl::string_view memory = *pixels.bytes;
  const bool exact =
      arithmetic_->ideal() || arithmetic_->precision().exact_conversion > 0;
  const auto write = [&](Image& image, const gl::Int3& corner) {
    if (exact && CopyBytes(layout, transfer, memory, corner, image)) return;
    // Hardware widens a packed field by repeating its bits, which can give
    // either neighbour.
    const bool repeats =
        Arithmetic<N>::kBounds && !exact && layout.type().packed();
    StorePixels(image, corner, region.size, [&](const gl::Int3& pixel) {
      Color<N> color =
          UnpackPixel(*arithmetic_, layout, transfer, memory, pixel);
      for (int c = 0; repeats && c < 4; ++c) {
        if (image.bits[c] == 8)
          color[c] =
              arithmetic_->ToFixed(color[c], 8, /*either_neighbor=*/true) /
              255.0;
      }
      return color;
    });
  };
  // Rows and images with nothing before them or between them.
  const bool as_stored = exact && pixels.format == gl::RGBA &&
                         pixels.type == gl::UNSIGNED_BYTE &&
                         transfer.is_neutral() && layout.Offset({}) == 0 &&
                         layout.row_stride() == 4.0 * region.size[0] &&
                         layout.ByteCount() == 4 * TexelCount(region.size);
  return Update(region, write, as_stored ? pixels.bytes : gl::SharedBytes());
}

template <typename N>
absl::StatusOr<gl::Reply> ImageCommands<N>::Execute(const gl::TexImage& call) {
  if (!state_->imaging.is_enabled() ||
      call.pixels.format == gl::DEPTH_COMPONENT) {
    if (gl::Error error = Validate(*state_, call))
      return gl::Reply{.error = error};
    return Upload(call.region, call.pixels, state_->unpack, state_->transfer);
  }
  RETURN_IF_ERROR(CheckImagedSize(call.region));
  const Convolution* filter = state_->imaging.FilterFor(call.region.dimensions);
  gl::TexImage result = {call.region, {call.pixels.format, call.pixels.type}};
  result.region.size = ConvolvedSize(filter, call.region.size);
  if (gl::Error error = Validate(*state_, result))
    return gl::Reply{.error = error};
  if (!call.pixels.bytes) return Upload(result.region, result.pixels, {}, {});
  const PixelLayout layout(*FindPixelFormat(call.pixels.format),
                           *FindDataType(call.pixels.type), state_->unpack,
                           call.region.size, call.region.dimensions);
  return Update(result.region, [&](Image& image, const gl::Int3& corner) {
    StoreImaged(
        image, corner, call.region.size, filter, [&](const gl::Int3& pixel) {
          return UnpackPixel(*arithmetic_, layout, state_->transfer,
                             *call.pixels.bytes, pixel, /*clamp=*/false);
        });
  });
}

template <typename N>
absl::StatusOr<gl::Reply> ImageCommands<N>::Execute(
    const gl::CopyTexImage& call, const TargetReader& read_target) {
  const InternalFormat* format =
      call.region.offset ? ImageOf(call.region.target, call.region.level).format
                         : FindInternalFormat(call.region.internal_format);
  const bool depth =
      format != nullptr && format->base == BaseFormat::DEPTH_COMPONENT;
  const bool imaged = state_->imaging.is_enabled() && !depth;
  if (imaged) RETURN_IF_ERROR(CheckImagedSize(call.region));
  const Convolution* filter =
      imaged ? state_->imaging.FilterFor(std::min(call.region.dimensions, 2))
             : nullptr;
  gl::CopyTexImage result = call;
  result.region.size = ConvolvedSize(filter, call.region.size);
  if (gl::Error error = Validate(*state_, result))
    return gl::Reply{.error = error};
  const auto source = [&](const gl::Int3& pixel) {
    return TransferComponents(
        *arithmetic_, state_->transfer,
        read_target(ToInt(1.0 * call.x + pixel[0]),
                    ToInt(1.0 * call.y + pixel[1]), depth),
        depth, /*clamp=*/!imaged);
  };
  return Update(result.region, [&](Image& image, const gl::Int3& corner) {
    if (imaged)
      return StoreImaged(image, corner, call.region.size, filter, source);
    StorePixels(image, corner, call.region.size, source);
  });
}

template <typename N>
absl::StatusOr<gl::Reply> ImageCommands<N>::Expand(
    const gl::CompressedTexImage& call, const EsFormat& format) {
  if (gl::Error error = Validate(*state_, call, format))
    return gl::Reply{.error = error};
  const bool paletted = format.index_bits != 0;
  gl::Region region = call.region;
  region.internal_format = format.format;
  for (int level = 0; level <= (paletted ? -call.region.level : 0); ++level) {
    if (paletted) region.level = level;
    RETURN_IF_ERROR(
        Upload(region,
               {format.format, format.type,
                ExpandEsImage(format, call.region.size[0], call.region.size[1],
                              level, call.blocks)},
               {.alignment = 1}, {})
            .status());
    const ImageTarget target = Valid(region.target);
    state_->TextureOf(target).faces[target.face][region.level].from_etc1 =
        !paletted;
    region.size = HalfSize(region.size);
  }
  return gl::Reply{};
}

template <typename N>
absl::StatusOr<gl::Reply> ImageCommands<N>::Execute(
    const gl::CompressedTexImage& call) {
  if (const EsFormat* format = FindEsFormat(call.region.internal_format))
    return Expand(call, *format);
  if (gl::Error error = Validate(*state_, call))
    return gl::Reply{.error = error};
  return Update(call.region, [&](Image& image, const gl::Int3& corner) {
    StoreBlocks(*arithmetic_, image, corner, call.region.size, call.blocks);
  });
}

template <typename N>
gl::Reply ImageCommands<N>::Execute(const gl::GenerateMipmap& call) {
  if (gl::Error error = Validate(*state_, call)) return {.error = error};
  Texture& texture = state_->Bound(state_->active_texture,
                                   static_cast<TextureTarget>(call.target));
  for (int face = 0; face < kCubeFaces; ++face)
    Generate(texture, face, /*stop_at_max_level=*/true);
  return {};
}

template <typename N>
const Image& ImageCommands<N>::ImageOf(gl::Enum target, int level) {
  return state_->TextureOf(Valid(target)).image(Valid(target).face, level);
}

template <typename N>
gl::Reply ImageCommands<N>::Execute(const gl::GetTexImage& call) {
  if (gl::Error error = Validate(*state_, call)) return {.error = error};
  const Image& image = ImageOf(call.target, call.level);
  const PixelLayout layout(*FindPixelFormat(call.memory.format),
                           *FindDataType(call.memory.type), state_->pack,
                           image.size, Dimensions(Valid(call.target).texture));
  gl::Answer low = {.data = call.memory.bytes.value_or("")};
  gl::Answer high = Arithmetic<N>::kBounds ? low : gl::Answer{};
  ForEachPixel(image.size, [&](const gl::Int3& at) {
    // Table 6.1. Absent colour channels are zero already.
    Color<N> color = image.texels.Load(*arithmetic_, at);
    if (image.bits[kAlpha] == 0) color[kAlpha] = 1;
    const std::array<N, 4> group = PackGroup(*arithmetic_, layout, color);
    layout.Write(PerComponent([&](int c) { return Lo(group[c]); }), at,
                 low.data);
    layout.Write(PerComponent([&](int c) { return Hi(group[c]); }), at,
                 high.data);
  });
  gl::Reply reply = {.answer = low};
  if (Arithmetic<N>::kBounds) reply.bounds = {std::move(low), std::move(high)};
  return reply;
}

template <typename N>
gl::Reply ImageCommands<N>::Execute(const gl::GetCompressedTexImage& call) {
  if (gl::Error error = Validate(*state_, call)) return {.error = error};
  const Image& image = ImageOf(call.target, call.level);
  gl::Reply reply = {.answer = gl::Answer{.data = image.blocks}};
  if (image.encoded_by_implementation) reply.bounds = {.unconstrained = true};
  return reply;
}

template class ImageCommands<double>;
template class ImageCommands<Interval>;

}  // namespace texact
