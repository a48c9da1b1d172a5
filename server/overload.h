// RESOURCE_EXHAUSTED of the kind that is worth trying again.

#ifndef TEXACT_SERVER_OVERLOAD_H_
#define TEXACT_SERVER_OVERLOAD_H_

#include "absl/status/status.h"
#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"

namespace texact {

inline constexpr char kOverloadMark[] = "texact/overloaded";

inline absl::Status Overloaded(absl::string_view why) {
  absl::Status status = absl::ResourceExhaustedError(
      absl::StrCat("the server is overloaded: ", why));
  status.SetPayload(kOverloadMark, absl::Cord());
  return status;
}

inline bool IsOverloaded(const absl::Status& status) {
  return status.GetPayload(kOverloadMark).has_value();
}

}  // namespace texact

#endif  // TEXACT_SERVER_OVERLOAD_H_
