// Holds a rendering against an expectation.

#ifndef TEXACT_CONFORMANCE_JUDGE_COMPARISON_H_
#define TEXACT_CONFORMANCE_JUDGE_COMPARISON_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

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
  // The label of the step's call at fault.
  std::string call;
  // For a wrong error: what the call raised and should have, or ZERO.
  gl::Enum raised = gl::ZERO;
  gl::Enum due = gl::ZERO;
  // For a wrong answer: the first value that is wrong, and a right one.
  std::optional<std::pair<double, double>> answer;
};

// For the worst of `count` wrong pixels. `row` counts from the top.
Discrepancy AtPixel(int x, int row, const Rgba8& color,
                    std::span<const PixelValue> legal, int64_t count);

bool HasSizeOf(const Framebuffer& legal, const v1::Image& image);

// For Assumption::focus: the pixels of `image` that are outside `legal`. Empty
// if it has another size.
std::vector<bool> WrongPixels(const Framebuffer& legal, const v1::Image& image);

// The first discrepancy among the errors and answers, or else in the picture.
// Without `picture`, that is known to be right.
std::optional<Discrepancy> FindDiscrepancy(const Expectation& expected,
                                           const v1::Rendering& observed,
                                           bool picture = true);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_COMPARISON_H_
