// The verdict on a rendering. docs/verdicts.md explains it.
//
//   ASSIGN_OR_RETURN(Script script, Compile(scene));
//   ASSIGN_OR_RETURN(v1::Verdict verdict,
//                    Judge(script, implementation, rendering));

#ifndef TEXACT_CONFORMANCE_JUDGE_JUDGE_H_
#define TEXACT_CONFORMANCE_JUDGE_JUDGE_H_

#include <vector>

#include "absl/status/statusor.h"
#include "engine/gl/implementation.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

// The implementation must have what the script needs: see requirements.h. The
// status is an error only if the reference cannot play the script.
absl::StatusOr<v1::Verdict> Judge(const Script& script,
                                  const gl::Implementation& implementation,
                                  const v1::Rendering& rendering,
                                  Cancellation cancellation = {});

// The same on that many threads, which Cores (bands.h) can choose.
absl::StatusOr<v1::Verdict> JudgeInParts(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering& rendering, int parts);

// What is looked at, besides the picture's red, green and blue.
struct Scope {
  // Errors and answers.
  bool calls = true;
  bool alpha = true;
};

absl::StatusOr<v1::Verdict> JudgePart(const Script& script,
                                      const gl::Implementation& implementation,
                                      v1::Rendering rendering, Scope scope,
                                      Cancellation cancellation = {});

// Only those pixels, which are as in Assumption::focus. The verdict's counts
// then mean nothing.
absl::StatusOr<v1::Verdict> JudgePixels(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering& rendering, const std::vector<bool>& focus);

// Makes a skip of a pass that could not have been anything else, as for a scene
// that is not the suite's.
void SkipIfItCouldNotFail(v1::Verdict& verdict);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_JUDGE_H_
