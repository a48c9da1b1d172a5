#include "conformance/runner/known_results.h"

#include <algorithm>
#include <array>
#include <optional>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "engine/base/files.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "re2/re2.h"

namespace texact {

namespace {

// RFC 4180, with tabs and semicolons as separators too.
std::vector<std::string> SplitFields(absl::string_view line) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c == '"' && quoted && i + 1 < line.size() && line[i + 1] == '"') {
      fields.back().push_back(line[++i]);
    } else if (c == '"') {
      quoted = !quoted;
    } else if (!quoted && (c == ',' || c == ';' || c == '\t')) {
      fields.emplace_back();
    } else if (!quoted && c == '#' &&
               (fields.size() > 1 || fields.back().empty())) {
      break;
    } else {
      fields.back().push_back(c);
    }
  }
  for (std::string& field : fields)
    field = std::string(absl::StripAsciiWhitespace(
        absl::StrReplaceAll(field, {{"\xC2\xA0", " "}})));
  // Spreadsheets add empty cells, and spaces may be tabs.
  std::erase(fields, "");
  return fields;
}

bool IsHeading(const std::vector<std::string>& fields) {
  if (absl::StartsWithIgnoreCase(fields[0], "sep=")) return true;
  return fields.size() > 1 &&
         std::ranges::any_of(
             std::array{"status", "result", "outcome", "expected"},
             [&](const char* word) {
               return absl::EqualsIgnoreCase(fields[1], word);
             });
}

absl::Status AddEntry(const std::vector<std::string>& fields,
                      Baseline& baseline) {
  if (fields.size() < 2)
    return Invalid("\"", ToValidUtf8(fields[0]),
                   "\" has no status; write name,status");
  const std::optional<CaseStatus> status = ParseStatus(fields[1]);
  if (!status) {
    const std::vector<std::string> names(kStatusNames.begin(),
                                         kStatusNames.end());
    return Invalid("\"", ToValidUtf8(fields[1]), "\" is not a status",
                   DidYouMean(fields[1], names),
                   " (a baseline takes Fail, Crash and Timeout)");
  }
  if (status != CaseStatus::kExpectedFail && !IsFailure(NameOf(*status)))
    return absl::OkStatus();
  constexpr absl::string_view kPrefix = "driver=";
  const std::string drivers =
      fields.size() > 2 && absl::StartsWithIgnoreCase(fields[2], kPrefix)
          ? fields[2].substr(kPrefix.size())
          : "";
  if (const RE2 pattern(drivers, RE2::Quiet); !pattern.ok())
    return Invalid("driver= takes a regular expression: ",
                   ToValidUtf8(pattern.error()));
  for (auto [entry, end] = baseline.equal_range(fields[0]); entry != end;
       ++entry) {
    if (entry->second.drivers != drivers) continue;
    if (entry->second.status == *status) return absl::OkStatus();
    return Invalid(ToValidUtf8(fields[0]), " is listed as both ",
                   NameOf(entry->second.status), " and ", NameOf(*status));
  }
  baseline.emplace(fields[0], ExpectedFailure{*status, drivers});
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<ListLine>> LoadLines(const std::string& path) {
  ASSIGN_OR_RETURN(const std::string text, ReadTextFile(path));
  std::vector<ListLine> lines;
  int number = 0;
  for (absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    line = absl::StripAsciiWhitespace(line);
    if (!line.empty() && line[0] != '#')
      lines.push_back({number, std::string(line)});
  }
  return lines;
}

absl::StatusOr<Baseline> LoadBaseline(const std::string& path,
                                      Baseline baseline) {
  ASSIGN_OR_RETURN(const std::vector<ListLine> lines, LoadLines(path));
  for (const ListLine& line : lines) {
    const std::vector<std::string> fields = SplitFields(line.text);
    if (fields.empty() || IsHeading(fields)) continue;
    RETURN_IF_ERROR(
        At(absl::StrCat(path, ":", line.number), AddEntry(fields, baseline)));
  }
  return baseline;
}

absl::StatusOr<PatternList> PatternList::Load(const std::string& path) {
  ASSIGN_OR_RETURN(const std::vector<ListLine> lines, LoadLines(path));
  PatternList list;
  for (const ListLine& line : lines) {
    const RE2& pattern = *list.patterns_.emplace_back(
        std::make_shared<const RE2>(line.text, RE2::Quiet));
    if (!pattern.ok())
      return Invalid(path, ":", line.number, ": not a regular expression: ",
                     ToValidUtf8(pattern.error()));
  }
  return list;
}

void PatternList::Add(const PatternList& other) {
  patterns_.insert(patterns_.end(), other.patterns_.begin(),
                   other.patterns_.end());
}

bool PatternList::Matches(const std::string& name) const {
  return std::ranges::any_of(patterns_, [&](const auto& pattern) {
    return RE2::PartialMatch(name, *pattern);
  });
}

void KnownResults::NarrowTo(const std::string& driver) {
  std::map<std::string, ExpectedFailure> holding;
  for (const auto& [name, entry] : baseline) {
    if (entry.drivers.empty()) {
      holding.emplace(name, entry);
    } else if (RE2::PartialMatch(driver, RE2(entry.drivers))) {
      holding.insert_or_assign(name, entry);
    }
  }
  baseline = Baseline(holding.begin(), holding.end());
}

const char* KnownResults::StatusOf(const std::string& name,
                                   const std::string& outcome) const {
  CaseStatus status = ParseStatus(outcome).value_or(CaseStatus::kFail);
  if (const auto expected = baseline.find(name); expected != baseline.end()) {
    if (expected->second.status == status ||
        (expected->second.status == CaseStatus::kExpectedFail &&
         IsFailure(outcome))) {
      status = CaseStatus::kExpectedFail;
    } else if (status == CaseStatus::kPass || status == CaseStatus::kWarn) {
      status = CaseStatus::kUnexpectedImprovement;
    }
  }
  if (IsUnexpected(NameOf(status)) && flakes.Matches(name))
    status = CaseStatus::kFlake;
  return NameOf(status);
}

}  // namespace texact
