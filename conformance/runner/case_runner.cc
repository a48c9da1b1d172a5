#include "conformance/runner/case_runner.h"

#include <algorithm>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "conformance/frames/draw_by_draw.h"
#include "conformance/judge/judge.h"
#include "conformance/judge/observe.h"
#include "conformance/judge/requirements.h"
#include "engine/base/status_macros.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

constexpr int kRestartEvery = 16;

v1::CaseResult Ended(CaseStatus outcome, absl::string_view reason) {
  v1::CaseResult result;
  result.set_outcome(NameOf(outcome));
  result.set_reason(std::string(reason));
  return result;
}

absl::StatusOr<v1::CaseResult> WithoutRendering(const absl::Status& status) {
  switch (status.code()) {
    case absl::StatusCode::kAborted:
      return Ended(CaseStatus::kCrash, status.message());
    case absl::StatusCode::kDeadlineExceeded:
      return Ended(CaseStatus::kTimeout, status.message());
    // The driver claims what the case needs, and does not deliver it.
    case absl::StatusCode::kUnimplemented:
    case absl::StatusCode::kInternal:
      return Ended(CaseStatus::kFail, status.message());
    // The route to the driver cannot make the case's calls.
    case absl::StatusCode::kOutOfRange:
      return Ended(CaseStatus::kSkip, status.message());
    default:
      return status;
  }
}

CaseStatus OutcomeOf(const v1::Verdict& verdict) {
  switch (verdict.status()) {
    case v1::Verdict::PASS:
      return CaseStatus::kPass;
    case v1::Verdict::WARN:
      return CaseStatus::kWarn;
    case v1::Verdict::SKIP:
      return CaseStatus::kSkip;
    default:
      return CaseStatus::kFail;
  }
}

absl::StatusOr<v1::CaseResult> Assess(
    absl::FunctionRef<absl::StatusOr<v1::Verdict>(const v1::Rendering&)> judge,
    absl::StatusOr<v1::Rendering> rendering) {
  if (!rendering.ok()) return WithoutRendering(rendering.status());
  ASSIGN_OR_RETURN(v1::Verdict verdict, judge(*rendering));
  SkipIfItCouldNotFail(verdict);
  v1::CaseResult result = Ended(OutcomeOf(verdict), verdict.reason());
  if (verdict.status() == v1::Verdict::FAIL || verdict.undefined())
    *result.mutable_rendering() = *std::move(rendering);
  verdict.clear_reason();
  *result.mutable_verdict() = std::move(verdict);
  return result;
}

}  // namespace

absl::StatusOr<v1::CaseResult> CaseRunner::Attempt(const Case& test) {
  if (known_->skips.Matches(test.name))
    return Ended(CaseStatus::kSkip, "it is in the skip list");
  ASSIGN_OR_RETURN(const v1::Scene scene, test.make(implementation_));
  ASSIGN_OR_RETURN(const Script script, Compile(scene));
  if (const std::string missing = MissingRequirement(script, implementation_);
      !missing.empty())
    return Ended(CaseStatus::kSkip, missing);

  const auto judge = [&](const v1::Rendering& rendering) {
    return test.built_in ? Judge(script, implementation_, rendering)
                         : JudgeDrawByDraw(*renderer_, scene, script,
                                           implementation_, rendering);
  };
  ASSIGN_OR_RETURN(
      v1::CaseResult result,
      Assess(judge, Observe(*renderer_, scene, {.compiled = &script})));
  if (!IsFailure(known_->StatusOf(test.name, result.outcome()))) return result;

  // A restart shows whether an earlier case did lasting harm. It is slow, so a
  // driver whose failures keep proving real gets one less often.
  if (confirmed_ < 3 || confirmed_ % kRestartEvery == 0) renderer_->Restart();
  ++confirmed_;
  absl::StatusOr<v1::Rendering> again =
      Observe(*renderer_, scene, {.compiled = &script});
  if (again.ok() && result.has_rendering() &&
      again->SerializeAsString() == result.rendering().SerializeAsString())
    return result;
  ASSIGN_OR_RETURN(const v1::CaseResult second,
                   Assess(judge, std::move(again)));
  if (!IsFailure(second.outcome())) {
    confirmed_ = 0;
    result.set_reason(absl::StrCat("it passed when run again; the first time: ",
                                   result.outcome(), ": ", result.reason()));
    result.set_outcome(NameOf(CaseStatus::kFlake));
  }
  return result;
}

absl::StatusOr<v1::CaseResult> CaseRunner::Run(const Case& test) {
  const absl::Time start = absl::Now();
  ASSIGN_OR_RETURN(v1::CaseResult result, At(test.name, Attempt(test)));
  result.set_name(test.name);
  result.set_seconds(absl::ToDoubleSeconds(absl::Now() - start));
  result.set_status(known_->StatusOf(test.name, result.outcome()));
  return result;
}

}  // namespace texact
