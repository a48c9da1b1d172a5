// The usual lookup, in 16-bit arithmetic: a linear filter of one or two levels
// of a 2D texture with 8-bit channels. Lookup::narrow says when it applies.
//
// A channel is held in 128ths of a step. Each of up to three passes rounds, so
// the result is within 1/85 of a step, for weights that are within 1/20,000.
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

#include "engine/fast/levels-inl.h"
#include "engine/fast/vectors-inl.h"
#include "engine/fast/wrap-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// A weight from 0 to 1, in both halves of each lane.
HWY_INLINE Ints WeightPair(Floats weight) {
  const Ints code = Nearest(weight * All(32767.0F));
  return code | hn::ShiftLeft<16>(code);
}

// Lerp on each half of each lane.
HWY_INLINE Ints LerpPair(Ints a, Ints b, Ints weight) {
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  const auto half = [&](Ints from, Ints to) {
    return from + hn::ShiftRight<15>(((to - from) * (weight & All(0xFFFF))) +
                                     All(0x4000));
  };
  return half(a & All(0xFFFF), b & All(0xFFFF)) |
         hn::ShiftLeft<16>(half(hn::ShiftRight<16>(a), hn::ShiftRight<16>(b)));
#else
  const hn::Repartition<int16_t, decltype(kInts)> halves;
  const auto from = hn::BitCast(halves, a);
  return hn::BitCast(kInts,
                     from + hn::MulFixedPoint15(hn::BitCast(halves, b) - from,
                                                hn::BitCast(halves, weight)));
#endif
}

// Eight bytes from each place, in one store.
HWY_INLINE void CopyTwoPairs(const uint8_t* a, const uint8_t* b, int32_t* to) {
  using Pairs = int64_t __attribute__((vector_size(16)));
  int64_t first = 0;
  int64_t second = 0;
  std::memcpy(&first, a, sizeof first);
  std::memcpy(&second, b, sizeof second);
  const Pairs both = {first, second};
  std::memcpy(to, &both, sizeof both);
}

class BilinearSampler {
 public:
  static void Sample(const Lookup& lookup, Batch& batch) {
    BilinearSampler(lookup, batch).Run();
  }

 private:
  // Red with blue, and green with alpha.
  using Pairs = std::array<Ints, 2>;

  // What a batch reads of one level. Offsets count texels.
  struct Reads {
    Lanes<int32_t> level;
    // Of the lower left texel.
    Lanes<int32_t> first;
    // From there to the texel on its right, and to the one above.
    std::array<Lanes<int32_t>, 2> steps;
    std::array<Lanes<int32_t>, 2> weights;
    // Each row's two texels.
    alignas(64) std::array<std::array<int32_t, 2 * (kBatchSize + kMostLanes)>,
                           2> texels;
    // For each vector, whether it has one level and no step crosses the image's
    // edge. It then needs no `steps`.
    std::array<bool, (kBatchSize / kLanes) + 1> simple;
  };

  BilinearSampler(const Lookup& lookup, Batch& batch)
      : lookup_(lookup),
        batch_(batch),
        size_(batch.size),
        s_(batch[lookup.coordinates[0]]),
        t_(batch[lookup.coordinates[1]]) {}

  // `first`, `steps` and `weights`, as in Reads.
  HWY_INLINE std::array<Ints, 5> Locate(const Level& level, int lane) const {
    const std::array<Wrap, 3>& wrap = lookup_.sampler->parameters.wrap;
    const Taps u = FindTaps<true>(wrap[0], level, 0, Load(s_ + lane));
    const Taps v = FindTaps<true>(wrap[1], level, 1, Load(t_ + lane));
    const Ints width = All(level.size[0]);
    return {(v.index[0] * width) + u.index[0], u.index[1] - u.index[0],
            (v.index[1] - v.index[0]) * width, WeightPair(u.weight),
            WeightPair(v.weight)};
  }

  HWY_NOINLINE std::array<Ints, 5> LocateOnSeveralLevels(const int32_t* levels,
                                                         int lane) const {
    std::array<Ints, 5> all = {All(0), All(0), All(0), All(0), All(0)};
    for (Mask rest = hn::FirstN(kFloats, kLanes);
         !hn::AllFalse(kFloats, rest);) {
      const int level = levels[hn::FindFirstTrue(kFloats, rest)];
      const Mask mask = hn::RebindMask(kFloats, Load(levels) == All(level));
      const std::array<Ints, 5> some = Locate(lookup_.levels[level], lane);
      HWY_UNROLL(5)
      for (int i = 0; i < 5; ++i) all[i] = Select(mask, some[i], all[i]);
      rest = hn::AndNot(mask, rest);
    }
    return all;
  }

