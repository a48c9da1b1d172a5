#include "conformance/runner/status.h"

#include <string>

#include "absl/strings/match.h"

namespace texact {

std::optional<CaseStatus> ParseStatus(absl::string_view name) {
  for (size_t i = 0; i < kStatusNames.size(); ++i) {
    if (absl::EqualsIgnoreCase(name, kStatusNames[i]))
      return static_cast<CaseStatus>(i);
  }
  return std::nullopt;
}

bool IsFailure(absl::string_view status) {
  const std::optional<CaseStatus> parsed = ParseStatus(status);
  return parsed == CaseStatus::kFail || parsed == CaseStatus::kCrash ||
         parsed == CaseStatus::kTimeout;
}

bool IsUnexpected(absl::string_view status) {
  return IsFailure(status) ||
         ParseStatus(status) == CaseStatus::kUnexpectedImprovement;
}

std::string GroupOf(const v1::Results& results, const v1::CaseResult& result) {
  return results.level().empty()
             ? "scenes"
             : result.name().substr(0, result.name().find('.'));
}

}  // namespace texact
