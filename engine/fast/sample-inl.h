// Texture lookups (sections 3.8.8, 3.8.9, 3.8.14 and 3.8.15).
//
// Filtering is in floats, within 1e-6. sRGB
// decoding is exact for 8-bit texels and within 0.0003 for others.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_SAMPLE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_SAMPLE_INL_H_
#undef TEXACT_ENGINE_FAST_SAMPLE_INL_H_
#else
#define TEXACT_ENGINE_FAST_SAMPLE_INL_H_
#endif

#include <algorithm>

#include "engine/fast/batch.h"
#include "engine/fast/levels-inl.h"
#include "engine/fast/vectors-inl.h"
#include "engine/fast/wrap-inl.h"
#include "engine/sampling/texel.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// The linear value for each sixteenth of a step of 8 bits.
inline const float* SrgbTable() {
  static const auto kTable = [] {
    std::array<float, (255 * 16) + 1> table = {};
    for (size_t i = 0; i < table.size(); ++i)
      table[i] =
          static_cast<float>(SrgbToLinear(static_cast<double>(i) / (255 * 16)));
    return table;
  }();
  return kTable.data();
}

// Filters one level, for one vector of fragments. With kPlain, a channel is its
// code where that lies in the texel's word, and alpha its code alone.
template <int kDimensions, bool kPlain, bool kLinear>
class LevelFilter {
 public:
  HWY_INLINE LevelFilter(const Lookup& lookup, const Level& level,
                         const std::array<Floats, 3>& coordinates)
      : lookup_(lookup), level_(level), reference_(coordinates[2]) {
    const std::array<Wrap, 3>& wrap = lookup.sampler->parameters.wrap;
    int stride = 1;
    HWY_UNROLL(3)
    for (int axis = 0; axis < kDimensions; ++axis) {
      Taps& taps = taps_[axis] =
          FindTaps<kLinear>(wrap[axis], level, axis, coordinates[axis]);
      if (axis > 0)
        taps.index = {taps.index[0] * All(stride), taps.index[1] * All(stride)};
      stride *= level.size[axis];
      reaches_border_ = reaches_border_ || MayReadBorder(wrap[axis]);
    }
    if constexpr (kDimensions == 2 && kPlain)
      PrefetchRows(level, hn::GetLane(taps_[0].index[0] + taps_[1].index[0]));
  }

  // Equation 3.26 and its like, one axis at a time.
  template <int kAxes = kDimensions>
  HWY_INLINE Colors Filtered(Ints index = All(0),
                             Mask outside = hn::FirstN(kFloats, 0)) const {
    if constexpr (kAxes == 0) {
      return kPlain ? Split(Word(index, outside)) : Decoded(index, outside);
    } else {
      const Taps& taps = taps_[kAxes - 1];
      const Colors first = Filtered<kAxes - 1>(
          index + taps.index[0], hn::Or(outside, taps.outside[0]));
      if (!kLinear) return first;
      const Colors second = Filtered<kAxes - 1>(
          index + taps.index[1], hn::Or(outside, taps.outside[1]));
      return Mix(first, second, taps.weight);
    }
  }

 private:
  static HWY_INLINE Colors Mix(const Colors& a, const Colors& b,
                               Floats weight) {
    return {Lerp(a[0], b[0], weight), Lerp(a[1], b[1], weight),
            Lerp(a[2], b[2], weight), Lerp(a[3], b[3], weight)};
  }

  HWY_INLINE Ints WithBorder(Ints word, Mask outside) const {
    return reaches_border_
               ? Select(outside, All(static_cast<int>(lookup_.border_codes)),
                        word)
               : word;
  }

  HWY_INLINE Ints Word(Ints index, Mask outside) const {
    return WithBorder(
        hn::GatherIndex(kInts, reinterpret_cast<const int32_t*>(level_.codes),
                        index),
        outside);
  }

  static HWY_INLINE Colors Split(Ints word) {
    const auto alpha = hn::ShiftRight<24>(
        hn::BitCast(hn::RebindToUnsigned<decltype(kInts)>(), word));
    return {ToFloats(word & All(0xFF)), ToFloats(word & All(0xFF00)),
            ToFloats(word & All(0xFF0000)),
            ToFloats(hn::BitCast(kInts, alpha))};
  }

  HWY_NOINLINE Colors Decoded(Ints index, Mask outside) const {
    const Sampler& sampler = *lookup_.sampler;
    const int bytes = lookup_.channel_bytes;
    Colors texel = {All(0.0F), All(0.0F), All(0.0F), All(0.0F)};
    for (int c = 0; c < (sampler.depth ? 1 : 4); ++c) {
      const Ints word = hn::GatherOffset(
          kInts, reinterpret_cast<const int32_t*>(level_.codes),
          (index * All(4 * bytes)) + All(c * bytes));
      const Ints code =
          word & All(static_cast<int>(UINT32_MAX >> (32 - (8 * bytes))));
      const Floats value =
          ((ToFloats(hn::ShiftRight<16>(code) & All(0xFFFF)) * All(65536.0F)) +
           ToFloats(code & All(0xFFFF))) /
          All(lookup_.one[c]);
      texel[c] = sampler.srgb && c < kAlpha
                     ? hn::GatherIndex(kFloats, SrgbTable(),
                                       Nearest(value * All(255.0F * 16)))
                     : value;
      if (reaches_border_)
        texel[c] = hn::IfThenElse(
            outside,
            All(static_cast<float>(sampler.parameters.border_color[c])),
            texel[c]);
    }
    if (sampler.depth && sampler.parameters.compare_mode != CompareMode::NONE)
      texel[0] =
          hn::IfThenElseZero(Compare(sampler.parameters.compare_function,
                                     Confine(reference_, 0, 1), texel[0]),
                             All(1.0F));
    return texel;
  }

