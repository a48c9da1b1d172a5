#include "conformance/report/baseline.h"

#include <map>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "conformance/report/formats.h"
#include "conformance/report/overview.h"
#include "conformance/runner/status.h"
#include "engine/base/text.h"
#include "engine/play/renderer.h"

namespace texact {

namespace {

// No text from a driver can become an entry.
std::string Comment(const std::string& text) {
  return absl::StrCat(
      "# ", absl::StrReplaceAll(ToValidUtf8(text), {{"\n", "\n# "}}), "\n");
}

// By case, the numbers of the findings that it needs.
std::map<std::string, std::vector<int>> FindingsByCase(
    const v1::Results& results) {
  std::map<std::string, std::vector<int>> numbers;
  for (int i = 0; i < results.findings_size(); ++i) {
    for (const std::string& name : results.findings(i).cases())
      numbers[name].push_back(i + 1);
  }
  return numbers;
}

// A case stands under the last finding that it needs, so that one who fixes
// them in order can delete each group whole.
struct Entries {
  std::map<int, std::string> by_finding;
  std::string expected;
  std::string unexplained;
};

Entries GroupEntries(const v1::Results& results) {
  const std::map<std::string, std::vector<int>> needs = FindingsByCase(results);
  std::map<std::string, const char*> remarks;
  for (const std::string& name : results.partly_explained_cases())
    remarks[name] = "an unexplained fault";
  Entries entries;
  for (const v1::CaseResult& result : results.cases()) {
    std::string line = FailureLine(result);
    if (line.empty()) continue;
    const auto found = needs.find(result.name());
    if (found == needs.end()) {
      (IsFailure(result.status()) ? entries.unexplained : entries.expected) +=
          line;
      continue;
    }
    std::vector<std::string> others;
    for (const int number : found->second) {
      if (number != found->second.back())
        others.push_back(absl::StrCat("finding ", number));
    }
    if (remarks.contains(result.name()))
      others.emplace_back(remarks[result.name()]);
    if (!others.empty())
      line.insert(line.size() - 1, "  # also " + absl::StrJoin(others, ", "));
    entries.by_finding[found->second.back()] += line;
  }
  return entries;
}

}  // namespace

std::string CommentedBaseline(const v1::Results& results) {
  std::string text = absl::StrCat(
      kBaselineOpening,
      " for --baseline. Delete a group's lines when its fault is fixed.\n",
      Comment(DescribeDriver(results.driver_info())),
      results.interrupted() ? Comment("The run stopped before its last case.")
                            : "");
  Entries entries = GroupEntries(results);
  for (int i = 0; i < results.findings_size(); ++i) {
    const v1::Finding& finding = results.findings(i);
    absl::StrAppend(
        &text, "\n",
        Comment(absl::StrCat("Finding ", i + 1, ": ", TitleOf(finding))));
    if (!finding.difference().empty())
      text += Comment("Difference: " + finding.difference());
    if (!finding.rule().empty()) text += Comment("Rule: " + finding.rule());
    const std::string& lines = entries.by_finding[i + 1];
    text +=
        lines.empty()
            ? Comment(
                  "Its cases stand under later findings, which they need too.")
            : lines;
  }
  if (!entries.expected.empty())
    absl::StrAppend(
        &text, "\n",
        Comment("Expected by this run's baseline, and so not diagnosed"),
        entries.expected);
  if (!entries.unexplained.empty())
    absl::StrAppend(&text, "\n", Comment("Unexplained"), entries.unexplained);
  return text;
}

}  // namespace texact
