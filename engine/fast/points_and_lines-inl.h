// Sections 3.3.1, 3.4.1 and 3.4.2.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_POINTS_AND_LINES_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_POINTS_AND_LINES_INL_H_
#undef TEXACT_ENGINE_FAST_POINTS_AND_LINES_INL_H_
#else
#define TEXACT_ENGINE_FAST_POINTS_AND_LINES_INL_H_
#endif

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/fast/fragments-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

HWY_INLINE void DrawPoint(const Primitive& primitive, Fragments& fragments) {
  const Vertex centre = fragments.vertex(primitive.vertices[0]);
  const PixelRect box = SquareOf(centre.x(), centre.y(), primitive.size)
                            .Intersect(fragments.window());
  const int32_t farthest = fragments.pixels().farthest;
  const DepthRamp ramp(centre, 1.0 * centre[kZRow] * farthest, 0, 0, farthest);
  Piece& piece =
      fragments.Begin(primitive, primitive.vertices, /*placed=*/false);
  const Weights by_x = piece.by_x = {kPixel, 0, 0};
  piece.by_y = {0, kPixel, 0};
  const auto from_edge = [&](int pixel, int32_t middle) {
    const int32_t steps =
        (pixel * kPixel) + (kPixel / 2) - middle + (primitive.size / 2);
    return static_cast<float>(steps);
  };
  for (int y = box.bottom; y < box.top; ++y)
    fragments.AddSpan(
        box.left, y, 0, box.right - box.left,
        {from_edge(box.left, centre.x()), from_edge(y, centre.y()),
         static_cast<float>(primitive.size)},
        by_x, ramp);
  fragments.End(/*scattered=*/false);
}

// A segment has the columns whose centres it passes, from its first end up to
// but without its last. That is within what section 3.4.1 allows of the diamond
// rule. For a y-major segment, columns and rows change places.
class LineRasterizer {
 public:
  static TEXACT_STAGE void Draw(const Primitive& primitive,
                                Fragments& fragments) {
    const Vertex a = fragments.vertex(primitive.vertices[0]);
    const Vertex b = fragments.vertex(primitive.vertices[1]);
    const LineRasterizer line(a, b, fragments.window(),
                              fragments.job().line_width);
    if (line.first_ >= line.end_) return;
    Piece& piece = fragments.Begin(
        primitive,
        {primitive.vertices[0], primitive.vertices[1], primitive.vertices[0]},
        /*placed=*/false);
    // Equation 3.22 takes the slopes along the line.
    const auto length = static_cast<float>(std::sqrt(line.squared_length_));
    piece.by_x = {b[kInverseWRow] / length, 0,
                  (b[kInverseWRow] - a[kInverseWRow]) / length};
    piece.by_y = {};
    line.AddFragments(a, b, fragments);
    fragments.End(/*scattered=*/true);
  }

 private:
  HWY_INLINE LineRasterizer(const Vertex& a, const Vertex& b,
                            const PixelRect& window, int width)
      : x_major_(std::abs(b.x() - a.x()) >= std::abs(b.y() - a.y())),
        width_(width),
        limits_(x_major_ ? window
                         : PixelRect{window.bottom, window.left, window.top,
                                     window.right}) {
    const auto major = [&](const Vertex& end) {
      return x_major_ ? end.x() : end.y();
    };
    const auto minor = [&](const Vertex& end) {
      return x_major_ ? end.y() : end.x();
    };
    const bool rising = major(a) <= major(b);
    first_ =
        std::max(limits_.left, FirstPixel(rising ? major(a) : major(b) + 1));
    end_ =
        std::min(limits_.right, FirstPixel(rising ? major(b) : major(a) + 1));
    if (first_ >= end_) return;
    start_ = {1.0 * major(a) / kPixel, 1.0 * minor(a) / kPixel};
    extent_ = {1.0 * (major(b) - major(a)) / kPixel,
               1.0 * (minor(b) - minor(a)) / kPixel};
    squared_length_ = Square(extent_[0]) + Square(extent_[1]);
    slope_ = extent_[1] / extent_[0];
    if (slope_ == 0) return;
    // Only some columns come near the window's rows.
    const auto column_at = [&](int row) {
      return start_[0] + ((row - start_[1]) / slope_);
    };
    const Interval near =
        Hull(column_at(limits_.bottom - width), column_at(limits_.top + width));
    first_ = std::max(first_, ToInt(near.lo - 2));
    end_ = std::min(end_, ToInt(near.hi + 2));
  }

  HWY_INLINE void AddFragments(const Vertex& a, const Vertex& b,
                               Fragments& fragments) const {
    // With it, truncation rounds down.
    constexpr int kLift = 1 << 17;
    Batch& batch = fragments.batch();
    const Pixels& pixels = fragments.pixels();
    const std::array steps = {x_major_ ? 1 : pixels.width,
                              x_major_ ? pixels.width : 1};
    const double middle = (width_ - 1) / 2.0;
    // The lowest pixel of a wide line's column is that of a thin line below it.
    // A line between two rows takes the lower.
    const double lowest = start_[1] - middle + kLift - 1e-7;
    const std::array by = {extent_[0] / squared_length_,
                           extent_[1] / squared_length_};
    const std::array<double, 2> inverse_w = {a[kInverseWRow], b[kInverseWRow]};
    const double depth = (1.0 * a[kZRow] * pixels.farthest) + 0.5;
    const double deepening = (1.0 * b[kZRow] - a[kZRow]) * pixels.farthest;
    int size = batch.size;
    for (int column = first_; column < end_; ++column) {
      const double along = column + 0.5 - start_[0];
      const int row = static_cast<int>(lowest + (slope_ * along)) - kLift;
      // Equation 3.5.
      const double t = texact::Clamp(
          (along * by[0]) + ((row + middle + 0.5 - start_[1]) * by[1]), 0, 1);
      const auto z = static_cast<int32_t>(depth + (t * deepening));
      for (int i = std::max(row, limits_.bottom);
           i < std::min(row + width_, limits_.top); ++i) {
        const int32_t pixel = (column * steps[0]) + (i * steps[1]);
        if (fragments.tests_depth() && !fragments.TestDepth(z, pixel)) continue;
        batch.addresses[size] = pixel;
        batch.depths[size] = z;
        batch.weights[0][size] = static_cast<float>(t * inverse_w[1]);
        batch.weights[1][size] = 0;
        batch.weights[2][size] =
            static_cast<float>(((1 - t) * inverse_w[0]) + (t * inverse_w[1]));
        if (++size < kBatchSize) continue;
        batch.size = std::exchange(size, 0);
        fragments.MakeRoom(/*scattered=*/true);
      }
    }
    batch.size = size;
  }

  bool x_major_;
  int width_;
  PixelRect limits_;
  int first_;
  int end_;
  // In pixels, with the major axis first.
  std::array<double, 2> start_ = {};
  std::array<double, 2> extent_ = {};
  double squared_length_ = 0;
  double slope_ = 0;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