  HWY_NOINLINE void Locate(Reads& reads) const {
    for (int lane = 0; lane < size_; lane += kLanes) {
      const int32_t* levels = &reads.level.values[lane];
      const bool one_level = hn::AllTrue(kInts, Load(levels) == All(levels[0]));
      const auto keep = [&](const std::array<Ints, 5>& found) HWY_ATTR {
        Store(found[0], &reads.first.values[lane]);
        Store(found[3], &reads.weights[0].values[lane]);
        Store(found[4], &reads.weights[1].values[lane]);
        const bool simple = reads.simple[lane / kLanes] =
            one_level &&
            hn::AllTrue(
                kInts,
                hn::And(found[1] == All(1),
                        found[2] == All(lookup_.levels[levels[0]].size[0])));

        if (simple) return;
        Store(found[1], &reads.steps[0].values[lane]);
        Store(found[2], &reads.steps[1].values[lane]);
      };
      if (one_level) {
        keep(Locate(lookup_.levels[levels[0]], lane));
      } else {
        keep(LocateOnSeveralLevels(levels, lane));
      }
    }
  }

  // The same for Lookup::tiles, where each level is a shift away.
  template <int kCount>
  HWY_NOINLINE void LocateInTiles(std::array<Reads, 2>& all) const {
    const gl::Int3& base = lookup_.levels[0].size;
    const std::array base_bits = {All(std::countr_zero<unsigned>(base[0])),
                                  All(std::countr_zero<unsigned>(base[1]))};
    const std::array coordinates = {s_, t_};
    for (int lane = 0, size = size_; lane < size; lane += kLanes) {
      // The fractions of s and t, with 30 bits.
      std::array<Ints, 2> fractions;
      HWY_UNROLL(2)
      for (int axis = 0; axis < 2; ++axis) {
        const Floats s = Load(coordinates[axis] + lane);
        fractions[axis] = hn::ConvertTo(
            kInts, Confine(s - hn::Floor(s), 0, 1) * All(0x1p30F));
      }
      HWY_UNROLL(2)
      for (int i = 0; i < kCount; ++i) {
        Reads& reads = all[i];
        const Ints level = Load(&reads.level.values[lane]);
        std::array<Ints, 2> bits, last, index;
        HWY_UNROLL(2)
        for (int axis = 0; axis < 2; ++axis) {
          bits[axis] = hn::Max(base_bits[axis] - level, All(0));
          last[axis] = (All(1) << bits[axis]) - All(1);
          // u - 1/2, with 15 bits below the texel.
          const Ints u =
              (fractions[axis] >> (All(15) - bits[axis])) - All(0x4000);
          const Ints weight = u & All(0x7FFF);
          Store(weight | hn::ShiftLeft<16>(weight),
                &reads.weights[axis].values[lane]);
          index[axis] = hn::ShiftRight<15>(u) & last[axis];
        }
        Store((index[1] << bits[0]) + index[0], &reads.first.values[lane]);
        const auto right = index[0] == last[0];
        const auto top = index[1] == last[1];
        Store(hn::IfThenElse(right, hn::Neg(last[0]), All(1)),
              &reads.steps[0].values[lane]);
        Store(hn::IfThenElse(top, hn::Neg(last[1]), All(1)) << bits[0],
              &reads.steps[1].values[lane]);
        reads.simple[lane / kLanes] = hn::AllFalse(
            kInts,
            hn::Or(hn::Or(right, top), level != All(reads.level.values[lane])));
      }
    }
  }

