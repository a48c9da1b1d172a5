// From a fragment's (s, t, r, q) to a place in a texture image: the divide by q
// (section 3.8) or the choice of a cube map's face (section 3.8.6).

#ifndef TEXACT_ENGINE_SAMPLING_LOCATION_H_
#define TEXACT_ENGINE_SAMPLING_LOCATION_H_

#include <array>

#include "engine/math/arithmetic.h"
#include "engine/raster/interpolator.h"
#include "engine/sampling/sampler.h"

namespace texact {

// (s, t, r, q) as rasterised.
using TexCoords = std::array<Varying, 4>;

template <typename N>
struct Location {
  int face = 0;
  // (s, t, r), and their derivatives by window x and y.
  std::array<N, 3> coordinate = {};
  std::array<N, 3> ddx = {};
  std::array<N, 3> ddy = {};
};

// Whether the result depends on the level of detail.
inline bool NeedsLevelOfDetail(const Sampler& sampler) {
  return sampler.parameters.min_filter != sampler.parameters.mag_filter;
}

// Sets one axis of `location` to a / b. `b` is positive.
template <typename N, typename V>
void Project(Arithmetic<N>& arithmetic, const V& a, const V& b,
             bool derivatives, int axis, Location<N>& location) {
  const N top = arithmetic.Load(a.datum.range());
  const N bottom = arithmetic.Load(b.datum.range());
  const N ratio = top / bottom;
  location.coordinate[axis] = ratio;
  if (!derivatives) return;
  // Hardware takes differences within a 2x2 block of pixels, so a derivative
  // may be that of any point up to a pixel away.
  const N x = arithmetic.Between(0, -1, 1);
  const N y = arithmetic.Between(0, -1, 1);
  const N denominator = Square(bottom + (x * b.dx) + (y * b.dy));
  const auto cross = (a.dx * b.dy) - (a.dy * b.dx);
  const auto error =
      (a.slope_error + (Magnitude(ratio) * b.slope_error)) / Abs(b.datum.value);
  const auto derivative = [&](const auto& da, const auto& db, const N& shift) {
    return arithmetic.Approximately(
        ((da * b.datum.value) - (a.datum.value * db) + shift) / denominator,
        error);
  };
  location.ddx[axis] = derivative(a.dx, b.dx, y * cross);
  location.ddy[axis] = derivative(a.dy, b.dy, x * -cross);
}

inline Varying Signed(int sign, const Varying& v) {
  return {{sign * v.datum.value, v.datum.error},
          sign * v.dx,
          sign * v.dy,
          v.slope_error};
}

template <typename N>
Location<N> LocateOnCube(Arithmetic<N>& arithmetic, const TexCoords& r,
                         bool derivatives) {
  // Table 3.19: the sign and axis of sc, then of tc.
  static constexpr std::array<std::array<int, 4>, kCubeFaces> kFaces = {
      {{-1, 2, -1, 1},
       {1, 2, -1, 1},
       {1, 0, 1, 2},
       {1, 0, -1, 2},
       {1, 0, -1, 1},
       {-1, 0, -1, 1}}};
  const auto size = [&](int axis) {
    return Abs(arithmetic.Load(r[axis].datum.range()));
  };
  int major = arithmetic.Less(size(0), size(1)) ? 1 : 0;
  if (arithmetic.Less(size(major), size(2))) major = 2;
  if (!(Lo(size(major)) > 0))
    arithmetic.Undefined("a cube map's direction is zero");
  const bool negative = r[major].datum.value < 0;

  Location<N> location = {.face = (2 * major) + (negative ? 1 : 0)};
  const Varying ma = Signed(negative ? -1 : 1, r[major]);
  for (const size_t axis : {0, 1}) {
    const std::array<int, 4>& row = kFaces[location.face];
    Project(arithmetic, Signed(row[2 * axis], r[row[(2 * axis) + 1]]), ma,
            derivatives, static_cast<int>(axis), location);
    location.coordinate[axis] =
        0.5 * (Clamp(location.coordinate[axis], -1, 1) + 1.0);
    location.ddx[axis] = 0.5 * location.ddx[axis];
    location.ddy[axis] = 0.5 * location.ddy[axis];
  }
  return location;
}

template <typename N>
Location<N> Locate(Arithmetic<N>& arithmetic, const Sampler& sampler,
                   const TexCoords& coords) {
  const Varying& q = coords[3];
  if (!(q.datum.range().lo > 0))
    arithmetic.Undefined(
        "a texture coordinate's q is not positive (section 3.8)");
  const bool derivatives = NeedsLevelOfDetail(sampler);
  if (sampler.target == TextureTarget::TEXTURE_CUBE_MAP)
    return LocateOnCube(arithmetic, coords, derivatives);
  Location<N> location;
  for (int axis = 0; axis < sampler.dimensions; ++axis)
    Project(arithmetic, coords[axis], q, derivatives, axis, location);
  // A depth comparison's R.
  if (sampler.depth)
    Project(arithmetic, coords[2], q, /*derivatives=*/false, 2, location);
  return location;
}

}  // namespace texact

#endif  // TEXACT_ENGINE_SAMPLING_LOCATION_H_
