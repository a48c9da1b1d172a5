#include "clients/cli/open_renderer.h"

#include <utility>

#include "absl/strings/strip.h"
#include "conformance/drivers/worker.h"
#include "engine/base/status_macros.h"
#include "engine/fast/fast_driver.h"
#include "engine/scene/reference.h"

namespace texact {

namespace {

class RemoteRenderer final : public Renderer {
 public:
  explicit RemoteRenderer(Client client) : client_(std::move(client)) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    return client_.description().driver_info();
  }

 private:
  absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& options) override {
    return client_.Render(scene, options.cancellation);
  }

  Client client_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Renderer>> OpenRenderer(
    const std::string& name, const ClientOptions& options, int threads) {
  if (name == "reference") return MakeReferenceRenderer();
  if (name == "fast") return MakeFastRenderer(threads);
  if (absl::string_view addresses = name;
      absl::ConsumePrefix(&addresses, "grpc:")) {
    ASSIGN_OR_RETURN(Client client,
                     Client::Connect(std::string(addresses), options));
    return std::make_unique<RemoteRenderer>(std::move(client));
  }
  return StartWorker(name, {options.timeout, options.cancellation});
}

}  // namespace texact
