// How much a scene from someone else may ask for.

#ifndef TEXACT_ENGINE_LIMITS_LIMITS_H_
#define TEXACT_ENGINE_LIMITS_LIMITS_H_

#include <cstdint>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace texact {

struct Limits {
  // Those that leave only the engine's own.
  static Limits None();

  int64_t steps = 100'000;
  // Width times height of the target.
  int64_t target_pixels = 4096 * 4096;
  // Texels of one image. The default has room for a border.
  int64_t texture_texels = 4098 * 4098;
  // Of one PNG, once it is decoded.
  int64_t png_pixels = 4098 * 4098;
  // Of all the images that a scene defines, even those that it replaces.
  int64_t texture_bytes = int64_t{512} << 20;
  // Of the steps' pixels, vertices and answers, once they are unpacked.
  int64_t scene_bytes = int64_t{1} << 30;
  // About one for each pixel that is visited, for each texture applied to it.
  // survey.h has the rule.
  int64_t fragment_work = int64_t{1} << 31;
};

// By the names that flags and the service use.
inline constexpr std::pair<const char*, int64_t Limits::*> kNamedLimits[] = {
    {"steps", &Limits::steps},
    {"target_pixels", &Limits::target_pixels},
    {"texture_texels", &Limits::texture_texels},
    {"png_pixels", &Limits::png_pixels},
    {"texture_bytes", &Limits::texture_bytes},
    {"scene_bytes", &Limits::scene_bytes},
    {"fragment_work", &Limits::fragment_work}};

// RESOURCE_EXHAUSTED if `asked` is above `most`: "`what` is 5, and the limit
// `name` is 4".
absl::Status CheckLimit(absl::string_view what, double asked,
                        absl::string_view name, int64_t most);

}  // namespace texact

#endif  // TEXACT_ENGINE_LIMITS_LIMITS_H_
