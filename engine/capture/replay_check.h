// Holds a capture against the picture that the program made.

#ifndef TEXACT_ENGINE_CAPTURE_REPLAY_CHECK_H_
#define TEXACT_ENGINE_CAPTURE_REPLAY_CHECK_H_

#include <string>
#include <vector>

#include "engine/fragment/framebuffer.h"
#include "engine/play/renderer.h"

namespace texact {

// Both pictures have the scene's size, and the bottom row first.
struct ProgramPictures {
  std::vector<Rgba8> last;
  // What the surface held when the capture began. It may be empty.
  std::vector<Rgba8> first;
  bool has_alpha = true;
  // By how many steps a channel may differ.
  int tolerance = 0;
};

// Starts the scene with the first picture if that brings it nearer to the last,
// and marks the pixels that still differ as unjudged. Gives what is wrong, or
// nothing.
std::string Reconcile(const ProgramPictures& pictures, Renderer& renderer,
                      v1::Scene& scene);

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_REPLAY_CHECK_H_
