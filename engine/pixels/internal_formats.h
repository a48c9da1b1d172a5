// The formats in which GL stores textures (tables 3.15 to 3.17).

#ifndef TEXACT_ENGINE_PIXELS_INTERNAL_FORMATS_H_
#define TEXACT_ENGINE_PIXELS_INTERNAL_FORMATS_H_

#include <array>
#include <cstdint>
#include <span>

#include "engine/gl/enum.h"
#include "engine/gl/typed_enums.h"

namespace texact {

// Bits per channel. A texel has four channels whatever its format: luminance,
// intensity and depth are kept in the first, as table 3.15 takes them from red.
using ChannelBits = std::array<int, 4>;

struct InternalFormat {
  enum class Compression : uint8_t { kNone, kGeneric, kS3tc };

  gl::Enum name;
  BaseFormat base;
  // Desired by a sized format. For the rest, what the reference uses.
  ChannelBits bits;
  bool sized = false;
  bool srgb = false;
  Compression compression = Compression::kNone;
};

std::span<const InternalFormat> InternalFormats();

// Null if there is none. The legacy 1 to 4 give the formats that they stand
// for.
const InternalFormat* FindInternalFormat(gl::Enum name);

// The names that GetTexLevelParameter takes for component sizes.
inline constexpr std::array kSizeQueries = {
    gl::TEXTURE_RED_SIZE,       gl::TEXTURE_GREEN_SIZE,
    gl::TEXTURE_BLUE_SIZE,      gl::TEXTURE_ALPHA_SIZE,
    gl::TEXTURE_LUMINANCE_SIZE, gl::TEXTURE_INTENSITY_SIZE,
    gl::TEXTURE_DEPTH_SIZE};

// The channel whose size `pname` asks for, or -1 if the format lacks it.
int ChannelOfSizeQuery(BaseFormat base, gl::Enum pname);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_INTERNAL_FORMATS_H_
