// The state of section 4.1, in the form that the kernels want.

#ifndef TEXACT_ENGINE_FAST_TESTS_H_
#define TEXACT_ENGINE_FAST_TESTS_H_

#include <array>
#include <cstdint>
#include <optional>

#include "engine/state/state.h"

namespace texact::fast {

// Any of the eight comparisons, in one addition and one signed comparison.
struct Comparison {
  bool operator==(const Comparison&) const = default;

  // Of numbers within 2^28, of which those from `low` to `high` count as equal.
  static Comparison Of(CompareFunction function, int32_t low = 0,
                       int32_t high = 0);

  bool Passes(int32_t value) const {
    return static_cast<int32_t>(static_cast<uint32_t>(value) + add) <= most;
  }

  uint32_t add = 0;
  int32_t most = INT32_MAX;
};

// Section 4.1.5, for a buffer of 8 bits.
struct StencilTest {
  // It gives ((value & kept) ^ flipped) + added, clamped.
  struct Action {
    bool operator==(const Action&) const = default;

    int32_t kept = 255;
    int32_t flipped = 0;
    int32_t added = 0;
    int32_t least = -1;
    int32_t most = 256;
  };

  bool operator==(const StencilTest&) const = default;

  // Of the reference less the pixel's value, both masked.
  Comparison comparison;
  int32_t masked_reference;
  int32_t value_mask;
  int32_t write_mask;
  Action fail;
  Action depth_fail;
  Action pass;
};

struct Tests {
  bool operator==(const Tests&) const = default;

  Tests() = default;
  // With `stencils`, the stencil test applies, and is the same for both faces.
  Tests(const FragmentOperations& state, bool stencils);

  // Of the alpha as a half of a pair.
  bool alpha_test = false;
  Comparison alpha;

  std::optional<StencilTest> stencil;

  // Of the fragment's depth less the pixel's. The early test comes before
  // shading. Where other tests decide what is written, that at most spares some
  // work, and the late test follows.
  bool depth_test = false;
  Comparison early_depth;
  bool writes_early = false;
  bool tests_late = false;
  Comparison late_depth;
  bool writes_late = false;

  // SRC_ALPHA with ONE_MINUS_SRC_ALPHA, and with ONE, are the usual two.
  enum class Blending : uint8_t { kNone, kBySourceAlpha, kAdding, kOther };
  Blending blending = Blending::kNone;
  Blender blend_rgb;
  Blender blend_alpha;
  // As pairs.
  std::array<int32_t, 2> blend_color = {};
  // The colour mask, as a pixel.
  int32_t written = -1;
  // A fragment that is shaded replaces its pixel, unless it is hidden.
  bool overwrites = true;

  // As in Terms.
  int tolerance = 0;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_TESTS_H_
