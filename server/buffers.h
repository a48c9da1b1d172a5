// Between gRPC's buffers and messages, without a second copy of an image.

#ifndef TEXACT_SERVER_BUFFERS_H_
#define TEXACT_SERVER_BUFFERS_H_

#include <memory>
#include <string>

#include "google/protobuf/message.h"
#include "grpcpp/support/byte_buffer.h"

namespace texact {

// Empties the buffer as it goes.
std::string Flatten(grpc::ByteBuffer& buffer);

// The buffer refers to the message's large strings, and keeps the message. It
// must be smaller than 2 GiB.
grpc::ByteBuffer ToBuffer(
    const std::shared_ptr<const google::protobuf::Message>& message);

}  // namespace texact

#endif  // TEXACT_SERVER_BUFFERS_H_
