// A command's flags and operands. Abseil's flags do not serve here: they are
// global, so cannot differ by command, and they exit with 1 on a usage error.

#ifndef TEXACT_CLIENTS_CLI_ARGUMENTS_H_
#define TEXACT_CLIENTS_CLI_ARGUMENTS_H_

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"

namespace texact {

struct Flag {
  const char* name;
  // What help calls its value. Null for a switch.
  const char* value;
  const char* help;
  // Whether its values add up when it is repeated. Otherwise the last counts.
  bool adds_up = false;
};

class Arguments {
 public:
  // Takes `--name=value`, `--name value`, and `--` before operands. It says on
  // stderr when one value of a flag overrides another.
  static absl::StatusOr<Arguments> Parse(std::span<const std::string> words,
                                         std::span<const Flag> flags);

  bool Has(const std::string& name) const { return values_.contains(name); }
  std::string Get(const std::string& name,
                  const std::string& fallback = "") const;
  // Every value of a flag that adds up, in order.
  std::vector<std::string> GetAll(const std::string& name) const;
  absl::StatusOr<std::string> Require(const std::string& name) const;
  absl::StatusOr<int64_t> GetNumber(const std::string& name, int64_t fallback,
                                    int64_t least, int64_t most) const;
  // "90s" or "2m". A bare number is seconds.
  absl::StatusOr<absl::Duration> GetDuration(const std::string& name,
                                             absl::Duration fallback) const;

  const std::vector<std::string>& operands() const { return operands_; }
  void set_operands(std::vector<std::string> operands) {
    operands_ = std::move(operands);
  }

 private:
  std::map<std::string, std::vector<std::string>> values_;
  std::vector<std::string> operands_;
};

// One line for each.
std::string DescribeFlags(std::span<const Flag> flags);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_ARGUMENTS_H_
