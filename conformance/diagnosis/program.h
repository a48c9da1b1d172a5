// A failure as a standalone C program, to attach to a bug report.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_PROGRAM_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_PROGRAM_H_

#include <string>

#include "absl/status/statusor.h"
#include "engine/gl/implementation.h"
#include "engine/scene/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

// The program makes the script's calls through EGL, prints what is expected and
// what it observes where `observed` is wrong, and exits with 1 if that is wrong
// again. Without `observed`, it shows a crash. `notes` become its first
// comment.
absl::StatusOr<std::string> ReproducerProgram(
    const Script& script, const gl::Implementation& implementation,
    const v1::Rendering* observed, const std::string& notes);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_PROGRAM_H_
