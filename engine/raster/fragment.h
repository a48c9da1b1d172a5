// What a rasteriser says of each pixel that a primitive may cover.

#ifndef TEXACT_ENGINE_RASTER_FRAGMENT_H_
#define TEXACT_ENGINE_RASTER_FRAGMENT_H_

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "engine/math/interval.h"

namespace texact {

struct Coverage {
  // False if an implementation may leave the pixel out.
  bool certain = true;
  // If the doubt is about one polygon edge alone: a number for that edge, with
  // the lowest bit telling its two sides apart. Of two polygons that share it,
  // exactly one has the pixel (section 3.5.1). Otherwise zero.
  uint32_t edge = 0;
};

struct Fragment {
  int x;
  int y;
  Coverage coverage;
};

using FragmentSink = absl::FunctionRef<void(const Fragment&)>;

// The pixels with x from `left` up to but without `right`, and likewise for y.
struct PixelRect {
  // Those whose centres lie in the ranges, ends included.
  static PixelRect Covering(Interval x, Interval y) {
    return {ToInt(std::ceil(x.lo - 0.5)), ToInt(std::ceil(y.lo - 0.5)),
            ToInt(std::floor(x.hi + 0.5)), ToInt(std::floor(y.hi + 0.5))};
  }

  PixelRect Intersect(const PixelRect& other) const {
    return {std::max(left, other.left), std::max(bottom, other.bottom),
            std::min(right, other.right), std::min(top, other.top)};
  }

  bool empty() const { return left >= right || bottom >= top; }
  bool Contains(int x, int y) const {
    return x >= left && x < right && y >= bottom && y < top;
  }

  template <typename Visit>
  void ForEach(Visit visit) const {
    for (int y = bottom; y < top; ++y) {
      for (int x = left; x < right; ++x) visit(x, y);
    }
  }

  int left;
  int bottom;
  int right;
  int top;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_RASTER_FRAGMENT_H_
