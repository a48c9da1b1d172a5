#include "clients/cpp/client.h"

#include <atomic>
#include <chrono>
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
    if (abandoned_.exchange(false)) AwaitRoom();
    v1::RenderRequest request;
    *request.mutable_scene() = scene;
    ASSIGN_OR_RETURN(v1::RenderResponse response,
                     Call(&v1::RenderService::Stub::Render, request));
    return std::move(*response.mutable_rendering());
  }

 private:
  // The server goes on with a scene that this client gave up on. The next must
  // not be charged for the wait.
  void AwaitRoom() {
    v1::RenderRequest empty;
    empty.mutable_scene()->set_width(1);
    empty.mutable_scene()->set_height(1);
    grpc::ClientContext context;
    context.set_deadline(absl::ToChronoTime(absl::Now() + absl::Minutes(2)));
    v1::RenderResponse ignored;
    stub_->Render(&context, empty, &ignored);
  }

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
    if (status.error_code() == grpc::StatusCode::DEADLINE_EXCEEDED &&
        std::chrono::system_clock::now() >=
            context.deadline() - std::chrono::milliseconds(5)) {
      abandoned_ = true;
      return absl::DeadlineExceededError(absl::StrCat(
          "the server at ", address_, " did not answer within the timeout of ",
          absl::FormatDuration(options_.timeout)));
    }
    const absl::Status error(static_cast<absl::StatusCode>(status.error_code()),
                             status.error_message());
    return absl::IsUnavailable(error)
               ? At(absl::StrCat("cannot reach the server at ", address_),
                    error)
               : error;
  }

  std::string address_;
  ClientOptions options_;
  std::atomic<bool> abandoned_ = false;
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
