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

void Measure(const Script& script, const Expectation& expected,
             v1::Verdict& verdict) {
  // The background counts only where it is the whole point of the scene.
  const bool background = OnlyClears(script);
  v1::PixelCounts& counts = *verdict.mutable_pixels();
  bool could_fail =
      !expected.errors.empty() ||
      !std::ranges::all_of(expected.answers, &ExpectedAnswer::unconstrained);
  expected.pixels.rect().ForEach([&](int x, int y) {
    const std::span<const PixelValue> legal = expected.pixels.At(x, y);
    if (!background && std::ranges::none_of(legal, &PixelValue::drawn)) return;
    if (IsUndefined(legal)) {
      counts.set_undefined(counts.undefined() + 1);
      return;
    }

    counts.set_judged(counts.judged() + 1);
    counts.set_tight(counts.tight() + (Span(legal) <= kTightSpan ? 1 : 0));
    could_fail =
        could_fail || std::ranges::all_of(legal, [](const PixelValue& value) {
          return Span({&value, 1}) <= kTellingSpan;
        });
  });
  verdict.set_could_fail(could_fail);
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
        parts > 1 && focus.empty()
            ? ExpectInParts(script, implementation, precision, rendering, parts,
                            cancellation)
            : Expect(script, implementation, precision, rendering,
                     {.focus = std::move(focus)}, cancellation);
    if (expected.ok() && !scope.calls) {
      expected->errors.clear();
      expected->answers.clear();
    }
    if (expected.ok() && !scope.alpha) MakeOpaque(expected->pixels);
    return expected;
  };
  ASSIGN_OR_RETURN(const Expectation strict, expect(kStrict, wanted));
  v1::Verdict verdict;
  verdict.set_status(v1::Verdict::PASS);
  Measure(script, strict, verdict);
  if (const std::optional<Discrepancy> slight =
          FindDiscrepancy(strict, rendering)) {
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
