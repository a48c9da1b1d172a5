#include "conformance/report/terminal.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "conformance/report/matrices.h"
#include "conformance/report/overview.h"

namespace texact {

namespace {

constexpr int kBarWidth = 30;
constexpr int kLongRun = 200;
constexpr size_t kMostListed = 25;
constexpr size_t kMostListedBesideFindings = 5;
constexpr int kMostFindings = 15;
constexpr auto kWipeLine = "\r\x1B[K";

std::string CellText(const v1::CaseResult* result) {
  if (result == nullptr) return "-";
  if (result->verdict().undefined()) return "undefined";
  return ParseStatus(result->status()) == CaseStatus::kUnexpectedImprovement
             ? "Improved"
             : result->status();
}

std::string FormatMatrix(const Matrix2D& matrix) {
  if (matrix.empty()) return "";
  std::string text = absl::StrFormat("\n%-16s", "");
  const auto end_line = [&] {
    text = absl::StrCat(absl::StripTrailingAsciiWhitespace(text), "\n");
  };
  for (const std::string& column : matrix.columns)
    absl::StrAppendFormat(&text, "%-13s", absl::AsciiStrToUpper(column));
  for (size_t row = 0; row < matrix.rows.size(); ++row) {
    end_line();
    absl::StrAppendFormat(&text, "%-16s",
                          absl::AsciiStrToUpper(matrix.rows[row]));
    for (const v1::CaseResult* result : matrix.cells[row])
      absl::StrAppendFormat(&text, "%-13s", CellText(result));
  }
  end_line();
  return text;
}

// The results that `wanted` picks, each with its reason.
template <typename Wanted>
std::string List(const v1::Results& results, const char* heading, Wanted wanted,
                 size_t most = kMostListed) {
  std::string text;
  size_t count = 0;
  for (const v1::CaseResult& result : results.cases()) {
    if (!wanted(result) || ++count > most) continue;
    absl::StrAppend(&text, "  ", result.name(), ": ", result.status(), "\n");
    if (!result.reason().empty())
      absl::StrAppend(&text, "    ",
                      absl::StrReplaceAll(result.reason(), {{"\n", "\n    "}}),
                      "\n");
    if (const std::string& file = result.verdict().wrong_draw().scene_file();
        !file.empty())
      absl::StrAppend(&text, "    That draw fails by itself in ", file, "\n");
  }
  if (count > most) absl::StrAppend(&text, "  and ", count - most, " more\n");
  return count == 0 ? "" : absl::StrCat("\n", heading, "\n", text);
}

// The unexpected results that no finding speaks for.
std::string ListBesideFindings(const v1::Results& results) {
  const std::set<std::string> unexplained(results.unexplained_cases().begin(),
                                          results.unexplained_cases().end());
  return List(results, "Passing, though the baseline lists them",
              [](const v1::CaseResult& result) {
                return ParseStatus(result.status()) ==
                       CaseStatus::kUnexpectedImprovement;
              }) +
         List(
             results, "Unexplained",
             [&](const v1::CaseResult& result) {
               return unexplained.contains(result.name());
             },
             kMostListedBesideFindings);
}

std::string FormatFinding(int number, const v1::Finding& finding) {
  std::string text = absl::StrFormat("%4d. %s\n", number, TitleOf(finding));
  const auto line = [&](const char* lead, const std::string& value) {
    if (!value.empty())
      absl::StrAppend(&text, "      ", lead,
                      absl::StrReplaceAll(value, {{"\n", " "}}), "\n");
  };
  line("Difference: ", finding.difference());
  if (finding.difference().empty()) line("Rule: ", finding.rule());
  const std::string& file = finding.program_file().empty()
                                ? finding.scene_file()
                                : finding.program_file();
  line("The fix ", absl::StrCat(DescribeEffect(finding), ".",
                                file.empty() ? "" : " See " + file));
  return text;
}

std::string FormatFindings(const v1::Results& results) {
  const std::vector<std::string> explained = HowMuchIsExplained(results);
  if (explained.empty()) return "";
  std::string text = "\n";
  for (const std::string& sentence : WhatWorks(results))
    text += sentence + "\n";
  for (const std::string& sentence : explained) text += sentence + "\n";
  const int shown = std::min(results.findings_size(), kMostFindings);
  if (shown > 0) text += "\nFindings\n";
  for (int i = 0; i < shown; ++i) {
    const v1::Finding& finding = results.findings(i);
    if (i == 0 || finding.kind() != results.findings(i - 1).kind())
      absl::StrAppend(&text, "  ", HeadingOf(finding.kind()), "\n");
    text += FormatFinding(i + 1, finding);
  }
  if (const int rest = results.findings_size() - shown; rest > 0)
    absl::StrAppend(&text, "  and ", rest,
                    " more, in the report.html that --out writes\n");
  return text;
}

}  // namespace

ProgressBar::~ProgressBar() {
  if (terminal_) *out_ << kWipeLine << std::flush;
}

void ProgressBar::Add(const v1::CaseResult& result) {
  tally_.Add(result);
  const int done = tally_.total;
  if (!terminal_ &&
      (total_ < kLongRun || done * 10 / total_ == (done - 1) * 10 / total_))
    return;
  const size_t filled = done * kBarWidth / total_;
  const std::string line = absl::StrCat(
      "[", std::string(filled, '#'), std::string(kBarWidth - filled, '-'), "] ",
      done, "/", total_,
      tally_.unexpected > 0
          ? absl::StrCat(", ", tally_.unexpected, " unexpected")
          : "");
  *out_ << (terminal_ ? absl::StrCat(kWipeLine, line) : line + "\n")
        << std::flush;
}

std::string Summarize(const v1::Results& results) {
  std::string text = FormatMatrix(FunctionMatrix(results));
  if (const std::vector<Group> groups = GroupsOf(results); groups.size() > 1) {
    text += "\n";
    for (const Group& group : groups)
      absl::StrAppendFormat(&text, "%-16s%s\n", group.name,
                            group.tally.ToString());
  }
  const Tally tally = TallyOf(results);
  // In a short run there is room to say why each case is as it is.
  const bool few = std::cmp_less_equal(tally.total, kMostListed);
  const auto unexpected = [](const v1::CaseResult& result) {
    return IsUnexpected(result.status());
  };
  const auto undefined = [](const v1::CaseResult& result) {
    return result.verdict().undefined();
  };
  text += List(results, "Undefined", undefined);
  text += List(results, "Notes", [&](const v1::CaseResult& result) {
    const bool flake = ParseStatus(result.status()) == CaseStatus::kFlake;
    return flake || (few && !result.reason().empty() && !unexpected(result) &&
                     !undefined(result));
  });
  if (results.findings().empty() ||
      std::cmp_less_equal(tally.unexpected, kMostListedBesideFindings)) {
    text += List(results, "Unexpected", unexpected);
  } else {
    text += ListBesideFindings(results);
  }
  text += FormatFindings(results);
  absl::StrAppend(&text, "\n", tally.total,
                  tally.total == 1 ? " case" : " cases",
                  tally.total > 0 ? ": " : "", tally.ToString(), "\n");
  if (tally.judged_pixels > 0)
    absl::StrAppend(&text, tally.DescribePixels(), "\n");
  if (results.interrupted()) text += "The run stopped before its last case.\n";
  return text;
}

std::string SummarizeRerun(const v1::Results& earlier, const std::string& where,
                           const v1::Results& rerun) {
  std::map<std::string, bool> passes;
  for (const v1::CaseResult& result : rerun.cases()) {
    const std::optional<CaseStatus> outcome = ParseStatus(result.outcome());
    passes[result.name()] =
        outcome == CaseStatus::kPass || outcome == CaseStatus::kWarn;
  }
  std::string text;
  int untouched = 0;
  for (int i = 0; i < earlier.findings_size(); ++i) {
    int run = 0;
    int passed = 0;
    for (const std::string& name : earlier.findings(i).cases()) {
      const auto found = passes.find(name);
      run += found != passes.end() ? 1 : 0;
      passed += found != passes.end() && found->second ? 1 : 0;
    }
    if (passed > 0) {
      absl::StrAppendFormat(&text, "%4d. %s: %d of %d\n", i + 1,
                            TitleOf(earlier.findings(i)), passed, run);
    } else if (run > 0) {
      ++untouched;
    }
  }
  if (!text.empty() && untouched > 0)
    absl::StrAppend(&text, "  and none under ",
                    Counted(untouched, "other finding"), "\n");
  const auto mended = std::ranges::count_if(
      passes, [](const auto& each) { return each.second; });
  return absl::StrCat(
      "\nOf ", Counted(rerun.cases_size(), "failure"), " of ", where, ", ",
      mended, mended == 1 ? " passes" : " pass", " now",
      text.empty() ? ".\n" : ". By that run's findings:\n", text);
}

}  // namespace texact
