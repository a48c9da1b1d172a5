#include "engine/texture/neighborhood.h"

#include <algorithm>

#include "engine/pixels/layout.h"

namespace texact {

Neighborhoods::Neighborhoods(const Image& image, int radius)
    : size_(image.size) {
  ForEachPixel(size_, [&](const gl::Int3& at) {
    ranges_.push_back(image.texels.Get(at));
  });
  for (int axis = 0; axis < 3; ++axis) {
    const int size = size_[axis];
    const int reach = std::min(radius, size / 2);
    if (reach == 0) continue;
    const std::vector<Color<Interval>> before = ranges_;
    ForEachPixel(size_, [&](const gl::Int3& at) {
      Color<Interval>& range = ranges_[Index(at)];
      gl::Int3 other = at;
      for (int step = -reach; step <= reach; ++step) {
        other[axis] = (at[axis] + step + size) % size;
        const Color<Interval>& texel = before[Index(other)];
        for (int c = 0; c < 4; ++c) range[c] = Hull(range[c], texel[c]);
      }
    });
  }
}

Color<Interval> Neighborhoods::Around(const gl::Int3& at) const {
  const Color<Interval>& range = ranges_[Index(at)];
  return PerComponent([&](int c) {
    const double overshoot = (range[c].hi - range[c].lo) / 4;
    return range[c] + Interval(-overshoot, overshoot);
  });
}

size_t Neighborhoods::Index(const gl::Int3& at) const {
  return at[0] + (size_[0] * (at[1] + (static_cast<size_t>(size_[1]) * at[2])));
}

}  // namespace texact
