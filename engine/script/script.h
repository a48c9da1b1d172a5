// A scene as the GL calls that it stands for.

#ifndef TEXACT_ENGINE_SCRIPT_SCRIPT_H_
#define TEXACT_ENGINE_SCRIPT_SCRIPT_H_

#include <string>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"

namespace texact {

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

// "steps[3].tex_env.mode".
std::string Place(int step, absl::string_view label);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_SCRIPT_H_
