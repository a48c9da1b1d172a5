#include "engine/fast/triangles.h"

#include <algorithm>
#include <cmath>

#include "engine/raster/triangle.h"

namespace texact::fast {

namespace {

constexpr int kGridBits = 14;
constexpr int64_t kPixel = 1 << kGridBits;
static_assert(kPixel * kRasterGrid == 1);

// The first pixel whose centre is at or after `position`.
int64_t FirstPixel(int64_t position) {
  return (position + (kPixel / 2) - 1) >> kGridBits;
}

// Positive to the left of the edge. Of its two directions, exactly one has the
// centres that lie on it.
Plane EdgeOf(const Vertex& from, const Vertex& to, int64_t x, int64_t y) {
  const int64_t a = from.y - to.y;
  const int64_t b = to.x - from.x;
  const int64_t value = (a * (x - from.x)) + (b * (y - from.y)) -
                        (a > 0 || (a == 0 && b > 0) ? 0 : 1);
  // From pixel to pixel it changes by whole multiples of kPixel, so the bits
  // below play no part in its sign.
  return {static_cast<double>(value >> kGridBits), static_cast<double>(a),
          static_cast<double>(b)};
}

}  // namespace

TriangleList::TriangleList(const State& state, const Plan& plan,
                           const PixelRect& window)
    : state_(&state),
      data_count_(static_cast<int>(plan.data.size())),
      window_(window) {}

void TriangleList::Clear() {
  triangles_.clear();
  area_ = 0;
}

void TriangleList::Add(const Vertex& a, const Vertex& b, const Vertex& c) {
  const int64_t left =
      std::max<int64_t>(window_.left, FirstPixel(std::min({a.x, b.x, c.x})));
  const int64_t bottom =
      std::max<int64_t>(window_.bottom, FirstPixel(std::min({a.y, b.y, c.y})));
  const int64_t right =
      std::min<int64_t>(window_.right, FirstPixel(std::max({a.x, b.x, c.x})));
  const int64_t top =
      std::min<int64_t>(window_.top, FirstPixel(std::max({a.y, b.y, c.y})));
  const int64_t area =
      ((b.x - a.x) * (c.y - a.y)) - ((c.x - a.x) * (b.y - a.y));
  if (left >= right || bottom >= top || area == 0) return;

  const int64_t side =
      std::max(std::max({a.x, b.x, c.x}) - std::min({a.x, b.x, c.x}),
               std::max({a.y, b.y, c.y}) - std::min({a.y, b.y, c.y}));
  const auto [farthest, nearest] =
      std::minmax({a.inverse_w, b.inverse_w, c.inverse_w});
  const bool compact = side <= kCompactSide * kPixel &&
                       4 * std::abs(area) >= side * side &&
                       nearest <= 2 * farthest;
  const int64_t x = (left * kPixel) + (kPixel / 2);
  const int64_t y = (bottom * kPixel) + (kPixel / 2);
  const Vertex& second = area > 0 ? b : c;
  const Vertex& third = area > 0 ? c : b;
  const size_t count = kFirstDataPlane + data_count_;
  const size_t first = triangles_.size() * count;
  triangles_.push_back({{static_cast<int>(left), static_cast<int>(bottom),
                         static_cast<int>(right), static_cast<int>(top)},
                        {EdgeOf(a, second, x, y), EdgeOf(second, third, x, y),
                         EdgeOf(third, a, x, y)},
                        first,
                        compact});
  area_ += (right - left) * (top - bottom);

  // The weights of b and c, as planes.
  const double scale = kPixel / static_cast<double>(area);
  const auto weight = [&](int64_t by_x, int64_t by_y) {
    const double dx = static_cast<double>(by_x) * scale;
    const double dy = static_cast<double>(by_y) * scale;
    return Plane{((dx * static_cast<double>(x - a.x)) +
                  (dy * static_cast<double>(y - a.y))) *
                     kRasterGrid,
                 dx, dy};
  };
  const Plane beta = weight(c.y - a.y, a.x - c.x);
  const Plane gamma = weight(a.y - b.y, b.x - a.x);
  const auto through = [&](double at_a, double at_b, double at_c) {
    const double p = at_b - at_a;
    const double q = at_c - at_a;
    return Plane{at_a + (p * beta.origin) + (q * gamma.origin),
                 (p * beta.dx) + (q * gamma.dx),
                 (p * beta.dy) + (q * gamma.dy)};
  };

  if (planes_.size() < first + count) planes_.resize(2 * (first + count));
  Plane* planes = &planes_[first];
  planes[kInverseWPlane] = through(a.inverse_w, b.inverse_w, c.inverse_w);
  for (int i = 0; i < data_count_; ++i)
    planes[kFirstDataPlane + i] =
        through(a.data[i] * a.inverse_w, b.data[i] * b.inverse_w,
                c.data[i] * c.inverse_w);
  if (!state_->operations.depth_test) return;
  Plane& depth = planes[kDepthPlane] =
      through(a.z * kFarthest, b.z * kFarthest, c.z * kFarthest);
  // Equation 3.11, with r as one step.
  if (const Rasterization& raster = state_->rasterization;
      raster.polygon_offset)
    depth.origin +=
        Clamp((std::hypot(depth.dx, depth.dy) * raster.offset_factor) +
                  raster.offset_units,
              -kFarthest, kFarthest);
}

}  // namespace texact::fast
