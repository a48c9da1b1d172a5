// Any renderer, by the name that --driver takes.

#ifndef TEXACT_CLIENTS_CPP_OPEN_RENDERER_H_
#define TEXACT_CLIENTS_CPP_OPEN_RENDERER_H_

#include <atomic>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "engine/scene/renderer.h"

namespace texact {

struct RendererOptions {
  // For one scene, on a real driver or a server.
  absl::Duration timeout = absl::Seconds(60);
  const std::atomic<bool>* cancelled = nullptr;
};

// A real driver runs in a worker process: see conformance/drivers/worker.h for
// what that asks of main.
absl::StatusOr<std::unique_ptr<Renderer>> OpenRenderer(
    const std::string& name, const RendererOptions& options = {});

}  // namespace texact

#endif  // TEXACT_CLIENTS_CPP_OPEN_RENDERER_H_
