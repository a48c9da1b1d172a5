// Renders a scene so that it can be judged.
//
//   ASSIGN_OR_RETURN(v1::Rendering seen, Observe(renderer, scene));

#ifndef TEXACT_CONFORMANCE_JUDGE_OBSERVE_H_
#define TEXACT_CONFORMANCE_JUDGE_OBSERVE_H_

#include "absl/status/statusor.h"
#include "engine/play/renderer.h"

namespace texact {

// If the scene generates mipmaps, it is rendered a second time to read those
// back. The judged rendering thus has no call that the scene lacks, and nothing
// that goes wrong in the second counts.
absl::StatusOr<v1::Rendering> Observe(Renderer& renderer,
                                      const v1::Scene& scene,
                                      const RenderOptions& options = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_OBSERVE_H_
