// What a driver's team already knows: a baseline, and lists of cases to skip or
// to treat as flaky. The formats are deqp-runner's. A file may have been saved
// in any of the ways that ReadTextFile takes, and `#` starts a comment line.

#ifndef TEXACT_CONFORMANCE_RUNNER_KNOWN_RESULTS_H_
#define TEXACT_CONFORMANCE_RUNNER_KNOWN_RESULTS_H_

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "conformance/runner/status.h"

namespace re2 {
class RE2;
}  // namespace re2

namespace texact {

struct ExpectedFailure {
  // kExpectedFail stands for any.
  CaseStatus status;
  // A regular expression for the drivers that have it. Empty for all.
  std::string drivers;
};

// By case.
using Baseline = std::multimap<std::string, ExpectedFailure>;

// Lines of `name,status`, or of `name,status,driver=REGEX`. Other columns, a
// header line, quotes, spaces and semicolons are tolerated, and so are statuses
// that are not failures: a whole results.csv will do. The entries are added to
// those of `baseline`, which they must not contradict.
absl::StatusOr<Baseline> LoadBaseline(const std::string& path,
                                      Baseline baseline = {});

class PatternList {
 public:
  // One regular expression a line.
  static absl::StatusOr<PatternList> Load(const std::string& path);

  void Add(const PatternList& other);

  // Whether any of them matches some part of `name`.
  bool Matches(const std::string& name) const;

 private:
  std::vector<std::shared_ptr<const re2::RE2>> patterns_;
};

struct ListLine {
  // From 1.
  int number;
  std::string text;
};

// The lines that are neither blank nor comments, trimmed.
absl::StatusOr<std::vector<ListLine>> LoadLines(const std::string& path);

struct KnownResults {
  // Leaves each case the one entry that holds for the driver, as DescribeDriver
  // names it: the last that picks it out, or else the one for all.
  void NarrowTo(const std::string& driver);

  // The status of the case `name`, given its outcome. Both are as in
  // CaseResult.
  const char* StatusOf(const std::string& name,
                       const std::string& outcome) const;

  Baseline baseline;
  PatternList skips;
  PatternList flakes;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_RUNNER_KNOWN_RESULTS_H_
