#include "clients/cpp/client.h"

#include <utility>

#include "absl/time/clock.h"
#include "engine/base/status_macros.h"
#include "grpcpp/grpcpp.h"
#include "texact/v1/render_service.grpc.pb.h"

namespace texact {

namespace {

class RemoteRenderer final : public Renderer {
 public:
  RemoteRenderer(std::string address, const ClientOptions& options)
      : address_(std::move(address)), options_(options) {
    grpc::ChannelArguments arguments;
    arguments.SetMaxReceiveMessageSize(-1);
    stub_ = v1::RenderService::NewStub(grpc::CreateCustomChannel(
        address_, grpc::InsecureChannelCredentials(), arguments));
  }

  absl::StatusOr<v1::DriverInfo> Describe() override {
    ASSIGN_OR_RETURN(
        v1::DescribeResponse response,
        Call(&v1::RenderService::Stub::Describe, v1::DescribeRequest()));
    return std::move(*response.mutable_driver());
  }

  absl::StatusOr<v1::Rendering> Render(const v1::Scene& scene) override {
    v1::RenderRequest request;
    *request.mutable_scene() = scene;
    ASSIGN_OR_RETURN(v1::RenderResponse response,
                     Call(&v1::RenderService::Stub::Render, request));
    return std::move(*response.mutable_rendering());
  }

 private:
  template <typename Request, typename Response>
  absl::StatusOr<Response> Call(grpc::Status (v1::RenderService::Stub::*method)(
                                    grpc::ClientContext*, const Request&,
                                    Response*),
                                const Request& request) {
    grpc::ClientContext context;
    context.set_deadline(absl::ToChronoTime(absl::Now() + options_.timeout));
    Response response;
    const grpc::Status status = (*stub_.*method)(&context, request, &response);
    if (status.ok()) return response;
    const absl::Status error(static_cast<absl::StatusCode>(status.error_code()),
                             status.error_message());
    return absl::IsUnavailable(error)
               ? At(absl::StrCat("cannot reach the server at ", address_),
                    error)
               : error;
  }

  std::string address_;
  ClientOptions options_;
  std::unique_ptr<v1::RenderService::Stub> stub_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Renderer>> Connect(
    const std::string& address, const ClientOptions& options) {
  if (address.find(':') == std::string::npos)
    return Invalid("\"", address,
                   "\" is not a server's address; write HOST:PORT");
  auto renderer = std::make_unique<RemoteRenderer>(address, options);
  RETURN_IF_ERROR(renderer->Describe().status());
  return renderer;
}

}  // namespace texact
