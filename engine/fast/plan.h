// What one draw does to each fragment, worked out once from the state.
//
// Fragments are shaded in batches. A register holds one float for each fragment
// of a batch, and each stage reads some registers and writes others.

#ifndef TEXACT_ENGINE_FAST_PLAN_H_
#define TEXACT_ENGINE_FAST_PLAN_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/pipeline/active_units.h"
#include "engine/state/state.h"

namespace texact::fast {

using Register = int;
using ColorRegisters = std::array<Register, 4>;

// A triangle has a plane for 1/w, one for its depth, and one for each of
// Plan::data over w.
inline constexpr int kInverseWPlane = 0;
inline constexpr int kDepthPlane = 1;
inline constexpr int kFirstDataPlane = 2;
// Both colours, the fog coordinate, and every unit's coordinates.
inline constexpr int kMostData = VertexData::kColors + 1 + (4 * gl::kUnitCount);

// A colour's channel, which is clamped, or the fog coordinate, which is not.
struct Varying {
  int plane;
  Register result;
  bool clamped;
};

// One face of one level.
struct Level {
  const uint8_t* codes;
  // Both with the border.
  gl::Int3 size;
  gl::Int3 border;
  // Texels for each unit of s, t and r.
  std::array<float, 3> scale;
};

constexpr bool ReachesBorder(Wrap wrap) {
  return wrap == Wrap::CLAMP || wrap == Wrap::CLAMP_TO_BORDER ||
         wrap == Wrap::MIRROR_CLAMP_EXT ||
         wrap == Wrap::MIRROR_CLAMP_TO_BORDER_EXT;
}

struct Lookup {
  // The texels are four bytes, and need no more than filtering.
  bool is_plain() const {
    return channel_bytes == 1 && !sampler->srgb && !sampler->depth;
  }

  const Sampler* sampler;
  // Of the coordinates that it reads, and last of q. A cube map reads three,
  // and no q.
  int first_plane;
  int coordinate_count;
  bool needs_lambda;
  float switch_over;
  // At face * level_count + level.
  std::vector<Level> levels;
  int level_count;
  int channel_bytes;
  // The code that stands for 1 in each channel.
  std::array<float, 4> one;
  // The border colour as a plain texel.
  uint32_t border_codes;

  // s, t and r, then the cube map's face.
  std::array<Register, 4> coordinates;
  Register rho_squared;
  // tau, channel by channel.
  ColorRegisters texel;
  // Whether bilinear-inl.h can do it, and is exact enough for what follows.
  bool narrow;
  // Whether both axes repeat, at sizes that are powers of two, with no border.
  bool tiles;
};

struct Operation {
  // In terms of the arguments a to f. Each result is then biased, scaled and
  // clamped.
  enum class Kind : uint8_t {
    kCopy,           // a
    kOneMinus,       // 1 - a
    kProduct,        // a b
    kSum,            // a + b
    kDifference,     // a - b
    kLerp,           // a + (b - a) c
    kProductPlus,    // a b + c
    kProductMinus,   // a b - c
    kSumOfProducts,  // a b + c d
    kDot3,  // 4 ((a - 1/2)(b - 1/2) + (c - 1/2)(d - 1/2) + (e - 1/2)(f - 1/2))
    // The greater of a and a b. The exponential ones come after the scale.
    kFogLinear,
    kFogExp,
    kFogExp2,
  };

  Kind kind;
  Register result;
  std::array<Register, 6> arguments;
  float bias = 0;
  float scale = 1;
};

struct Plan {
  // The references must outlive this. Without `varying_color`, every fragment
  // has the current colour.
  Plan(const State& state, const ActiveUnits& active, bool varying_color);

  const FragmentOperations* fragment_operations;
  // The indices in VertexData of what is interpolated.
  std::vector<int> data;
  int register_count = 0;
  std::vector<std::pair<Register, float>> constants;
  std::vector<Varying> varyings;
  // The fragment's clip w, which the varyings share.
  Register w = 0;
  std::vector<Lookup> lookups;
  std::vector<Operation> operations;
  ColorRegisters color;
  // The pixel is the nearest texel of the one lookup, byte for byte.
  bool copies_texels = false;
  // Every fragment replaces its pixel's colour, and does nothing else.
  bool overwrites = false;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_PLAN_H_
