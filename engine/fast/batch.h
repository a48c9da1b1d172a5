// The memory in which one thread shades fragments.

#ifndef TEXACT_ENGINE_FAST_BATCH_H_
#define TEXACT_ENGINE_FAST_BATCH_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/fast/chunk.h"
#include "engine/fast/registers.h"

namespace texact::fast {

// Each of a primitive's three vertices has a weight over its w. These are the
// second's, the third's, and the sum of all three, in any one unit.
using Weights = std::array<float, 3>;

// The fragments that one primitive has in a batch.
struct Piece {
  int first;
  int end;
  std::array<Vertex, 3> vertices;
  // The same, or all the provoking one, with a back face's colours in place of
  // the front's.
  std::array<Vertex, 3> colors;
  // From one pixel to the next.
  Weights by_x;
  Weights by_y;
  // Whether its fragments have Batch::places, and not yet Batch::weights.
  bool placed;
  // At the pixel that the places count from.
  Weights start;
  int32_t pixel;
};

// Fragments that lie side by side, or that lie anywhere but on no pixel twice.
struct Run {
  static constexpr int32_t kScattered = -1;

  // Of the first, in the canvas.
  int32_t pixel;
  int count;
};

struct Batch {
  float* operator[](Register index) { return registers[index] + 0; }

  std::vector<Lanes<float>> registers;
  // Columns, with rows in the upper half.
  Lanes<int32_t> places = {};
  // Each scattered fragment's pixel.
  Lanes<int32_t> addresses = {};
  std::array<Lanes<float>, 3> weights = {};
  // The first two weights over their sum, and one over that.
  std::array<Lanes<float>, 3> shares = {};
  // For the late test, and negative for a fragment of a span that is hidden.
  Lanes<int32_t> depths = {};
  // The colours as the canvas holds them.
  Lanes<int32_t> pixels = {};
  std::array<Piece, kBatchRoom> pieces = {};
  int piece_count = 0;
  std::array<Run, kBatchRoom> runs = {};
  int run_count = 0;
  int size = 0;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_BATCH_H_
