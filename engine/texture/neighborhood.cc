#include "engine/texture/neighborhood.h"

#include <algorithm>

#include "engine/pixels/layout.h"

namespace texact {

Neighborhoods::Neighborhoods(const Image& image, int radius)
    : size_(image.size),
      bits_(image.texels.bits()),
      ranges_(Index({0, 0, size_[2]})) {
  const int width = image.texels.channel_bytes();
  const uint8_t* low = image.texels.codes();
  const uint8_t* high = image.texels.high_codes();
  for (Codes& range : ranges_) {
    for (int c = 0; c < 4; ++c) {
      for (int i = 0; i < width; ++i) {
        range[c] |= uint32_t{*low++} << (8 * i);
        range[4 + c] |= uint32_t{*high++} << (8 * i);
      }
      range[c] = ~range[c];
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    const int size = size_[axis];
    const int reach = std::min(radius, size / 2);
    if (reach == 0) continue;
    gl::Int3 lines = size_;
    lines[axis] = 1;
    gl::Int3 next = {};
    next[axis] = 1;
    const size_t stride = Index(next);
    std::vector<Codes> line(size + (2 * reach));
    ForEachPixel(lines, [&](const gl::Int3& start) {
      Codes* first = &ranges_[Index(start)];
      for (int i = 0; i < std::ssize(line); ++i)
        line[i] = first[(i - reach + size) % size * stride];
      for (int i = 0; i < size; ++i) {
        Codes range = line[i];
        for (int step = 1; step <= 2 * reach; ++step) {
          for (int c = 0; c < 8; ++c)
            range[c] = std::max(range[c], line[i + step][c]);
        }
        first[i * stride] = range;
      }
    });
  }
}

Color<Interval> Neighborhoods::Around(const gl::Int3& at) const {
  const Codes& codes = ranges_[Index(at)];
  return PerComponent([&](int c) {
    const double one = Max(FixedOne(bits_[c]), 1.0);
    const Interval range(~codes[c] / one, codes[4 + c] / one);
    const double overshoot = (range.hi - range.lo) / 4;
    return range + Interval(-overshoot, overshoot);
  });
}

size_t Neighborhoods::Index(const gl::Int3& at) const {
  return at[0] + (size_[0] * (at[1] + (static_cast<size_t>(size_[1]) * at[2])));
}

}  // namespace texact
