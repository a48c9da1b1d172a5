// The usual lookups, of a 2D texture with 8-bit channels: Lookup::Method's
// kPairs and kBytes.
//
// A channel is filtered in 128ths of a step, and each of up to four passes
// rounds. Weights have 15 bits. lambda is exact where it is whole, and at most
// 0.044 too low between.
//
// Texels are read one at a time, in a pass of their own. That takes about half
// as long as gathers do.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_BILINEAR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_BILINEAR_INL_H_
#undef TEXACT_ENGINE_FAST_BILINEAR_INL_H_
#else
#define TEXACT_ENGINE_FAST_BILINEAR_INL_H_
#endif

#include <algorithm>
#include <bit>
#include <cstring>

#include "engine/fast/batch.h"
#include "engine/fast/levels-inl.h"
#include "engine/fast/pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// One axis of a texture.
class Axis {
 public:
  HWY_INLINE Axis(const Lookup& lookup, int axis, Batch& batch)
      : wrap_(lookup.sampler->parameters.wrap[axis]),
        size_(lookup.levels[0].size[axis]),
        unit_(lookup.levels[0].scale[axis] / static_cast<float>(size_)),
        coordinates_(batch[lookup.coordinates[axis]]) {}

  bool repeats() const { return wrap_ == Wrap::REPEAT; }
  bool shows_border() const { return wrap_ == Wrap::CLAMP; }
  int size() const { return size_; }

  // The wrapped coordinate, from 0 to 1.
  HWY_INLINE Floats Fraction(int lane) const {
    Floats s = Load(coordinates_ + lane);
    if (repeats()) {
      s -= hn::Floor(s);
    } else if (wrap_ == Wrap::MIRRORED_REPEAT) {
      s = hn::Abs(s - (All(2.0F) * hn::Floor((s * All(0.5F)) + All(0.5F))));
    } else {
      s *= All(unit_);
    }
    return Confine(s, 0, 1);
  }

 private:
  Wrap wrap_;
  int size_;
  // A rectangle's coordinates count texels.
  float unit_;
  const float* coordinates_;
};

TEXACT_STAGE inline void SampleBytes(const Lookup& lookup, Batch& batch) {
  const Axis across(lookup, 0, batch);
  const Axis up(lookup, 1, batch);
  const Level level = lookup.levels[0];
  const int size = batch.size;
  Lanes<int32_t> offsets;
  for (int lane = 0; lane < size; lane += kLanes) {
    const auto index = [&](const Axis& axis) HWY_ATTR {
      return hn::Min(
          Truncate(axis.Fraction(lane) * All(static_cast<float>(axis.size()))),
          All(axis.size() - 1));
    };
    Store((index(up) * All(across.size())) + index(across), offsets + lane);
  }
  float* texels = batch[lookup.texel[0]];
  for (int lane = 0; lane < size; lane += kLanes) {
    PrefetchRows(level, offsets[lane]);
    HWY_UNROLL(16)
    for (int i = 0; i < kLanes; ++i)
      std::memcpy(texels + lane + i,
                  level.codes + (ptrdiff_t{4} * offsets[lane + i]), 4);
  }
}

class BilinearSampler {
 public:
  static TEXACT_STAGE void Sample(const Lookup& lookup, Batch& batch) {
    BilinearSampler sampler(lookup, batch);
    const bool blends = lookup.needs_lambda && sampler.ChooseLevels();
    if (sampler.unusual_) {
      if (!lookup.needs_lambda) sampler.KeepToTheBase();
      blends ? sampler.Run<2, true>() : sampler.Run<1, true>();
    } else if (lookup.needs_lambda) {
      blends ? sampler.Run<2, false>() : sampler.Run<1, false>();
    } else {
      sampler.Run<0, false>();
    }
  }

 private:
  // What a batch reads of one level. Offsets count texels.
  struct Reads {
    // Of the left texel, in the lower row and in the upper.
    std::array<Lanes<int32_t>, 2> offsets;
    std::array<Lanes<int32_t>, 2> weights;
    // The texels' share, beside the border colour's.
    Lanes<int32_t> inside;
    // For each vector, the lanes whose right texel is the first of its row.
    std::array<uint32_t, kBatchRoom / kLanes> wrapped;
    // Each row's two texels.
    std::array<Lanes<int32_t, 2 * kBatchRoom>, 2> texels;
  };

  struct Tap {
    Ints size;
    Ints index;
    Ints weight;
    // How far the sample lies out in the border, as a weight.
    Ints outside;
  };

  HWY_INLINE BilinearSampler(const Lookup& lookup, Batch& batch)
      : lookup_(lookup),
        parameters_(lookup.sampler->parameters),
        batch_(batch),
        size_(batch.size),
        unusual_(!IsLinear(parameters_.min_filter) ||
                 !IsLinear(parameters_.mag_filter) ||
                 parameters_.wrap[0] == Wrap::CLAMP ||
                 parameters_.wrap[1] == Wrap::CLAMP) {}

