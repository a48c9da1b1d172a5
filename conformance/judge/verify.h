// The verdict on a result that comes from outside, with more or less known of
// who made it.

#ifndef TEXACT_CONFORMANCE_JUDGE_VERIFY_H_
#define TEXACT_CONFORMANCE_JUDGE_VERIFY_H_

#include "absl/status/statusor.h"
#include "engine/base/cancellation.h"
#include "engine/scene/script.h"
#include "texact/v1/rendering.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

struct Submission {
  // Its image has `rgba`, and the script's size.
  v1::Rendering rendering;
  // False if only the picture was recorded.
  bool complete = false;
  // Null if it is not known.
  const v1::DriverInfo* driver = nullptr;
};

// What is not known never counts against the implementation.
absl::StatusOr<v1::Verdict> Verify(const Script& script,
                                   const Submission& submission,
                                   Cancellation cancellation = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_VERIFY_H_
