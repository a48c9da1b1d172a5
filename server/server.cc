#include "server/server.h"

#include <chrono>
#include <utility>
#include <vector>

#include "absl/time/clock.h"
#include "engine/base/status_macros.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/health_check_service_interface.h"
#include "server/address.h"
#include "server/call.h"
#include "texact/v1/render_service.grpc.pb.h"

namespace texact {

namespace {

using Stubs = v1::RenderService;

// Reflection lists only a service that has a method of its own, so Describe is
// one. The rest go to StartCall.
class DescribeService final
    : public Stubs::WithRawCallbackMethod_Describe<
          Stubs::WithGenericMethod_Render<Stubs::WithGenericMethod_RenderBatch<
              Stubs::WithGenericMethod_Explain<Stubs::WithGenericMethod_Verify<
                  Stubs::WithGenericMethod_ListCases<
                      Stubs::WithGenericMethod_GetCase<Stubs::Service>>>>>>> {
 public:
  DescribeService(Gate& gate, const v1::DescribeResponse& response)
      : gate_(gate), response_(response.SerializeAsString()) {}

  grpc::ServerUnaryReactor* Describe(grpc::CallbackServerContext* context,
                                     const grpc::ByteBuffer* request,
                                     grpc::ByteBuffer* response) override {
    const absl::Time start = absl::Now();
    const absl::Status status = gate_.Enter(*context);
    *response = grpc::ByteBuffer(&response_, status.ok() ? 1 : 0);
    gate_.Log(context->peer(), "Describe", start,
              static_cast<int64_t>(request->Length()),
              static_cast<int64_t>(response->Length()), status);
    gate_.Leave();
    grpc::ServerUnaryReactor* reactor = context->DefaultReactor();
    reactor->Finish(gate_.Seal(*context, status));
    return reactor;
  }

 private:
  Gate& gate_;
  grpc::Slice response_;
};

absl::Status CheckAccess(const Address& address, const Access& access) {
  const bool tls = !access.certificate.empty();
  if (tls == access.key.empty())
    return Invalid(
        "TLS needs both a certificate and its key: --tls_cert and --tls_key");
  if (!tls && !access.client_authorities.empty())
    return Invalid(
        "client certificates need TLS: add --tls_cert and --tls_key");
  ASSIGN_OR_RETURN(const bool loopback, address.IsLoopback());
  if (loopback || access.insecure ||
      (tls && !(access.token.empty() && access.client_authorities.empty())))
    return absl::OkStatus();
  return Invalid("other machines can reach ", address.host,
                 ", so it needs TLS (--tls_cert and --tls_key) with a token "
                 "(--token_file) or client certificates (--tls_client_ca); to "
                 "serve anyone without them, add --insecure");
}

std::shared_ptr<grpc::ServerCredentials> Credentials(const Access& access) {
  if (access.certificate.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions tls(
      access.client_authorities.empty()
          ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
          : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  tls.pem_root_certs = access.client_authorities;
  tls.pem_key_cert_pairs = {{access.key, access.certificate}};
  return grpc::SslServerCredentials(tls);
}

class GrpcServer final : public Server, grpc::CallbackGenericService {
 public:
  GrpcServer(std::unique_ptr<Renderer> first,
             const RendererMaker& make_renderer, const v1::DriverInfo& info,
             ServerOptions options)
      : options_(std::move(options)),
        gate_(options_, Fingerprint(info)),
        describe_(gate_, Describe(info, options_)),
        // A worker's own timeout comes first, since it can say what the driver
        // printed.
        queue_(options_.jobs, options_.queue) {
    handlers_.emplace_back(std::move(first), make_renderer, info, options_);
    while (std::ssize(handlers_) < options_.jobs)
      handlers_.emplace_back(nullptr, make_renderer, info, options_);
  }
  GrpcServer(const GrpcServer&) = delete;
  GrpcServer& operator=(const GrpcServer&) = delete;

  ~GrpcServer() override {
    if (!server_) return;
    server_->GetHealthCheckService()->Shutdown();
    gate_.Drain();
    // This is for the last answers to leave. Whatever is still open then, such
    // as a watch on health, is cancelled.
    server_->Shutdown(std::chrono::system_clock::now() +
                      std::chrono::seconds(1));
  }

  absl::Status Listen(const Address& address) {
    grpc::EnableDefaultHealthCheckService(true);
    grpc::reflection::InitProtoReflectionServerBuilderPlugin();
    grpc::ServerBuilder builder;
    // Otherwise two servers would share one port without a word.
    builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
    // Clients ping to notice a lost machine, and the server to free what a lost
    // client holds.
    builder.AddChannelArgument(
        GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 1000);
    builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
    builder.AddChannelArgument(GRPC_ARG_MAX_CONCURRENT_STREAMS, 1024);
    builder.SetMaxReceiveMessageSize(static_cast<int>(options_.message_bytes));
    // gRPC inflates a message before it looks at its size.
    builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
    builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
    // It bounds the messages that are still arriving.
    builder.SetResourceQuota(
        grpc::ResourceQuota().Resize(2 * gate_.most_held()));
    int port = 0;
    builder.AddListeningPort(absl::StrCat(address.host, ":", address.port),
                             Credentials(options_.access), &port);
    builder.RegisterService(&describe_);
    builder.RegisterCallbackGenericService(this);
    server_ = builder.BuildAndStart();
    if (!server_) {
      return absl::UnavailableError(absl::StrCat(
          "cannot listen on ", options_.listen,
          ": the port is in use, or the address is not this machine's",
          options_.access.key.empty()
              ? ""
              : ", or the certificate and the key are not a pair in PEM"));
    }
    server_->GetHealthCheckService()->SetServingStatus(
        v1::RenderService::service_full_name(), true);
    address_ = absl::StrCat(address.host, ":", port);
    return absl::OkStatus();
  }

  const std::string& address() const override { return address_; }

 private:
  grpc::ServerGenericBidiReactor* CreateReactor(
      grpc::GenericCallbackServerContext* context) override {
    return StartCall(*context, {options_, gate_, queue_, handlers_});
  }

  ServerOptions options_;
  Gate gate_;
  DescribeService describe_;
  std::vector<Handlers> handlers_;
  WorkQueue queue_;
  std::unique_ptr<grpc::Server> server_;
  std::string address_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Server>> Server::Start(
    const RendererMaker& make_renderer, const ServerOptions& options) {
  ASSIGN_OR_RETURN(const Address address,
                   At("cannot listen", Address::Parse(options.listen)));
  RETURN_IF_ERROR(CheckAccess(address, options.access));
  ASSIGN_OR_RETURN(std::unique_ptr<Renderer> first, make_renderer());
  ASSIGN_OR_RETURN(const v1::DriverInfo info, first->Describe());
  auto server = std::make_unique<GrpcServer>(std::move(first), make_renderer,
                                             info, options);
  RETURN_IF_ERROR(server->Listen(address));
  return server;
}

}  // namespace texact
