// Questions about one pixel's legal values.

#ifndef TEXACT_CONFORMANCE_JUDGE_LEGAL_PIXELS_H_
#define TEXACT_CONFORMANCE_JUDGE_LEGAL_PIXELS_H_

#include <algorithm>
#include <cstring>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "engine/fragment/framebuffer.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

// A pixel is tight if its Span is no more than this.
inline constexpr int kTightSpan = 2;
// A pixel with a legal range wider than this tests little.
inline constexpr int kTellingSpan = 32;

// (x, y) counts from the lower left, as the framebuffer does.
inline Rgba8 PixelAt(const v1::Image& image, int x, int y) {
  const size_t index =
      (static_cast<size_t>(image.height() - 1 - y) * image.width()) + x;
  Rgba8 color;
  std::memcpy(color.data(), &image.rgba()[4 * index], color.size());
  return color;
}

inline bool IsLegal(std::span<const PixelValue> legal, const Rgba8& color) {
  return std::ranges::any_of(
      legal, [&](const PixelValue& value) { return value.Admits(color); });
}

// In steps of 1/255 on the worst channel. Zero if the colour is legal.
int DistanceOutside(std::span<const PixelValue> legal, const Rgba8& color);

// The widest range of a channel over all of `legal`.
inline int Span(const PixelValue& value) {
  const auto span = [&](int c) { return value.high[c] - value.low[c]; };
  return std::max(std::max(span(0), span(1)), std::max(span(2), span(3)));
}
inline int Span(std::span<const PixelValue> legal) {
  return legal.size() == 1 ? Span(legal[0]) : Span(Hull(legal));
}

// Whether each of them is narrow enough to test something.
inline bool IsTelling(std::span<const PixelValue> legal) {
  return std::ranges::all_of(legal, [](const PixelValue& value) {
    return Span(value) <= kTellingSpan;
  });
}

// Whether the specification leaves the pixel open.
inline bool IsUndefined(std::span<const PixelValue> legal) {
  return std::ranges::any_of(legal, [](const PixelValue& value) {
    // Unspecified texels give a colour that can be anything.
    return value.undefined || (value.Admits({0, 0, 0, value.low[3]}) &&
                               value.Admits({255, 255, 255, value.low[3]}));
  });
}
int CountUndefined(const Framebuffer& pixels);

// "(222, 14, 95, 81)" and "(221..222, 14, 95, 80..81) or ...".
std::string FormatColor(const Rgba8& color);
std::string FormatLegal(std::span<const PixelValue> legal);

// The distinct colour ranges, without their depths and bookkeeping.
std::set<std::pair<Rgba8, Rgba8>> Ranges(std::span<const PixelValue> legal);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_LEGAL_PIXELS_H_
