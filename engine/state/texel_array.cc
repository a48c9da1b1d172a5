#include "engine/state/texel_array.h"

#include <algorithm>

namespace texact {

TexelArray::TexelArray(const gl::Int3& size, const ChannelBits& bits)
    : size_(size),
      bits_(bits),
      one_(PerComponent([&](int c) { return Max(FixedOne(bits[c]), 1.0); })),
      width_(std::max(1, (std::ranges::max(bits) + 7) / 8)),
      low_((Index({0, 0, size[2]}) + 4) * width_) {}

void TexelArray::MakeUnspecified() {
  std::ranges::fill(low_, 0);
  high_.resize(low_.size());
  for (size_t index = 0; index * width_ < high_.size(); index += 4) {
    for (int c = 0; c < 4; ++c) Write(high_, index, c, FixedOne(bits_[c]));
  }
}

void TexelArray::Write(std::vector<uint8_t>& codes, size_t index, int channel,
                       double code) const {
  for (int i = 0; i < width_; ++i) {
    codes[((index + channel) * width_) + i] =
        static_cast<uint8_t>(static_cast<uint32_t>(code) >> (8 * i));
  }
}

void TexelArray::Set(const gl::Int3& at, const Color<Interval>& codes) {
  const size_t index = Index(at);
  for (int c = 0; c < 4; ++c) {
    if (high_.empty() && codes[c].lo != codes[c].hi) high_ = low_;
    Write(low_, index, c, codes[c].lo);
    if (!high_.empty()) Write(high_, index, c, codes[c].hi);
  }
}

}  // namespace texact
