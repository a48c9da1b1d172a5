// The `texact` command: finds the command asked for, and reports its errors.

#include <algorithm>
#include <iostream>
#include <span>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "absl/synchronization/mutex.h"
#include "clients/cli/command.h"
#include "clients/cli/standard_output.h"
#include "conformance/drivers/worker.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/base/version.h"

namespace texact {

namespace {

std::vector<Command> Commands() {
  return {CheckCommand(),   RenderCommand(),  ServeCommand(),   ListCommand(),
          DriversCommand(), ExplainCommand(), CompareCommand(), ExportCommand(),
          VerifyCommand(),  RunCommand()};
}

constexpr auto kPurpose =
    "It judges OpenGL's fixed-function texturing against the specification.\n";

std::string Overview() {
  std::string text =
      absl::StrCat("Usage: texact COMMAND [FLAGS]\n\n", kPurpose, "\n");
  for (const Command& command : Commands())
    absl::StrAppendFormat(&text, "  %-10s%s\n", command.name, command.summary);
  return text +
         "\n`texact COMMAND --help` lists a command's flags, and `texact "
         "--version` gives the version.\nExit code 0: "
         "nothing unexpected. 1: unexpected results. 2: it could not run.\n";
}

std::string Usage(const Command& command) {
  return absl::StrCat("texact ", command.name,
                      *command.usage == '\0' ? "" : " ", command.usage);
}

bool IsHelp(const std::string& word) {
  return word == "--help" || word == "-h";
}

absl::StatusOr<int> Dispatch(const std::vector<std::string>& words) {
  // What follows `--` may be another program's.
  const std::span<const std::string> own(words.begin(),
                                         std::ranges::find(words, "--"));
  if (std::ranges::any_of(own, [](const std::string& word) {
        return absl::StartsWith(word, "--deqp-");
      }))
    return RunAsDeqp(words);
  if (words.size() > 1 && words[0] == "help")
    return Dispatch({words[1], "--help"});
  if (words.empty() || IsHelp(words[0]) || words[0] == "help") {
    (words.empty() ? std::cerr : std::cout) << Overview();
    return words.empty() ? kExitCannotRun : kExitOk;
  }
  if (words[0] == "--version" || words[0] == "version") {
    std::cout << "texact " << kVersion << '\n' << kPurpose;
    return kExitOk;
  }
  std::vector<std::string> names;
  for (const Command& command : Commands()) {
    names.emplace_back(command.name);
    if (words[0] != command.name) continue;
    if (std::ranges::any_of(own, IsHelp)) {
      std::cout << "Usage: " << Usage(command) << "\n\nThis will "
                << command.summary << ".\n\n"
                << DescribeFlags(command.flags);
      return kExitOk;
    }
    ASSIGN_OR_RETURN(
        const Arguments arguments,
        Arguments::Parse(std::span(words).subspan(1), command.flags));
    const std::vector<std::string>& operands = arguments.operands();
    if (std::ssize(operands) < command.least_operands)
      return Invalid("an argument is missing; usage: ", Usage(command));
    if (std::ssize(operands) > command.most_operands)
      return Invalid("\"", operands.back(),
                     "\" is one argument too many; usage: ", Usage(command));
    return command.run(arguments);
  }
  return Invalid("there is no command \"", words[0], "\"",
                 DidYouMean(words[0], names), " (see texact --help)");
}

int Main(int argc, char** argv) {
  BecomeWorkerIfAsked(argc, argv);
  // Debian builds Abseil with this check on, which slows every call of gRPC's.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  StandardOutput output;
  absl::StatusOr<int> exit_code = Dispatch({argv + 1, argv + argc});
  if (const absl::Status written = output.Finish();
      exit_code.ok() && !written.ok())
    exit_code = written;
  if (exit_code.ok()) return *exit_code;
  const bool interrupted = absl::IsCancelled(exit_code.status());
  std::cerr << "texact: "
            << (interrupted ? "interrupted"
                            : ToValidUtf8(exit_code.status().message()))
            << '\n';
  return interrupted ? kExitInterrupted : kExitCannotRun;
}

}  // namespace

}  // namespace texact

int main(int argc, char** argv) { return texact::Main(argc, argv); }
