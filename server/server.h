// RenderService over any renderer, with gRPC's health and reflection services.
//
//   ASSIGN_OR_RETURN(auto server, Server::Start(make_renderer, {.listen =
//   "127.0.0.1:0"})); Connect(server->address());

#ifndef TEXACT_SERVER_SERVER_H_
#define TEXACT_SERVER_SERVER_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "engine/scene/renderer.h"

namespace texact {

struct ServerOptions {
  // HOST:PORT. Port 0 picks a free one.
  std::string listen = "127.0.0.1:50051";
  // How many scenes are rendered at once.
  int jobs = 2;
};

class Server {
 public:
  // Fails if the renderer does not start or the address cannot be had.
  static absl::StatusOr<std::unique_ptr<Server>> Start(
      const RendererMaker& make_renderer, const ServerOptions& options);

  // Stops taking requests, and lets those under way finish.
  virtual ~Server() = default;

  // HOST:PORT, with the port that was picked.
  virtual const std::string& address() const = 0;
};

}  // namespace texact

#endif  // TEXACT_SERVER_SERVER_H_
