#include "clients/cli/credentials.h"

#include <algorithm>
#include <cstdlib>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"

namespace texact {

std::vector<Flag> WithConnectionFlags(std::vector<Flag> flags) {
  flags.insert(
      flags.end(),
      {{"tls", nullptr,
        "for grpc: use TLS, and trust the system's authorities"},
       {"tls_ca", "PEM", "for grpc: use TLS, and trust these authorities"},
       {"tls_cert", "PEM", "for grpc: this client's certificate"},
       {"tls_key", "PEM", "for grpc: its key"},
       {"token_file", "FILE",
        "for grpc: the bearer token (default: $TEXACT_TOKEN)"},
       {"insecure", nullptr,
        "for grpc: send the token to another machine without TLS"}});
  return flags;
}

absl::StatusOr<ClientOptions> ClientOptionsFrom(const Arguments& arguments) {
  ClientOptions options = {.tls = arguments.Has("tls"),
                           .insecure = arguments.Has("insecure")};
  ASSIGN_OR_RETURN(options.tls_ca_pem, PemFrom(arguments, "tls_ca"));
  ASSIGN_OR_RETURN(options.tls_cert_pem, PemFrom(arguments, "tls_cert"));
  ASSIGN_OR_RETURN(options.tls_key_pem, PemFrom(arguments, "tls_key"));
  ASSIGN_OR_RETURN(options.token, TokenFrom(arguments));
  return options;
}

absl::StatusOr<std::string> TokenFrom(const Arguments& arguments) {
  const std::string path = arguments.Get("token_file");
  const char* inherited =
      std::getenv("TEXACT_TOKEN");  // NOLINT(concurrency-mt-unsafe)
  if (path.empty() && inherited == nullptr) return "";
  ASSIGN_OR_RETURN(std::string token,
                   path.empty() ? absl::StatusOr<std::string>(inherited)
                                : ReadTextFile(path));
  absl::StripAsciiWhitespace(&token);
  // An empty one would leave a server open without a word.
  if (token.empty() || !std::ranges::all_of(token, absl::ascii_isgraph))
    return Invalid(path.empty() ? "$TEXACT_TOKEN" : path,
                   ": a token is one word of printable ASCII");
  return token;
}

absl::StatusOr<std::string> PemFrom(const Arguments& arguments,
                                    const std::string& flag) {
  if (!arguments.Has(flag)) return "";
  ASSIGN_OR_RETURN(std::string text,
                   At("--" + flag, ReadTextFile(arguments.Get(flag))));
  const bool key = absl::EndsWith(flag, "key");
  if (!absl::StrContains(
          text, key ? "PRIVATE KEY-----" : "-----BEGIN CERTIFICATE-----") ||
      absl::StrContains(text, "-----BEGIN ENCRYPTED"))
    return Invalid("--", flag, ": ", arguments.Get(flag), " is not ",
                   key ? "an unencrypted private key" : "a certificate",
                   " in PEM");
  return text;
}

}  // namespace texact
