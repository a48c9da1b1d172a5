#include "engine/raster/interpolator.h"

#include <cmath>

namespace texact {

namespace {

void Accumulate(Plane& plane, const Plane& weight, double value) {
  plane.origin += weight.origin * value;
  plane.dx += weight.dx * value;
  plane.dy += weight.dy * value;
}

}  // namespace

Interpolator::Interpolator(std::span<const WindowVertex* const> vertices,
                           std::span<const Plane> weights,
                           const RasterLatitude& latitude)
    : latitude_(latitude),
      x_(vertices[0]->position.x),
      y_(vertices[0]->position.y) {
  for (size_t v = 0; v < weights.size(); ++v) {
    const auto& [position, data] = *vertices[v];
    const double inverse_w = 1 / position.clip_w;
    Accumulate(inverse_w_, weights[v], inverse_w);
    Accumulate(depth_, weights[v], position.z.value);
    depth_error_ = Max(depth_error_, position.z.error);
    slope_gain_ += Max(Abs(weights[v].dx), Abs(weights[v].dy)) * inverse_w;
    for (int i = VertexData::kClipDistance; i < VertexData::kCount; ++i) {
      Accumulate(planes_[i], weights[v], data[i].value * inverse_w);
      // A clip distance that is exact at the vertices keeps its sign between.
      const double relative = i < VertexData::kPrimary ? 0 : latitude.relative;
      errors_[i] =
          Max(errors_[i], data[i].error + (relative * Abs(data[i].value)));
      if (latitude.affine_colors && IsColorLike(i))
        Accumulate(affine_planes_[i - VertexData::kPrimary], weights[v],
                   data[i].value);
    }
  }
}

Interpolator Interpolator::Constant(
    std::span<const WindowVertex* const> vertices,
    const RasterLatitude& latitude, double overshoot) {
  const auto among = [&](auto datum_of) {
    Interval values = datum_of(*vertices[0]).value;
    Interval range = values;
    for (const WindowVertex* vertex : vertices) {
      values = Hull(values, datum_of(*vertex).value);
      range = Hull(range, datum_of(*vertex).range());
    }
    Datum datum = Datum::Of(range);
    datum.error += overshoot * (values.hi - values.lo);
    return datum;
  };
  WindowVertex hull = *vertices[0];
  hull.position.clip_w = 1;
  if (vertices.size() > 1) {
    hull.position.z =
        among([](const WindowVertex& vertex) { return vertex.position.z; });
    for (int i = 0; i < VertexData::kCount; ++i)
      hull.data[i] =
          among([i](const WindowVertex& vertex) { return vertex.data[i]; });
  }
  const std::array<const WindowVertex*, 1> only = {&hull};
  Interpolator result(only, std::array{Plane{1}}, latitude);
  result.degenerate_ = vertices.size() > 1;
  return result;
}

Interpolator Interpolator::Line(const WindowVertex& a, const WindowVertex& b,
                                int width, const RasterLatitude& latitude) {
  const double dx = b.position.x - a.position.x;
  const double dy = b.position.y - a.position.y;
  const double length = std::hypot(dx, dy);
  if (length == 0) return Constant(std::array{&a, &b}, latitude);
  // Equation 3.5.
  const Plane t = {0, dx / Square(length), dy / Square(length)};
  Interpolator result(std::array{&a, &b}, std::array{Plane{1, -t.dx, -t.dy}, t},
                      latitude);
  if (latitude.relative > 0) {
    // A column of a wide line shares one pixel's data, and any pixel may have
    // strayed by one. Neither matters along an axis.
    const double tilt = Min(Abs(dx), Abs(dy)) / Max(Abs(dx), Abs(dy));
    result.latitude_.slack += tilt * (width + 1);
    // Equation 3.22 has the slope along the line, and hardware the slopes on x
    // and y, or along the major axis.
    result.slope_spread_ = Square(tilt);
  }
  return result;
}

Interpolator Interpolator::Triangle(const WindowVertex& a,
                                    const WindowVertex& b,
                                    const WindowVertex& c,
                                    const RasterLatitude& latitude) {
  const double bx = b.position.x - a.position.x;
  const double by = b.position.y - a.position.y;
  const double cx = c.position.x - a.position.x;
  const double cy = c.position.y - a.position.y;
  const double area = (bx * cy) - (cx * by);
  const Plane beta = {0, cy / area, -cx / area};
  const Plane gamma = {0, -by / area, bx / area};
  const Plane alpha = {1, -beta.dx - gamma.dx, -beta.dy - gamma.dy};
  // Moving the vertices changes the weights' slopes too, and may bring in a
  // pixel at which some weights are negative. Both count in a small triangle.
  double gain = 0;
  for (const Plane& weight : {alpha, beta, gamma})
    gain += Abs(weight.dx) + Abs(weight.dy);
  RasterLatitude widened = latitude;
  widened.slack *= 1 + (2 * latitude.slack * gain);
  Interpolator result(std::array{&a, &b, &c}, std::array{alpha, beta, gamma},
                      widened);
  const Plane& z = result.depth_;
  result.depth_slope_error_ =
      gain * (result.depth_error_ + (widened.slack * (Abs(z.dx) + Abs(z.dy))));
  return result;
}

void Interpolator::Override(int index, const Plane& plane, double error) {
  planes_[index] = plane;
  errors_[index] = error;
  if (IsColorLike(index)) affine_planes_[index - VertexData::kPrimary] = plane;
}

void Interpolator::OffsetDepth(Interval offset) {
  const Datum datum = Datum::Of(offset);
  depth_.origin += datum.value;
  depth_error_ += datum.error;
}

}  // namespace texact
