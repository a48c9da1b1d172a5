// texact run: starts a program on the engine.

#include <csignal>
#include <filesystem>
#include <iostream>
#include <string>

#include "absl/strings/ascii.h"
#include "clients/cli/command.h"
#include "clients/cli/launch.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

namespace fs = std::filesystem;

absl::StatusOr<LaunchOptions> LaunchOptionsFrom(const Arguments& arguments) {
  LaunchOptions options = {.gl_version = arguments.Get("gl_version", "1.5"),
                           .then_exit = arguments.Has("exit")};
  const std::string& version = options.gl_version;
  if (version.size() != 3 || !absl::ascii_isdigit(version[0]) ||
      version[1] != '.' || !absl::ascii_isdigit(version[2]))
    return Invalid("--gl_version is \"", version,
                   "\"; it takes MAJOR.MINOR, such as 2.1");
  const std::string driver = arguments.Get("driver", "reference");
  options.fast = driver == "fast";
  if (!options.fast && driver != "reference")
    return Invalid("--driver is \"", driver,
                   "\"; a program runs on reference or fast. To judge another "
                   "driver, capture a frame and check that");
  ASSIGN_OR_RETURN(options.frame,
                   arguments.GetNumber("frame", 0, 1, kAnyNumber));
  if (options.frame != 0 && !arguments.Has("capture"))
    return Invalid("--frame needs --capture, the scene to write");
  if (options.then_exit && options.frame == 0)
    return Invalid("--exit needs --frame");
  if (!arguments.Has("capture")) return options;
  options.capture = fs::absolute(arguments.Get("capture"));
  if (std::error_code ignored; fs::is_directory(options.capture, ignored))
    return Invalid("--capture is a folder, ", options.capture,
                   "; name a .txtpb file");
  RETURN_IF_ERROR(MakeFolder(fs::path(options.capture).parent_path()));
  return options;
}

absl::StatusOr<int> Run(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const LaunchOptions options, LaunchOptionsFrom(arguments));
  ASSIGN_OR_RETURN(const Ending ending, Launch(arguments.operands(), options));
  if (!ending.made_a_context)
    std::cerr << "texact: the program made no OpenGL context on texact. If it "
                 "drew, that was on another implementation, since only "
                 "libglvnd's GLX and EGL lead here\n";
  if (options.capture.empty()) {
    if (ending.signal == 0) return ending.code;
    std::signal(ending.signal, SIG_DFL);
    std::raise(ending.signal);
  }
  if (options.capture.empty() || ending.wrote_capture) return ending.code;
  std::cerr
      << "texact: no scene was written. "
      << (options.frame != 0
              ? absl::StrCat("The program ended before its frame ",
                             options.frame, " did\n")
              : "That takes a program that draws, and then destroys its "
                "context or calls exit; for one that does not, give --frame\n");
  return ending.code == 0 ? kExitCannotRun : ending.code;
}

}  // namespace

Command RunCommand() {
  return {"run",
          "[--driver=D] [--capture=SCENE [--frame=N]] [FLAGS] -- PROGRAM...",
          "run an OpenGL program on the reference, and exit as it does",
          {{"driver", "D", "reference (default) or fast"},
           {"capture", "SCENE",
            "write its calls as a .txtpb, .json or .binpb scene"},
           {"frame", "N", "capture only frame N, counted from 1"},
           {"exit", nullptr, "end the program once that frame is written"},
           {"gl_version", "V", "the version to report (default 1.5)"}},
          1,
          kAnyNumber,
          Run};
}

}  // namespace texact
