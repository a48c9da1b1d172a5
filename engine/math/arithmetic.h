// The means by which one statement of a formula gives both the ideal value and
// the legal bounds.
//
// A formula is a template over its number type, and tells the Arithmetic
// wherever an implementation has a choice:
//
//   N u = arithmetic.Approximately(s * width, precision.texel_coordinate);
//   int i = arithmetic.Floor(u);
//
// With double, each choice is the ideal one. With Interval, a continuous choice
// widens the value, and a discrete one forks: ForEachPath runs the formula
// again for every combination, so that alternatives stay apart.

#ifndef TEXACT_ENGINE_MATH_ARITHMETIC_H_
#define TEXACT_ENGINE_MATH_ARITHMETIC_H_

#include <cmath>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "engine/base/cancellation.h"
#include "engine/gl/implementation.h"
#include "engine/math/hash.h"
#include "engine/math/interval.h"
#include "engine/math/precision.h"

namespace texact {

// 2^bits - 1: the fixed-point number that stands for 1.
constexpr double FixedOne(int bits) {
  return static_cast<double>((uint64_t{1} << bits) - 1);
}

template <typename N>
class Arithmetic {
 public:
  static constexpr bool kBounds = std::is_same_v<N, Interval>;

  // With a `seed`, double makes arbitrary but repeatable choices, and so acts
  // as some legal implementation. `implementation` must outlive this.
  explicit Arithmetic(const gl::Implementation& implementation =
                          gl::Implementation::Reference(),
                      const Precision& precision = {},
                      std::optional<uint64_t> seed = std::nullopt)
      : implementation_(&implementation), precision_(precision), seed_(seed) {}

  const gl::Implementation& implementation() const { return *implementation_; }
  // The same implementation has other bits in each of its framebuffers.
  void Use(const gl::Implementation& implementation) {
    implementation_ = &implementation;
  }
  const Precision& precision() const { return precision_; }

  // Long loops give up once this is requested.
  const Cancellation& cancellation() const { return cancellation_; }
  void StopOn(Cancellation cancellation) { cancellation_ = cancellation; }

  // Whether only ideal values matter, so that their latitude need not be found.
  bool ideal() const { return !kBounds && !seed_; }

  // The nearest whole number to a computed value. Halfway between two, and as
  // near to that as floating point can blur, it is either.
  N Nearest(N x) { return Round(Computed(x)); }

  // `value`, or as far off as rounding it to `bits` would take it.
  N MaybeRounded(N value, int bits) {
    const N rounded = Nearest(value * FixedOne(bits)) / FixedOne(bits);
    return Between(value, Min(value, rounded), Max(value, rounded));
  }

  // Any value from `low` to `high`. `ideal` should be among them.
  N Between(N ideal, N low, N high) {
    if constexpr (kBounds) {
      return {Min(low.lo, ideal.lo), Max(high.hi, ideal.hi)};
    } else {
      if (!seed_ || !std::isfinite(high - low)) return ideal;
      // Favours the ends, where unsound bounds would show.
      const auto pick = static_cast<double>(Hash(*seed_, {low, high}) % 48);
      return Lerp(low, high, Clamp((pick / 16) - 1, 0, 1));
    }
  }

  // Any of the whole numbers from `first` to `last`.
  int Choose(int ideal, int first, int last) {
    if (first >= last) return ideal;
    if constexpr (kBounds) {
      if (int64_t{last} - first >= kMostBranches) {
        Undefined(kTooUncertain);
        return ideal;
      }
      if (depth_ == path_.size()) path_.push_back({0, last - first + 1});
      return first + path_[depth_++].taken;
    } else {
      if (!seed_) return ideal;
      return first + static_cast<int>(Hash(*seed_, {}) % (last - first + 1));
    }
  }

  // Notes that the specification does not define the value being computed.
  // `reason` must be a literal.
  void Undefined(const char* reason) { undefined_ = reason; }

  bool is_undefined() const { return undefined_ != nullptr; }
  // The reason given since the last call, or null.
  const char* TakeUndefined() { return std::exchange(undefined_, nullptr); }

  // Runs `formula` once for each combination of its calls to Choose. Every call
  // to Choose, Floor, Less or Either must be inside one, and they cannot nest.
  template <typename Formula>
  void ForEachPath(Formula formula) {
    if constexpr (kBounds) {
      path_.clear();
      for (int count = 0; count < kMostPaths; ++count) {
        depth_ = 0;
        formula();
        while (!path_.empty() && ++path_.back().taken == path_.back().branches)
          path_.pop_back();
        if (path_.empty()) return;
      }
      Undefined(kTooUncertain);
    } else {
      formula();
    }
  }

  // A value that an earlier stage left as a range.
  N Load(Interval range) { return Between(Mid(range), range.lo, range.hi); }

  N Approximately(N x, double error) {
    return error == 0 ? x : Between(x, x - error, x + error);
  }

  // The result of floating-point operations on terms of the given total size.
  N Computed(N x, double magnitude) {
    return Approximately(x, precision_.relative * magnitude);
  }
  N Computed(N x) { return Computed(x, Magnitude(x)); }

  // False, or true as well if `allowed`.
  bool Either(bool allowed) { return Choose(0, 0, allowed ? 1 : 0) == 1; }

  bool Less(N a, N b) {
    const int ideal = Mid(a) < Mid(b) ? 1 : 0;
    return Choose(ideal, Hi(a) < Lo(b) ? 1 : 0, Lo(a) < Hi(b) ? 1 : 0) == 1;
  }

  int Floor(N x) {
    if (!(Magnitude(x) < kLargestIndex)) {
      Undefined(kTooUncertain);
      return 0;
    }
    const auto floor = [](double value) {
      return static_cast<int>(texact::Floor(value));
    };
    const int first = floor(Lo(x));
    return Hi(x) < first + 1 ? first
                             : Choose(floor(Mid(x)), first, floor(Hi(x)));
  }

  // `x`, in [0, 1], as a fixed-point number of `bits` bits, in steps. The ideal
  // is the nearest; with `either_neighbor` the other one is legal too.
  N ToFixed(N x, int bits, bool either_neighbor) {
    const double one = FixedOne(bits);
    // Floating-point error is lost in the rounding unless the steps are fine.
    const N steps = Clamp(bits > 12 ? Computed(x) : x, 0, 1) * one;
    if (ideal()) return Round(steps);
    // A coarse step is too large to lose to the last bit of a double.
    const double tie = Max(precision_.exact_conversion, bits < 8 ? 1e-9 : 0);
    const double low = either_neighbor ? texact::Floor(Lo(steps) + tie)
                                       : Round(Lo(steps) - kTie);
    const double high = either_neighbor ? -texact::Floor(tie - Hi(steps))
                                        : Round(Hi(steps) + kTie);
    // With a tie below a half, the nearest is between them already.
    if constexpr (kBounds) {
      return {low, high};
    } else {
      return Round(Between(Round(steps), low, high));
    }
  }

 private:
  struct Fork {
    int taken;
    int branches;
  };

  static constexpr int kMostBranches = 24;
  static constexpr int kMostPaths = 1024;
  static constexpr double kLargestIndex = 1 << 30;
  // How near to halfway, in steps, a value may round either way.
  static constexpr double kTie = 1.0 / 32;
  static constexpr auto kTooUncertain =
      "a value is too large or too ill-conditioned to be computed";

  const gl::Implementation* implementation_;
  Precision precision_;
  std::optional<uint64_t> seed_;
  Cancellation cancellation_;
  const char* undefined_ = nullptr;
  std::vector<Fork> path_;
  size_t depth_ = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_MATH_ARITHMETIC_H_
