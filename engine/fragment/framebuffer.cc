#include "engine/fragment/framebuffer.h"

#include <algorithm>

#include "engine/math/arithmetic.h"

namespace texact {

namespace {

constexpr size_t kMostValues = 24;
// In all pixels together. It bounds the memory; beyond it, bounds are wider but
// still sound.
constexpr size_t kMostRoom = 1 << 24;

PixelValue Initial(const gl::Implementation& implementation) {
  const auto farthest =
      static_cast<uint32_t>(FixedOne(implementation.Limit(gl::DEPTH_BITS)));
  const uint8_t alpha = implementation.Limit(gl::ALPHA_BITS) == 0 ? 255 : 0;
  return {.low = {0, 0, 0, alpha},
          .high = {0, 0, 0, alpha},
          .depth_low = farthest,
          .depth_high = farthest};
}

// Whether nothing can come of `narrow` that cannot come of `wide`.
bool Includes(const PixelValue& wide, const PixelValue& narrow) {
  return wide.depth_low <= narrow.depth_low &&
         wide.depth_high >= narrow.depth_high && wide.Admits(narrow.low) &&
         wide.Admits(narrow.high) && wide.stencil_low <= narrow.stencil_low &&
         wide.stencil_high >= narrow.stencil_high &&
         (wide.depth_source == 0 || wide.depth_source == narrow.depth_source) &&
         (wide.edge == 0 || wide.edge == narrow.edge) &&
         (wide.drawn || !narrow.drawn) && (wide.undefined || !narrow.undefined);
}

}  // namespace

Framebuffer::Framebuffer(const gl::Implementation& implementation, int width,
                         int height)
    : width_(width),
      height_(height),
      single_(Index(0, height), Initial(implementation)) {}

std::vector<uint32_t> Framebuffer::TakeTouched() {
  for (const uint32_t index : touched_) is_touched_[index] = false;
  return std::exchange(touched_, {});
}

void Framebuffer::FocusOn(std::vector<bool> pixels) {
  focus_ = std::move(pixels);
  rows_in_focus_.assign(height_, false);
  for (int y = 0; y < height_ && !focus_.empty(); ++y) {
    for (int x = 0; x < width_ && !rows_in_focus_[y]; ++x)
      rows_in_focus_[y] = focus_[Index(x, y)];
  }
}

void Framebuffer::SetSeveral(size_t index, std::span<const PixelValue> values) {
  if (std::ranges::count(values, values.front()) == std::ssize(values)) return;

  if (room_ > kMostRoom) {
    single_[index] = Hull(values);
    return;
  }
  if (lists_.empty()) {
    lists_.resize(single_.size());
    several_.emplace_back();
  }
  if (lists_[index] == 0) {
    lists_[index] = static_cast<uint32_t>(several_.size());
    several_.emplace_back();
  }
  std::vector<PixelValue>& kept = several_[lists_[index]];
  room_ -= kept.capacity();
  for (const PixelValue& value : values) {
    if (std::ranges::any_of(kept, [&](const PixelValue& known) {
          return Includes(known, value);
        }))
      continue;
    std::erase_if(
        kept, [&](const PixelValue& known) { return Includes(value, known); });
    if (kept.size() < kMostValues) {
      kept.push_back(value);
    } else {
      kept.back() = Hull(std::array{kept.back(), value});
    }
  }
  room_ += kept.capacity();
}

PixelValue Hull(std::span<const PixelValue> values) {
  PixelValue hull = values.front();
  for (const PixelValue& value : values.subspan(1)) {
    for (int c = 0; c < 4; ++c) {
      hull.low[c] = std::min(hull.low[c], value.low[c]);
      hull.high[c] = std::max(hull.high[c], value.high[c]);
    }
    hull.depth_low = std::min(hull.depth_low, value.depth_low);
    hull.depth_high = std::max(hull.depth_high, value.depth_high);
    hull.stencil_low = std::min(hull.stencil_low, value.stencil_low);
    hull.stencil_high = std::max(hull.stencil_high, value.stencil_high);
    if (hull.depth_source != value.depth_source) hull.depth_source = 0;
    if (hull.edge != value.edge) hull.edge = 0;
    hull.drawn = hull.drawn || value.drawn;
    hull.undefined = hull.undefined || value.undefined;
  }
  return hull;
}

}  // namespace texact
