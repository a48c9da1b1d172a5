// Questions about one pixel's legal values.

#ifndef TEXACT_CONFORMANCE_JUDGE_LEGAL_PIXELS_H_
#define TEXACT_CONFORMANCE_JUDGE_LEGAL_PIXELS_H_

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
Rgba8 PixelAt(const v1::Image& image, int x, int y);

// In steps of 1/255 on the worst channel. Zero if the colour is legal.
int DistanceOutside(std::span<const PixelValue> legal, const Rgba8& color);

// The widest range of a channel over all of `legal`.
int Span(std::span<const PixelValue> legal);

// Whether the specification leaves the pixel open.
bool IsUndefined(std::span<const PixelValue> legal);
int CountUndefined(const Framebuffer& pixels);

// "(222, 14, 95, 81)" and "(221..222, 14, 95, 80..81) or ...".
std::string FormatColor(const Rgba8& color);
std::string FormatLegal(std::span<const PixelValue> legal);

// The distinct colour ranges, without their depths and bookkeeping.
std::set<std::pair<Rgba8, Rgba8>> Ranges(std::span<const PixelValue> legal);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_LEGAL_PIXELS_H_
