#include "conformance/report/side_by_side.h"

#include <algorithm>
#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "conformance/report/markup.h"
#include "conformance/report/tally.h"
#include "engine/play/renderer.h"

namespace texact {

namespace {

constexpr size_t kMostRowsShown = 40;

bool Passed(const std::string& outcome) {
  return outcome == NameOf(CaseStatus::kPass) ||
         outcome == NameOf(CaseStatus::kWarn);
}

std::string DoubtAbout(std::span<const NamedRun> runs) {
  for (const NamedRun& run : runs) {
    if (run.results.interrupted())
      return absl::StrCat("the run in ", run.name,
                          " stopped before its last case");
  }
  const auto judged = [](const v1::CaseResult& result) {
    return result.outcome() != NameOf(CaseStatus::kSkip);
  };
  std::set<std::string> first;
  for (const v1::CaseResult& result : runs[0].results.cases()) {
    if (judged(result)) first.insert(result.name());
  }
  for (const NamedRun& run : runs.subspan(1)) {
    if (std::ranges::none_of(
            run.results.cases(), [&](const v1::CaseResult& result) {
              return judged(result) && first.contains(result.name());
            }))
      return absl::StrCat("no case was judged in both ", runs[0].name, " and ",
                          run.name);
  }
  return "";
}

}  // namespace

SideBySide::SideBySide(std::span<const NamedRun> runs)
    : doubt_(DoubtAbout(runs)) {
  std::map<std::string, std::vector<std::string>> outcomes;
  for (size_t i = 0; i < runs.size(); ++i) {
    const v1::Results& results = runs[i].results;
    legend_.push_back(absl::StrCat(runs[i].name, ": ",
                                   DescribeDriver(results.driver_info()), "; ",
                                   TallyOf(results).ToString()));
    for (const v1::CaseResult& result : results.cases())
      outcomes.try_emplace(result.name(), runs.size(), "not run")
          .first->second[i] = result.outcome();
  }
  for (auto& [name, row] : outcomes) {
    if (std::ranges::count(row, row[0]) == std::ssize(row)) {
      ++same_;
      continue;
    }
    const bool worse = Passed(row[0]) && std::ranges::any_of(row, IsFailure);
    const bool better = IsFailure(row[0]) && std::ranges::any_of(row, Passed);
    row.insert(row.begin(), name);
    sections_[worse ? 0 : better ? 1 : 2].rows.push_back(row);
  }
}

std::string SideBySide::Text() const {
  std::string text;
  for (size_t i = 0; i < legend_.size(); ++i)
    absl::StrAppend(&text, i + 1, ". ", legend_[i], "\n");
  for (const auto& [title, rows] : sections_) {
    absl::StrAppend(&text, "\n", title, ": ", rows.size(), "\n");
    for (size_t i = 0; i < std::min(rows.size(), kMostRowsShown); ++i) {
      text += "  ";
      for (size_t run = 1; run < rows[i].size(); ++run)
        absl::StrAppendFormat(&text, "%-9s", rows[i][run]);
      absl::StrAppend(&text, rows[i][0], "\n");
    }
    if (rows.size() > kMostRowsShown)
      absl::StrAppend(&text, "  and ", rows.size() - kMostRowsShown, " more\n");
  }
  return absl::StrCat(text, "\nThe same in every run: ", same_, "\n");
}

std::string SideBySide::Page() const {
  std::string body = "<h1>Runs side by side</h1><ol>";
  std::string head = "<tr><th scope=\"col\">Case</th>";
  for (size_t i = 0; i < legend_.size(); ++i) {
    absl::StrAppend(&body, "<li>", EscapeMarkup(legend_[i]), "</li>");
    absl::StrAppend(&head, "<th scope=\"col\">Run ", i + 1, "</th>");
  }
  absl::StrAppend(&body, "</ol><p>The same in every run: ", same_, "</p>\n");
  if (!doubt_.empty())
    body += Tag("p", "This comparison is incomplete: " + doubt_ + ".");
  for (const auto& [title, rows] : sections_) {
    absl::StrAppend(&body, "<h2>", title, ": ", rows.size(), "</h2>\n");
    if (rows.empty()) continue;
    absl::StrAppend(&body, "<div class=\"scroll\"><table>", head, "</tr>\n");
    for (const std::vector<std::string>& row : rows) {
      absl::StrAppend(&body, "<tr><th scope=\"row\">", EscapeMarkup(row[0]),
                      "</th>");
      for (size_t run = 1; run < row.size(); ++run)
        absl::StrAppend(&body, "<td>", StatusBadge(row[run]), "</td>");
      body += "</tr>\n";
    }
    body += "</table></div>\n";
  }
  return WholePage(kPageTitle, body);
}

}  // namespace texact
