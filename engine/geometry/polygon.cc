#include "engine/geometry/polygon.h"

#include <array>
#include <cmath>

#include "engine/math/vector.h"

namespace texact {

namespace {

// (x, y, w) in clip coordinates: a point of the picture, even behind the eye.
Vec4 Homogeneous(const VertexData& vertex) {
  return {vertex[VertexData::kPosition].value,
          vertex[VertexData::kPosition + 1].value,
          vertex[VertexData::kPosition + 3].value};
}

// Has the sign of the triangle's area on the screen.
double Determinant(const Vec4& a, const Vec4& b, const Vec4& c) {
  return Dot3(a,
              Vec4{(b[1] * c[2]) - (b[2] * c[1]), (b[2] * c[0]) - (b[0] * c[2]),
                   (b[0] * c[1]) - (b[1] * c[0])});
}

// Three corners that span a large triangle.
std::array<size_t, 3> Basis(std::span<const VertexData> corners) {
  const size_t far = corners.size() / 2;
  const auto area = [&](size_t i) {
    return Abs(Determinant(Homogeneous(corners[0]), Homogeneous(corners[far]),
                           Homogeneous(corners[i])));
  };
  size_t best = 1;
  for (size_t i = 2; i < corners.size(); ++i) {
    if (area(i) > area(best)) best = i;
  }
  return {0, far, best};
}

}  // namespace

void AllowAnyTriangulation(std::span<VertexData> corners) {
  const auto [i, j, k] = Basis(corners);
  const Vec4 a = Homogeneous(corners[i]);
  const Vec4 b = Homogeneous(corners[j]);
  const Vec4 c = Homogeneous(corners[k]);
  const double whole = Determinant(a, b, c);
  if (whole == 0) return;

  std::array<Interval, VertexData::kCount> residual = {};
  std::array<Interval, VertexData::kCount> spread = {};
  double warp = 0;
  for (const VertexData& corner : corners) {
    const Vec4 p = Homogeneous(corner);
    const Vec4 weight = {Determinant(p, b, c) / whole,
                         Determinant(a, p, c) / whole,
                         Determinant(a, b, p) / whole};
    // The weights sum to one if the corner lies in the plane of the other
    // three.
    warp = Max(warp, Abs(weight[0] + weight[1] + weight[2] - 1));
    for (int n = 0; n < VertexData::kCount; ++n) {
      const double origin = n < VertexData::kPrimary ? 0 : corners[i][n].value;
      const Vec4 known = {corners[i][n].value - origin,
                          corners[j][n].value - origin,
                          corners[k][n].value - origin};
      residual[n] =
          Hull(residual[n], corner[n].value - origin - Dot3(weight, known));
      spread[n] = Hull(spread[n], corner[n].value - origin);
    }
  }
  for (int n = 0; n < VertexData::kCount; ++n) {
    // Of the position, only z is free: x, y and w were the basis.
    if (n < VertexData::kClipDistance && n != VertexData::kPosition + 2)
      continue;
    const double warped =
        n < VertexData::kPrimary ? 0 : warp * (spread[n].hi - spread[n].lo);
    for (VertexData& corner : corners)
      corner[n].error += residual[n].hi - residual[n].lo + warped;
  }
}

bool IsConvex(std::span<const VertexData> corners) {
  const size_t count = corners.size();
  const auto at = [&](size_t i) { return Homogeneous(corners[i % count]); };
  // Each turn, and each triangle of the fan, must go the same way. The second
  // rules out stars.
  Interval turns = 0;
  for (size_t i = 0; i < count; ++i) {
    turns = Hull(turns, Determinant(at(i), at(i + 1), at(i + 2)));
    turns = Hull(turns, Determinant(at(0), at(i), at(i + 1)));
  }
  constexpr double kInLine = 1e-5;
  return Min(-turns.lo, turns.hi) <= kInLine * Magnitude(turns);
}

}  // namespace texact
