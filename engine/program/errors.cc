#include "engine/program/errors.h"

#include <cstdio>

#include "engine/base/text.h"

namespace texact {

void Errors::Raise(gl::Error error) {
  count_ = (count_ + 1) % (1 << 30);
  if (!error_) error_ = std::move(error);
}

bool Errors::MayRaiseIf(bool broken, GLenum code, const char* reason) {
  if (!broken) return false;
  gl::Error error;
  error.AddUnless(/*lifted=*/true, AsEnum(code), reason);
  Raise(std::move(error));
  return true;
}

void Errors::Refuse(const absl::Status& why) {
  Raise(gl::Error(gl::INVALID_OPERATION, why.message()));
  refusal_.Update(why);
}

void Errors::Unimplemented(absl::string_view what) {
  Refuse(absl::UnimplementedError(absl::StrCat("not implemented: ", what)));
}

void Tell(absl::string_view message) {
  std::fputs(absl::StrCat("texact: ", ToValidUtf8(message), "\n").c_str(),
             stderr);
}

}  // namespace texact
