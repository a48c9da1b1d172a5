#include "conformance/report/page_draws.h"

#include <algorithm>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/substitute.h"
#include "conformance/report/markup.h"
#include "conformance/runner/status.h"
#include "engine/base/runs.h"
#include "engine/scene/png.h"

namespace texact {

namespace {

constexpr int kMostFrames = 12;
constexpr int kMargin = 6;
constexpr int kBoxWidth = 3;

std::string Figure(const v1::Image& size, std::string rgba,
                   const char* caption) {
  for (size_t i = 3; i < rgba.size(); i += 4) rgba[i] = '\xFF';
  return absl::Substitute(
      R"(<figure><img alt="$1" src="data:image/png;base64,$0"><figcaption>$1</figcaption></figure>)",
      absl::Base64Escape(
          EncodePng(size.width(), size.height(), rgba).value_or("")),
      caption);
}

// The frame in dim grey, with the wrong pixels in magenta and a box round them.
std::string Marked(const v1::Image& frame, const v1::WrongDraw& draw) {
  std::string rgba = frame.rgba();
  for (size_t i = 0; i + 4 <= rgba.size(); i += 4) {
    const auto at = [&](int c) { return static_cast<uint8_t>(rgba[i + c]); };
    rgba.replace(i, 3, 3, static_cast<char>((at(0) + at(1) + at(2)) / 5));
  }
  const int width = frame.width();
  int left = width;
  int right = 0;
  int top = frame.height();
  int bottom = 0;
  ForEachInRuns(draw.runs(), rgba.size() / 4, [&](size_t i) {
    rgba.replace(4 * i, 3, "\xFF\x00\xFF", 3);
    const int x = static_cast<int>(i % width);
    const int y = static_cast<int>(i / width);
    left = std::min(left, x - kMargin);
    right = std::max(right, x + kMargin);
    top = std::min(top, y - kMargin);
    bottom = std::max(bottom, y + kMargin);
  });
  for (int y = std::max(top, 0); y <= std::min(bottom, frame.height() - 1);
       ++y) {
    for (int x = std::max(left, 0); x <= std::min(right, width - 1); ++x) {
      if (std::min({x - left, right - x, y - top, bottom - y}) < kBoxWidth)
        rgba.replace(size_t{4} * ((y * width) + x), 3, "\xFF\xFF\x00", 3);
    }
  }
  return rgba;
}

std::string DrawArticle(const v1::CaseResult& result, bool with_pictures) {
  const v1::WrongDraw& draw = result.verdict().wrong_draw();
  std::string text = absl::StrCat(
      "<article>",
      Tag("h3", absl::StrCat(result.name(), ": steps[", draw.step(), "]",
                             draw.has_trace_call()
                                 ? absl::StrCat(", call ", draw.trace_call())
                                 : "")),
      Tag("p", result.reason()));
  if (!draw.scene_file().empty())
    absl::SubstituteAndAppend(
        &text, R"(<p>That draw fails by itself in <a href="$0">$0</a>.</p>)",
        EscapeMarkup(draw.scene_file()));
  const v1::Image& frame = result.rendering().image();
  if (with_pictures && !frame.rgba().empty() &&
      frame.rgba().size() == size_t{4} * frame.width() * frame.height())
    absl::StrAppend(
        &text, "<div class=\"frames\">",
        Figure(frame, frame.rgba(), "The frame, as the driver drew it"),
        Figure(frame, Marked(frame, draw),
               "The pixels that this draw got wrong"),
        "</div>");
  return text + "</article>\n";
}

}  // namespace

std::string WrongDrawsSection(const v1::Results& results) {
  std::string text;
  int count = 0;
  for (const v1::CaseResult& result : results.cases()) {
    if (IsFailure(result.status()) && result.verdict().has_wrong_draw())
      text += DrawArticle(result, ++count <= kMostFrames);
  }
  return text.empty() ? ""
                      : "<section id=\"draws\"><h2>Wrong draws</h2>" + text +
                            "</section>\n";
}

}  // namespace texact
