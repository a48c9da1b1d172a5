#include "server/gate.h"

#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "engine/base/text.h"

namespace texact {

namespace {

// Clients take 8 KiB of metadata, and a byte may be sent as three.
std::string Shorten(absl::string_view message) {
  constexpr size_t kHalf = 1100;
  if (message.size() <= 2 * kHalf) return ToValidUtf8(message);
  return ToValidUtf8(absl::StrCat(message.substr(0, kHalf), " [...] ",
                                  message.substr(message.size() - kHalf)));
}

// Beyond those that wait or are worked on: calls that are being received or
// answered, and idle streams.
constexpr int kSpareCalls = 1024;

absl::Status Stopping() {
  return absl::UnavailableError("the server is stopping");
}

// The time that it takes says nothing of where they differ.
bool SameSecret(absl::string_view given, absl::string_view secret) {
  size_t difference = given.size() ^ secret.size();
  for (size_t i = 0; i < given.size(); ++i)
    difference |=
        static_cast<unsigned char>(given[i] ^ secret[i % secret.size()]);
  return difference == 0;
}

absl::Status CheckToken(const grpc::CallbackServerContext& context,
                        const std::string& token) {
  if (token.empty()) return absl::OkStatus();
  const auto found = context.client_metadata().find("authorization");
  if (found == context.client_metadata().end())
    return absl::UnauthenticatedError("this server needs a bearer token");
  const absl::string_view given(found->second.data(), found->second.size());
  constexpr absl::string_view kScheme = "Bearer ";
  if (absl::StartsWithIgnoreCase(given, kScheme) &&
      SameSecret(given.substr(kScheme.size()), token))
    return absl::OkStatus();
  return absl::UnauthenticatedError("the bearer token is wrong");
}

}  // namespace

Gate::Gate(const ServerOptions& options, std::string fingerprint)
    : options_(&options),
      fingerprint_(std::move(fingerprint)),
      log_(options.log) {}

absl::Status Gate::Enter(const grpc::CallbackServerContext& context) {
  absl::Status status = CheckToken(context, options_->access.token);
  const std::scoped_lock lock(mutex_);
  if (++open_ > options_->jobs + options_->queue + kSpareCalls)
    status.Update(Overloaded("too many calls are open"));
  if (draining_) status.Update(Stopping());
  return status;
}

void Gate::Leave() {
  const std::scoped_lock lock(mutex_);
  if (--open_ == 0) left_.notify_all();
}

void Gate::Idle(const void* stream, absl::FunctionRef<void()> read,
                std::function<void(const absl::Status&)> end) {
  std::unique_lock lock(mutex_);
  if (draining_) {
    lock.unlock();
    return end(Stopping());
  }
  idle_[stream] = std::move(end);
  read();
}

bool Gate::Wake(const void* stream) {
  const std::scoped_lock lock(mutex_);
  return idle_.erase(stream) != 0;
}

grpc::Status Gate::Seal(grpc::CallbackServerContext& context,
                        const absl::Status& status) const {
  if (!absl::IsUnauthenticated(status))
    context.AddTrailingMetadata("texact-driver", fingerprint_);
  // To gRPC's retry policy, a negative time means never.
  if (absl::IsResourceExhausted(status))
    context.AddTrailingMetadata("grpc-retry-pushback-ms",
                                IsOverloaded(status) ? "200" : "-1");
  return {static_cast<grpc::StatusCode>(status.code()),
          Shorten(status.message())};
}

void Gate::Log(absl::string_view peer, absl::string_view method,
               absl::Time start, int64_t bytes_in, int64_t bytes_out,
               const absl::Status& status) {
  if (options_->log < 0) return;
  const auto quote = [](absl::string_view text) {
    return absl::CHexEscape(text.substr(0, 200));
  };
  log_.Add(absl::StrFormat(
      "%s %s %s %s %.1fms in=%d out=%d%s",
      absl::FormatTime("%Y-%m-%dT%H:%M:%E3SZ", start, absl::UTCTimeZone()),
      peer, quote(method), absl::StatusCodeToString(status.code()),
      absl::ToDoubleMilliseconds(absl::Now() - start), bytes_in, bytes_out,
      status.ok() ? "" : absl::StrCat(" \"", quote(status.message()), "\"")));
}

void Gate::Drain() {
  std::unique_lock lock(mutex_);
  draining_ = true;
  const auto idle = std::exchange(idle_, {});
  lock.unlock();
  for (const auto& [stream, end] : idle) end(Stopping());
  lock.lock();
  left_.wait_for(
      lock,
      absl::ToChronoMilliseconds(std::min(options_->drain, absl::Hours(24))),
      [this] { return open_ == 0; });
}

}  // namespace texact
