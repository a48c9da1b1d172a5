// Shares the judging of one large picture among the cores. Each plays the whole
// script, and works out only its own bands of rows.

#ifndef TEXACT_CONFORMANCE_JUDGE_BANDS_H_
#define TEXACT_CONFORMANCE_JUDGE_BANDS_H_

#include <vector>

#include "conformance/judge/expectation.h"

namespace texact {

// How many threads the script is worth, on this machine.
int PartsFor(const Script& script);

// The focus, as in Assumption, of one of that many parts.
std::vector<bool> BandsOf(const Script& script, int part, int parts);

// As Expect with no assumption, on `parts` threads. The script must not copy
// from the target.
absl::StatusOr<Expectation> ExpectInParts(
    const Script& script, const gl::Implementation& implementation,
    const Precision& precision, const v1::Rendering& observed, int parts,
    Cancellation cancellation);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_BANDS_H_
