// The texels that a filter reads along one axis (sections 3.8.7 and 3.8.8).
//
// Coordinates are confined to 2^22 texels, where a float has no fraction left.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_WRAP_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_WRAP_INL_H_
#undef TEXACT_ENGINE_FAST_WRAP_INL_H_
#else
#define TEXACT_ENGINE_FAST_WRAP_INL_H_
#endif

#include "engine/fast/lookup.h"
#include "engine/fast/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// Every index lies within the image, whatever the coordinate.
struct Taps {
  // Counted from the corner of the border.
  std::array<Ints, 2> index;
  // Where the border colour takes the texel's place. Only set for a mode that
  // can reach it.
  std::array<Mask, 2> outside;
  // The share of the second.
  Floats weight;
};

// As in engine/sampling/wrap.h. For NEAREST, the modes that end at the image's
// edge end half a texel sooner, which gives the same texel.
template <bool kLinear>
HWY_INLINE Floats WrapCoordinate(Wrap wrap, Floats u, float size) {
  constexpr float kInset = kLinear ? 0 : 0.5F;
  switch (wrap) {
    case Wrap::CLAMP:
      return Clamp(u, 0, size - kInset);
    case Wrap::CLAMP_TO_BORDER:
      return Clamp(u, -0.5F, size + 0.5F);
    case Wrap::MIRRORED_REPEAT: {
      const Floats period = All(2 * size);
      return Clamp(hn::Abs(u - (period * ToFloats(Nearest(u / period)))), 0.5F,
                   size - 0.5F);
    }
    case Wrap::MIRROR_CLAMP_EXT:
      return Clamp(hn::Abs(u), 0.5F, size - kInset);
    case Wrap::MIRROR_CLAMP_TO_EDGE_EXT:
      return Clamp(hn::Abs(u), 0.5F, size - 0.5F);
    case Wrap::MIRROR_CLAMP_TO_BORDER_EXT:
      return Clamp(hn::Abs(u), 0.5F, size + 0.5F);
    default:
      return Clamp(u, 0.5F, size - 0.5F);
  }
}

template <bool kLinear>
HWY_INLINE Taps FindTaps(Wrap wrap, const Level& level, int axis, Floats s) {
  const int border = level.border[axis];
  const int size = level.size[axis] - (2 * border);
  Floats u = Confine(s * All(level.scale[axis]), -kLargestWhole, kLargestWhole);
  if (wrap != Wrap::REPEAT)
    u = WrapCoordinate<kLinear>(wrap, u, static_cast<float>(size));
  if (kLinear) u -= All(0.5F);
  const Floats whole = hn::Floor(u);
  Taps taps = {.outside = {hn::FirstN(kFloats, 0), hn::FirstN(kFloats, 0)},
               .weight = u - whole};
  if (wrap != Wrap::REPEAT) {
    for (int i = 0; i < 2; ++i) {
      const Ints wanted = Nearest(whole) + All(border + i);
      taps.index[i] =
          hn::Min(hn::Max(wanted, All(0)), All(level.size[axis] - 1));
      taps.outside[i] = hn::RebindMask(kFloats, wanted != taps.index[i]);
    }
    return taps;
  }
  if ((size & (size - 1)) == 0) {
    taps.index = {Nearest(whole) & All(size - 1),
                  (Nearest(whole) + All(1)) & All(size - 1)};
  } else {
    const Floats period = All(static_cast<float>(size));
    const Ints first = Nearest(whole - (period * hn::Floor(whole / period)));
    taps.index = {first,
                  hn::IfThenZeroElse(first == All(size - 1), first + All(1))};
  }
  if (border != 0)
    taps.index = {taps.index[0] + All(1), taps.index[1] + All(1)};
  return taps;
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
