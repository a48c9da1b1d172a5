// Cuts a frame down to its wrong draw.
//
//   std::optional<Failing> alone = FirstThatFails(CutsTo(scene, verdict,
//   driver), renderer, driver);

#ifndef TEXACT_CONFORMANCE_FRAMES_CUT_H_
#define TEXACT_CONFORMANCE_FRAMES_CUT_H_

#include <optional>
#include <vector>

#include "engine/gl/implementation.h"
#include "engine/play/renderer.h"
#include "texact/v1/scene.pb.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

// Scenes in which the verdict's wrong draw is the only one, over what its worst
// pixel held before. The plainest comes first:
//
// 1. The state and textures that it has, on a small part of the picture.
// 2. The same without blending, and without the depth and stencil tests.
// 3. The frame's own steps without the earlier draws, on that part. This keeps
// the
//    way in which the state came about and the vertices were given.
// 4. The first and the third on the whole picture.
std::vector<v1::Scene> CutsTo(const v1::Scene& scene,
                              const v1::Verdict& verdict,
                              const gl::Implementation& implementation);

struct Failing {
  v1::Scene scene;
  v1::Rendering rendering;
};

// The first of the scenes in which the driver gets a pixel wrong.
std::optional<Failing> FirstThatFails(std::vector<v1::Scene> scenes,
                                      Renderer& renderer,
                                      const gl::Implementation& implementation);

// The frame up to and with that step.
v1::Scene EndingAt(v1::Scene scene, int step);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FRAMES_CUT_H_
