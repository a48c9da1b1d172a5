// Tokens, keys and certificates, from the files that flags name.

#ifndef TEXACT_CLIENTS_CLI_CREDENTIALS_H_
#define TEXACT_CLIENTS_CLI_CREDENTIALS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/arguments.h"
#include "clients/cpp/client.h"

namespace texact {

// `flags`, and those for reaching a server.
std::vector<Flag> WithConnectionFlags(std::vector<Flag> flags);

// From those flags. The timeout and the cancellation are left to the caller.
absl::StatusOr<ClientOptions> ClientOptionsFrom(const Arguments& arguments);

// From --token_file, or else $TEXACT_TOKEN. Empty without either.
absl::StatusOr<std::string> TokenFrom(const Arguments& arguments);

// The text of the PEM file that the flag names. Empty without the flag.
absl::StatusOr<std::string> PemFrom(const Arguments& arguments,
                                    const std::string& flag);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_CREDENTIALS_H_
