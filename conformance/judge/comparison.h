// Holds a rendering against an expectation.

#ifndef TEXACT_CONFORMANCE_JUDGE_COMPARISON_H_
#define TEXACT_CONFORMANCE_JUDGE_COMPARISON_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "conformance/judge/expectation.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

struct Discrepancy {
  // For people.
  std::string description;
  // The step at fault, or -1 for the picture.
  int step = -1;
  std::optional<v1::WrongPixel> pixel;
  // The driver did something legal that the reference cannot follow, so nothing
  // after it can be judged.
  bool beyond_reference = false;
};

// The first discrepancy among the errors and answers, or else in the picture.
std::optional<Discrepancy> FindDiscrepancy(const Expectation& expected,
                                           const v1::Rendering& observed);

// (x, y) counts from the lower left, as the framebuffer does.
Rgba8 PixelAt(const v1::Image& image, int x, int y);

// In steps of 1/255 on the worst channel. Zero if the colour is legal.
int DistanceOutside(std::span<const PixelValue> legal, const Rgba8& color);

// The widest range of a channel over all of `legal`.
int Span(std::span<const PixelValue> legal);

// Whether the specification leaves the pixel open.
bool IsUndefined(std::span<const PixelValue> legal);

// "(222, 14, 95, 81)" and "(221..222, 14, 95, 80..81) or ...".
std::string FormatColor(const Rgba8& color);
std::string FormatLegal(std::span<const PixelValue> legal);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_COMPARISON_H_
