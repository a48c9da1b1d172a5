// A float that is given for a whole-number parameter is rounded to the nearest
// whole number (section 3.6.1), and halfway between two that is either. State
// has one value in the bounds, so each way of rounding is a script of its own.

#ifndef TEXACT_CONFORMANCE_JUDGE_TIES_H_
#define TEXACT_CONFORMANCE_JUDGE_TIES_H_

#include <vector>

#include "engine/script/script.h"

namespace texact {

// The script as it acts where halves round down, to even, towards zero or away
// from it, for each way that differs from the reference's rounding up.
std::vector<Script> OtherRoundings(const Script& script);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_TIES_H_
