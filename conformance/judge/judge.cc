#include "conformance/judge/judge.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "conformance/judge/bands.h"
#include "conformance/judge/comparison.h"
#include "conformance/judge/expectation.h"
#include "conformance/judge/legal_pixels.h"
#include "conformance/judge/ties.h"
#include "conformance/judge/undefined.h"
#include "engine/base/status_macros.h"
#include "engine/base/thread_pool.h"

namespace texact {

namespace {

// Whether all that the script does to the picture is to clear it.
bool OnlyClears(const Script& script) {
  bool clears = false;
  for (const Instruction& instruction : script.instructions) {
    const gl::Call& call = instruction.call;
    if (!instruction.is_for_engine()) continue;
    if (gl::Is<gl::Draw, gl::DrawPixels, gl::Bitmap, gl::CopyPixels,
               gl::DrawTex, gl::BlitFramebuffer>(call))
      return false;
    const auto* clear = std::get_if<gl::Clear>(&call);
    clears = clears ||
             (clear != nullptr && (clear->mask & gl::COLOR_BUFFER_BIT) != 0);
  }
  return clears;
}

// Of the pixels in focus.
struct Tally {
  int64_t judged = 0;
  int64_t tight = 0;
  int64_t undefined = 0;
  bool could_fail = false;
  bool wrong = false;
};

// The background counts only where it is the whole point of the scene.
Tally TallyOf(const Framebuffer& pixels, const v1::Image& image,
              bool background) {
  const bool comparable = HasSizeOf(pixels, image);
  Tally tally = {.wrong = !comparable};
  for (int y = 0; y < pixels.height(); ++y) {
    if (!pixels.InFocus(y)) continue;
    for (int x = 0; x < pixels.width(); ++x) {
      if (!pixels.InFocus(x, y)) continue;
      const std::span<const PixelValue> legal = pixels.At(x, y);
      tally.wrong = tally.wrong || !IsLegal(legal, PixelAt(image, x, y));
      if (!background && std::ranges::none_of(legal, &PixelValue::drawn))
        continue;
      if (IsUndefined(legal)) {
        ++tally.undefined;
        continue;
      }
      ++tally.judged;
      tally.tight += Span(legal) <= kTightSpan ? 1 : 0;
      tally.could_fail = tally.could_fail || IsTelling(legal);
    }
  }
  return tally;
}

void Record(const Tally& tally, v1::Verdict& verdict) {
  v1::PixelCounts& counts = *verdict.mutable_pixels();
  counts.set_judged(counts.judged() + tally.judged);
  counts.set_tight(counts.tight() + tally.tight);
  counts.set_undefined(counts.undefined() + tally.undefined);
  verdict.set_could_fail(verdict.could_fail() || tally.could_fail);
}

void Report(v1::Verdict::Status status, const Discrepancy& discrepancy,
            v1::Verdict& verdict) {
  verdict.set_status(discrepancy.beyond_reference ? v1::Verdict::SKIP : status);
  verdict.set_reason(discrepancy.description);
  if (discrepancy.pixel) *verdict.mutable_wrong_pixel() = *discrepancy.pixel;
}

// For a rendering in which nothing is wrong.
void NoteUndefined(const Script& script, const Expectation& expected,
                   const v1::Image& image, v1::Verdict& verdict) {
  const int64_t count = verdict.pixels().undefined();
  if (count == 0) return;
  const std::string why = expected.why_undefined.empty()
                              ? "any colour is legal, as it is for unspecified "
                                "texels, the generated levels of a detailed "
                                "image, or coordinates too large to be precise"
                              : expected.why_undefined;
  if (verdict.pixels().judged() > 0) {
    absl::StrAppend(verdict.mutable_reason(),
                    verdict.reason().empty() ? "" : "; ", count,
                    " undefined pixels were not judged: ", why);
    return;
  }
  verdict.set_status(v1::Verdict::SKIP);
  verdict.set_undefined(true);
  verdict.set_reason(
      absl::StrCat("undefined: ", why, "; ",
                   DescribeUndefined(script, expected.pixels, image)));
}

void MakeOpaque(Framebuffer& pixels) {
  std::vector<PixelValue> values;
  pixels.rect().ForEach([&](int x, int y) {
    values.assign(pixels.At(x, y).begin(), pixels.At(x, y).end());
    for (PixelValue& value : values)
      value.low[kAlpha] = value.high[kAlpha] = 255;
    pixels.Set(x, y, values);
  });
}

absl::StatusOr<v1::Verdict> JudgeUnderBothProfiles(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering& rendering, Scope scope, Cancellation cancellation,
    const std::vector<bool>& wanted = {}, int parts = 1) {
  const auto expect = [&](const Precision& precision, std::vector<bool> focus) {
    absl::StatusOr<Expectation> expected =
        Expect(script, implementation, precision, rendering,
               {.focus = std::move(focus)}, cancellation);
    if (expected.ok() && !scope.calls) {
      expected->errors.clear();
      expected->answers.clear();
    }
    if (expected.ok() && !scope.alpha) MakeOpaque(expected->pixels);
    return expected;
  };
  std::vector<absl::StatusOr<Expectation>> each(parts);
  std::vector<Tally> tallies(parts);
  const bool background = OnlyClears(script);
  ThreadPool(parts).ForEach(parts, [&](int part, int /*thread*/) {
    each[part] =
        expect(kStrict, parts == 1 ? wanted : BandsOf(script, part, parts));
    if (each[part].ok())
      tallies[part] =
          TallyOf(each[part]->pixels, rendering.image(), background);
  });
  v1::Verdict verdict;
  verdict.set_status(v1::Verdict::PASS);
  std::vector<Expectation> expected;
  for (int part = 0; part < parts; ++part) {
    ASSIGN_OR_RETURN(Expectation next, std::move(each[part]));
    expected.push_back(std::move(next));
    Record(tallies[part], verdict);
  }
  const bool wrong = std::ranges::any_of(tallies, &Tally::wrong);
  const Expectation strict =
      JoinParts(std::move(expected), wrong || verdict.pixels().judged() == 0);
  if (strict.has_telling_calls()) verdict.set_could_fail(true);
  if (const std::optional<Discrepancy> slight =
          FindDiscrepancy(strict, rendering, /*picture=*/wrong)) {
    ASSIGN_OR_RETURN(
        const Expectation lenient,
        expect(kLenient, WrongPixels(strict.pixels, rendering.image())));
    if (const std::optional<Discrepancy> grave =
            FindDiscrepancy(lenient, rendering)) {
      Report(v1::Verdict::FAIL, *grave, verdict);
      return verdict;
    }
    Report(v1::Verdict::WARN, *slight, verdict);
  }
  NoteUndefined(script, strict, rendering.image(), verdict);
  return verdict;
}

absl::StatusOr<v1::Verdict> JudgeEachRounding(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering& rendering, Scope scope, Cancellation cancellation,
    const std::vector<bool>& wanted = {}, int parts = 1) {
  ASSIGN_OR_RETURN(v1::Verdict verdict,
                   JudgeUnderBothProfiles(script, implementation, rendering,
                                          scope, cancellation, wanted, parts));
  if (verdict.status() != v1::Verdict::FAIL) return verdict;
  for (const Script& other : OtherRoundings(script)) {
    ASSIGN_OR_RETURN(
        v1::Verdict second,
        JudgeUnderBothProfiles(other, implementation, rendering, scope,
                               cancellation, wanted, parts));
    if (second.status() != v1::Verdict::FAIL) return second;
  }
  return verdict;
}

}  // namespace

absl::StatusOr<v1::Verdict> Judge(const Script& script,
                                  const gl::Implementation& implementation,
                                  const v1::Rendering& rendering,
                                  Cancellation cancellation) {
  return JudgeEachRounding(script, implementation, rendering, {}, cancellation);
}

absl::StatusOr<v1::Verdict> JudgeInParts(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering& rendering, int parts) {
  return JudgeEachRounding(script, implementation, rendering, {}, {}, {},
                           CopiesFromTarget(script) ? 1 : parts);
}

absl::StatusOr<v1::Verdict> JudgePart(const Script& script,
                                      const gl::Implementation& implementation,
                                      v1::Rendering rendering, Scope scope,
                                      Cancellation cancellation) {
  if (!scope.calls) {
    rendering.clear_errors();
    rendering.clear_answers();
  }
  std::string& rgba = *rendering.mutable_image()->mutable_rgba();
  for (size_t i = kAlpha; i < rgba.size() && !scope.alpha; i += 4)
    rgba[i] = '\xFF';
  return JudgeEachRounding(script, implementation, rendering, scope,
                           cancellation);
}

absl::StatusOr<v1::Verdict> JudgePixels(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering& rendering, const std::vector<bool>& focus) {
  return JudgeEachRounding(script, implementation, rendering, {}, {}, focus);
}

void SkipIfItCouldNotFail(v1::Verdict& verdict) {
  if (verdict.status() == v1::Verdict::FAIL ||
      verdict.status() == v1::Verdict::SKIP || verdict.could_fail())
    return;
  verdict.set_status(v1::Verdict::SKIP);
  verdict.set_reason(
      verdict.pixels().judged() == 0
          ? "no pixel could be judged, since nothing that the scene draws is "
            "in the picture, and there is no error or answer to judge"
          : "the specification allows nearly any colour wherever the scene "
            "draws");
}

}  // namespace texact
