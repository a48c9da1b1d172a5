#include "clients/cpp/connection.h"

#include <chrono>
#include <limits>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/time/clock.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/limits/limits.h"
#include "engine/play/renderer.h"
#include "grpcpp/generic/generic_stub.h"
#include "grpcpp/impl/codegen/proto_utils.h"
#include "server/overload.h"

namespace texact {

namespace {

// The server tells overload from a passed limit by its pushback.
constexpr auto kServiceConfig = R"({
  "loadBalancingConfig": [{"round_robin": {}}],
  "methodConfig": [{
    "name": [{"service": "texact.v1.RenderService"}],
    "retryPolicy": {
      "maxAttempts": 5, "initialBackoff": "0.05s", "maxBackoff": "1s", "backoffMultiplier": 2,
      "retryableStatusCodes": ["UNAVAILABLE", "RESOURCE_EXHAUSTED"]
    }
  }]
})";

// gRPC does not retry a call whose answer had begun to arrive.
constexpr int kAttempts = 2;

// The server asks a client to come back only if it is busy.
bool MayRetry(const grpc::ClientContext& context) {
  const auto& trailers = context.GetServerTrailingMetadata();
  const auto pushback = trailers.find("grpc-retry-pushback-ms");
  return pushback != trailers.end() && !pushback->second.starts_with("-");
}

// gRPC's lists of addresses take numbers alone, and of one family.
absl::StatusOr<std::string> TargetOf(const std::vector<Address>& addresses) {
  if (addresses.size() == 1)
    return absl::StrCat("dns:///", addresses[0].host, ":", addresses[0].port);
  std::vector<std::string> all;
  bool any_ipv6 = false;
  for (const Address& address : addresses) {
    ASSIGN_OR_RETURN(const std::vector<std::string> numbers, address.Resolve());
    for (const std::string& number : numbers) {
      all.push_back(absl::StrCat(number, ":", address.port));
      any_ipv6 = any_ipv6 || number[0] == '[';
    }
  }
  for (std::string& each : all) {
    if (any_ipv6 && each[0] != '[')
      each = absl::StrCat("[::ffff:", each.insert(each.find(':'), "]"));
  }
  return absl::StrCat(any_ipv6 ? "ipv6:" : "ipv4:", absl::StrJoin(all, ","));
}

}  // namespace

absl::StatusOr<Connection> Connection::Open(
    const std::vector<Address>& addresses, const std::string& certified_host,
    const ClientOptions& options, const v1::DescribeResponse* expected) {
  if (options.tls_cert_pem.empty() != options.tls_key_pem.empty())
    return Invalid(
        "a client certificate needs its key: give both tls_cert and tls_key");
  const bool tls = options.tls || !options.tls_ca_pem.empty() ||
                   !options.tls_key_pem.empty();
  bool local = true;
  for (const Address& address : addresses)
    local = local && address.IsLoopback().value_or(false);
  if (!options.token.empty() && !tls && !local && !options.insecure)
    return Invalid(
        "the token would go to another machine in the clear; set tls or "
        "tls_ca, or else insecure");

  grpc::ChannelArguments arguments;
  arguments.SetServiceConfigJSON(kServiceConfig);
  arguments.SetInt(GRPC_ARG_SERVICE_CONFIG_DISABLE_RESOLUTION, 1);
  arguments.SetMaxReceiveMessageSize(-1);
  // By default a request above 256 KiB is never retried.
  arguments.SetInt(GRPC_ARG_PER_RPC_RETRY_BUFFER_SIZE,
                   std::numeric_limits<int>::max());
  // Pings tell a lost machine from a driver that hangs.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 10'000);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 10'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 5000);
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY,
                   local || addresses.size() > 1 ? 0 : 1);
  arguments.SetString(GRPC_ARG_DEFAULT_AUTHORITY, certified_host);
  if (tls) arguments.SetSslTargetNameOverride(certified_host);

  ASSIGN_OR_RETURN(const std::string target, TargetOf(addresses));
  Connection connection;
  connection.name_ =
      absl::StrJoin(addresses, ",", [](std::string* out, const Address& each) {
        absl::StrAppend(out, each.host, ":", each.port);
      });
  connection.options_ = options;
  if (expected != nullptr) {
    connection.fingerprint_ = Fingerprint(expected->driver_info());
    connection.message_bytes_ = expected->limits().message_bytes();
  }
  connection.channel_ = grpc::CreateCustomChannel(
      target,
      tls ? grpc::SslCredentials(
                {options.tls_ca_pem, options.tls_key_pem, options.tls_cert_pem})
          : grpc::InsecureChannelCredentials(),
      arguments);
  return connection;
}

