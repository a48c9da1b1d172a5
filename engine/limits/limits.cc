#include "engine/limits/limits.h"

#include "absl/strings/str_format.h"
#include "engine/scene/png.h"

namespace texact {

Limits Limits::None() {
  constexpr int64_t kAny = INT64_MAX;
  return {kAny, kAny, kAny, kMostPngPixels, kAny, kAny, kAny};
}

absl::Status CheckLimit(absl::string_view what, double asked,
                        absl::string_view name, int64_t most) {
  if (asked <= static_cast<double>(most) || most == INT64_MAX)
    return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrFormat(
      "%s is %.0f, and the limit %s is %d", what, asked, name, most));
}

}  // namespace texact
