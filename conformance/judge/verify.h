// The verdict on a result that comes from outside, with more or less known of
// who made it.

#ifndef TEXACT_CONFORMANCE_JUDGE_VERIFY_H_
#define TEXACT_CONFORMANCE_JUDGE_VERIFY_H_

#include <map>
#include <optional>

#include "absl/status/statusor.h"
#include "conformance/judge/judge.h"
#include "engine/base/cancellation.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

struct Submission {
  // Its image has `rgba`, and the script's size.
  v1::Rendering rendering;
  Scope scope;
  // Left out if it is not known.
  std::optional<gl::Implementation> implementation;
  // What to take for the limits of an implementation that is not known.
  std::map<gl::Enum, double> limits;
};

// What is not known never counts against the implementation.
absl::StatusOr<v1::Verdict> Verify(const Script& script,
                                   const Submission& submission,
                                   Cancellation cancellation = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_VERIFY_H_
