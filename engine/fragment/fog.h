// Sections 3.9 and 3.10.

#ifndef TEXACT_ENGINE_FRAGMENT_FOG_H_
#define TEXACT_ENGINE_FRAGMENT_FOG_H_

#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

template <typename N>
Color<N> ColorSum(Color<N> primary, const Color<N>& secondary) {
  for (int c = 0; c < 3; ++c)
    primary[c] = Clamp(primary[c] + secondary[c], 0, 1);
  return primary;
}

// f of equations 3.31 to 3.33, before it is clamped.
template <typename N>
N FogFactor(Arithmetic<N>& arithmetic, const Fog& fog, const N& c) {
  switch (fog.mode) {
    case FogMode::EXP:
      return Exp(Min(-(c * fog.density), N(1)));
    case FogMode::EXP2:
      return Exp(-Square(c * fog.density));
    case FogMode::LINEAR:
      break;
  }
  if (fog.end == fog.start) {
    arithmetic.Undefined("linear fog starts where it ends (section 3.10)");
    return 1;
  }
  return arithmetic.Computed(fog.end - c, Abs(fog.end) + Magnitude(c)) /
         (fog.end - fog.start);
}

template <typename N>
Color<N> ApplyFog(Arithmetic<N>& arithmetic, const Fog& fog, N f,
                  Color<N> color) {
  const Precision& precision = arithmetic.precision();
  f = Clamp(arithmetic.Approximately(f, precision.color), 0, 1);
  for (int c = 0; c < 3; ++c) {
    const N fog_color = arithmetic.Approximately(fog.color[c], precision.color);
    color[c] = Clamp(arithmetic.Approximately(Lerp(fog_color, color[c], f),
                                              precision.function),
                     0, 1);
  }
  return color;
}

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_FOG_H_
