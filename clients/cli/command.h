// The commands of `texact`.

#ifndef TEXACT_CLIENTS_CLI_COMMAND_H_
#define TEXACT_CLIENTS_CLI_COMMAND_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/arguments.h"

namespace texact {

inline constexpr int kExitOk = 0;
inline constexpr int kExitUnexpected = 1;
inline constexpr int kExitCannotRun = 2;
inline constexpr int kExitInterrupted = 130;

struct Command {
  const char* name;
  // What follows the name in the usage line.
  const char* usage;
  const char* summary;
  std::vector<Flag> flags;
  int least_operands;
  int most_operands;
  // Returns the exit code. An error is printed, and the exit code is 2.
  absl::StatusOr<int> (*run)(const Arguments&);
};

inline constexpr int kAnyNumber = 1 << 30;

Command CheckCommand();
Command RenderCommand();
Command ServeCommand();
Command ListCommand();
Command DriversCommand();
Command ExplainCommand();
Command CompareCommand();
Command ExportCommand();
Command VerifyCommand();
Command RunCommand();

// Acts as a dEQP test binary, for deqp-runner. `words` has its --deqp- flags.
absl::StatusOr<int> RunAsDeqp(const std::vector<std::string>& words);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_COMMAND_H_
