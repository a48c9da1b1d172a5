// The render target of an ideal rendering: one colour, depth and stencil value
// a pixel.

#ifndef TEXACT_ENGINE_FRAGMENT_CANVAS_H_
#define TEXACT_ENGINE_FRAGMENT_CANVAS_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "engine/fragment/framebuffer.h"
#include "engine/gl/implementation.h"
#include "engine/math/interval.h"
#include "engine/raster/fragment.h"

namespace texact {

class Canvas {
 public:
  // Transparent black (opaque without an alpha channel), at depth 1.
  Canvas(const gl::Implementation& implementation, int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  PixelRect rect() const { return {0, 0, width_, height_}; }

  // The depth that stands for 1.
  uint32_t farthest() const { return farthest_; }
  // If not, every pixel is at that depth.
  bool has_depths() const { return !depths_.empty(); }

  // As in Framebuffer, but only the first value is kept.
  std::array<PixelValue, 1> At(int x, int y) const {
    const size_t index = Index(x, y);
    const uint32_t depth = depths_.empty() ? farthest_ : depths_[index];
    const uint8_t stencil = stencils_.empty() ? 0 : stencils_[index];
    return {PixelValue{colors()[index], colors()[index], depth, depth, 0, 0,
                       stencil, stencil}};
  }
  void Set(int x, int y, std::span<const PixelValue> values) {
    colors()[Index(x, y)] = values.front().low;
    if (!depths_.empty() || values.front().depth_low != farthest_)
      depths()[Index(x, y)] = values.front().depth_low;
    if (!stencils_.empty() || values.front().stencil_low != 0)
      stencils()[Index(x, y)] = values.front().stencil_low;
  }

  // Sets the channels that `mask` has ones for, and likewise the rest.
  void FillColor(const PixelRect& rect, Rgba8 color, Rgba8 mask);
  void FillDepth(const PixelRect& rect, uint32_t depth);
  void FillStencil(const PixelRect& rect, uint8_t value, uint8_t mask);

  // All have the bottom row first. The last two take memory once they are asked
  // for.
  std::span<Rgba8> colors() {
    return {reinterpret_cast<Rgba8*>(bytes_.data()), bytes_.size() / 4};
  }
  std::span<const Rgba8> colors() const {
    return {reinterpret_cast<const Rgba8*>(bytes_.data()), bytes_.size() / 4};
  }
  std::span<uint32_t> depths();
  std::span<uint8_t> stencils();

  // The colours again, for keeping.
  const std::string& bytes() const& { return bytes_; }
  std::string bytes() && { return std::move(bytes_); }

 private:
  size_t Index(int x, int y) const {
    return (static_cast<size_t>(y) * width_) + x;
  }

  int width_;
  int height_;
  uint32_t farthest_;
  std::string bytes_;
  // Empty while every pixel is at the farthest depth.
  std::vector<uint32_t> depths_;
  // Empty while all are zero.
  std::vector<uint8_t> stencils_;
};

// The render target for each number type.
template <typename N>
using Target =
    std::conditional_t<std::is_same_v<N, Interval>, Framebuffer, Canvas>;

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_CANVAS_H_
