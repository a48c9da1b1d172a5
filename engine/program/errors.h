// The error flag of a program's context (section 2.5).

#ifndef TEXACT_ENGINE_PROGRAM_ERRORS_H_
#define TEXACT_ENGINE_PROGRAM_ERRORS_H_

#include <set>
#include <string>
#include <utility>

#include "absl/strings/string_view.h"
#include "engine/program/gl_types.h"

namespace texact {

class Errors {
 public:
  void Raise(GLenum code) {
    if (code_ == GL_NO_ERROR) code_ = code;
  }

  // Returns `broken`.
  bool RaiseIf(bool broken, GLenum code) {
    if (broken) Raise(code);
    return broken;
  }

  // Raises INVALID_OPERATION, and the first time says on stderr that `what` is
  // not implemented.
  void Unimplemented(absl::string_view what);

  GLenum Take() { return std::exchange(code_, GL_NO_ERROR); }

 private:
  GLenum code_ = GL_NO_ERROR;
  std::set<std::string> said_;
};

// One line on stderr, for the user of a program.
void Tell(absl::string_view message);

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_ERRORS_H_
