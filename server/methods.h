// The service's methods as functions from bytes to messages.

#ifndef TEXACT_SERVER_METHODS_H_
#define TEXACT_SERVER_METHODS_H_

#include <cstdint>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "engine/base/cancellation.h"
#include "google/protobuf/message.h"
#include "server/handlers.h"

namespace texact {

// One request of a call, or one item of a stream.
struct Item {
  std::string bytes;
  int64_t index = 0;
};

using Response = std::shared_ptr<const google::protobuf::Message>;

struct Method {
  absl::string_view name;
  // Gives the response. The item's bytes are freed once they are parsed.
  absl::StatusOr<Response> (*answer)(Handlers&, const Limits&, Item&,
                                     Cancellation);
  // For a stream: the response that stands for an item's failure. Null
  // otherwise.
  Response (*report)(int64_t index, const absl::Status&) = nullptr;
  // If there is one: the response if making it is brief, and otherwise null.
  Response (*answer_briefly)(Handlers&, const Item&) = nullptr;
};

// `path` is "/texact.v1.RenderService/Render" or the like. Null if there is
// none.
const Method* FindMethod(absl::string_view path);

}  // namespace texact

#endif  // TEXACT_SERVER_METHODS_H_
