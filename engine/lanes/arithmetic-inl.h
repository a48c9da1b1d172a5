// Arithmetic<Interval> for several fragments at once.
//
// A formula sees one outcome of each choice, and a path holds the lanes that
// may have all its outcomes. So every lane meets its own paths in their own
// order. A lane that needs more than this is given up, and painted by itself.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_LANES_ARITHMETIC_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_LANES_ARITHMETIC_INL_H_
#undef TEXACT_ENGINE_LANES_ARITHMETIC_INL_H_
#else
#define TEXACT_ENGINE_LANES_ARITHMETIC_INL_H_
#endif

#include <algorithm>
#include <array>

#include "engine/lanes/ranges-inl.h"
#include "engine/math/arithmetic.h"

#if TEXACT_HAS_LANES
HWY_BEFORE_NAMESPACE();
namespace texact::lanes::HWY_NAMESPACE {

class LaneArithmetic {
 public:
  // `plain` must outlive this.
  explicit LaneArithmetic(Arithmetic<Interval>& plain) : plain_(&plain) {}

  Arithmetic<Interval>& plain() const { return *plain_; }
  const gl::Implementation& implementation() const {
    return plain_->implementation();
  }
  const Precision& precision() const { return plain_->precision(); }

  // For new fragments, in the first lanes.
  void Start(int count) { kept_ = on_path_ = hn::FirstN(kDoubles, count); }
  // The lanes that have not been given up, and those on this path.
  Mask kept() const { return kept_; }
  Mask on_path() const { return on_path_; }

  // Only those on this path.
  void GiveUp(Mask lanes) {
    kept_ = kept_ & ~(lanes & on_path_);
    on_path_ = on_path_ & ~lanes;
  }
  void Undefined(const char* /*reason*/) { GiveUp(on_path_); }

  static Ranges Between(const Ranges& ideal, const Ranges& low,
                        const Ranges& high) {
    return {Min(low.lo, ideal.lo), Max(high.hi, ideal.hi)};
  }
  static Ranges Load(const Ranges& range) {
    return Between(Mid(range), range.lo, range.hi);
  }
  static Ranges Approximately(const Ranges& x, const Reals& error) {
    return Between(x, x - error, x + error);
  }
  static Ranges Approximately(const Ranges& x, double error) {
    return error == 0 ? x : Approximately(x, Reals(error));
  }
  Ranges Computed(const Ranges& x, const Reals& magnitude) const {
    return Approximately(x, precision().relative * magnitude);
  }
  Ranges Computed(const Ranges& x) const { return Computed(x, Magnitude(x)); }
  Ranges Nearest(const Ranges& x) const { return Round(Computed(x)); }
  Ranges MaybeRounded(const Ranges& value, int bits) const {
    const Ranges rounded = Nearest(value * FixedOne(bits)) / FixedOne(bits);
    return Between(value, Min(value, rounded), Max(value, rounded));
  }

  // With either neighbour, and for 8 bits or more.
  Ranges ToFixed(const Ranges& x, int bits) const {
    const Ranges steps =
        Clamp(bits > 12 ? Computed(x) : x, 0, 1) * FixedOne(bits);
    const double tie = precision().exact_conversion;
    return {HWY_NAMESPACE::Floor(steps.lo + tie),
            -HWY_NAMESPACE::Floor(tie - steps.hi)};
  }

  template <typename Formula>
  void ForEachPath(Formula formula) {
    // Lanes that are given up start the later paths too, so that those meet the
    // same forks.
    const Mask starting = kept_;
    length_ = 0;
    int count = 0;
    do {
      on_path_ = starting;
      depth_ = 0;
      formula();
      // The last fork that went the first way now goes the second.
      while (length_ > 0 && path_[length_ - 1]) --length_;
      if (length_ > 0) path_[length_ - 1] = true;
    } while (length_ > 0 && ++count < kMostPaths);
    on_path_ = kept_;
    if (length_ > 0) GiveUp(kept_);
  }

