// From a scene to its script. Compiling checks everything that is the scene's
// own responsibility, above all that its data covers its sizes. What GL should
// reject is left for GL to reject.
//
//   ASSIGN_OR_RETURN(const Script script, Compile(scene));
//   ASSIGN_OR_RETURN(v1::Rendering rendering, Play(script, api));

#ifndef TEXACT_ENGINE_SCRIPT_COMPILE_H_
#define TEXACT_ENGINE_SCRIPT_COMPILE_H_

#include "absl/status/statusor.h"
#include "engine/base/cancellation.h"
#include "engine/limits/limits.h"
#include "engine/script/script.h"
#include "texact/v1/scene.pb.h"

namespace texact {

inline constexpr int kLargestTarget = 8192;

// INVALID_ARGUMENT names the step, the field, the value and what would do.
// RESOURCE_EXHAUSTED is for a size beyond all use, or beyond those of `limits`
// that Survey does not check. UNIMPLEMENTED names what a scene cannot have yet.
absl::StatusOr<Script> Compile(const v1::Scene& scene,
                               const Limits& limits = Limits::None(),
                               Cancellation cancellation = {});

// The same, but the images' `data` is moved out of the scene.
absl::StatusOr<Script> CompileSpending(v1::Scene& scene,
                                       const Limits& limits = Limits::None(),
                                       Cancellation cancellation = {});

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_COMPILE_H_
