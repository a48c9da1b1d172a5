// What a draw does to each fragment up to its final colour, as steps on
// registers. It is worked out once for each state.

#ifndef TEXACT_ENGINE_FAST_PLAN_H_
#define TEXACT_ENGINE_FAST_PLAN_H_

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/fast/formula.h"
#include "engine/fast/lookup.h"
#include "engine/fast/registers.h"

namespace texact::fast {

// A vertex has a row of 32 bits for each of these, and then the plan's: its
// colours, the same again for a back face, its fog coordinate and its texture
// coordinates.
inline constexpr int kXRow = 0;  // Whole steps of kRasterGrid.
inline constexpr int kYRow = 1;
inline constexpr int kZRow = 2;
inline constexpr int kInverseWRow = 3;
inline constexpr int kFirstColorRow = 4;

// One of the colours' rows, and the register that it is interpolated into.
struct ColorRow {
  // Of the primary colour's four and the secondary's three. A row of floats has
  // only the first.
  std::array<int, 2> channels;
  Register result;
};

struct Step {
  enum class Kind : uint8_t {
    // The operation.
    kOnFloats,
    kOnPairs,
    // A pair of two floats.
    kNarrow,
    // A float of one half.
    kWiden,
    // A pair of two halves.
    kJoin,
    // A pair of a texel's even bytes, or with halves[0] of its odd ones.
    kUnpack,
  };

  bool operator==(const Step&) const = default;

  Kind kind;
  std::array<Register, 6> arguments = {};
  // Which half of each argument it takes, 1 being the upper.
  std::array<int, 2> halves = {};
  Operation operation = Operation::kCopy;
  float bias = 0;
  float scale = 1;
};

// What a plan depends on besides the state of texturing and fog.
struct Terms {
  bool operator==(const Terms&) const = default;

  // The primary colour is 1 throughout.
  bool white = false;
  // Back faces have colours of their own.
  bool two_sided = false;
  // A bit for each unit whose q may be other than 1.
  uint32_t projective = 0;
  // The error that the final colour may have, where 1 is kHalfOne.
  int tolerance = 0;
};

struct Plan {
  // `active` must outlive this.
  Plan(const State& state, const ActiveUnits& active, const Terms& terms);

  std::vector<ColorRow> color_rows;
  // Whether those are pairs.
  bool paired = false;
  // From a front face's colours to a back face's, or zero.
  int back_rows = 0;
  // Zero for none.
  int fog_row = 0;
  Register fog_coord = 0;
  int row_count = 0;

  std::vector<Lanes<int32_t, kMostLanes>> constants;
  std::vector<Lookup> lookups;
  // Each has the register that it writes.
  std::vector<std::pair<Step, Register>> steps;
  int register_count = 0;
  // As pairs.
  std::array<Register, 2> color = {};
  // The same as the canvas holds it, if it is just a texel.
  std::optional<Register> bytes;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_PLAN_H_
