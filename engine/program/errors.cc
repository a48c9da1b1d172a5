#include "engine/program/errors.h"

#include <cstdio>

#include "absl/strings/str_cat.h"
#include "engine/base/text.h"

namespace texact {

void Errors::Unimplemented(absl::string_view what) {
  Raise(GL_INVALID_OPERATION);
  if (said_.emplace(what).second) Tell(absl::StrCat("not implemented: ", what));
}

void Tell(absl::string_view message) {
  std::fputs(absl::StrCat("texact: ", ToValidUtf8(message), "\n").c_str(),
             stderr);
}

}  // namespace texact
