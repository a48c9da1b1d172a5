// Any renderer, by the name that --driver takes.

#ifndef TEXACT_CLIENTS_CLI_OPEN_RENDERER_H_
#define TEXACT_CLIENTS_CLI_OPEN_RENDERER_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "clients/cpp/client.h"
#include "engine/play/renderer.h"

namespace texact {

// The timeout and the cancellation serve for a real driver as well as for a
// server. `threads` is for `fast`.
//
// A real driver runs in a worker process: see conformance/drivers/worker.h for
// what that asks of main.
absl::StatusOr<std::unique_ptr<Renderer>> OpenRenderer(
    const std::string& name, const ClientOptions& options = {},
    int threads = 1);

// Every kind that OpenRenderer takes.
std::vector<std::string> DriverNames();

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_OPEN_RENDERER_H_
