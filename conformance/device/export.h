// Cases for a device that cannot run texact, with a C99 player for them.

#ifndef TEXACT_CONFORMANCE_DEVICE_EXPORT_H_
#define TEXACT_CONFORMANCE_DEVICE_EXPORT_H_

#include <span>
#include <string>

#include "absl/status/status.h"
#include "conformance/cases/suite.h"
#include "engine/gl/implementation.h"
#include "texact/v1/export.pb.h"

namespace texact {

// Writes cases.bin, scenes.binpb and the player's source into `folder`. The
// scenes are made to suit `device`. `header` has the level and the seed.
absl::Status ExportCases(std::span<const Case> cases,
                         const gl::Implementation& device, v1::Export header,
                         const std::string& folder);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DEVICE_EXPORT_H_
