// A failure as a short C program, to attach to a bug report. It prints what it
// expects and what it observes, and exits with 1 if the fault shows again.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_PROGRAM_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_PROGRAM_H_

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "conformance/drivers/route.h"
#include "engine/gl/implementation.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

struct ProgramRequest {
  // What the driver gave. Null after a crash or a hang, or for want of an entry
  // point.
  const v1::Rendering* observed = nullptr;
  // Without `observed`, text that says how the driver failed. A call that it
  // names is made even where the scene does not need it.
  std::string failure;
  // Checks a wrong pixel even if a wrong error or answer comes before it.
  bool prefer_picture = false;
  // The program calls it a hang if it takes longer. Zero is no limit.
  int seconds_allowed = 0;
  Route route;
  // They start the first comment.
  std::string notes;
};

struct Program {
  // repro.c, and by name the headers that go beside it.
  std::string source;
  std::map<std::string, std::string> headers;
  // It builds and runs the program, in the folder that holds those files.
  std::string command;
};

// An error if the rendering has no single wrong value that a program can check.
absl::StatusOr<Program> MakeProgram(const Script& script,
                                    const gl::Implementation& implementation,
                                    const ProgramRequest& request);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_PROGRAM_H_
