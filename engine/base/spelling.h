// Suggests what a mistyped name was meant to be.

#ifndef TEXACT_ENGINE_BASE_SPELLING_H_
#define TEXACT_ENGINE_BASE_SPELLING_H_

#include <span>
#include <string>

#include "absl/strings/string_view.h"

namespace texact {

// "; did you mean NAME?" for the closest of `names`, ignoring letter case, or
// nothing if none is close.
std::string DidYouMean(absl::string_view typed,
                       std::span<const std::string> names);

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_SPELLING_H_
