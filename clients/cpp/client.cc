#include "clients/cpp/client.h"

#include <optional>
#include <thread>
#include <utility>

#include "absl/strings/str_split.h"
#include "clients/cpp/connection.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/play/renderer.h"
#include "texact/v1/render_service.grpc.pb.h"

namespace texact {

namespace {

// Asks each server by itself. One that is down may join later; its answers are
// checked then.
absl::StatusOr<v1::DescribeResponse> DescribeAll(
    const std::vector<Address>& addresses, ClientOptions options) {
  // Describe does not wait for a turn.
  options.queue_timeout = absl::ZeroDuration();
  std::optional<v1::DescribeResponse> first;
  absl::Status unreachable;
  for (const Address& address : addresses) {
    ASSIGN_OR_RETURN(const Connection connection,
                     Connection::Open({address}, addresses[0].host, options));
    v1::DescribeResponse response;
    const absl::Status status =
        connection.Call("Describe", v1::DescribeRequest(), response);
    if (absl::IsUnavailable(status) || absl::IsDeadlineExceeded(status)) {
      unreachable.Update(absl::UnavailableError(status.message()));
      continue;
    }
    RETURN_IF_ERROR(status);
    if (!first) first = response;
    const auto name = [](const v1::DriverInfo& info) {
      return ToValidUtf8(DescribeDriver(info));
    };
    if (Fingerprint(response.driver_info()) !=
        Fingerprint(first->driver_info())) {
      return absl::FailedPreconditionError(absl::StrCat(
          "the servers' drivers differ: ", address.host, ":", address.port,
          " has ", name(response.driver_info()), ", and an earlier one has ",
          name(first->driver_info())));
    }
  }
  if (!first) return unreachable;
  return *std::move(first);
}

}  // namespace

Client::Client(std::shared_ptr<const Connection> connection,
               v1::DescribeResponse description)
    : connection_(std::move(connection)),
      description_(std::move(description)) {}

absl::StatusOr<Client> Client::Connect(const std::string& addresses,
                                       const ClientOptions& options) {
  std::vector<Address> parsed;
  for (const absl::string_view each : absl::StrSplit(addresses, ',')) {
    ASSIGN_OR_RETURN(parsed.emplace_back(), Address::Parse(each));
  }
  ASSIGN_OR_RETURN(v1::DescribeResponse description,
                   DescribeAll(parsed, options));
  ASSIGN_OR_RETURN(
      Connection connection,
      Connection::Open(parsed, parsed[0].host, options, &description));
  return Client(std::make_shared<Connection>(std::move(connection)),
                std::move(description));
}

absl::StatusOr<v1::Rendering> Client::Render(const v1::Scene& scene,
                                             Cancellation cancellation) const {
  v1::RenderRequest request;
  *request.mutable_scene() = scene;
  return Render(request, cancellation);
}

absl::StatusOr<v1::Rendering> Client::Render(const v1::RenderRequest& request,
                                             Cancellation cancellation) const {
  v1::RenderResponse response;
  RETURN_IF_ERROR(connection_->Call("Render", request, response, cancellation));
  return std::move(*response.mutable_rendering());
}

std::vector<absl::StatusOr<v1::Rendering>> Client::RenderBatch(
    std::span<const v1::RenderRequest> requests) const {
  grpc::ClientContext context;
  connection_->Prepare(
      connection_->options().timeout * std::max<size_t>(requests.size(), 1),
      context);
  const auto stream =
      v1::RenderService::Stub(connection_->channel()).RenderBatch(&context);
  // Writing goes on beside reading, or both ends would wait once the buffers
  // are full.
  std::thread writer([&] {
    v1::RenderBatchRequest item;
    for (const v1::RenderRequest& request : requests) {
      *item.mutable_request() = request;
      if (!stream->Write(item)) return;
    }
    stream->WritesDone();
  });
  std::vector<absl::StatusOr<v1::Rendering>> results;
  const Cancellation& cancellation = connection_->options().cancellation;
  for (v1::RenderBatchResponse item; stream->Read(&item);) {
    if (item.code() == 0) {
      results.emplace_back(std::move(*item.mutable_rendering()));
    } else {
      results.emplace_back(absl::Status(
          static_cast<absl::StatusCode>(item.code()), item.message()));
    }
    if (cancellation.requested()) context.TryCancel();
  }
  writer.join();
  absl::Status status = cancellation.Check();
  status.Update(connection_->Interpret(stream->Finish(), context));
  // What another driver drew is no answer.
  if (absl::IsFailedPrecondition(status)) results.clear();
  results.resize(
      requests.size(),
      status.ok() ? absl::UnavailableError("the stream ended early") : status);
  return results;
}

absl::StatusOr<std::string> Client::Explain(const v1::Scene& scene, int x,
                                            int y) const {
  v1::ExplainRequest request;
  *request.mutable_scene() = scene;
  request.set_x(x);
  request.set_y(y);
  v1::ExplainResponse response;
  RETURN_IF_ERROR(connection_->Call("Explain", request, response));
  return response.text();
}

absl::StatusOr<v1::Verdict> Client::Verify(const v1::Scene& scene,
                                           const v1::Image& image) const {
  v1::VerifyRequest request;
  *request.mutable_scene() = scene;
  *request.mutable_image() = image;
  return Verify(request);
}

absl::StatusOr<v1::Verdict> Client::Verify(
    const v1::VerifyRequest& request) const {
  v1::VerifyResponse response;
  RETURN_IF_ERROR(connection_->Call("Verify", request, response));
  return response.verdict();
}

absl::StatusOr<std::vector<std::string>> Client::ListCases(
    const std::string& level, const std::string& filter) const {
  v1::ListCasesRequest request;
  request.set_level(level);
  request.set_filter(filter);
  v1::ListCasesResponse response;
  RETURN_IF_ERROR(connection_->Call("ListCases", request, response));
  return std::vector<std::string>(response.names().begin(),
                                  response.names().end());
}

absl::StatusOr<v1::GetCaseResponse> Client::GetCase(
    const v1::GetCaseRequest& request) const {
  v1::GetCaseResponse response;
  RETURN_IF_ERROR(connection_->Call("GetCase", request, response));
  return response;
}

}  // namespace texact
