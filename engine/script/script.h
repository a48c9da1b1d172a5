// A scene as the GL calls that it stands for.
//
// Most calls are the same for everyone. Where a scene calls a list, or draws
// from arrays that it set up earlier, a driver is given that very command, and
// the engine is given what the command comes to:
//
//   step  audience  call
//   7     kDriver   Verbatim{glCallList(1)}
//   7     kEngine   BindTexture{TEXTURE_2D, 3}
//   7     kEngine   Draw{...}

#ifndef TEXACT_ENGINE_SCRIPT_SCRIPT_H_
#define TEXACT_ENGINE_SCRIPT_SCRIPT_H_

#include <cstdint>
#include <string>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"

namespace texact {

enum class Audience : uint8_t { kAll, kDriver, kEngine };

struct Instruction {
  bool is_for_drivers() const { return audience != Audience::kEngine; }
  bool is_for_engine() const { return audience != Audience::kDriver; }
  // The step whose Storage is about the image that the call defines.
  int defining_step() const { return origin >= 0 ? origin : step; }

  // The index in Scene.steps, or -1 for texact's own calls, such as those that
  // read the picture back.
  int step;
  // As in GlError.call.
  std::string label;
  gl::Call call;
  // For GetTexImage, whose memory can only be sized when the call is made.
  PixelStore pack;
  char fill = 0;
  Audience audience = Audience::kAll;
  // For a call from a display list, the step that compiled it. For an interim
  // ReadTarget, the step that it follows. Otherwise -1.
  int origin = -1;
};

struct Script {
  int width = 0;
  int height = 0;
  // The last is a ReadTarget.
  std::vector<Instruction> instructions;
  // About how much memory they hold.
  double bytes = 0;
  // As in the scene.
  bool read_generated_levels = false;
  bool judge_refusals = false;
  // The pixels that are not judged, from the top left, and why. Empty for none.
  std::vector<bool> unjudged;
  std::string why_unjudged;
};

// "steps[3].tex_env.mode".
std::string Place(int step, absl::string_view label);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_SCRIPT_H_