  HWY_INLINE void KeepToTheBase() {
    for (int lane = 0; lane < size_; lane += kLanes) {
      Store(All(0), levels_ + lane);
      Store(All(0), nearest_ + lane);
    }
  }

  // Equations 3.18 to 3.20 and 3.27 to 3.29, with 24 bits below the level. The
  // bits of a float are nearly its logarithm. Returns whether any fragment
  // reads two levels.
  TEXACT_STAGE bool ChooseLevels() {
    const auto fixed = [](double lambda) HWY_ATTR {
      return All(static_cast<int>(texact::Clamp(lambda, -32, 32) * 0x1p24));
    };
    const Ints bias = fixed(lookup_.sampler->bias) - All(127 << 23);
    const Ints least = fixed(parameters_.min_lod);
    const Ints most = fixed(parameters_.max_lod);
    const Ints last = fixed(lookup_.level_count - 1);
    const Ints switch_over = fixed(lookup_.switch_over);
    const bool blends =
        parameters_.min_filter == Filter::NEAREST_MIPMAP_LINEAR ||
        parameters_.min_filter == Filter::LINEAR_MIPMAP_LINEAR;
    const Ints rounding = All(blends ? 0 : (1 << 23) - 1);
    const Ints weight_bits = All(blends ? 0x7FFF : 0);
    const Ints min_nearest = All(IsLinear(parameters_.min_filter) ? 0 : -1);
    const Ints mag_nearest = All(IsLinear(parameters_.mag_filter) ? 0 : -1);
    const float* rho_squared = batch_[lookup_.rho_squared];
    const bool unusual = unusual_;
    Ints any = All(0);
    for (int lane = 0, size = size_; lane < size; lane += kLanes) {
      const Ints lambda = hn::Min(
          hn::Max((BitsOf(Load(rho_squared + lane)) & All(INT32_MAX)) + bias,
                  least),
          most);
      const auto minified = lambda > switch_over;
      const Ints level = hn::IfThenElseZero(minified, hn::Min(lambda, last));
      const Ints weight = hn::ShiftRight<9>(level) & weight_bits;
      Store(hn::ShiftRight<24>(level + rounding), levels_ + lane);
      Store(Twice(weight), level_weights_ + lane);
      if (unusual)
        Store(hn::IfThenElse(minified, min_nearest, mag_nearest),
              nearest_ + lane);
      any |= weight;
    }
    return !hn::AllTrue(kInts, any == All(0));
  }

  // Positions have 15 bits below the texel. NEAREST is LINEAR at a centre.
  template <bool kUnusual>
  HWY_INLINE Tap FindTap(const Axis& axis, Floats fraction, Ints size,
                         int lane) const {
    const Ints end = hn::ShiftLeft<15>(size);
    Ints u = Truncate(fraction * ToFloats(end)) - All(0x4000);
    if (kUnusual)
      u = hn::IfThenElse(Load(nearest_ + lane) < All(0),
                         hn::Min(u + All(0x4000), end - All(1)) & All(~0x7FFF),
                         u);
    const Ints within = axis.repeats()
                            ? u + (end & hn::ShiftRight<31>(u))
                            : hn::Min(hn::Max(u, All(0)), end - All(0x8000));
    return {size, hn::ShiftRight<15>(within), Twice(within & All(0x7FFF)),
            kUnusual && axis.shows_border() ? hn::Abs(u - within) : All(0)};
  }

  // kCount is how many levels each fragment reads, or 0 for the base alone.
  template <int kCount, bool kUnusual>
  TEXACT_STAGE void Locate() {
    const Axis across(lookup_, 0, batch_);
    const Axis up(lookup_, 1, batch_);
    for (int lane = 0, size = size_; lane < size; lane += kLanes) {
      const Floats s = across.Fraction(lane);
      const Floats t = up.Fraction(lane);
      Ints width = All(across.size());
      Ints height = All(up.size());
      const auto locate = [&](int i) HWY_ATTR {
        if (kCount > 0) {
          // Past the last level, the weight is zero.
          const Ints level = i == 0 ? Load(levels_ + lane)
                                    : hn::Min(Load(levels_ + lane) + All(1),
                                              All(lookup_.level_count - 1));
          width = hn::Max(All(across.size()) >> level, All(1));
          height = hn::Max(All(up.size()) >> level, All(1));
        }
        const Tap u = FindTap<kUnusual>(across, s, width, lane);
        const Tap v = FindTap<kUnusual>(up, t, height, lane);
        Reads& reads = reads_[i];
        const Ints lower = (v.index * width) + u.index;
        Store(lower, reads.offsets[0] + lane);
        // Where the axis is clamped, what lies past its end has no weight.
        Store(
            hn::IfThenElse(v.index + All(1) == height, u.index, lower + width),
            reads.offsets[1] + lane);
        Store(u.weight, reads.weights[0] + lane);
        Store(v.weight, reads.weights[1] + lane);
        reads.wrapped[lane / kLanes] =
            across.repeats() ? BitsOfMask(kInts, u.index + All(1) == width) : 0;
        if (kUnusual)
          Store(MultiplyPairs(OneMinusPairs(Twice(u.outside)),
                              OneMinusPairs(Twice(v.outside))),
                reads.inside + lane);
      };
      locate(0);
      if (kCount == 2) locate(1);
    }
  }

