// Shares the judging of one large picture among the cores. Each plays the whole
// script, and works out only its own bands of rows.

#ifndef TEXACT_CONFORMANCE_JUDGE_BANDS_H_
#define TEXACT_CONFORMANCE_JUDGE_BANDS_H_

#include <vector>

#include "conformance/judge/expectation.h"

namespace texact {

// Takes, for as long as it lasts, as many of the machine's cores as the script
// is worth and no other scene has taken. So scenes that are judged side by side
// do not multiply their threads and their memory.
class Cores {
 public:
  explicit Cores(const Script& script);
  Cores(const Cores&) = delete;
  Cores& operator=(const Cores&) = delete;
  ~Cores();

  // At least one.
  int count() const { return count_; }

 private:
  int count_;
};

// The focus, as in Assumption, of one of that many parts.
std::vector<bool> BandsOf(const Script& script, int part, int parts);

// Of the expectations of all parts, in order. Without `pixels`, only the first
// part's are in the result.
Expectation JoinParts(std::vector<Expectation> parts, bool pixels);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_BANDS_H_
