// Four-component vectors and colours over either number type.

#ifndef TEXACT_ENGINE_MATH_VECTOR_H_
#define TEXACT_ENGINE_MATH_VECTOR_H_

#include <array>

#include "engine/math/interval.h"

namespace texact {

// (x, y, z, w) or (s, t, r, q).
template <typename N>
using Vector = std::array<N, 4>;

// (R, G, B, A).
template <typename N>
using Color = std::array<N, 4>;

using Vec4 = Vector<double>;

inline constexpr int kAlpha = 3;

// The vector of `component(0)` to `component(3)`, evaluated in that order.
template <typename Function>
auto PerComponent(Function component) {
  return std::array{component(0), component(1), component(2), component(3)};
}

template <typename N>
Vector<N> Lift(const Vec4& v) {
  return {v[0], v[1], v[2], v[3]};
}

template <typename N>
Color<N> Saturate(const Color<N>& color) {
  return PerComponent([&](int c) { return Clamp(color[c], 0, 1); });
}

template <typename N>
N Dot3(const Vector<N>& a, const Vector<N>& b) {
  return (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);
}

template <typename N>
N Length3(const Vector<N>& v) {
  return Sqrt(Square(v[0]) + Square(v[1]) + Square(v[2]));
}

// Not finite if (x, y, z) may be zero.
template <typename N>
Vector<N> Normalize3(const Vector<N>& v) {
  const N length = Length3(v);
  return {v[0] / length, v[1] / length, v[2] / length, N(0)};
}

}  // namespace texact

#endif  // TEXACT_ENGINE_MATH_VECTOR_H_
