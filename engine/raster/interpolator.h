// The data of a primitive at any pixel (equations 3.5 to 3.8), and how far from
// it an implementation's may lie.
//
// Each datum f is kept as the plane f/w. Moving the vertices by up to `slack`
// is the same as moving the pixel's centre by as much, so the error that causes
// is the slope times the slack.

#ifndef TEXACT_ENGINE_RASTER_INTERPOLATOR_H_
#define TEXACT_ENGINE_RASTER_INTERPOLATOR_H_

#include <array>
#include <cstdint>
#include <span>

#include "engine/state/vertex_data.h"

namespace texact {

// What an implementation may do other than the ideal. All zero for the ideal.
struct RasterLatitude {
  // How far the vertices may move, in pixels.
  double slack = 0;
  // Precision::relative.
  double relative = 0;
  // Whether colours may be interpolated without the divide by w.
  bool affine_colors = false;
};

// A function of window coordinates, measured from the primitive's first vertex.
struct Plane {
  template <typename Real>
  Real At(const Real& x, const Real& y) const {
    return origin + (dx * x) + (dy * y);
  }

  double origin = 0;
  double dx = 0;
  double dy = 0;
};

// A texture coordinate, with the slopes of its plane scaled so that 1/w is 1 at
// the pixel. The slopes of a ratio of two coordinates follow from these.
struct Varying {
  Datum datum;
  double dx = 0;
  double dy = 0;
  // Of either slope.
  double slope_error = 0;
};

class Interpolator {
 public:
  // The same data everywhere: one vertex's, or anything among several and up to
  // `overshoot` times their range beyond them.
  static Interpolator Constant(std::span<const WindowVertex* const> vertices,
                               const RasterLatitude& latitude,
                               double overshoot = 0);
  static Interpolator Line(const WindowVertex& a, const WindowVertex& b,
                           int width, const RasterLatitude& latitude);
  // The triangle must have an area.
  static Interpolator Triangle(const WindowVertex& a, const WindowVertex& b,
                               const WindowVertex& c,
                               const RasterLatitude& latitude);

  // Replaces one datum of a Constant.
  void Override(int index, const Plane& plane, double error);

  // Section 3.5.5.
  void OffsetDepth(Interval offset);
  const Plane& depth_plane() const { return depth_; }
  // Of a triangle's depth plane, on both axes together.
  double depth_slope_error() const { return depth_slope_error_; }

  // The data at one pixel's centre. `V` is Varying, or its like with a vector
  // in place of each number, for as many pixels.
  template <typename V>
  class SampleOf {
   public:
    using Real = decltype(V::dx);
    using Value = decltype(V::datum);

    SampleOf(const Interpolator& source, const Real& x, const Real& y);

    Value Get(int index) const;
    V GetVarying(int index) const;
    Value Depth() const;

   private:
    const Interpolator* source_;
    Real x_;
    Real y_;
    Real w_;
    // The slack over the least 1/w within it.
    Real reach_;
  };
  using Sample = SampleOf<Varying>;

  Sample At(int x, int y) const { return {*this, 1.0 * x, 1.0 * y}; }

  // Whether the slopes are unknown, as in a sliver.
  bool degenerate() const { return degenerate_; }

 private:
  // Colours and fog, as opposed to clip distances and texture coordinates.
  static bool IsColorLike(int index) {
    return index >= VertexData::kPrimary && index < VertexData::kPointSize;
  }

  // Fits the planes, given each vertex's weight as a plane.
  Interpolator(std::span<const WindowVertex* const> vertices,
               std::span<const Plane> weights, const RasterLatitude& latitude);

  RasterLatitude latitude_;
  double x_ = 0;
  double y_ = 0;
  Plane inverse_w_;
  Plane depth_;
  double depth_error_ = 0;
  double depth_slope_error_ = 0;
  std::array<Plane, VertexData::kCount> planes_;
  std::array<double, VertexData::kCount> errors_ = {};
  std::array<Plane, VertexData::kCount - VertexData::kPrimary> affine_planes_;
  // The most that a slope changes for each unit of error at the vertices.
  double slope_gain_ = 0;
  // A slope's relative error.
  double slope_spread_ = 0;
  bool degenerate_ = false;
};

constexpr double IfPositive(double x, double then, double otherwise) {
  return x > 0 ? then : otherwise;
}

template <typename V>
Interpolator::SampleOf<V>::SampleOf(const Interpolator& source, const Real& x,
                                    const Real& y)
    : source_(&source),
      x_(x + 0.5 - source.x_),
      y_(y + 0.5 - source.y_),
      w_(1.0 / source.inverse_w_.At(x_, y_)),
      reach_(0.0) {
  const double slack = source.latitude_.slack;
  if (slack == 0) return;
  const Real least =
      (1.0 / w_) -
      (slack * (Abs(source.inverse_w_.dx) + Abs(source.inverse_w_.dy)));
  reach_ = IfPositive(least, slack / least, kLargestFloat);
}

template <typename V>
auto Interpolator::SampleOf<V>::Get(int index) const -> Value {
  const Plane& plane = source_->planes_[index];
  const Plane& inverse_w = source_->inverse_w_;
  const Real value = plane.At(x_, y_) * w_;
  Real error = source_->errors_[index] +
               (reach_ * (Abs(plane.dx - (value * inverse_w.dx)) +
                          Abs(plane.dy - (value * inverse_w.dy))));
  if (source_->latitude_.affine_colors && IsColorLike(index)) {
    const Plane& affine = source_->affine_planes_[index - VertexData::kPrimary];
    const double affine_error =
        source_->errors_[index] +
        (source_->latitude_.slack * (Abs(affine.dx) + Abs(affine.dy)));
    error = Max(error, Abs(affine.At(x_, y_) - value) + affine_error);
  }
  return {value, error};
}

template <typename V>
V Interpolator::SampleOf<V>::GetVarying(int index) const {
  const Plane& plane = source_->planes_[index];
  V varying = {Get(index), plane.dx * w_, plane.dy * w_};
  varying.slope_error =
      (varying.datum.error * source_->slope_gain_ * Abs(w_)) +
      (source_->slope_spread_ * (Abs(varying.dx) + Abs(varying.dy))) +
      // Hardware subtracts the values at neighbouring pixels.
      (source_->latitude_.relative * Abs(varying.datum.value));
  return varying;
}

template <typename V>
auto Interpolator::SampleOf<V>::Depth() const -> Value {
  const Plane& plane = source_->depth_;
  return {plane.At(x_, y_),
          source_->depth_error_ +
              (source_->latitude_.slack * (Abs(plane.dx) + Abs(plane.dy)))};
}

}  // namespace texact

#endif  // TEXACT_ENGINE_RASTER_INTERPOLATOR_H_
