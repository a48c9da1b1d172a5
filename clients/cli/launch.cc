#include "clients/cli/launch.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "clients/gl/environment.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

namespace fs = std::filesystem;

using Environment = std::map<std::string, std::string>;

// Makes libglvnd load that vendor, and no other.
absl::Status SelectVendor(const std::string& name, Environment& environment) {
  std::error_code ignored;
  const fs::path own =
      fs::read_symlink("/proc/self/exe", ignored).parent_path();
  // As Bazel builds it, and as the package installs it.
  for (const char* relative : {"../gl", "../lib/texact"}) {
    const fs::path folder = (own / relative).lexically_normal();
    if (!fs::exists(folder / (name + ".json"), ignored)) continue;
    std::string& path = environment["LD_LIBRARY_PATH"];
    path = absl::StrCat(folder.string(), path.empty() ? "" : ":", path);
    environment["__EGL_VENDOR_LIBRARY_FILENAMES"] = folder / (name + ".json");
    environment["__GLX_VENDOR_LIBRARY_NAME"] = name;
    environment.erase("EGL_PLATFORM");
    // These name a vendor for one screen, and would win.
    std::erase_if(environment, [](const auto& each) {
      return each.first.starts_with("__GLX_FORCE_VENDOR_LIBRARY_");
    });
    return absl::OkStatus();
  }
  return absl::NotFoundError(absl::StrCat(
      "the GL library is in neither ../gl nor ../lib/texact, from ",
      own.string(), "; build //clients/gl, or install the package"));
}

absl::StatusOr<std::vector<std::string>> EnvironmentFor(
    const LaunchOptions& options, const std::string& witness) {
  Environment environment = options.environment;
  for (char** each = environ; *each != nullptr; ++each)
    environment.insert(std::pair<std::string, std::string>(
        absl::StrSplit(*each, absl::MaxSplits('=', 1))));
  for (const auto& [name, value] :
       Environment{{kVersionVariable, options.gl_version},
                   {kCaptureVariable, options.capture},
                   {kFrameVariable,
                    options.frame == 0 ? "" : absl::StrCat(options.frame)},
                   {kCallsVariable, options.trace_calls},
                   {kExitVariable, options.then_exit ? "1" : ""},
                   {kFastVariable, options.fast ? "1" : ""},
                   {kWitnessVariable, witness}}) {
    environment[name] = value;
    if (value.empty()) environment.erase(name);
  }
  RETURN_IF_ERROR(SelectVendor(
      options.capture.empty() ? "texact" : "texact_capture", environment));
  std::vector<std::string> lines;
  lines.reserve(environment.size());
  for (const auto& [name, value] : environment)
    lines.push_back(absl::StrCat(name, "=", value));
  return lines;
}

std::vector<char*> Pointers(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

// It changes when the file is written.
auto Identity(const std::string& path) {
  struct stat status = {};
  stat(path.c_str(), &status);
  return std::tuple(status.st_ino, status.st_mtim.tv_sec,
                    status.st_mtim.tv_nsec);
}

std::atomic<pid_t> child = 0;

int WaitFor(pid_t pid) {
  child = pid;
  constexpr std::array kPassedOn = {SIGINT,  SIGTERM, SIGHUP,
                                    SIGQUIT, SIGUSR1, SIGUSR2};
  std::array<void (*)(int), kPassedOn.size()> handlers = {};
  for (size_t i = 0; i < kPassedOn.size(); ++i)
    handlers[i] =
        std::signal(kPassedOn[i], [](int received) { kill(child, received); });
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  for (size_t i = 0; i < kPassedOn.size(); ++i)
    std::signal(kPassedOn[i], handlers[i]);
  return status;
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  std::error_code error;
  const fs::path parent = fs::temp_directory_path(error);
  path_ = (error ? fs::path("/tmp") : fs::absolute(parent, error)) /
          "texact-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr) path_.clear();
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  if (!path_.empty()) fs::remove_all(path_, ignored);
}

absl::StatusOr<Ending> Launch(std::vector<std::string> words,
                              const LaunchOptions& options) {
  const TemporaryFolder folder;
  if (folder.path().empty())
    return absl::ErrnoToStatus(errno, "cannot make a temporary folder");
  const std::string witness = folder.path() + "/witness";
  const std::string output = folder.path() + "/output";
  RETURN_IF_ERROR(WriteFile(witness, ""));
  ASSIGN_OR_RETURN(std::vector<std::string> environment,
                   EnvironmentFor(options, witness));
  const auto before = Identity(options.capture);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (options.take_output) {
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(),
                                     O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  }
  pid_t pid = 0;
  const int error =
      posix_spawnp(&pid, words[0].c_str(), &actions, nullptr,
                   Pointers(words).data(), Pointers(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    return absl::ErrnoToStatus(error, absl::StrCat("cannot run ", words[0]));
  const int status = WaitFor(pid);
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  return Ending{signal != 0 ? 128 + signal : WEXITSTATUS(status), signal,
                !ReadFile(witness).value_or("").empty(),
                Identity(options.capture) != before,
                ReadFile(output).value_or("")};
}

}  // namespace texact
