// The conformance suite: named scenes, made on demand.

#ifndef TEXACT_CONFORMANCE_CASES_SUITE_H_
#define TEXACT_CONFORMANCE_CASES_SUITE_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/gl/implementation.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// Each level includes those before it.
enum class Level : uint8_t { kQuick, kFull, kExhaustive };

// "quick", "full" or "exhaustive".
absl::StatusOr<Level> ParseLevel(absl::string_view name);

struct Case {
  std::string name;
  // The scene suits the implementation: it uses the units that there are, and
  // on OpenGL ES gives pixels in the texture's own format.
  std::function<absl::StatusOr<v1::Scene>(const gl::Implementation&)> make;
  // Whether it is the suite's, and so must be able to fail.
  bool built_in = true;
};

// `seed` varies the `random` group.
std::vector<Case> Suite(Level level, uint32_t seed = 0);

// Keeps the cases that match one of the comma-separated patterns, in which `*`
// is any text and `?` any character. INVALID_ARGUMENT if that leaves none.
absl::Status KeepMatching(absl::string_view patterns, std::vector<Case>& cases);

// Keeps every `count`th case, from the one at `index`.
void KeepShard(int index, int count, std::vector<Case>& cases);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_CASES_SUITE_H_
