// Arithmetic on both halves of pairs (registers.h) at once.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_PAIRS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_PAIRS_INL_H_
#undef TEXACT_ENGINE_FAST_PAIRS_INL_H_
#else
#define TEXACT_ENGINE_FAST_PAIRS_INL_H_
#endif

#include "engine/fast/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// Red with blue, and green with alpha.
using Pairs = std::array<Ints, 2>;

// Applies `operation` to the halves, as vectors of `Half`.
template <typename Half, typename Operation>
HWY_INLINE Ints OnHalves(Ints a, Ints b, Operation operation) {
#if HWY_TARGET == HWY_SCALAR
  const hn::ScalableTag<Half> tag;
  const auto half = [&](int shift) {
    const auto of = [&](Ints pair) {
      return hn::Set(tag, static_cast<Half>(hn::GetLane(pair) >> shift));
    };
    return uint32_t{static_cast<uint16_t>(hn::GetLane(operation(of(a), of(b))))}
           << shift;
  };
  return All(static_cast<int>(half(0) | half(16)));
#else
  const hn::Repartition<Half, decltype(kInts)> tag;
  return hn::BitCast(kInts,
                     operation(hn::BitCast(tag, a), hn::BitCast(tag, b)));
#endif
}

// It stops at 1.
HWY_INLINE Ints AddPairs(Ints a, Ints b) {
  return OnHalves<int16_t>(
      a, b, [](auto x, auto y) HWY_ATTR { return hn::SaturatedAdd(x, y); });
}

// A half may come out negative.
HWY_INLINE Ints SubtractPairs(Ints a, Ints b) {
  return OnHalves<int16_t>(
      a, b, [](auto x, auto y) HWY_ATTR { return hn::SaturatedSub(x, y); });
}

HWY_INLINE Ints MaxPairs(Ints a, Ints b) {
  return OnHalves<int16_t>(
      a, b, [](auto x, auto y) HWY_ATTR { return hn::Max(x, y); });
}

HWY_INLINE Ints MinPairs(Ints a, Ints b) {
  return OnHalves<int16_t>(
      a, b, [](auto x, auto y) HWY_ATTR { return hn::Min(x, y); });
}

// Over 2^15, and rounded.
HWY_INLINE Ints MultiplyPairs(Ints a, Ints b) {
  return OnHalves<int16_t>(
      a, b, [](auto x, auto y) HWY_ATTR { return hn::MulFixedPoint15(x, y); });
}

template <int kBits>
HWY_INLINE Ints ShiftPairsRight(Ints a) {
  return OnHalves<uint16_t>(a, a, [](auto x, auto /*same*/) HWY_ATTR {
    return hn::ShiftRight<kBits>(x);
  });
}

HWY_INLINE Ints LerpPairs(Ints a, Ints b, Ints weight) {
  return AddPairs(a, MultiplyPairs(SubtractPairs(b, a), weight));
}

HWY_INLINE Ints OneMinusPairs(Ints a) { return a ^ All(ToPair(1, 1)); }

// A number of 15 bits, in both halves.
HWY_INLINE Ints Twice(Ints half) { return half | hn::ShiftLeft<16>(half); }

// `value` may lie a rounding error outside [0, 1].
HWY_INLINE Ints ToHalves(Floats value) {
  return Nearest(value * All(1.0F * kHalfOne));
}

// A pixel's or a texel's channels, in 128ths of a step.
HWY_INLINE Pairs Split(Ints bytes) {
  return {hn::ShiftLeft<7>(bytes) & All(0x7F807F80),
          hn::ShiftRight<1>(bytes) & All(0x7F807F80)};
}

// From 128ths of a step.
HWY_INLINE Ints Stretch(Ints pair) { return pair + ShiftPairsRight<8>(pair); }

HWY_INLINE Pairs Unpack(Ints bytes) {
  const Pairs split = Split(bytes);
  return {Stretch(split[0]), Stretch(split[1])};
}

// It rounds to nearest.
HWY_INLINE Ints Pack(const Pairs& color) {
  return MultiplyPairs(color[0], All(0x00FF00FF)) |
         hn::ShiftLeft<8>(MultiplyPairs(color[1], All(0x00FF00FF)));
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