  HWY_NOINLINE void Read(Reads& reads) const {
    const Level* levels = lookup_.levels.data();
    for (ptrdiff_t lane = 0, size = size_; lane < size; lane += kLanes) {
      const Level& level = levels[reads.level.values[lane]];
      PrefetchRows(level, reads.first.values[lane]);
      if (reads.simple[lane / kLanes]) {
        const std::array rows = {level.codes,
                                 level.codes + (ptrdiff_t{4} * level.size[0])};
        HWY_UNROLL(8)
        for (ptrdiff_t i = lane; i < lane + kLanes; i += 2) {
          const ptrdiff_t a = reads.first.values[i];
          const ptrdiff_t b = reads.first.values[kLanes > 1 ? i + 1 : i];
          HWY_UNROLL(2)
          for (int row = 0; row < 2; ++row)
            CopyTwoPairs(rows[row] + (4 * a), rows[row] + (4 * b),
                         &reads.texels[row][2 * i]);
        }
        continue;
      }
      for (ptrdiff_t i = lane; i < lane + kLanes; ++i) {
        const uint8_t* left = levels[reads.level.values[i]].codes +
                              (ptrdiff_t{4} * reads.first.values[i]);
        const ptrdiff_t right = ptrdiff_t{4} * reads.steps[0].values[i];
        const ptrdiff_t up = ptrdiff_t{4} * reads.steps[1].values[i];
        HWY_UNROLL(2)
        for (int row = 0; row < 2; ++row) {
          std::memcpy(&reads.texels[row][2 * i], left + (row * up), 4);
          std::memcpy(&reads.texels[row][(2 * i) + 1],
                      left + (row * up) + right, 4);
        }
      }
    }
  }

  static HWY_INLINE Pairs Split(Ints texel) {
    const auto bits =
        hn::BitCast(hn::RebindToUnsigned<decltype(kInts)>(), texel);
    return {hn::ShiftLeft<7>(texel) & All(0x7F807F80),
            hn::BitCast(kInts, hn::ShiftRight<1>(bits)) & All(0x7F807F80)};
  }

  static HWY_INLINE Pairs Mix(const Pairs& a, const Pairs& b, Ints weight) {
    return {LerpPair(a[0], b[0], weight), LerpPair(a[1], b[1], weight)};
  }

  // Equation 3.26.
  static HWY_INLINE Pairs Filter(const Reads& reads, int lane) {
    const auto row = [&](int which) HWY_ATTR {
      const Ints low = Load(&reads.texels[which][2 * lane]);
      const Ints high = Load(&reads.texels[which][(2 * lane) + kLanes]);
      const Ints weight = Load(&reads.weights[0].values[lane]);
#if HWY_TARGET == HWY_SCALAR
      return Mix(Split(low), Split(high), weight);
#else
      return Mix(Split(hn::ConcatEven(kInts, high, low)),
                 Split(hn::ConcatOdd(kInts, high, low)), weight);
#endif
    };
    return Mix(row(0), row(1), Load(&reads.weights[1].values[lane]));
  }

  template <bool kTwoLevels>
  HWY_NOINLINE void Finish(const std::array<Reads, 2>& reads,
                           const float* weights) const {
    std::array<float*, 4> outputs;
    std::array<float, 4> scales;
    for (int c = 0; c < 4; ++c) {
      outputs[c] = batch_[lookup_.texel[c]];
      scales[c] = 1 / (128 * lookup_.one[c]);
    }
    for (int lane = 0, size = size_; lane < size; lane += kLanes) {
      Pairs tau = Filter(reads[0], lane);
      if (kTwoLevels)
        tau =
            Mix(tau, Filter(reads[1], lane), WeightPair(Load(weights + lane)));
      HWY_UNROLL(4)
      for (int c = 0; c < 4; ++c)
        Store(ToFloats(c < 2 ? tau[c] & All(0xFFFF)
                             : hn::ShiftRight<16>(tau[c - 2])) *
                  All(scales[c]),
              outputs[c] + lane);
    }
  }

  void Run() const {
    std::array<Reads, 2> reads;
    float* weights = batch_[lookup_.rho_squared];
    bool blends = false;
    if (lookup_.needs_lambda) {
      const LevelChooser chooser(lookup_);
      for (int lane = 0, size = size_; lane < size; lane += kLanes) {
        const LevelChoice choice = chooser.Choose(Load(weights + lane));
        const Ints level = hn::ShiftRight<1>(choice.key);
        Store(level, &reads[0].level.values[lane]);
        Store(hn::Min(level + All(1), All(lookup_.level_count - 1)),
              &reads[1].level.values[lane]);
        Store(choice.weight, weights + lane);
        blends |= !hn::AllFalse(kFloats, choice.weight > All(0.0F));
      }
    } else {
      reads[0].level.values.fill(0);
    }
    if (lookup_.tiles)
      blends ? LocateInTiles<2>(reads) : LocateInTiles<1>(reads);
    for (int i = 0; i < (blends ? 2 : 1); ++i) {
      if (!lookup_.tiles) Locate(reads[i]);
      Read(reads[i]);
    }
    blends ? Finish<true>(reads, weights) : Finish<false>(reads, weights);
  }

  const Lookup& lookup_;
  Batch& batch_;
  int size_;
  const float* s_;
  const float* t_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
