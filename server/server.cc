#include "server/server.h"

#include <chrono>
#include <limits>
#include <utility>

#include "absl/strings/numbers.h"
#include "engine/base/status_macros.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/health_check_service_interface.h"
#include "server/renderer_pool.h"
#include "texact/v1/render_service.grpc.pb.h"

namespace texact {

namespace {

grpc::Status ToGrpc(const absl::Status& status) {
  return {static_cast<grpc::StatusCode>(status.code()),
          std::string(status.message())};
}

class Service final : public v1::RenderService::Service {
 public:
  Service(std::unique_ptr<Renderer> first, v1::DriverInfo info,
          const RendererMaker& make, int jobs)
      : info_(std::move(info)), pool_(std::move(first), make, jobs) {}

  grpc::Status Describe(grpc::ServerContext* /*context*/,
                        const v1::DescribeRequest* /*request*/,
                        v1::DescribeResponse* response) override {
    *response->mutable_driver() = info_;
    return grpc::Status::OK;
  }

  grpc::Status Render(grpc::ServerContext* /*context*/,
                      const v1::RenderRequest* request,
                      v1::RenderResponse* response) override {
    return ToGrpc([&]() -> absl::Status {
      ASSIGN_OR_RETURN(const RendererPool::Loan renderer, pool_.Borrow());
      ASSIGN_OR_RETURN(*response->mutable_rendering(),
                       renderer->Render(request->scene()));
      return absl::OkStatus();
    }());
  }

 private:
  v1::DriverInfo info_;
  RendererPool pool_;
};

class GrpcServer final : public Server {
 public:
  GrpcServer(std::unique_ptr<Service> service,
             std::unique_ptr<grpc::Server> server, std::string address)
      : service_(std::move(service)),
        server_(std::move(server)),
        address_(std::move(address)) {}
  GrpcServer(const GrpcServer&) = delete;
  GrpcServer& operator=(const GrpcServer&) = delete;

  ~GrpcServer() override {
    server_->GetHealthCheckService()->Shutdown();
    server_->Shutdown(std::chrono::system_clock::now() +
                      std::chrono::seconds(30));
  }

  const std::string& address() const override { return address_; }

 private:
  std::unique_ptr<Service> service_;
  std::unique_ptr<grpc::Server> server_;
  std::string address_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Server>> Server::Start(
    const RendererMaker& make_renderer, const ServerOptions& options) {
  const size_t colon = options.listen.rfind(':');
  int port = 0;
  if (colon == std::string::npos || colon == 0 ||
      !absl::SimpleAtoi(options.listen.substr(colon + 1), &port) || port < 0 ||
      port > 65535) {
    return Invalid("cannot listen on \"", options.listen,
                   "\"; write HOST:PORT, such as 127.0.0.1:50051");
  }
  ASSIGN_OR_RETURN(std::unique_ptr<Renderer> first, make_renderer());
  ASSIGN_OR_RETURN(v1::DriverInfo info, first->Describe());
  auto service = std::make_unique<Service>(std::move(first), std::move(info),
                                           make_renderer, options.jobs);

  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  // Otherwise two servers would share one port without a word.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.SetMaxReceiveMessageSize(std::numeric_limits<int>::max());
  builder.AddListeningPort(options.listen, grpc::InsecureServerCredentials(),
                           &port);
  builder.RegisterService(service.get());
  std::unique_ptr<grpc::Server> server = builder.BuildAndStart();
  if (!server)
    return absl::UnavailableError(absl::StrCat(
        "cannot listen on ", options.listen,
        ": the port is in use, or the address is not this machine's"));
  server->GetHealthCheckService()->SetServingStatus(
      v1::RenderService::service_full_name(), true);
  return std::make_unique<GrpcServer>(
      std::move(service), std::move(server),
      absl::StrCat(options.listen.substr(0, colon), ":", port));
}

}  // namespace texact
