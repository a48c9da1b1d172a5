// Early returns for absl::Status and absl::StatusOr.
//
//   RETURN_IF_ERROR(Validate(scene));
//   ASSIGN_OR_RETURN(const std::string text, ReadFile(path));

#ifndef TEXACT_ENGINE_BASE_STATUS_MACROS_H_
#define TEXACT_ENGINE_BASE_STATUS_MACROS_H_

#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"

#define RETURN_IF_ERROR(expression)                                     \
  do {                                                                  \
    if (absl::Status texact_status = (expression); !texact_status.ok()) \
      return texact_status;                                             \
  } while (false)

#define TEXACT_PASTE_INNER(a, b) a##b
#define TEXACT_PASTE(a, b) TEXACT_PASTE_INNER(a, b)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define TEXACT_ASSIGN_OR_RETURN(result, target, expression) \
  auto result = (expression);                               \
  if (!result.ok()) return std::move(result).status();      \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define ASSIGN_OR_RETURN(target, expression)                          \
  TEXACT_ASSIGN_OR_RETURN(TEXACT_PASTE(result_, __COUNTER__), target, \
                          expression)

namespace texact {

// Puts "`place`: " in front of an error's message. Leaves OK alone.
inline absl::Status At(absl::string_view place, const absl::Status& status) {
  if (status.ok()) return status;
  return {status.code(), absl::StrCat(place, ": ", status.message())};
}

template <typename T>
absl::StatusOr<T> At(absl::string_view place, absl::StatusOr<T> result) {
  if (result.ok()) return result;
  return At(place, result.status());
}

// An INVALID_ARGUMENT error whose message is the parts, joined.
template <typename... Parts>
absl::Status Invalid(const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat(parts...));
}

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_STATUS_MACROS_H_
