// RenderService over any renderer, with gRPC's health and reflection services.
//   ASSIGN_OR_RETURN(auto server, Server::Start(make_renderer, options));
//   std::cout << "listening on " << server->address();

#ifndef TEXACT_SERVER_SERVER_H_
#define TEXACT_SERVER_SERVER_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "engine/play/renderer.h"
#include "server/options.h"

namespace texact {

class Server {
 public:
  // Fails if the renderer does not start, if the address cannot be had, or if
  // the options would leave it open to others without saying `insecure`.
  static absl::StatusOr<std::unique_ptr<Server>> Start(
      const RendererMaker& make_renderer, const ServerOptions& options);

  // Turns health to NOT_SERVING, refuses new calls, and lets those under way
  // finish.
  virtual ~Server() = default;

  // HOST:PORT, with the port that was picked.
  virtual const std::string& address() const = 0;
};

}  // namespace texact

#endif  // TEXACT_SERVER_SERVER_H_
