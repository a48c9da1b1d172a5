#include "server/address.h"

#include <netdb.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "engine/base/status_macros.h"

namespace texact {

absl::StatusOr<Address> Address::Parse(absl::string_view text) {
  text = absl::StripAsciiWhitespace(text);
  const size_t colon = text.rfind(':');
  Address address = {std::string(text.substr(0, colon))};
  const bool bracketed =
      absl::StartsWith(address.host, "[") && absl::EndsWith(address.host, "]");
  if (colon == absl::string_view::npos || colon == 0 ||
      (!bracketed && address.host.find_first_of(":/") != std::string::npos) ||
      !absl::SimpleAtoi(text.substr(colon + 1), &address.port) ||
      address.port < 0 || address.port > 65535) {
    return Invalid("\"", text,
                   "\" is not an address; write HOST:PORT, such as "
                   "127.0.0.1:50051 or [::1]:50051");
  }
  return address;
}

absl::StatusOr<std::vector<std::string>> Address::Resolve() const {
  const std::string name(absl::StripSuffix(absl::StripPrefix(host, "["), "]"));
  const addrinfo hints = {.ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(name.c_str(), nullptr, &hints, &found);
      error != 0)
    return absl::UnavailableError(
        absl::StrCat("cannot find the host ", host, ": ", gai_strerror(error)));
  std::vector<std::string> numbers;
  for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
    std::array<char, NI_MAXHOST> text = {};
    if (getnameinfo(each->ai_addr, each->ai_addrlen, text.data(), text.size(),
                    nullptr, 0, NI_NUMERICHOST) != 0)
      continue;
    numbers.push_back(each->ai_family == AF_INET6
                          ? absl::StrCat("[", text.data(), "]")
                          : text.data());
  }
  freeaddrinfo(found);
  return numbers;
}

absl::StatusOr<bool> Address::IsLoopback() const {
  ASSIGN_OR_RETURN(const std::vector<std::string> numbers, Resolve());
  return !numbers.empty() &&
         std::ranges::all_of(numbers, [](const std::string& number) {
           return number == "[::1]" || number.starts_with("127.") ||
                  number.starts_with("[::ffff:127.");
         });
}

}  // namespace texact
