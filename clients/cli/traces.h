// Makes a scene of one frame of an apitrace file. apitrace's own programs read
// the file, and replay it on the engine.

#ifndef TEXACT_CLIENTS_CLI_TRACES_H_
#define TEXACT_CLIENTS_CLI_TRACES_H_

#include <string>

#include "absl/status/statusor.h"

namespace texact {

bool IsTrace(const std::string& path);

// Writes the frame, counted from 1, into `folder`. Gives the scene's path.
absl::StatusOr<std::string> CaptureFromTrace(const std::string& trace,
                                             int frame,
                                             const std::string& folder);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_TRACES_H_
