// A scene as the GL calls that it stands for. Compiling checks everything that
// is the scene's own responsibility, above all that its data covers its sizes.
// What GL should reject is left for GL to reject.

#ifndef TEXACT_ENGINE_SCENE_SCRIPT_H_
#define TEXACT_ENGINE_SCENE_SCRIPT_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/base/cancellation.h"
#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"
#include "engine/scene/limits.h"
#include "texact/v1/scene.pb.h"

namespace texact {

inline constexpr int kLargestTarget = 8192;

struct Instruction {
  // The index in Scene.steps, or -1 for the calls that read the picture back.
  int step;
  // As in GlError.call.
  std::string label;
  gl::Call call;
  // For GetTexImage, whose memory can only be sized when the call is made.
  PixelStore pack;
  char fill = 0;
};

struct Script {
  int width = 0;
  int height = 0;
  // The last is a ReadTarget.
  std::vector<Instruction> instructions;
  // About how much memory they hold.
  double bytes = 0;
};

// INVALID_ARGUMENT names the step, the field, the value and what would do.
// RESOURCE_EXHAUSTED is for a size beyond all use, or beyond those of `limits`
// that Survey does not check.
absl::StatusOr<Script> Compile(const v1::Scene& scene,
                               const Limits& limits = Limits::None(),
                               Cancellation cancellation = {});

// "steps[3].tex_env.mode".
std::string Place(int step, absl::string_view label);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCENE_SCRIPT_H_
