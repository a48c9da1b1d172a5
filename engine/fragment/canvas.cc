#include "engine/fragment/canvas.h"

#include <algorithm>
#include <cstring>

#include "engine/math/arithmetic.h"

namespace texact {

Canvas::Canvas(const gl::Implementation& implementation, int width, int height)
    : width_(width),
      height_(height),
      farthest_(static_cast<uint32_t>(
          FixedOne(implementation.Limit(gl::DEPTH_BITS)))),
      bytes_(4 * Index(0, height), '\0') {
  if (implementation.Limit(gl::ALPHA_BITS) == 0)
    std::ranges::fill(colors(), Rgba8{0, 0, 0, 255});
}

void Canvas::FillColor(const PixelRect& rect, Rgba8 color, Rgba8 mask) {
  if (rect.empty()) return;
  const bool whole = mask == Rgba8{255, 255, 255, 255};
  const size_t count = rect.right - rect.left;
  const Rgba8* first = &colors()[Index(rect.left, rect.bottom)];
  for (int y = rect.bottom; y < rect.top; ++y) {
    const std::span<Rgba8> row(&colors()[Index(rect.left, y)], count);
    if (whole && y > rect.bottom) {
      std::memcpy(row.data(), first, row.size_bytes());
      continue;
    }
    for (Rgba8& pixel : row) pixel = Overwritten(pixel, color, mask);
  }
}

void Canvas::FillDepth(const PixelRect& rect, uint32_t depth) {
  if (rect.empty() || (depths_.empty() && depth == farthest_)) return;
  for (int y = rect.bottom; y < rect.top; ++y)
    std::fill_n(&depths()[Index(rect.left, y)], rect.right - rect.left, depth);
}

void Canvas::FillStencil(const PixelRect& rect, uint8_t value, uint8_t mask) {
  if (stencils_.empty() && (value & mask) == 0) return;
  const std::span<uint8_t> all = stencils();
  rect.ForEach([&](int x, int y) {
    uint8_t& stencil = all[Index(x, y)];
    stencil = (stencil & ~mask) | (value & mask);
  });
}

std::span<uint8_t> Canvas::stencils() {
  stencils_.resize(colors().size());
  return stencils_;
}

std::span<uint32_t> Canvas::depths() {
  if (depths_.empty()) depths_.assign(colors().size(), farthest_);
  return depths_;
}

}  // namespace texact
