// Counts of a run's results.

#ifndef TEXACT_CONFORMANCE_REPORT_TALLY_H_
#define TEXACT_CONFORMANCE_REPORT_TALLY_H_

#include <array>
#include <string>
#include <vector>

#include "conformance/runner/status.h"
#include "texact/v1/results.pb.h"

namespace texact {

struct Tally {
  void Add(const v1::CaseResult& result);

  int count(CaseStatus status) const {
    return counts[static_cast<int>(status)];
  }
  int judged() const { return total - count(CaseStatus::kSkip); }

  // How many pixels were judged, and how tightly. There must be some.
  std::string DescribePixels() const;

  // "12 Pass, 1 Fail": the statuses that occur.
  std::string ToString() const;

  std::array<int, kStatusNames.size()> counts = {};
  int total = 0;
  int unexpected = 0;
  int64_t judged_pixels = 0;
  int64_t tight_pixels = 0;
};

Tally TallyOf(const v1::Results& results);

struct Group {
  std::string name;
  std::vector<const v1::CaseResult*> results;
  Tally tally;
};

// In order of first appearance.
std::vector<Group> GroupsOf(const v1::Results& results);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_TALLY_H_
