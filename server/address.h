// Network addresses as people write them.

#ifndef TEXACT_SERVER_ADDRESS_H_
#define TEXACT_SERVER_ADDRESS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace texact {

struct Address {
  // HOST:PORT, where an IPv6 host is in brackets.
  static absl::StatusOr<Address> Parse(absl::string_view text);

  // The host's numeric addresses, IPv6 ones in brackets.
  absl::StatusOr<std::vector<std::string>> Resolve() const;
  // Whether every one of them is this machine's alone.
  absl::StatusOr<bool> IsLoopback() const;

  std::string host;
  int port = 0;
};

}  // namespace texact

#endif  // TEXACT_SERVER_ADDRESS_H_