  const Lookup& lookup_;
  const Level& level_;
  Floats reference_;
  std::array<Taps, kDimensions> taps_;
  bool reaches_border_ = false;
};

template <int kDimensions, bool kPlain>
class TextureSampler {
 public:
  static void Sample(const Lookup& lookup, Batch& batch) {
    TextureSampler(lookup, batch).Run();
  }

 private:
  TextureSampler(const Lookup& lookup, Batch& batch)
      : lookup_(lookup), batch_(batch) {
    for (int c = 0; c < 4; ++c) {
      inputs_[c] = batch[lookup.coordinates[c]];
      outputs_[c] = batch[lookup.texel[c]];
      scales_[c] =
          kPlain ? 1 / (lookup.one[c] * static_cast<float>(1 << (8 * (c % 3))))
                 : 1;
    }
  }

  template <bool kLinear>
  HWY_INLINE Colors Filter(const Level& level, int lane) const {
    return LevelFilter<kDimensions, kPlain, kLinear>(
               lookup_, level,
               {Load(inputs_[0] + lane), Load(inputs_[1] + lane),
                Load(inputs_[2] + lane)})
        .Filtered();
  }

  HWY_INLINE void Write(const Colors& tau, int lane) const {
    HWY_UNROLL(4)
    for (int c = 0; c < 4; ++c)
      Store(tau[c] * All(scales_[c]), outputs_[c] + lane);
  }

  template <bool kLinear>
  HWY_NOINLINE void RunOnOneLevel() const {
    const Level level = lookup_.levels[0];
    for (int lane = 0; lane < batch_.size; lane += kLanes)
      Write(Filter<kLinear>(level, lane), lane);
  }

  // Fills in the lanes of `mask`, which all have this key.
  template <bool kLinear>
  HWY_NOINLINE void RunOnLevels(int key, Floats weight, Mask mask,
                                int lane) const {
    Colors tau = Filter<kLinear>(lookup_.levels[key / 2], lane);
    if (!hn::AllFalse(kFloats, hn::And(mask, weight > All(0.0F)))) {
      const Colors next = Filter<kLinear>(lookup_.levels[(key / 2) + 1], lane);
      HWY_UNROLL(4)
      for (int c = 0; c < 4; ++c) tau[c] = Lerp(tau[c], next[c], weight);
    }
    HWY_UNROLL(4)
    for (int c = 0; c < 4; ++c)
      Store(hn::IfThenElse(mask, tau[c] * All(scales_[c]),
                           Load(outputs_[c] + lane)),
            outputs_[c] + lane);
  }

  void Run() const {
    const bool linear = IsLinear(lookup_.sampler->parameters.mag_filter);
    const bool cube = lookup_.is_cube();
    if (!lookup_.needs_lambda && !cube)
      return linear ? RunOnOneLevel<true>() : RunOnOneLevel<false>();

    // Choosing for the whole batch first keeps the choice from holding up the
    // reads.
    Lanes<int32_t> keys;
    const LevelChooser chooser(lookup_);
    float* weights = batch_[lookup_.rho_squared];
    for (int lane = 0; lane < batch_.size; lane += kLanes) {
      LevelChoice choice = chooser.Choose(Load(weights + lane));
      if (cube)
        choice.key +=
            Nearest(Confine(Load(inputs_[3] + lane), 0, kCubeFaces - 1)) *
            All(2 * lookup_.level_count);
      Store(choice.key, &keys.values[lane]);
      Store(choice.weight, weights + lane);
    }
    for (int lane = 0; lane < batch_.size; lane += kLanes) {
      // Neighbours nearly always read the same image, so this is seldom
      // repeated.
      for (Mask rest =
               hn::FirstN(kFloats, std::min(kLanes, batch_.size - lane));
           !hn::AllFalse(kFloats, rest);) {
        const int key = keys.values[lane + hn::FindFirstTrue(kFloats, rest)];
        const Mask mask = hn::And(
            rest,
            hn::RebindMask(kFloats, Load(&keys.values[lane]) == All(key)));
        key % 2 == 1
            ? RunOnLevels<true>(key, Load(weights + lane), mask, lane)
            : RunOnLevels<false>(key, Load(weights + lane), mask, lane);
        rest = hn::AndNot(mask, rest);
      }
    }
  }

  const Lookup& lookup_;
  Batch& batch_;
  std::array<const float*, 4> inputs_;
  std::array<float*, 4> outputs_;
  std::array<float, 4> scales_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
