#include "engine/pixels/internal_formats.h"

#include <algorithm>

namespace texact {

namespace {

using enum BaseFormat;
using enum InternalFormat::Compression;

constexpr bool kSized = true;
constexpr bool kUnsized = false;
constexpr bool kSrgb = true;
constexpr bool kLinear = false;

constexpr InternalFormat kFormats[] = {
    {gl::ALPHA, ALPHA, {0, 0, 0, 8}},
    {gl::LUMINANCE, LUMINANCE, {8}},
    {gl::LUMINANCE_ALPHA, LUMINANCE_ALPHA, {8, 0, 0, 8}},
    {gl::INTENSITY, INTENSITY, {8}},
    {gl::RGB, RGB, {8, 8, 8}},
    {gl::RGBA, RGBA, {8, 8, 8, 8}},
    {gl::DEPTH_COMPONENT, DEPTH_COMPONENT, {24}},

    {gl::ALPHA4, ALPHA, {0, 0, 0, 4}, kSized},
    {gl::ALPHA8, ALPHA, {0, 0, 0, 8}, kSized},
    {gl::ALPHA12, ALPHA, {0, 0, 0, 12}, kSized},
    {gl::ALPHA16, ALPHA, {0, 0, 0, 16}, kSized},
    {gl::DEPTH_COMPONENT16, DEPTH_COMPONENT, {16}, kSized},
    {gl::DEPTH_COMPONENT24, DEPTH_COMPONENT, {24}, kSized},
    {gl::DEPTH_COMPONENT32, DEPTH_COMPONENT, {32}, kSized},
    {gl::LUMINANCE4, LUMINANCE, {4}, kSized},
    {gl::LUMINANCE8, LUMINANCE, {8}, kSized},
    {gl::LUMINANCE12, LUMINANCE, {12}, kSized},
    {gl::LUMINANCE16, LUMINANCE, {16}, kSized},
    {gl::LUMINANCE4_ALPHA4, LUMINANCE_ALPHA, {4, 0, 0, 4}, kSized},
    {gl::LUMINANCE6_ALPHA2, LUMINANCE_ALPHA, {6, 0, 0, 2}, kSized},
    {gl::LUMINANCE8_ALPHA8, LUMINANCE_ALPHA, {8, 0, 0, 8}, kSized},
    {gl::LUMINANCE12_ALPHA4, LUMINANCE_ALPHA, {12, 0, 0, 4}, kSized},
    {gl::LUMINANCE12_ALPHA12, LUMINANCE_ALPHA, {12, 0, 0, 12}, kSized},
    {gl::LUMINANCE16_ALPHA16, LUMINANCE_ALPHA, {16, 0, 0, 16}, kSized},
    {gl::INTENSITY4, INTENSITY, {4}, kSized},
    {gl::INTENSITY8, INTENSITY, {8}, kSized},
    {gl::INTENSITY12, INTENSITY, {12}, kSized},
    {gl::INTENSITY16, INTENSITY, {16}, kSized},
    {gl::R3_G3_B2, RGB, {3, 3, 2}, kSized},
    {gl::RGB4, RGB, {4, 4, 4}, kSized},
    {gl::RGB5, RGB, {5, 5, 5}, kSized},
    {gl::RGB8, RGB, {8, 8, 8}, kSized},
    {gl::RGB10, RGB, {10, 10, 10}, kSized},
    {gl::RGB12, RGB, {12, 12, 12}, kSized},
    {gl::RGB16, RGB, {16, 16, 16}, kSized},
    {gl::RGBA2, RGBA, {2, 2, 2, 2}, kSized},
    {gl::RGBA4, RGBA, {4, 4, 4, 4}, kSized},
    {gl::RGB5_A1, RGBA, {5, 5, 5, 1}, kSized},
    {gl::RGBA8, RGBA, {8, 8, 8, 8}, kSized},
    {gl::RGB10_A2, RGBA, {10, 10, 10, 2}, kSized},
    {gl::RGBA12, RGBA, {12, 12, 12, 12}, kSized},
    {gl::RGBA16, RGBA, {16, 16, 16, 16}, kSized},

    {gl::SRGB, RGB, {8, 8, 8}, kUnsized, kSrgb},
    {gl::SRGB8, RGB, {8, 8, 8}, kSized, kSrgb},
    {gl::SRGB_ALPHA, RGBA, {8, 8, 8, 8}, kUnsized, kSrgb},
    {gl::SRGB8_ALPHA8, RGBA, {8, 8, 8, 8}, kSized, kSrgb},
    {gl::SLUMINANCE, LUMINANCE, {8}, kUnsized, kSrgb},
    {gl::SLUMINANCE8, LUMINANCE, {8}, kSized, kSrgb},
    {gl::SLUMINANCE_ALPHA, LUMINANCE_ALPHA, {8, 0, 0, 8}, kUnsized, kSrgb},
    {gl::SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA, {8, 0, 0, 8}, kSized, kSrgb},

    {gl::COMPRESSED_ALPHA, ALPHA, {0, 0, 0, 8}, kUnsized, kLinear, kGeneric},
    {gl::COMPRESSED_LUMINANCE, LUMINANCE, {8}, kUnsized, kLinear, kGeneric},
    {gl::COMPRESSED_LUMINANCE_ALPHA,
     LUMINANCE_ALPHA,
     {8, 0, 0, 8},
     kUnsized,
     kLinear,
     kGeneric},
    {gl::COMPRESSED_INTENSITY, INTENSITY, {8}, kUnsized, kLinear, kGeneric},
    {gl::COMPRESSED_RGB, RGB, {8, 8, 8}, kUnsized, kLinear, kGeneric},
    {gl::COMPRESSED_RGBA, RGBA, {8, 8, 8, 8}, kUnsized, kLinear, kGeneric},
    {gl::COMPRESSED_SRGB, RGB, {8, 8, 8}, kUnsized, kSrgb, kGeneric},
    {gl::COMPRESSED_SRGB_ALPHA, RGBA, {8, 8, 8, 8}, kUnsized, kSrgb, kGeneric},
    {gl::COMPRESSED_SLUMINANCE, LUMINANCE, {8}, kUnsized, kSrgb, kGeneric},
    {gl::COMPRESSED_SLUMINANCE_ALPHA,
     LUMINANCE_ALPHA,
     {8, 0, 0, 8},
     kUnsized,
     kSrgb,
     kGeneric},

    {gl::COMPRESSED_RGB_S3TC_DXT1_EXT,
     RGB,
     {5, 6, 5},
     kUnsized,
     kLinear,
     kS3tc},
    {gl::COMPRESSED_RGBA_S3TC_DXT1_EXT,
     RGBA,
     {5, 6, 5, 1},
     kUnsized,
     kLinear,
     kS3tc},
    {gl::COMPRESSED_RGBA_S3TC_DXT3_EXT,
     RGBA,
     {5, 6, 5, 4},
     kUnsized,
     kLinear,
     kS3tc},
    {gl::COMPRESSED_RGBA_S3TC_DXT5_EXT,
     RGBA,
     {5, 6, 5, 8},
     kUnsized,
     kLinear,
     kS3tc},
    {gl::COMPRESSED_SRGB_S3TC_DXT1_EXT, RGB, {5, 6, 5}, kUnsized, kSrgb, kS3tc},
    {gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
     RGBA,
     {5, 6, 5, 1},
     kUnsized,
     kSrgb,
     kS3tc},
    {gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT,
     RGBA,
     {5, 6, 5, 4},
     kUnsized,
     kSrgb,
     kS3tc},
    {gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
     RGBA,
     {5, 6, 5, 8},
     kUnsized,
     kSrgb,
     kS3tc},
};

}  // namespace

std::span<const InternalFormat> InternalFormats() { return kFormats; }

const InternalFormat* FindInternalFormat(gl::Enum name) {
  constexpr std::array kLegacy = {gl::LUMINANCE, gl::LUMINANCE_ALPHA, gl::RGB,
                                  gl::RGBA};
  if (const int legacy = gl::IndexOf(name, gl::ONE, kLegacy.size());
      legacy >= 0)
    name = kLegacy[legacy];
  const InternalFormat* format =
      std::ranges::find(kFormats, name, &InternalFormat::name);
  return format == std::end(kFormats) ? nullptr : format;
}

int ChannelOfSizeQuery(BaseFormat base, gl::Enum pname) {
  const bool color = base == RGB || base == RGBA;
  switch (pname) {
    case gl::TEXTURE_RED_SIZE:
      return color ? 0 : -1;
    case gl::TEXTURE_GREEN_SIZE:
      return color ? 1 : -1;
    case gl::TEXTURE_BLUE_SIZE:
      return color ? 2 : -1;
    case gl::TEXTURE_ALPHA_SIZE:
      return base == ALPHA || base == LUMINANCE_ALPHA || base == RGBA ? 3 : -1;
    case gl::TEXTURE_LUMINANCE_SIZE:
      return base == LUMINANCE || base == LUMINANCE_ALPHA ? 0 : -1;
    case gl::TEXTURE_INTENSITY_SIZE:
      return base == INTENSITY ? 0 : -1;
    default:
      return base == DEPTH_COMPONENT ? 0 : -1;
  }
}

}  // namespace texact
