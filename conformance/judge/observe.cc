#include "conformance/judge/observe.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

bool MayGenerateMipmaps(const v1::Step& step) {
  return step.has_generate_mipmap() ||
         step.tex_parameters().generate_mipmap() ||
         std::ranges::count(step.tex_parameters().other(), v1::GENERATE_MIPMAP,
                            &v1::Parameter::pname) != 0 ||
         absl::StrContains(step.call(), "GenerateMipmap") ||
         absl::StrContains(step.call(), "GENERATE_MIPMAP");
}

}  // namespace

absl::StatusOr<v1::Rendering> Observe(Renderer& renderer,
                                      const v1::Scene& scene,
                                      const RenderOptions& options) {
  ASSIGN_OR_RETURN(v1::Rendering rendering, renderer.Render(scene, options));
  // A driver that cannot say how it stores an image cannot return one either.
  if (scene.read_generated_levels() || rendering.storage().empty() ||
      std::ranges::none_of(scene.steps(), MayGenerateMipmaps))
    return rendering;
  v1::Scene reading = scene;
  reading.set_read_generated_levels(true);
  if (absl::StatusOr<v1::Rendering> again =
          renderer.Render(reading, {.cancellation = options.cancellation});
      again.ok())
    *rendering.mutable_generated() = std::move(*again->mutable_generated());
  return rendering;
}

}  // namespace texact
