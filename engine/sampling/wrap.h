// Section 3.8.7 and EXT_texture_mirror_clamp, in texels: each function takes
// u = s * size and gives what the wrapped s would.

#ifndef TEXACT_ENGINE_SAMPLING_WRAP_H_
#define TEXACT_ENGINE_SAMPLING_WRAP_H_

#include "engine/gl/typed_enums.h"
#include "engine/gl/version_rules.h"
#include "engine/math/arithmetic.h"

namespace texact {

constexpr bool MayReadBorder(Wrap wrap) {
  return wrap == Wrap::CLAMP || wrap == Wrap::CLAMP_TO_BORDER ||
         wrap == Wrap::MIRROR_CLAMP_EXT ||
         wrap == Wrap::MIRROR_CLAMP_TO_BORDER_EXT;
}

// In [0, size].
template <typename N>
N Mirror(Arithmetic<N>& arithmetic, N u, double size) {
  const int whole = arithmetic.Floor(u / size);
  const N fraction = Clamp(u - (whole * size), 0, size);
  return whole % 2 == 0 ? fraction : size - fraction;
}

// REPEAT is left to WrapIndex, since a linear filter's two texels wrap apart.
template <typename N>
N WrapCoordinate(Arithmetic<N>& arithmetic, Wrap wrap, N u, double size) {
  switch (wrap) {
    case Wrap::REPEAT:
      break;
    case Wrap::CLAMP:
      return Clamp(u, 0, size);
    case Wrap::CLAMP_TO_EDGE:
      return Clamp(u, 0.5, size - 0.5);
    case Wrap::CLAMP_TO_BORDER:
      return Clamp(u, -0.5, size + 0.5);
    case Wrap::MIRRORED_REPEAT:
      return Clamp(Mirror(arithmetic, u, size), 0.5, size - 0.5);
    case Wrap::MIRROR_CLAMP_EXT:
      return Clamp(Abs(u),
                   arithmetic.Either(
                       Lo(Abs(u)) < 0.5 &&
                       !gl::Follows(arithmetic.implementation(),
                                    gl::Rule::kMirrorClampStopsAtHalfATexel))
                       ? 0
                       : 0.5,
                   size);
    case Wrap::MIRROR_CLAMP_TO_EDGE_EXT:
      return Clamp(Abs(u), 0.5, size - 0.5);
    case Wrap::MIRROR_CLAMP_TO_BORDER_EXT:
      return Clamp(Abs(u), 0.5, size + 0.5);
  }
  return u;
}

constexpr int WrapIndex(Wrap wrap, int i, int size) {
  if (wrap != Wrap::REPEAT || (i >= 0 && i < size)) return i;
  const int remainder = i % size;
  return remainder < 0 ? remainder + size : remainder;
}

// The texels that a filter reads along one axis. They may lie in the border.
template <typename N>
struct Taps {
  int first = 0;
  int second = 0;
  // The share of the second: alpha, beta or gamma.
  N weight = 0;
};

// Equations 3.23 to 3.25. `u` has been wrapped.
template <typename N>
Taps<N> NearestTap(Arithmetic<N>& arithmetic, Wrap wrap, N u, int size) {
  int i = arithmetic.Floor(u);
  if (i == size && Hi(u) == size && wrap != Wrap::REPEAT)
    i = size - 1;  // s = 1.
  return {WrapIndex(wrap, i, size), WrapIndex(wrap, i, size)};
}

// i0, i1 and alpha of section 3.8.8. `u` has been wrapped.
template <typename N>
Taps<N> LinearTaps(Arithmetic<N>& arithmetic, Wrap wrap, N u, int size) {
  const int i = arithmetic.Floor(u - 0.5);
  return {WrapIndex(wrap, i, size), WrapIndex(wrap, i + 1, size),
          Clamp(u - (i + 0.5), 0, 1)};
}

template <typename N>
Taps<N> FindTaps(Arithmetic<N>& arithmetic, Wrap wrap, bool linear, N u,
                 int size) {
  const N wrapped = WrapCoordinate(arithmetic, wrap, u, size);
  return linear ? LinearTaps(arithmetic, wrap, wrapped, size)
                : NearestTap(arithmetic, wrap, wrapped, size);
}

}  // namespace texact

#endif  // TEXACT_ENGINE_SAMPLING_WRAP_H_
