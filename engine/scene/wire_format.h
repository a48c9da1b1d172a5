// Reads binary messages.

#ifndef TEXACT_ENGINE_SCENE_WIRE_FORMAT_H_
#define TEXACT_ENGINE_SCENE_WIRE_FORMAT_H_

#include <string>

#include "google/protobuf/message.h"

namespace texact {

// False if `bytes` is not such a message. Nothing is logged. An image passes
// from the bytes to the message without being in memory twice.
bool ParseWireFormat(std::string bytes, google::protobuf::Message& message);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCENE_WIRE_FORMAT_H_
