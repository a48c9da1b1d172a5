// Finds what a script would cost any implementation, without storing a texel or
// drawing a pixel.
//
// Fragment work adds up
//   - for each primitive, the pixels of its bounding box within the target, and
//   16 for each vertex, both times one more than the enabled texture units;
//   - each texel that is written, generated or read, and each pixel that is
//   cleared.

#ifndef TEXACT_ENGINE_LIMITS_SURVEY_H_
#define TEXACT_ENGINE_LIMITS_SURVEY_H_

#include "absl/status/status.h"
#include "engine/base/cancellation.h"
#include "engine/gl/implementation.h"
#include "engine/limits/limits.h"
#include "engine/script/script.h"

namespace texact {

// RESOURCE_EXHAUSTED names the first step that passes a limit, and the limit.
absl::Status Survey(const Script& script,
                    const gl::Implementation& implementation,
                    const Limits& limits, Cancellation cancellation = {});

}  // namespace texact

#endif  // TEXACT_ENGINE_LIMITS_SURVEY_H_
