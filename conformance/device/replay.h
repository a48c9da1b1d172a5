// What the exported player brought back from a device, as a renderer.

#ifndef TEXACT_CONFORMANCE_DEVICE_REPLAY_H_
#define TEXACT_CONFORMANCE_DEVICE_REPLAY_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "conformance/cases/suite.h"
#include "engine/play/renderer.h"

namespace texact {

struct Replay {
  std::string level;
  uint32_t seed = 0;
  // Those that the player began.
  std::vector<Case> cases;
  size_t not_played = 0;
  // Its renderers know only the scenes of `cases`.
  RendererMaker make_renderer;
};

// `folder` is an export, and `results_path` the player's output for it.
absl::StatusOr<Replay> LoadReplay(const std::string& folder,
                                  const std::string& results_path);

// The device that gave these results, of whichever export.
absl::StatusOr<v1::DriverInfo> LoadDeviceInfo(const std::string& results_path);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DEVICE_REPLAY_H_
