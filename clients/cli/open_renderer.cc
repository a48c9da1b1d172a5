#include "clients/cli/open_renderer.h"

#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "conformance/drivers/drivers.h"
#include "conformance/drivers/storage_probes.h"
#include "conformance/drivers/worker.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "engine/fast/fast_driver.h"
#include "engine/play/reference.h"

namespace texact {

namespace {

class RemoteRenderer final : public Renderer {
 public:
  explicit RemoteRenderer(Client client) : client_(std::move(client)) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    return client_.Describe().driver_info();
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
    return WithStorageProbes(
        std::make_unique<RemoteRenderer>(std::move(client)));
  }
  if (const absl::Status status = CheckDriverName(name);
      absl::IsNotFound(status)) {
    const std::vector<std::string> names = DriverNames();
    return Invalid(status.message(),
                   DidYouMean(name.substr(0, name.find(':')), names),
                   " (the drivers are ", absl::StrJoin(names, ", "), ")");
  }
  ASSIGN_OR_RETURN(std::unique_ptr<Renderer> worker,
                   StartWorker(name, {options.timeout, options.cancellation}));
  return WithStorageProbes(std::move(worker));
}

std::vector<std::string> DriverNames() {
  std::vector<std::string> names = {"reference", "fast"};
  for (const DriverKind& kind : DriverKinds()) names.emplace_back(kind.name);
  names.emplace_back("grpc:HOST:PORT");
  return names;
}

}  // namespace texact
