#include "conformance/judge/comparison.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "conformance/judge/legal_pixels.h"

namespace texact {

namespace {

constexpr auto kUnsupported =
    ", so the driver does not support that framebuffer, as is its right";

std::string ErrorName(int code) {
  return gl::Name(static_cast<gl::Enum>(code));
}

Discrepancy AtStep(int step, const std::string& call, const std::string& what) {
  return {.description = absl::StrCat(Place(step, call), " ", what),
          .step = step,
          .call = call};
}

std::vector<Discrepancy> CompareErrors(const Expectation& expected,
                                       const v1::Rendering& observed) {
  std::map<std::pair<int, std::string>, int> raised;
  for (const v1::GlError& error : observed.errors())
    raised[{error.step(), error.call()}] = error.error();
  std::vector<Discrepancy> found;
  // An error without a call stands for its step's first, and says nothing of
  // the rest.
  int settled = -1;
  for (const auto& [step, call, error] : expected.errors) {
    if (step == settled) continue;
    if (raised.contains({step, ""})) settled = step;
    const auto node = raised.extract({step, step == settled ? "" : call});
    const std::string due =
        absl::StrCat(gl::Name(error.code()), " (", error.reason(), ")");
    if (node.empty() && !error.binding()) {
      found.push_back(AtStep(step, call,
                             absl::StrCat("is accepted by the driver, as it "
                                          "may be, but the reference raises ",
                                          due)));
      found.back().beyond_reference = true;
    } else if (node.empty()) {
      found.push_back(AtStep(
          step, call, absl::StrCat("raised no error; it must raise ", due)));
      found.back().due = error.code();
    } else if (std::ranges::count(error.codes(),
                                  static_cast<gl::Enum>(node.mapped())) == 0) {
      found.push_back(AtStep(step, call,
                             absl::StrCat("raised ", ErrorName(node.mapped()),
                                          "; it must raise ", due)));
      found.back().raised = static_cast<gl::Enum>(node.mapped());
      found.back().due = error.code();
      // A driver that knows the constant may object to something else, and
      // one that takes the size may run out of memory.
      found.back().beyond_reference =
          !error.binding() && (error.code() == gl::INVALID_ENUM ||
                               node.mapped() == gl::OUT_OF_MEMORY);
    }
  }
  for (const auto& [place, code] : raised) {
    const bool exhausted =
        code == gl::OUT_OF_MEMORY || code == gl::TABLE_TOO_LARGE;
    const bool unsupported = expected.has_framebuffer_objects &&
                             code == gl::INVALID_FRAMEBUFFER_OPERATION;
    found.push_back(
        AtStep(place.first, place.second,
               absl::StrCat("raised ", ErrorName(code),
                            exhausted ? ", after which results are undefined"
                            : unsupported ? kUnsupported
                                          : "; the call is valid")));
    found.back().raised = static_cast<gl::Enum>(code);
    found.back().beyond_reference = exhausted || unsupported;
  }
  return found;
}

std::string FormatNumber(double value) {
  const auto name = static_cast<gl::Enum>(ToInt(value));
  // A power of two is more likely a size.
  const bool looks_like_enum = value == ToInt(value) && name >= 0x200 &&
                               gl::HasName(name) && (name & (name - 1)) != 0;
  return absl::StrCat(
      absl::StrFormat("%.10g", value),
      looks_like_enum ? absl::StrCat(" (", gl::Name(name), ")") : "");
}

std::optional<Discrepancy> CompareAnswer(const ExpectedAnswer& expected,
                                         const v1::Answer& answer) {
  if (expected.unconstrained) return std::nullopt;
  const size_t count = expected.low.size();
  if (std::cmp_not_equal(answer.values_size(), count)) {
    return AtStep(expected.step, expected.call,
                  absl::StrCat("gave ", answer.values_size(),
                               " values; it must give ", count));
  }
  for (int i = 0; i < answer.values_size(); ++i) {
    const double value = answer.values(i);
    if (value >= expected.low[i] && value <= expected.high[i]) continue;
    const std::string legal =
        expected.low[i] == expected.high[i]
            ? FormatNumber(expected.low[i])
            : absl::StrFormat("%.10g..%.10g", expected.low[i],
                              expected.high[i]);
    Discrepancy wrong =
        AtStep(expected.step, expected.call,
               absl::StrCat("gave ", FormatNumber(value),
                            count > 1 ? absl::StrCat(" as value ", i) : "",
                            "; legal: ", legal));
    wrong.answer = {value, (expected.low[i] + expected.high[i]) / 2};
    return wrong;
  }
  return std::nullopt;
}

// The extensions before ARB_framebuffer_object also refuse attachments whose
// sizes or formats differ.
bool IsRefusalOfFramebuffer(double status) {
  const auto name = static_cast<gl::Enum>(ToInt(status));
  return name == gl::FRAMEBUFFER_UNSUPPORTED ||
         gl::IndexOf(name, gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT, 2) >= 0;
}

std::optional<Discrepancy> CompareCalls(const Expectation& expected,
                                        const v1::Rendering& observed) {
  std::vector<Discrepancy> found = CompareErrors(expected, observed);
  std::map<int, const v1::Answer*> answers;
  for (const v1::Answer& answer : observed.answers())
    answers[answer.step()] = &answer;
  for (const ExpectedAnswer& answer : expected.answers) {
    const auto given = answers.find(answer.step);
    std::optional<Discrepancy> wrong =
        given == answers.end()
            ? AtStep(answer.step, answer.call, "gave no answer")
            : CompareAnswer(answer, *given->second);
    if (wrong && wrong->answer && expected.has_framebuffer_objects &&
        IsRefusalOfFramebuffer(wrong->answer->first)) {
      wrong->description += kUnsupported;
      wrong->beyond_reference = true;
    }
    if (wrong) found.push_back(*std::move(wrong));
  }
  if (found.empty()) return std::nullopt;
  return *std::ranges::min_element(found, {}, &Discrepancy::step);
}

std::optional<Discrepancy> ComparePictures(const Framebuffer& legal,
                                           const v1::Image& image) {
  if (!HasSizeOf(legal, image)) {
    return Discrepancy{absl::StrCat("the picture is ", image.width(), "x",
                                    image.height(), " in ", image.rgba().size(),
                                    " bytes; the scene's is ", legal.width(),
                                    "x", legal.height())};
  }
  int64_t count = 0;
  int worst = 0;
  std::pair<int, int> where;
  legal.rect().ForEach([&](int x, int y) {
    if (!legal.InFocus(x, y) || IsLegal(legal.At(x, y), PixelAt(image, x, y)))
      return;
    const int distance = DistanceOutside(legal.At(x, y), PixelAt(image, x, y));
    ++count;
    if (distance <= worst) return;
    worst = distance;
    where = {x, y};
  });
  if (count == 0) return std::nullopt;

  const auto [x, y] = where;
  return AtPixel(x, legal.height() - 1 - y, PixelAt(image, x, y),
                 legal.At(x, y), count);
}

}  // namespace

Discrepancy AtPixel(int x, int row, const Rgba8& color,
                    std::span<const PixelValue> legal, int64_t count) {
  v1::WrongPixel pixel;
  pixel.set_x(x);
  pixel.set_y(row);
  pixel.set_count(count);
  pixel.mutable_observed()->Assign(color.begin(), color.end());
  for (const auto& [low, high] : Ranges(legal)) {
    v1::ColorRange& range = *pixel.add_legal();
    range.mutable_low()->Assign(low.begin(), low.end());
    range.mutable_high()->Assign(high.begin(), high.end());
  }
  return Discrepancy{
      .description = absl::StrCat(
          "pixel (", pixel.x(), ", ", pixel.y(), ") observed ",
          FormatColor(color), ", legal ", FormatLegal(legal), "; ", count,
          count == 1 ? " pixel is" : " pixels are", " outside, by up to ",
          DistanceOutside(legal, color), "/255"),
      .pixel = pixel};
}

bool HasSizeOf(const Framebuffer& legal, const v1::Image& image) {
  return image.width() == legal.width() && image.height() == legal.height() &&
         image.rgba().size() == size_t{4} * legal.width() * legal.height();
}

std::vector<bool> WrongPixels(const Framebuffer& legal,
                              const v1::Image& image) {
  if (!HasSizeOf(legal, image)) return {};
  std::vector<bool> wrong;
  legal.rect().ForEach([&](int x, int y) {
    wrong.push_back(legal.InFocus(x, y) &&
                    !IsLegal(legal.At(x, y), PixelAt(image, x, y)));
  });
  return wrong;
}

std::optional<Discrepancy> FindDiscrepancy(const Expectation& expected,
                                           const v1::Rendering& observed,
                                           bool picture) {
  std::optional<Discrepancy> found = CompareCalls(expected, observed);
  if (!found && picture)
    found = ComparePictures(expected.pixels, observed.image());
  if (found &&
      expected.last_defined_step < (found->step < 0 ? INT_MAX : found->step)) {
    absl::StrAppend(&found->description, "; but steps[",
                    expected.last_defined_step,
                    "] restores the binding of a deleted texture, which no "
                    "version defines");
    found->beyond_reference = true;
  }
  return found;
}

}  // namespace texact
