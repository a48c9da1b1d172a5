#include "server/call.h"

#include <algorithm>
#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "grpcpp/alarm.h"
#include "server/buffers.h"
#include "server/methods.h"

namespace texact {

namespace {

// Every open call could hold one of these without filling the server.
constexpr int64_t kSmallAnswer = 32 << 10;

// A larger request is not tried on the thread that received it.
constexpr int64_t kSmallRequest = 8 << 10;

// The server's own, unless the caller asks for less.
absl::Duration TimeoutOf(const grpc::CallbackServerContext& context,
                         absl::Duration most) {
  const auto asked = context.client_metadata().find("texact-timeout-ms");
  int64_t milliseconds = 0;
  if (asked == context.client_metadata().end() ||
      !absl::SimpleAtoi({asked->second.data(), asked->second.size()},
                        &milliseconds))
    return most;
  return std::min(most, absl::Milliseconds(milliseconds));
}

// Cancels a call whose client does not take an answer in time, so that the
// memory is freed.
class WriteTimer {
 public:
  WriteTimer(grpc::CallbackServerContext& context, absl::Duration time) {
    alarm_.Set(absl::ToChronoTime(absl::Now() + time),
               [&context, shared = shared_](bool expired) {
                 const std::scoped_lock lock(shared->mutex);
                 shared->expired = expired && shared->armed;
                 if (shared->expired) context.TryCancel();
               });
  }
  WriteTimer(const WriteTimer&) = delete;
  WriteTimer& operator=(const WriteTimer&) = delete;

  ~WriteTimer() {
    const std::scoped_lock lock(shared_->mutex);
    shared_->armed = false;
  }

  bool expired() const {
    const std::scoped_lock lock(shared_->mutex);
    return shared_->expired;
  }

 private:
  // The alarm may go off while this is being destroyed.
  struct Shared {
    std::recursive_mutex mutex;
    bool armed = true;
    bool expired = false;
  };

  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
  grpc::Alarm alarm_;
};

// At any time it is reading, waiting for its job or writing, so only OnCancel
// can overlap the rest.
class Call final : public grpc::ServerGenericBidiReactor {
 public:
  Call(grpc::GenericCallbackServerContext& context, const Backend& backend)
      : context_(context),
        backend_(backend),
        method_(FindMethod(context.method())) {
    absl::Status status = backend.gate.Enter(context);
    // A tool that is told so goes on to the version of reflection that gRPC
    // has, which needs no token.
    if (absl::StartsWith(context.method(), "/grpc.reflection."))
      status = absl::OkStatus();
    if (method_ == nullptr)
      status.Update(absl::UnimplementedError(
          absl::StrCat("there is no method ", context.method())));
    if (status.ok()) {
      Read();
    } else {
      Fail(status);
    }
  }

 private:
  bool streams() const {
    return method_ != nullptr && method_->report != nullptr;
  }

  void Read() {
    if (!streams()) return StartRead(&request_);
    backend_.gate.Idle(
        this, [this] { StartRead(&request_); },
        [this](const absl::Status& status) { Fail(status); });
  }

  void OnReadDone(bool ok) override {
    if (streams() && !backend_.gate.Wake(this)) return;
    if (!ok) {
      if (streams() && !context_.IsCancelled())
        return Finish(backend_.gate.Seal(context_, absl::OkStatus()));
      return Fail(
          absl::InvalidArgumentError("no request came: the call was cut off, "
                                     "or passed the limit message_bytes"));
    }
    if (streams()) start_ = absl::Now();
    bytes_in_ = static_cast<int64_t>(request_.Length());
    const bool full = backend_.gate.is_full();
    Hold(bytes_in_);
    if (full) return Respond(Overloaded("too many bytes are waiting"));
    if (Response brief = AnswerBriefly()) return Respond(std::move(brief));

    auto job = std::make_shared<WorkQueue::Job>();
    job->run = [this, job = job.get()](int thread) { Work(*job, thread); };
    job->timeout = TimeoutOf(context_, backend_.options.timeout);
    job->finish = [this] { Respond(std::exchange(answer_, nullptr)); };
    std::unique_lock lock(mutex_);
    job->stop = cancelled_;
    job_ = job;
    const bool submitted = backend_.queue.Submit(std::move(job));
    lock.unlock();
    if (!submitted) Respond(Overloaded("its queue is full"));
  }

