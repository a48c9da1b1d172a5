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

  // Some pixel must have been judged.
  double tight_percent() const {
    return 100.0 * static_cast<double>(tight_pixels) /
           static_cast<double>(judged_pixels);
  }

  // "12 Pass, 1 Fail": the statuses that occur.
  std::string ToString() const;

  std::array<int, kStatusNames.size()> counts = {};
  int total = 0;
  int unexpected = 0;
  int64_t judged_pixels = 0;
  int64_t tight_pixels = 0;
};

Tally TallyOf(const v1::Results& results);

// The first part of a suite case's name, or "scenes" for a user's scene.
std::string GroupOf(const v1::Results& results, const v1::CaseResult& result);

struct Group {
  std::string name;
  std::vector<const v1::CaseResult*> results;
  Tally tally;
};

// In order of first appearance.
std::vector<Group> GroupsOf(const v1::Results& results);

// "llvmpipe (LLVM 15.0.6, 256 bits), OpenGL 4.5 Mesa 22.3.6".
std::string DescribeDriver(const v1::DriverInfo& info);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_TALLY_H_
