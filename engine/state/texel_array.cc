#include "engine/state/texel_array.h"

#include <algorithm>
#include <utility>

namespace texact {

TexelArray::TexelArray(const gl::Int3& size, const ChannelBits& bits,
                       gl::SharedBytes codes)
    : size_(size),
      bits_(bits),
      one_(PerComponent([&](int c) { return Max(FixedOne(bits[c]), 1.0); })),
      width_(std::max(1, (std::ranges::max(bits) + 7) / 8)),
      low_(codes ? std::move(codes)
                 : std::string((Index({0, 0, size[2]}) + 4) * width_, '\0')) {}

void TexelArray::MakeUnspecified() {
  const size_t end = Index({0, 0, size_[2]});
  low_ = std::string((end + 4) * width_, '\0');
  high_ = low_;
  std::string& high = high_.Own();
  for (size_t index = 0; index < end; index += 4) {
    for (int c = 0; c < 4; ++c) Write(high, index, c, FixedOne(bits_[c]));
  }
}

void TexelArray::Write(std::string& codes, size_t index, int channel,
                       double code) const {
  for (int i = 0; i < width_; ++i) {
    codes[((index + channel) * width_) + i] =
        static_cast<char>(static_cast<uint32_t>(code) >> (8 * i));
  }
}

void TexelArray::Set(const gl::Int3& at, const Color<Interval>& codes) {
  const size_t index = Index(at);
  if (!high_ && std::ranges::any_of(codes, [](const Interval& code) {
        return code.lo != code.hi;
      }))
    high_ = low_;
  std::string& low = low_.Own();
  for (int c = 0; c < 4; ++c) Write(low, index, c, codes[c].lo);
  if (!high_) return;
  std::string& high = high_.Own();
  for (int c = 0; c < 4; ++c) Write(high, index, c, codes[c].hi);
}

}  // namespace texact
