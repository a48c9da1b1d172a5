// The memory in which one thread shades fragments.

#ifndef TEXACT_ENGINE_FAST_BATCH_H_
#define TEXACT_ENGINE_FAST_BATCH_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/fast/plan.h"

namespace texact::fast {

inline constexpr int kBatchSize = 128;
// Stages work on whole vectors, so they may touch this many more lanes than are
// in use.
inline constexpr int kMostLanes = 16;

template <typename T>
struct alignas(64) Lanes {
  std::array<T, kBatchSize + kMostLanes> values;
};

// Fragments that lie side by side.
struct Run {
  // Of the first, in the canvas.
  uint32_t pixel;
  int count;
};

struct Batch {
  // Sets up the plan's constants.
  void Prepare(const Plan& plan) {
    if (std::ssize(registers) < plan.register_count)
      registers.resize(plan.register_count);
    for (const auto& [index, value] : plan.constants)
      registers[index].values.fill(value);
  }

  float* operator[](Register index) { return registers[index].values.data(); }

  std::vector<Lanes<float>> registers;
  // For a Patch.
  Lanes<float> columns = {};
  Lanes<float> rows = {};
  Lanes<int32_t> depths = {};
  // The colours as the canvas holds them.
  Lanes<int32_t> pixels = {};
  std::array<Run, kBatchSize> runs = {};
  int run_count = 0;
  int size = 0;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_BATCH_H_
