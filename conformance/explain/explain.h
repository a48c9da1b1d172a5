// One pixel's whole story, for people.

#ifndef TEXACT_CONFORMANCE_EXPLAIN_EXPLAIN_H_
#define TEXACT_CONFORMANCE_EXPLAIN_EXPLAIN_H_

#include <string>

#include "absl/status/statusor.h"
#include "engine/base/cancellation.h"
#include "engine/script/script.h"

namespace texact {

// (0, 0) is the top left, as in the picture.
absl::StatusOr<std::string> ExplainPixel(const Script& script, int x, int y,
                                         Cancellation cancellation = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_EXPLAIN_EXPLAIN_H_
