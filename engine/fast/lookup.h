// What the kernels need to know of one texture.

#ifndef TEXACT_ENGINE_FAST_LOOKUP_H_
#define TEXACT_ENGINE_FAST_LOOKUP_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/fast/registers.h"
#include "engine/sampling/sampler.h"
#include "engine/sampling/wrap.h"

namespace texact::fast {

// One face of one level.
struct Level {
  const uint8_t* codes;
  // Both with the border.
  gl::Int3 size;
  gl::Int3 border;
  // Texels for each unit of s, t and r.
  std::array<float, 3> scale;
};

struct Lookup {
  // How it is sampled, and what `texel` then holds.
  enum class Method : uint8_t {
    // Any texture, into a register of floats for each channel of tau.
    kFloats,
    // A 2D texture with 8-bit channels, into two registers of pairs.
    kPairs,
    // The same with one level and no filter, into one register of texels.
    kBytes,
  };

  // `given` must outlive this. The method is the fastest that applies.
  explicit Lookup(const Sampler& given);

  // The texels are four bytes, and need no more than filtering.
  bool is_plain() const {
    return channel_bytes == 1 && !sampler->srgb && !sampler->depth;
  }
  bool is_cube() const {
    return sampler->target == TextureTarget::TEXTURE_CUBE_MAP;
  }

  const Sampler* sampler;
  int coordinate_count;
  bool needs_lambda;
  float switch_over;
  // At face * level_count + level. The last comes twice, so that each has a
  // next.
  std::vector<Level> levels;
  int level_count;
  int channel_bytes;
  // The code that stands for 1 in each channel.
  std::array<float, 4> one;
  // The border colour as a plain texel.
  uint32_t border_codes = 0;
  Method method = Method::kFloats;

  // The rest is the plan's to set.

  // A vertex's rows from this one on hold the coordinates, and then q if it
  // may be other than 1.
  int first_row = 0;
  bool projective = false;
  // s, t and r, then the cube map's face.
  std::array<Register, 4> coordinates = {};
  Register rho_squared = 0;
  std::array<Register, 4> texel = {};
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_LOOKUP_H_
