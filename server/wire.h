// Parses a request from someone else.

#ifndef TEXACT_SERVER_WIRE_H_
#define TEXACT_SERVER_WIRE_H_

#include <string>

#include "absl/status/status.h"
#include "engine/limits/limits.h"
#include "google/protobuf/message.h"

namespace texact {

// Two bytes on the wire can become a hundred in memory, so what a large message
// would take is counted first, and held to `steps` and `scene_bytes`.
absl::Status ParseRequest(std::string bytes, const Limits& limits,
                          google::protobuf::Message& request);

}  // namespace texact

#endif  // TEXACT_SERVER_WIRE_H_
