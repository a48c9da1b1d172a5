#include "conformance/report/tally.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "conformance/judge/legal_pixels.h"

namespace texact {

void Tally::Add(const v1::CaseResult& result) {
  ++counts[static_cast<int>(
      ParseStatus(result.status()).value_or(CaseStatus::kFail))];
  ++total;
  unexpected += IsUnexpected(result.status()) ? 1 : 0;
  judged_pixels += result.verdict().pixels().judged();
  tight_pixels += result.verdict().pixels().tight();
}

std::string Tally::ToString() const {
  std::vector<std::string> parts;
  for (size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] > 0)
      parts.push_back(absl::StrCat(counts[i], " ", kStatusNames[i]));
  }
  return absl::StrJoin(parts, ", ");
}

std::string Tally::DescribePixels() const {
  return absl::StrFormat(
      "%d pixels judged; for %.1f%% the legal range is at most %d/255",
      judged_pixels,
      100.0 * static_cast<double>(tight_pixels) /
          static_cast<double>(judged_pixels),
      kTightSpan);
}

Tally TallyOf(const v1::Results& results) {
  Tally tally;
  for (const v1::CaseResult& result : results.cases()) tally.Add(result);
  return tally;
}

std::vector<Group> GroupsOf(const v1::Results& results) {
  std::vector<Group> groups;
  for (const v1::CaseResult& result : results.cases()) {
    const std::string name = GroupOf(results, result);
    auto group = std::ranges::find(groups, name, &Group::name);
    if (group == groups.end()) group = groups.insert(group, {name});
    group->results.push_back(&result);
    group->tally.Add(result);
  }
  return groups;
}

}  // namespace texact
