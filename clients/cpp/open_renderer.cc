#include "clients/cpp/open_renderer.h"

#include "absl/strings/strip.h"
#include "clients/cpp/client.h"
#include "conformance/drivers/worker.h"
#include "engine/scene/reference.h"

namespace texact {

absl::StatusOr<std::unique_ptr<Renderer>> OpenRenderer(
    const std::string& name, const RendererOptions& options) {
  if (name == "reference") return MakeReferenceRenderer();
  if (absl::string_view address = name; absl::ConsumePrefix(&address, "grpc:"))
    return Connect(std::string(address), {.timeout = options.timeout});
  return StartWorker(name, {options.timeout, options.cancelled});
}

}  // namespace texact
