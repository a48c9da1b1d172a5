#include "engine/script/script.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"

namespace texact {

std::string Place(int step, absl::string_view label) {
  return step < 0 ? std::string(label)
                  : absl::StrCat("steps[", step, "].", label);
}

}  // namespace texact
