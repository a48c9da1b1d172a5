// The render target of the legal bounds. Each pixel holds every value that it
// may legally have.

#ifndef TEXACT_ENGINE_FRAGMENT_FRAMEBUFFER_H_
#define TEXACT_ENGINE_FRAGMENT_FRAMEBUFFER_H_

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/gl/implementation.h"
#include "engine/raster/fragment.h"

namespace texact {

using Rgba8 = std::array<uint8_t, 4>;

// With the bits of `color` that `mask` has.
inline Rgba8 Overwritten(Rgba8 before, Rgba8 color, Rgba8 mask) {
  const auto written = std::bit_cast<uint32_t>(mask);
  return std::bit_cast<Rgba8>((std::bit_cast<uint32_t>(before) & ~written) |
                              (std::bit_cast<uint32_t>(color) & written));
}

// One legal content of a pixel: a box of colours, and a range of depths.
struct PixelValue {
  bool operator==(const PixelValue&) const = default;

  bool Admits(const Rgba8& color) const {
    for (int c = 0; c < 4; ++c) {
      if (color[c] < low[c] || color[c] > high[c]) return false;
    }
    return true;
  }

  Rgba8 low = {};
  Rgba8 high = {};
  // In steps of the depth buffer.
  uint32_t depth_low = 0;
  uint32_t depth_high = 0;
  // Names the primitive that wrote the depth, or is zero. The same primitive
  // drawn again has exactly the same depth, whatever that was.
  uint32_t depth_source = 0;
  // The Coverage::edge of the side that has this pixel, if this value assumes
  // so.
  uint32_t edge = 0;
  uint8_t stencil_low = 0;
  uint8_t stencil_high = 0;
  // Whether a fragment reached the pixel.
  bool drawn = false;
  // Whether the specification leaves the colour undefined.
  bool undefined = false;
};

class Framebuffer {
 public:
  // Transparent black (opaque without an alpha channel), at depth 1.
  Framebuffer(const gl::Implementation& implementation, int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  PixelRect rect() const { return {0, 0, width_, height_}; }

  // (0, 0) is the lower left pixel. There is always at least one value.
  std::span<const PixelValue> At(int x, int y) const {
    const size_t index = Index(x, y);
    if (!lists_.empty() && lists_[index] != 0 &&
        !several_[lists_[index]].empty())
      return several_[lists_[index]];
    return {&single_[index], 1};
  }

  // Lets drawing pass over the pixels that are false, which are in rows from
  // the bottom. What those hold afterwards means nothing.
  void FocusOn(std::vector<bool> pixels);
  // Whether any pixel of the row is.
  bool InFocus(int y) const { return focus_.empty() || rows_in_focus_[y]; }
  bool InFocus(int x, int y) const {
    return focus_.empty() || focus_[Index(x, y)];
  }

  // From now on, Set notes its pixel. TakeTouched gives the indices of those
  // noted since it was last called, counted in rows from the bottom.
  void Watch() { is_touched_.assign(single_.size(), false); }
  bool is_watched() const { return !is_touched_.empty(); }
  std::vector<uint32_t> TakeTouched();

  // Drops duplicates, and merges values if there are too many to keep apart.
  void Set(int x, int y, std::span<const PixelValue> values) {
    const size_t index = Index(x, y);
    if (is_watched() && !is_touched_[index]) {
      is_touched_[index] = true;
      touched_.push_back(static_cast<uint32_t>(index));
    }
    if (!lists_.empty()) several_[lists_[index]].clear();
    single_[index] = values.front();
    if (values.size() > 1) SetSeveral(index, values);
  }

 private:
  size_t Index(int x, int y) const {
    return (static_cast<size_t>(y) * width_) + x;
  }

  void SetSeveral(size_t index, std::span<const PixelValue> values);

  int width_;
  int height_;
  std::vector<bool> focus_;
  std::vector<bool> rows_in_focus_;
  std::vector<bool> is_touched_;
  std::vector<uint32_t> touched_;
  std::vector<PixelValue> single_;
  // Each pixel's place in `several_`, whose first list stays empty. Both are
  // empty until some pixel has more than one value.
  std::vector<uint32_t> lists_;
  std::vector<std::vector<PixelValue>> several_;
  // How many values `several_` has made room for.
  size_t room_ = 0;
};

// The least value that admits all of `values`.
PixelValue Hull(std::span<const PixelValue> values);

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_FRAMEBUFFER_H_