  // Handing a small render to a worker would take longer than drawing it.
  Response AnswerBriefly() {
    Response response;
    if (method_->answer_briefly == nullptr || bytes_in_ > kSmallRequest)
      return response;
    backend_.queue.RunInPlace([&](int thread) {
      grpc::ByteBuffer copy = request_;
      response = method_->answer_briefly(backend_.handlers[thread],
                                         {Flatten(copy), index_});
    });
    return response;
  }

  void Work(const WorkQueue::Job& job, int thread) {
    Item item = {Flatten(request_), index_};
    answer_ = job.stop
                  ? absl::CancelledError("")
                  : method_->answer(backend_.handlers[thread],
                                    backend_.options.limits, item, &job.stop);
    if (absl::IsCancelled(answer_.status()) && job.timed_out)
      answer_ = absl::DeadlineExceededError(
          absl::StrCat("the work did not end within the timeout of ",
                       absl::FormatDuration(job.timeout)));
  }

  void OnCancel() override {
    std::unique_lock lock(mutex_);
    cancelled_ = true;
    const bool withdrawn = job_ && backend_.queue.Withdraw(job_);
    lock.unlock();
    if (withdrawn) Fail(absl::CancelledError(""));
  }

  void Respond(absl::StatusOr<Response> answer) {
    // OnReadDone may still hold the lock, and the call must outlive that.
    {
      const std::scoped_lock lock(mutex_);
    }
    request_.Clear();
    const absl::Status status = answer.status();
    if (!status.ok() && (!streams() || absl::IsCancelled(status)))
      return Fail(status);
    response_ = ToBuffer(status.ok() ? *std::move(answer)
                                     : method_->report(index_, status));
    Hold(static_cast<int64_t>(response_.Length()));
    Log(status, held_);
    if (held_ > kSmallAnswer)
      timer_.emplace(context_, backend_.options.timeout);
    if (streams()) return StartWrite(&response_);
    StartWriteAndFinish(&response_, {}, backend_.gate.Seal(context_, status));
  }

  void OnWriteDone(bool ok) override {
    if (timer_ && timer_->expired())
      Log(absl::DeadlineExceededError(
              absl::StrCat("the client did not read the answer within ",
                           absl::FormatDuration(backend_.options.timeout))),
          0);
    timer_.reset();
    if (!ok) return Finish(grpc::Status::CANCELLED);
    response_.Clear();
    Hold(0);
    ++index_;
    Read();
  }

  void Fail(absl::Status status) {
    if (absl::IsCancelled(status)) {
      const bool late =
          std::chrono::system_clock::now() + std::chrono::milliseconds(50) >=
          context_.deadline();
      status = late ? absl::DeadlineExceededError("the call's deadline passed")
                    : absl::CancelledError("the call was cancelled");
    }
    Log(status, 0);
    Finish(backend_.gate.Seal(context_, status));
  }

  void OnDone() override {
    Hold(0);
    Gate& gate = backend_.gate;
    delete this;
    gate.Leave();
  }

  void Hold(int64_t bytes) {
    backend_.gate.Hold(bytes - std::exchange(held_, bytes));
  }

  void Log(const absl::Status& status, int64_t bytes_out) {
    std::string name(method_ == nullptr ? context_.method() : method_->name);
    if (streams()) absl::StrAppend(&name, "[", index_, "]");
    backend_.gate.Log(peer_, name, start_, bytes_in_, bytes_out, status);
  }

  grpc::GenericCallbackServerContext& context_;
  Backend backend_;
  const Method* method_;
  // A recent gRPC forgets it when the connection closes.
  std::string peer_ = context_.peer();
  absl::Time start_ = absl::Now();
  int64_t index_ = 0;
  int64_t bytes_in_ = 0;
  int64_t held_ = 0;
  grpc::ByteBuffer request_;
  absl::StatusOr<Response> answer_;
  grpc::ByteBuffer response_;
  std::optional<WriteTimer> timer_;

  std::mutex mutex_;
  bool cancelled_ = false;
  std::shared_ptr<WorkQueue::Job> job_;
};

}  // namespace

grpc::ServerGenericBidiReactor* StartCall(
    grpc::GenericCallbackServerContext& context, const Backend& backend) {
  return new Call(context, backend);
}

}  // namespace texact
