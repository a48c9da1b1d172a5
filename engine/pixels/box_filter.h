// Halves an image, as section 3.8.8 recommends for mipmaps.

#ifndef TEXACT_ENGINE_PIXELS_BOX_FILTER_H_
#define TEXACT_ENGINE_PIXELS_BOX_FILTER_H_

#include <algorithm>
#include <cmath>

#include "engine/gl/calls.h"
#include "engine/math/vector.h"
#include "engine/pixels/layout.h"

namespace texact {

// The size of the next mipmap level, borders aside.
inline gl::Int3 HalfSize(const gl::Int3& size) {
  return {std::max(1, size[0] / 2), std::max(1, size[1] / 2),
          std::max(1, size[2] / 2)};
}

// The mean of the area that `texel` of the next level covers, in an image of
// `size` whose colours `source` gives. An odd size gives fractional weights.
template <typename Source>
Vec4 BoxFilter(const gl::Int3& size, const gl::Int3& texel, Source source) {
  const gl::Int3 half = HalfSize(size);
  std::array<Interval, 3> area;
  gl::Int3 first;
  gl::Int3 count;
  for (int axis = 0; axis < 3; ++axis) {
    const auto edge = [&](double index) {
      return index * size[axis] / half[axis];
    };
    area[axis] = {edge(texel[axis]), edge(texel[axis] + 1)};
    first[axis] = static_cast<int>(area[axis].lo);
    count[axis] = static_cast<int>(std::ceil(area[axis].hi)) - first[axis];
  }
  Vec4 mean = {};
  ForEachPixel(count, [&](gl::Int3 at) {
    double weight = 1;
    for (int axis = 0; axis < 3; ++axis) {
      at[axis] += first[axis];
      const auto [lo, hi] = area[axis];
      weight *= (Min(hi, at[axis] + 1.0) - Max(lo, at[axis])) / (hi - lo);
    }
    const Vec4 color = source(at);
    for (int c = 0; c < 4; ++c) mean[c] += weight * color[c];
  });
  return mean;
}

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_BOX_FILTER_H_
