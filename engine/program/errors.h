// The error flag of a program's context (section 2.5).

#ifndef TEXACT_ENGINE_PROGRAM_ERRORS_H_
#define TEXACT_ENGINE_PROGRAM_ERRORS_H_

#include <GL/gl.h>
#include <GL/glext.h>

#include <set>
#include <string>
#include <utility>

#include "absl/strings/string_view.h"
#include "engine/gl/enum.h"

namespace texact {

inline gl::Enum AsEnum(GLenum name) { return static_cast<gl::Enum>(name); }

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

// Fills `names` with the lowest that are not yet keys of `objects`, and makes
// them keys.
template <typename Map>
void GenerateNames(GLsizei count, GLuint* names, Map& objects, Errors& errors) {
  if (errors.RaiseIf(count < 0, GL_INVALID_VALUE)) return;
  for (GLuint name = 1; count > 0; ++name) {
    if (!objects.try_emplace(name).second) continue;
    *names++ = name;
    --count;
  }
}

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_ERRORS_H_