  // False for the lanes of `no`, and then true for those of `yes`. Every lane
  // is in one or both.
  bool Branch(Mask no, Mask yes) {
    if (!Any(on_path_ & yes)) return false;
    if (!Any(on_path_ & no)) return true;
    if (depth_ == kMostForks) {
      GiveUp(on_path_);
      return false;
    }
    if (depth_ == length_) path_[length_++] = false;
    const bool second = path_[depth_++];
    on_path_ = on_path_ & (second ? yes : no);
    return second;
  }

  bool Either(bool allowed) {
    return allowed && Branch(~NoLanes(), ~NoLanes());
  }

  bool Less(const Ranges& a, const Ranges& b) {
    const Mask ideal = Mid(a) < Mid(b);
    const Mask open = ~(a.hi < b.lo) & (a.lo < b.hi);
    return Branch(open | ~ideal, open | ideal);
  }

  // The same in all lanes of the path. It is for small numbers, such as levels.
  int Floor(const Ranges& x) {
    const Reals first = HWY_NAMESPACE::Floor(x.lo);
    const Reals last = HWY_NAMESPACE::Floor(x.hi);
    GiveUp(~((Magnitude(x) < kMostForks) & (last - first < kMostBranches)));
    if (!Any(on_path_)) return 0;
    int value = ToInt(hn::GetLane(
        hn::MinOfLanes(kDoubles, Select(on_path_, first, kInfinity).lanes)));
    while (Branch(first <= value, last > value)) ++value;
    return value;
  }

  // Each lane's own.
  Reals FloorEach(const Ranges& x) {
    Reals value = HWY_NAMESPACE::Floor(x.lo);
    GiveUp(~((Magnitude(x) < kLargestIndex) & (x.hi - value < kMostBranches)));
    while (Branch(~NoLanes(), x.hi >= value + 1)) value = value + 1;
    return value;
  }

 private:
  // None of these is above its like in Arithmetic.
  static constexpr int kMostBranches = 16;
  static constexpr int kMostPaths = 256;
  static constexpr double kLargestIndex = 1 << 30;
  static constexpr int kMostForks = 64;

  Arithmetic<Interval>* plain_;
  Mask kept_ = NoLanes();
  Mask on_path_ = NoLanes();
  std::array<bool, kMostForks> path_ = {};
  int length_ = 0;
  int depth_ = 0;
};

// Alternatives<Interval> in each lane.
class LaneAlternatives {
 public:
  static constexpr int kMost = 4;

  void Clear() { count_ = 0; }

  // To the lanes on the path.
  TEXACT_STAGE void Add(LaneArithmetic& arithmetic, const Colors& color) {
    Mask left = arithmetic.on_path();
    for (int i = 0; i < count_ && Any(left); ++i) {
      Mask touching = left & lanes_[i];
      for (int c = 0; c < 4; ++c)
        touching = touching & Overlap(colors_[i][c], color[c]);
      const Mask fresh = left & ~lanes_[i];
      for (int c = 0; c < 4; ++c) {
        Ranges& known = colors_[i][c];
        known = Select(touching, Hull(known, color[c]),
                       Select(fresh, color[c], known));
      }
      lanes_[i] = lanes_[i] | fresh;
      left = left & ~(touching | fresh);
    }
    if (!Any(left)) return;
    if (count_ == kMost) return arithmetic.GiveUp(left);
    colors_[count_] = color;
    lanes_[count_++] = left;
  }

  // The most that any lane has.
  int size() const { return count_; }
  const Colors& operator[](int index) const { return colors_[index]; }
  // The lanes that have that one.
  Mask lanes(int index) const {
    return index < count_ ? lanes_[index] : NoLanes();
  }

 private:
  std::array<Colors, kMost> colors_;
  std::array<Mask, kMost> lanes_;
  int count_ = 0;
};

}  // namespace texact::lanes::HWY_NAMESPACE

template <>
class texact::Arithmetic<texact::lanes::HWY_NAMESPACE::Ranges>
    : public texact::lanes::HWY_NAMESPACE::LaneArithmetic {
 public:
  explicit Arithmetic(Arithmetic<Interval>& plain) : LaneArithmetic(plain) {}
};
HWY_AFTER_NAMESPACE();
#endif

#endif