  // `further` is 1 for the second level, and negative for the base alone.
  TEXACT_STAGE void Read(int further, Reads& reads) const {
    const Level* levels = lookup_.levels.data() + std::max(further, 0);
    const auto level_of = [&](int lane) -> const Level& {
      return levels[further < 0 ? 0 : levels_[lane]];
    };
    for (int lane = 0, size = size_; lane < size; lane += kLanes) {
      const std::array offsets = {reads.offsets[0] + lane,
                                  reads.offsets[1] + lane};
      const std::array texels = {reads.texels[0] + (2 * lane),
                                 reads.texels[1] + (2 * lane)};
      const auto copy = [&](int i, const uint8_t* codes) {
        HWY_UNROLL(2)
        for (int row = 0; row < 2; ++row)
          std::memcpy(texels[row] + (ptrdiff_t{2} * i),
                      codes + (ptrdiff_t{4} * offsets[row][i]), 8);
      };
      if (further < 0 ||
          hn::AllTrue(kInts, Load(levels_ + lane) == All(levels_[lane]))) {
        const Level& level = level_of(lane);
        const uint8_t* codes = level.codes;
        PrefetchRows(level, reads.offsets[0][lane]);
        HWY_UNROLL(16)
        for (int i = 0; i < kLanes; ++i) copy(i, codes);
      } else {
        HWY_UNROLL(16)
        for (int i = 0; i < kLanes; ++i) copy(i, level_of(lane + i).codes);
      }
      for (uint32_t rest = reads.wrapped[lane / kLanes]; rest != 0;
           rest &= rest - 1) {
        const int i = lane + std::countr_zero(rest);
        const Level& level = level_of(i);
        for (int row = 0; row < 2; ++row)
          std::memcpy(reads.texels[row] + ((2 * i) + 1),
                      level.codes + (ptrdiff_t{4} * (reads.offsets[row][i] + 1 -
                                                     level.size[0])),
                      4);
      }
    }
  }

  static HWY_INLINE Pairs Mix(const Pairs& a, const Pairs& b, Ints weight) {
    return {LerpPairs(a[0], b[0], weight), LerpPairs(a[1], b[1], weight)};
  }

  // Equation 3.26.
  template <bool kUnusual>
  static HWY_INLINE Pairs Filtered(const Reads& reads, int lane,
                                   const Pairs& border) {
    const auto row = [&](int which) HWY_ATTR {
      const Ints low = Load(reads.texels[which] + (2 * lane));
      const Ints high = Load(reads.texels[which] + ((2 * lane) + kLanes));
      const Ints weight = Load(reads.weights[0] + lane);
#if HWY_TARGET == HWY_SCALAR
      return Mix(Split(low), Split(high), weight);
#else
      return Mix(Split(hn::ConcatEven(kInts, high, low)),
                 Split(hn::ConcatOdd(kInts, high, low)), weight);
#endif
    };
    const Pairs tau = Mix(row(0), row(1), Load(reads.weights[1] + lane));
    // The share of the border, which is exactly zero away from it.
    return kUnusual
               ? Mix(tau, border,
                     SubtractPairs(All(0x7FFE7FFE), Load(reads.inside + lane)))
               : tau;
  }

  template <int kCount, bool kUnusual>
  TEXACT_STAGE void Run() {
    Locate<kCount, kUnusual>();
    Read(kCount == 0 ? -1 : 0, reads_[0]);
    if (kCount == 2) Read(1, reads_[1]);
    const std::array outputs = {batch_[lookup_.texel[0]],
                                batch_[lookup_.texel[1]]};
    const Pairs border = Split(All(static_cast<int>(lookup_.border_codes)));
    for (int lane = 0, size = size_; lane < size; lane += kLanes) {
      Pairs tau = Filtered<kUnusual>(reads_[0], lane, border);
      if (kCount == 2)
        tau = Mix(tau, Filtered<kUnusual>(reads_[1], lane, border),
                  Load(level_weights_ + lane));
      Store(FromBits(Stretch(tau[0])), outputs[0] + lane);
      Store(FromBits(Stretch(tau[1])), outputs[1] + lane);
    }
  }

  std::array<Reads, 2> reads_;
  Lanes<int32_t> levels_;
  Lanes<int32_t> level_weights_;
  // Negative where the filter is NEAREST within a level.
  Lanes<int32_t> nearest_;
  const Lookup& lookup_;
  const TextureParameters& parameters_;
  Batch& batch_;
  int size_;
  // Whether a filter is NEAREST within a level, or the border colour may show.
  bool unusual_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
