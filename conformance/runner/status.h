// The status of a case, in deqp-runner's words.

#ifndef TEXACT_CONFORMANCE_RUNNER_STATUS_H_
#define TEXACT_CONFORMANCE_RUNNER_STATUS_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "texact/v1/results.pb.h"

namespace texact {

enum class CaseStatus : uint8_t {
  kPass,
  kWarn,
  kFail,
  kSkip,
  kCrash,
  kTimeout,
  kFlake,
  kExpectedFail,
  kUnexpectedImprovement
};

// In the order of CaseStatus.
inline constexpr std::array kStatusNames = {
    "Pass",  "Warn",         "Fail",
    "Skip",  "Crash",        "Timeout",
    "Flake", "ExpectedFail", "UnexpectedImprovement(Pass)"};

constexpr const char* NameOf(CaseStatus status) {
  return kStatusNames[static_cast<int>(status)];
}

// In any letter case.
std::optional<CaseStatus> ParseStatus(absl::string_view name);

// Fail, Crash or Timeout: what a baseline can hold.
bool IsFailure(absl::string_view status);

// Those, or UnexpectedImprovement(Pass): what makes a run exit with 1.
bool IsUnexpected(absl::string_view status);

// The first part of a suite case's name, or "scenes" for a user's scene.
std::string GroupOf(const v1::Results& results, const v1::CaseResult& result);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_RUNNER_STATUS_H_
