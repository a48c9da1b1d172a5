// What a caller says of its own implementation, and of its picture.

#ifndef TEXACT_SERVER_SUBMISSION_H_
#define TEXACT_SERVER_SUBMISSION_H_

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "conformance/judge/verify.h"
#include "engine/gl/implementation.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

// A name that is not understood would change the verdict without a word, so it
// is INVALID_ARGUMENT.
absl::StatusOr<gl::Implementation> ReadDriverInfo(v1::DriverInfo info);

// Gives the submission's image `rgba`, and checks that it suits the script.
absl::Status UnpackImage(const Script& script, Submission& submission);

}  // namespace texact

#endif  // TEXACT_SERVER_SUBMISSION_H_
