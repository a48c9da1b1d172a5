// Fragments are shaded in batches. A register holds 32 bits for each fragment
// of a batch, and each stage reads some registers and writes others.
//
// The bits are a float or a pair. A pair is two channels of 15 bits, one in
// each half, so that a colour takes two registers: red with blue, and green
// with alpha.

#ifndef TEXACT_ENGINE_FAST_REGISTERS_H_
#define TEXACT_ENGINE_FAST_REGISTERS_H_

#include <array>
#include <cstdint>

namespace texact::fast {

// A batch is shaded once it has this many fragments.
inline constexpr int kBatchSize = 256;
// Of the widest vector.
inline constexpr int kMostLanes = 16;
// A batch may be a vector too full, and stages work on whole vectors.
inline constexpr int kBatchRoom = kBatchSize + (2 * kMostLanes);

// What stands for 1 in a half of a pair.
inline constexpr int kHalfOne = 32767;

// From 0 up, one of the batch's. Below, the complement of an index in
// Plan::constants.
using Register = int;

template <typename T, int kCount = kBatchRoom>
struct alignas(64) Lanes {
  T* operator+(int lane) { return values.data() + lane; }
  const T* operator+(int lane) const { return values.data() + lane; }
  T& operator[](int lane) { return values[lane]; }
  const T& operator[](int lane) const { return values[lane]; }

  std::array<T, kCount> values;
};

// `value` is from 0 to 1.
constexpr int32_t ToHalf(double value) {
  return (static_cast<int32_t>(value * 2 * kHalfOne) + 1) / 2;
}

constexpr int32_t ToPair(double low, double high) {
  return ToHalf(low) | (ToHalf(high) << 16);
}

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_REGISTERS_H_
