#include "conformance/drivers/worker.h"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <optional>
#include <thread>
#include <type_traits>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/time/clock.h"
#include "conformance/drivers/child_process.h"
#include "conformance/drivers/drivers.h"
#include "conformance/drivers/in_flight.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/play/player.h"
#include "engine/scene/wire_format.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

constexpr absl::string_view kWorkerArgument = "--texact-worker";
// In a driver's place, it asks for the list of EGL's devices.
constexpr absl::string_view kDevicesArgument = "--egl-devices";
// An exit code that a driver is unlikely to use.
constexpr int kForkDone = 93;

// A reply is a status code, then the error's text or the message asked for.
template <typename Message>
std::string EncodeReply(const absl::StatusOr<Message>& reply) {
  const std::string code(1, static_cast<char>(reply.status().code()));
  return absl::StrCat(code, reply.ok() ? reply->SerializeAsString()
                                       : std::string(reply.status().message()));
}

template <typename Message>
absl::StatusOr<Message> DecodeReply(absl::string_view reply) {
  if (!reply.empty() && reply[0] != 0)
    return absl::Status(static_cast<absl::StatusCode>(reply[0]),
                        ToValidUtf8(reply.substr(1)));
  Message message;
  if (reply.empty() ||
      !message.ParseFromArray(reply.data() + 1,
                              static_cast<int>(reply.size()) - 1)) {
    return absl::AbortedError("the driver corrupted its worker's reply");
  }
  return message;
}

// Runs `task` in a fork, and ends this process too if that one ends badly.
void InFork(const std::function<void()>& task) {
  const pid_t child = fork();
  if (child <= 0) task();
  if (child == 0) _exit(kForkDone);
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) return;
  if (WIFSIGNALED(status)) std::raise(WTERMSIG(status));
  if (!WIFEXITED(status) || WEXITSTATUS(status) != kForkDone)
    _exit(WEXITSTATUS(status));
}

// The reply is a line for each.
void SendDevices(const Channel& parent) {
  std::string lines;
  for (const std::string& each :
       DescribeEglDevices().value_or(std::vector<std::string>()))
    absl::StrAppend(&lines, absl::StrReplaceAll(each, {{"\n", " "}}), "\n");
  parent.Send(lines).IgnoreError();
}

// Plays the scene on a fresh context, and notes the place of each call.
absl::StatusOr<v1::Rendering> RenderWithNotes(Driver& driver,
                                              v1::Scene& scene) {
  NoteCall("");
  ASSIGN_OR_RETURN(Script script, CompileSpending(scene));
  ASSIGN_OR_RETURN(const std::unique_ptr<gl::Api> context,
                   driver.Open(script.width, script.height));
  const auto note = [](const Instruction& next) {
    NotePlace(next.step < 0 ? "" : Place(next.step, next.label));
  };
  // Pixels that the driver has copied need not be kept.
  const auto release = [done = script.instructions.begin()](
                           const Instruction&, const gl::Reply&) mutable {
    if (auto* image = std::get_if<gl::TexImage>(&done++->call))
      image->pixels.bytes.reset();
  };
  absl::StatusOr<v1::Rendering> rendering = Play(
      script, *context, {.before = note, .after = release, .last_use = true});
  NotePlace("");
  return rendering;
}

void Serve(const std::string& name) {
  ChildProcess::ShareNotesWithParent();
  const Channel parent(ChildProcess::kChannelInChild);
  // A hung driver would never notice that its parent has gone.
  std::thread([] {
    pollfd hangup = {ChildProcess::kChannelInChild, POLLRDHUP, 0};
    while (poll(&hangup, 1, -1) <= 0) {
    }
    kill(0, SIGKILL);
  }).detach();
  if (name == kDevicesArgument) {
    SendDevices(parent);
    return;
  }

  absl::StatusOr<std::unique_ptr<Driver>> driver = LoadDriver(name);
  if (!parent
           .Send(EncodeReply(driver.ok() ? (*driver)->Describe()
                                         : driver.status()))
           .ok() ||
      !driver.ok())
    return;
  // It is never destroyed: a driver's clean-up is no part of any case.
  Driver& loaded = *driver->release();
  for (absl::StatusOr<std::string> request = parent.Receive(); request.ok();
       request = parent.Receive()) {
    const auto answer = [&] {
      v1::Scene scene;
      parent
          .Send(EncodeReply(
              ParseWireFormat(*std::move(request), scene)
                  ? RenderWithNotes(loaded, scene)
                  : absl::InternalError("the worker cannot read the scene")))
          .IgnoreError();
    };
    if (IsForkedForEachScene(name)) {
      InFork(answer);
    } else {
      answer();
    }
  }
}

class WorkerRenderer final : public Renderer {
 public:
  WorkerRenderer(std::string driver, const WorkerOptions& options)
      : driver_(std::move(driver)), options_(options) {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    RETURN_IF_ERROR(Start().status());
    return info_;
  }

  absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& options) override {
    ASSIGN_OR_RETURN(ChildProcess * child, Start());
    child->ForgetOutput();
    const Patience patience = {absl::Now() + options_.timeout,
                               options_.cancellation, options.cancellation};
    const absl::Status sent =
        child->channel().Send(scene.SerializeAsString(), patience);
    absl::StatusOr<v1::Rendering> rendering =
        Await<v1::Rendering>(sent, patience, options_.timeout);
    // A driver that cannot make this context may yet make others.
    if (absl::IsUnavailable(rendering.status())) {
      child_.reset();
      return absl::AbortedError(rendering.status().message());
    }
    return rendering;
  }

  void Restart() override { child_.reset(); }

 private:
  absl::StatusOr<ChildProcess*> Start() {
    if (child_) return child_.get();
    ASSIGN_OR_RETURN(
        child_, ChildProcess::Start({std::string(kWorkerArgument), driver_}));
    // A short limit on cases should not keep a large driver from loading.
    const absl::Duration timeout =
        std::max(options_.timeout, absl::Seconds(30));
    const Patience patience = {absl::Now() + timeout, options_.cancellation};
    absl::StatusOr<v1::DriverInfo> info =
        Await<v1::DriverInfo>(absl::OkStatus(), patience, timeout);
    if (absl::IsCancelled(info.status())) return info.status();
    if (!info.ok()) {
      const std::string output = child_ ? Printed(child_->Output()) : "";
      child_.reset();
      return absl::UnavailableError(
          absl::StrCat("the driver ", driver_,
                       " does not start: ", info.status().message(), output));
    }
    // A GPU that a crash took down may leave software in its place.
    if (!info_.version().empty() && Fingerprint(*info) != Fingerprint(info_)) {
      child_.reset();
      return absl::UnavailableError(absl::StrCat(
          "the driver ", driver_, " changed when it was started again: it was ",
          DescribeDriver(info_), ", and is now ", DescribeDriver(*info)));
    }
    info_ = *std::move(info);
    return child_.get();
  }

  static std::string Printed(const std::string& output) {
    return output.empty()
               ? ""
               : absl::StrCat("\nIt printed:\n", ToValidUtf8(output));
  }

  template <typename Message>
  absl::StatusOr<Message> Await(const absl::Status& sent,
                                const Patience& patience,
                                absl::Duration timeout) {
    const absl::StatusOr<std::string> reply =
        sent.ok() ? child_->channel().Receive(patience) : sent;
    if (reply.ok()) return DecodeReply<Message>(*reply);
    const std::unique_ptr<ChildProcess> child = std::move(child_);
    const std::string ending = child->Stop();
    if (absl::IsCancelled(reply.status())) return reply.status();
    const bool starting = std::is_same_v<Message, v1::DriverInfo>;
    const std::string call =
        child->Notes().Describe(/*with_arguments=*/starting);
    if (absl::IsDeadlineExceeded(reply.status())) {
      return absl::DeadlineExceededError(absl::StrCat(
          "the driver did not finish within ", absl::ToDoubleSeconds(timeout),
          "s", call, Printed(child->Output())));
    }
    return absl::AbortedError(absl::StrCat("the driver crashed", call, ": ",
                                           ending, Printed(child->Output())));
  }

  std::string driver_;
  WorkerOptions options_;
  std::unique_ptr<ChildProcess> child_;
  v1::DriverInfo info_;
};

}  // namespace

void BecomeWorkerIfAsked(int argc, char** argv) {
  if (argc != 3 || argv[1] != kWorkerArgument) return;
  // What a driver prints just before it crashes must not wait in a buffer.
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  Serve(argv[2]);
  _exit(0);
}

absl::StatusOr<std::unique_ptr<Renderer>> StartWorker(
    const std::string& driver, const WorkerOptions& options) {
  RETURN_IF_ERROR(CheckDriverName(driver));
  auto renderer = std::make_unique<WorkerRenderer>(driver, options);
  RETURN_IF_ERROR(renderer->Describe().status());
  return renderer;
}

absl::StatusOr<std::vector<std::string>> ListEglDevices() {
  ASSIGN_OR_RETURN(const std::unique_ptr<ChildProcess> child,
                   ChildProcess::Start({std::string(kWorkerArgument),
                                        std::string(kDevicesArgument)}));
  const absl::StatusOr<std::string> lines =
      child->channel().Receive({absl::Now() + absl::Seconds(30)});
  if (!lines.ok())
    return absl::UnavailableError(
        absl::StrCat("EGL did not list its devices: ", child->Stop()));
  std::vector<std::string> devices =
      absl::StrSplit(ToValidUtf8(*lines), '\n', absl::SkipEmpty());
  return devices;
}

}  // namespace texact
