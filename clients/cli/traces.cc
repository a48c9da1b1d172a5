#include "clients/cli/traces.h"

#include <filesystem>
#include <fstream>
#include <iostream>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "clients/cli/launch.h"
#include "conformance/report/overview.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "re2/re2.h"

namespace texact {

namespace {

namespace fs = std::filesystem;

struct TracedCall {
  uint64_t number;
  std::string function;
  std::string arguments;
};

absl::StatusOr<Ending> RunApitrace(const std::vector<std::string>& words,
                                   LaunchOptions options) {
  options.take_output = true;
  absl::StatusOr<Ending> ending = Launch(words, options);
  if (absl::IsNotFound(ending.status()) &&
      absl::StrContains(ending.status().message(), words[0]))
    return absl::NotFoundError(absl::StrCat(
        "a trace needs ", words[0], ", which Debian's package apitrace has"));
  return ending;
}

// The last lines, which say what went wrong.
std::string Tail(absl::string_view output) {
  constexpr size_t kMostBytes = 600;
  return ToValidUtf8(absl::StripAsciiWhitespace(
      output.substr(output.size() - std::min(output.size(), kMostBytes))));
}

absl::StatusOr<std::vector<TracedCall>> Dump(
    const std::string& trace, std::vector<std::string> selection) {
  selection.insert(selection.begin(), {"apitrace", "dump", "--color=never",
                                       "--arg-names=no", "--multiline=no"});
  selection.push_back(trace);
  ASSIGN_OR_RETURN(const Ending ending, RunApitrace(selection, {}));
  if (ending.code != 0)
    return Invalid("apitrace cannot read it: ", Tail(ending.output));
  static const auto* const kLine = new RE2(R"((\d+) (\w+)\((.*))", RE2::Latin1);
  std::vector<TracedCall> calls;
  for (const absl::string_view line : absl::StrSplit(ending.output, '\n')) {
    TracedCall call = {};
    if (RE2::FullMatch(std::string(line), *kLine, &call.number, &call.function,
                       &call.arguments))
      calls.push_back(std::move(call));
  }
  return calls;
}

// A program that is in use as the frame begins, or is taken into use within it.
absl::Status RefuseShaders(const std::string& trace, uint64_t first,
                           uint64_t last) {
  ASSIGN_OR_RETURN(const std::vector<TracedCall> calls,
                   Dump(trace, {absl::StrCat("--calls=0-", last),
                                "--grep=^gl(UseProgram(ObjectARB)?|BindProgram("
                                "Pipeline|ARB|NV)|BindFragmentShaderATI)$"}));
  static const auto* const kNone = new RE2(R"((^|, )0\))");
  for (size_t i = 0; i < calls.size(); ++i) {
    const bool lasts = i + 1 == calls.size() || calls[i + 1].number > first;
    if (lasts && !RE2::PartialMatch(calls[i].arguments, *kNone))
      return Invalid(
          "that frame needs shaders, and texact is fixed-function only: call ",
          calls[i].number, " is ", calls[i].function);
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> Capture(const std::string& trace, int frame,
                                    const std::string& folder) {
  if (!std::ifstream(trace))
    return absl::ErrnoToStatus(errno, "cannot read it");
  ASSIGN_OR_RETURN(const std::vector<TracedCall> ends,
                   Dump(trace, {"--calls=frame"}));
  if (frame > std::ssize(ends))
    return Invalid("it has ", Counted(static_cast<int>(ends.size()), "frame"),
                   ", so there is no frame ", frame);
  const uint64_t first = frame == 1 ? 0 : ends[frame - 2].number + 1;
  const uint64_t last = ends[frame - 1].number;
  RETURN_IF_ERROR(RefuseShaders(trace, first, last));
  RETURN_IF_ERROR(MakeFolder(folder));
  std::string scene =
      fs::path(folder) /
      absl::StrCat(fs::path(trace).stem().string(), ".frame", frame, ".binpb");
  // The markers tell the engine each call's number.
  ASSIGN_OR_RETURN(
      const Ending ending,
      RunApitrace({"eglretrace", "--benchmark", "--markers", trace},
                  {.gl_version = "2.1",
                   .fast = true,
                   .capture = fs::absolute(scene),
                   .frame = frame,
                   .trace_calls = absl::StrCat(first, "-", last),
                   .then_exit = true,
                   .environment = {{"WAFFLE_PLATFORM", "surfaceless_egl"}}}));
  if (!ending.wrote_capture)
    return Invalid(
        ending.code == 0 ? "frame " : "the replay failed before frame ", frame,
        ending.code == 0 ? " draws nothing: " : " ended: ",
        Tail(ending.output));
  for (const absl::string_view line : absl::StrSplit(ending.output, '\n')) {
    if (absl::StartsWith(line, "texact: "))
      std::cerr << ToValidUtf8(line) << '\n';
  }
  return scene;
}

}  // namespace

bool IsTrace(const std::string& path) {
  return absl::EndsWithIgnoreCase(path, ".trace");
}

absl::StatusOr<std::string> CaptureFromTrace(const std::string& trace,
                                             int frame,
                                             const std::string& folder) {
  return At(trace, Capture(fs::absolute(trace), frame, folder));
}

}  // namespace texact
