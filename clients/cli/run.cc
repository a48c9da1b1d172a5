// texact run: starts a program on the engine.
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <string>
#include <tuple>
#include <vector>

#include "absl/strings/ascii.h"
#include "clients/cli/command.h"
#include "clients/gl/environment.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

namespace fs = std::filesystem;

// NOLINTBEGIN(concurrency-mt-unsafe): there is one thread.

// Makes libglvnd load that vendor, and no other.
absl::Status SelectVendor(const std::string& name) {
  std::error_code ignored;
  const fs::path own =
      fs::read_symlink("/proc/self/exe", ignored).parent_path();
  // As Bazel builds it, and as the package installs it.
  for (const char* relative : {"../gl", "../lib/texact"}) {
    const fs::path folder = (own / relative).lexically_normal();
    if (!fs::exists(folder / (name + ".json"), ignored)) continue;
    const char* others = std::getenv("LD_LIBRARY_PATH");
    setenv(
        "LD_LIBRARY_PATH",
        (others == nullptr || *others == '\0' ? folder.string()
                                              : folder.string() + ":" + others)
            .c_str(),
        1);
    setenv("__EGL_VENDOR_LIBRARY_FILENAMES",
           (folder / (name + ".json")).c_str(), 1);
    unsetenv("EGL_PLATFORM");
    return absl::OkStatus();
  }
  return absl::NotFoundError(absl::StrCat(
      "the GL library is in neither ../gl nor ../lib/texact, from ",
      own.string(), "; build //clients/gl, or install the package"));
}

absl::Status SetEnvironment(const Arguments& arguments,
                            const std::string& capture) {
  const std::string version = arguments.Get("gl_version", "1.5");
  if (version.size() != 3 || !absl::ascii_isdigit(version[0]) ||
      version[1] != '.' || !absl::ascii_isdigit(version[2]))
    return Invalid("--gl_version is \"", version,
                   "\"; it takes MAJOR.MINOR, such as 2.1");
  setenv(kVersionVariable, version.c_str(), 1);
  if (!capture.empty()) setenv(kCaptureVariable, capture.c_str(), 1);
  return SelectVendor(capture.empty() ? "texact" : "texact_capture");
}

// NOLINTEND(concurrency-mt-unsafe)

// It changes when the file is written.
auto Identity(const std::string& path) {
  struct stat status = {};
  stat(path.c_str(), &status);
  return std::tuple(status.st_ino, status.st_mtim.tv_sec,
                    status.st_mtim.tv_nsec);
}

std::atomic<pid_t> child = 0;

absl::StatusOr<int> RunAndCapture(const std::vector<char*>& words,
                                  const std::string& capture) {
  if (std::error_code ignored; fs::is_directory(capture, ignored))
    return Invalid("--capture is a folder, ", capture, "; name a .txtpb file");
  RETURN_IF_ERROR(MakeFolder(fs::path(capture).parent_path()));
  const auto before = Identity(capture);
  pid_t pid = 0;
  if (const int error =
          posix_spawnp(&pid, words[0], nullptr, nullptr, words.data(), environ);
      error != 0)
    return absl::ErrnoToStatus(error, absl::StrCat("cannot run ", words[0]));
  child = pid;
  for (const int number : {SIGINT, SIGTERM, SIGHUP})
    std::signal(number, [](int received) { kill(child, received); });
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  const int code =
      WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  if (Identity(capture) != before) return code;
  std::cerr << "texact: no scene was written. That takes a program that draws "
               "through EGL, and then destroys its context or calls exit\n";
  return code == 0 ? kExitCannotRun : code;
}

absl::StatusOr<int> Run(const Arguments& arguments) {
  const std::string capture =
      arguments.Has("capture") ? fs::absolute(arguments.Get("capture")).string()
                               : "";
  RETURN_IF_ERROR(SetEnvironment(arguments, capture));
  std::vector<std::string> operands = arguments.operands();
  std::vector<char*> words(operands.size() + 1);
  for (size_t i = 0; i < operands.size(); ++i) words[i] = operands[i].data();
  if (!capture.empty()) return RunAndCapture(words, capture);
  execvp(words[0], words.data());
  return absl::ErrnoToStatus(errno, absl::StrCat("cannot run ", words[0]));
}

}  // namespace

Command RunCommand() {
  return {"run",
          "[--capture=SCENE] [--gl_version=V] -- PROGRAM...",
          "run an OpenGL program on the reference, and exit as it does",
          {{"capture", "SCENE",
            "write its calls as a .txtpb, .json or .binpb scene"},
           {"gl_version", "V", "the version to report (default 1.5)"}},
          1,
          kAnyNumber,
          Run};
}

}  // namespace texact
