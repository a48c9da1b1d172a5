#include "engine/capture/replay_check.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/base/runs.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// From the top left.
absl::StatusOr<std::vector<size_t>> Differences(const ProgramPictures& pictures,
                                                Renderer& renderer,
                                                const v1::Scene& scene) {
  ASSIGN_OR_RETURN(const v1::Rendering replayed, renderer.Render(scene));
  const std::string& rgba = replayed.image().rgba();
  const size_t width = scene.width();
  std::vector<size_t> wrong;
  for (size_t i = 0; i < pictures.last.size(); ++i) {
    const Rgba8& color =
        pictures
            .last[((scene.height() - 1 - (i / width)) * width) + (i % width)];
    for (int c = 0; c < (pictures.has_alpha ? 4 : 3); ++c) {
      if (std::abs(static_cast<uint8_t>(rgba[(4 * i) + c]) - color[c]) <=
          pictures.tolerance)
        continue;
      wrong.push_back(i);
      break;
    }
  }
  return wrong;
}

// The raster position starts at the lower left.
void StartWith(const std::vector<Rgba8>& colors, v1::Scene& scene) {
  v1::DrawPixels& image = *scene.add_steps()->mutable_draw_pixels();
  image.set_width(scene.width());
  image.set_height(scene.height());
  image.set_data(colors.data(), colors.size() * sizeof(Rgba8));
  std::rotate(scene.mutable_steps()->pointer_begin(),
              scene.mutable_steps()->pointer_end() - 1,
              scene.mutable_steps()->pointer_end());
}

}  // namespace

std::string Reconcile(const ProgramPictures& pictures, Renderer& renderer,
                      v1::Scene& scene) {
  absl::StatusOr<std::vector<size_t>> wrong =
      Differences(pictures, renderer, scene);
  if (!wrong.ok()) return std::string(wrong.status().message());
  if (!wrong->empty() && pictures.first.size() == pictures.last.size()) {
    StartWith(pictures.first, scene);
    absl::StatusOr<std::vector<size_t>> fewer =
        Differences(pictures, renderer, scene);
    if (fewer.ok() && fewer->size() < wrong->size()) {
      wrong = std::move(fewer);
    } else {
      scene.mutable_steps()->erase(scene.mutable_steps()->begin());
    }
  }
  if (wrong->empty()) return "";
  v1::Unjudged& mark = *scene.add_unjudged();
  mark.set_reason("the capture does not replay to the program's picture there");
  RunWriter runs(*mark.mutable_runs());
  for (const size_t index : *wrong) runs.Add(index);
  return absl::StrCat(
      wrong->size(),
      " pixels differ, and will not be judged. A scene's target is RGBA8, "
      "starts with no depths, and is its only surface");
}

}  // namespace texact
