// What goes wrong with the commands of one context: GL's error flag (section
// 2.5), and the commands that texact will not carry out.
//
//   if (errors.RaiseIf(count < 0, GL_INVALID_VALUE, "the count is negative"))
//     return;

#ifndef TEXACT_ENGINE_PROGRAM_ERRORS_H_
#define TEXACT_ENGINE_PROGRAM_ERRORS_H_

#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "engine/gl/error.h"
#include "engine/program/gl_types.h"

namespace texact {

class Errors {
 public:
  // Only the first is kept, until it is taken.
  void Raise(gl::Error error);

  // Returns `broken`.
  bool RaiseIf(bool broken, GLenum code, const char* reason) {
    if (broken) Raise(gl::Error(AsEnum(code), reason));
    return broken;
  }
  // The same for a rule that an implementation need not keep.
  bool MayRaiseIf(bool broken, GLenum code, const char* reason);

  // For a command whose result nobody can tell, as when it reads beyond its
  // memory. A program gets INVALID_OPERATION, and a scene does not compile.
  void Refuse(const absl::Status& why);
  template <typename... Parts>
  bool RefuseIf(bool broken, const Parts&... why) {
    if (broken) Refuse(absl::InvalidArgumentError(absl::StrCat(why...)));
    return broken;
  }
  void Unimplemented(absl::string_view what);

  // How many have been raised or refused in all.
  int count() const { return count_; }
  bool has_refusal() const { return !refusal_.ok(); }

  gl::Error Take() { return std::exchange(error_, {}); }
  absl::Status TakeRefusal() { return std::exchange(refusal_, {}); }

 private:
  gl::Error error_;
  absl::Status refusal_;
  int count_ = 0;
};

// One line on stderr, for the user of a program.
void Tell(absl::string_view message);

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_ERRORS_H_
