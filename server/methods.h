// The service's methods as functions from bytes to bytes.

#ifndef TEXACT_SERVER_METHODS_H_
#define TEXACT_SERVER_METHODS_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "engine/base/cancellation.h"
#include "server/handlers.h"

namespace texact {

// One request of a call, or one item of a stream.
struct Item {
  std::string bytes;
  int64_t index = 0;
};

struct Method {
  absl::string_view name;
  // Gives the response. The item's bytes are freed once they are parsed.
  absl::StatusOr<std::string> (*answer)(Handlers&, const Limits&, Item&,
                                        Cancellation);
  // For a stream: the response that stands for an item's failure. Null
  // otherwise.
  std::string (*report)(int64_t index, const absl::Status&) = nullptr;
};

// `path` is "/texact.v1.RenderService/Render" or the like. Null if there is
// none.
const Method* FindMethod(absl::string_view path);

}  // namespace texact

#endif  // TEXACT_SERVER_METHODS_H_
