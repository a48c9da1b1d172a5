// From clip coordinates to window coordinates (section 2.11.1).

#ifndef TEXACT_ENGINE_GEOMETRY_VIEWPORT_H_
#define TEXACT_ENGINE_GEOMETRY_VIEWPORT_H_

#include <cmath>

#include "engine/math/arithmetic.h"
#include "engine/state/state.h"
#include "engine/state/vertex_data.h"

namespace texact {

// The size of one step of the grid that vertices may be moved to (section 3).
inline double SubpixelStep(const gl::Implementation& implementation) {
  return std::ldexp(1.0, -implementation.Limit(gl::SUBPIXEL_BITS));
}

// `vertex` lies in the view volume, and its w is positive.
template <typename N>
WindowPosition ToWindow(Arithmetic<N>& arithmetic,
                        const Transformation& transformation,
                        const VertexData& vertex) {
  const auto clip = [&](int i) {
    return arithmetic.Load(vertex[VertexData::kPosition + i].range());
  };
  const auto device = [&](int i) { return Clamp(clip(i) / clip(3), -1, 1); };
  const double step = SubpixelStep(arithmetic.implementation());
  const auto window = [&](int i, double origin, double size) {
    const N exact = (device(i) * (size / 2)) + (origin + (size / 2));
    if (arithmetic.ideal()) return Datum::Of(exact);
    // It may move to the grid line on either side, unless it is on one.
    const double error = arithmetic.precision().relative * (Abs(origin) + size);
    const N x = arithmetic.Approximately(exact, error);
    const double low = std::floor((Lo(exact) + error) / step) * step;
    const double high = std::ceil((Hi(exact) - error) / step) * step;
    return Datum::Of(arithmetic.Between(x, Min(low, high), Max(low, high)));
  };
  const Box& viewport = transformation.viewport;
  const Datum x = window(0, viewport.x, viewport.width);
  const Datum y = window(1, viewport.y, viewport.height);
  const auto [n, f] = transformation.depth_range;
  const N z = arithmetic.Computed((device(2) * ((f - n) / 2)) + ((n + f) / 2),
                                  Max(n, f));
  return {.x = x.value,
          .y = y.value,
          .error = Max(x.error, y.error),
          .z = Datum::Of(z),
          .clip_w = vertex[VertexData::kPosition + 3].value};
}

}  // namespace texact

#endif  // TEXACT_ENGINE_GEOMETRY_VIEWPORT_H_
