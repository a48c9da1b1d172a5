// Starts other programs, on the engine or for what they print.
//
//   ASSIGN_OR_RETURN(Ending ending, Launch({"glxgears"}, {.fast = true}));

#ifndef TEXACT_CLIENTS_CLI_LAUNCH_H_
#define TEXACT_CLIENTS_CLI_LAUNCH_H_

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace texact {

struct LaunchOptions {
  std::string gl_version = "1.5";
  bool fast = false;
  // As in clients/gl/environment.h. Each may be empty or zero.
  std::string capture;
  int64_t frame = 0;
  std::string trace_calls;
  bool then_exit = false;
  // Further variables for the program.
  std::map<std::string, std::string> environment;
  // Whether to take what it prints, and not let it through.
  bool take_output = false;
};

struct Ending {
  // As a shell gives it.
  int code = 0;
  // The signal that ended it, or zero.
  int signal = 0;
  bool made_a_context = false;
  bool wrote_capture = false;
  std::string output;
};

// Runs the program with the engine as libglvnd's only vendor, and waits for it.
// Signals that would end this process go to the program.
absl::StatusOr<Ending> Launch(std::vector<std::string> words,
                              const LaunchOptions& options);

// A folder that goes away with this.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  // Empty if it could not be made.
  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_LAUNCH_H_
