// Judges a scene of several draws one draw at a time, each given what the
// driver had drawn before it, and names the first that is wrong.
//
//   ASSIGN_OR_RETURN(v1::Rendering plain, Observe(renderer, scene));
//   ASSIGN_OR_RETURN(v1::Verdict verdict, JudgeDrawByDraw(renderer, scene,
//   script, driver, plain)); verdict.wrong_draw().step();

#ifndef TEXACT_CONFORMANCE_FRAMES_DRAW_BY_DRAW_H_
#define TEXACT_CONFORMANCE_FRAMES_DRAW_BY_DRAW_H_

#include <vector>

#include "absl/status/statusor.h"
#include "engine/play/renderer.h"
#include "engine/script/script.h"
#include "texact/v1/verdict.pb.h"

namespace texact {

// The steps that draw or clear, in rising order.
std::vector<int> DrawingSteps(const Script& script);

// `script` is the scene's, and `plain` what the renderer made of it. The scene
// is rendered again, with the picture read after its draws. Where that cannot
// be done or would tell nothing, this is Judge.
absl::StatusOr<v1::Verdict> JudgeDrawByDraw(
    Renderer& renderer, const v1::Scene& scene, const Script& script,
    const gl::Implementation& implementation, const v1::Rendering& plain);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FRAMES_DRAW_BY_DRAW_H_