void Connection::Prepare(absl::Duration timeout,
                         grpc::ClientContext& context) const {
  context.set_deadline(
      absl::ToChronoTime(absl::Now() + timeout + options_.queue_timeout));
  if (options_.queue_timeout > absl::ZeroDuration())
    context.AddMetadata(
        "texact-timeout-ms",
        absl::StrCat(absl::ToInt64Milliseconds(options_.timeout)));
  if (!options_.token.empty())
    context.AddMetadata("authorization", "Bearer " + options_.token);
}

absl::Status Connection::Interpret(const grpc::Status& status,
                                   const grpc::ClientContext& context) const {
  absl::Status given(static_cast<absl::StatusCode>(status.error_code()),
                     ToValidUtf8(status.error_message()));
  const auto driver = context.GetServerTrailingMetadata().find("texact-driver");
  const bool answered = driver != context.GetServerTrailingMetadata().end();
  if (answered && !fingerprint_.empty() && driver->second != fingerprint_)
    return absl::FailedPreconditionError(
        absl::StrCat("the drivers differ among the servers at ", name_,
                     ", or one has changed"));
  if (absl::IsUnauthenticated(given)) return At(name_, given);
  if (absl::IsResourceExhausted(given) && MayRetry(context))
    given.SetPayload(kOverloadMark, absl::Cord());
  if (answered || given.ok() || absl::IsResourceExhausted(given)) return given;
  if (absl::IsDeadlineExceeded(given) &&
      options_.queue_timeout == absl::ZeroDuration() &&
      channel_->GetState(false) == GRPC_CHANNEL_READY)
    return absl::DeadlineExceededError(absl::StrCat(
        "the server at ", name_, " did not answer within the timeout of ",
        absl::FormatDuration(options_.timeout)));
  // Whatever code a proxy or the transport chose, it says nothing of the
  // driver.
  return absl::UnavailableError(absl::StrCat(
      "cannot reach a texact server at ", name_, ": ", given.message(),
      " (is it running, and do both ends agree on TLS?)"));
}

absl::Status Connection::Attempt(const std::string& path,
                                 const grpc::ByteBuffer& request,
                                 grpc::ByteBuffer& response,
                                 Cancellation cancellation) const {
  grpc::ClientContext context;
  Prepare(options_.timeout, context);
  // Making a queue costs more than a small call does. It is empty between
  // calls.
  thread_local grpc::CompletionQueue queue;
  const auto call = grpc::GenericStub(channel_).PrepareUnaryCall(
      &context, path, request, &queue);
  call->StartCall();
  grpc::Status status;
  call->Finish(&response, &status, &status);
  void* tag = nullptr;
  bool ok = false;
  bool cancelled = false;
  while (queue.AsyncNext(&tag, &ok,
                         std::chrono::system_clock::now() +
                             std::chrono::milliseconds(50)) ==
         grpc::CompletionQueue::TIMEOUT) {
    cancelled = cancellation.requested() || options_.cancellation.requested();
    if (cancelled) context.TryCancel();
  }
  return cancelled ? absl::CancelledError("cancelled")
                   : Interpret(status, context);
}

absl::Status Connection::Call(const char* method,
                              const google::protobuf::Message& request,
                              google::protobuf::Message& response,
                              Cancellation cancellation) const {
  // gRPC would send it several times over before giving up.
  RETURN_IF_ERROR(CheckLimit("the request's size in bytes",
                             static_cast<double>(request.ByteSizeLong()),
                             "message_bytes", message_bytes_));
  using Traits = grpc::SerializationTraits<google::protobuf::Message>;
  grpc::ByteBuffer sent;
  bool owned = false;
  if (!Traits::Serialize(request, &sent, &owned).ok())
    return absl::ResourceExhaustedError("the request is larger than 2 GiB");
  grpc::ByteBuffer received;
  absl::Status status = absl::UnavailableError("");
  const absl::Time end =
      absl::Now() + options_.timeout + options_.queue_timeout;
  // gRPC waits between its own tries, but makes only five.
  for (int lost = 0; absl::IsUnavailable(status)
                         ? lost++ < kAttempts
                         : IsOverloaded(status) && absl::Now() < end;) {
    RETURN_IF_ERROR(cancellation.Check());
    RETURN_IF_ERROR(options_.cancellation.Check());
    status = Attempt(absl::StrCat("/texact.v1.RenderService/", method), sent,
                     received, cancellation);
  }
  RETURN_IF_ERROR(status);
  if (!Traits::Deserialize(&received, &response).ok())
    return absl::UnavailableError(absl::StrCat(
        "the answer from ", name_, " is not a ", response.GetTypeName()));
  return absl::OkStatus();
}

}  // namespace texact
