// Takes one call from its headers to its status.
//
// gRPC hands over the call before its request is read, and the request as
// bytes. So a caller without the token can send nothing large, and nothing is
// parsed until a thread is free for it.

#ifndef TEXACT_SERVER_CALL_H_
#define TEXACT_SERVER_CALL_H_

#include <vector>

#include "grpcpp/generic/async_generic_service.h"
#include "server/gate.h"
#include "server/handlers.h"
#include "server/options.h"
#include "server/work_queue.h"

namespace texact {

// What the calls of one server share.
struct Backend {
  const ServerOptions& options;
  Gate& gate;
  WorkQueue& queue;
  // One for each of the queue's threads.
  std::vector<Handlers>& handlers;
};

// The result deletes itself.
grpc::ServerGenericBidiReactor* StartCall(
    grpc::GenericCallbackServerContext& context, const Backend& backend);

}  // namespace texact

#endif  // TEXACT_SERVER_CALL_H_
