// Random numbers that are the same on every platform, so that a case's name and
// seed fix its scene.

#ifndef TEXACT_CONFORMANCE_CASES_RANDOM_H_
#define TEXACT_CONFORMANCE_CASES_RANDOM_H_

#include <cstdint>
#include <iterator>

#include "engine/math/hash.h"
#include "engine/math/vector.h"

namespace texact {

class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  // From 0 to count - 1.
  int Below(int count) { return static_cast<int>(Next() % count); }

  bool OneIn(int count) { return Below(count) == 0; }

  // A float, so that it passes through GL unchanged.
  double Between(double low, double high) {
    return static_cast<float>(
        Lerp(low, high, Below(1 << 20) / double{1 << 20}));
  }

  // Exact in 8 bits.
  Vec4 Color() {
    return PerComponent([this](int) { return Below(256) / 255.0; });
  }

  template <typename Range>
  auto Among(const Range& range) {
    return *std::next(std::begin(range),
                      Below(static_cast<int>(std::size(range))));
  }

 private:
  uint64_t Next() { return Hash(state_++, {}); }

  uint64_t state_;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_RANDOM_H_
