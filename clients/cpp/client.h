// A texact server as a Renderer.
//
//   ASSIGN_OR_RETURN(std::unique_ptr<Renderer> renderer,
//   Connect("127.0.0.1:50051")); ASSIGN_OR_RETURN(v1::Rendering rendering,
//   renderer->Render(scene));

#ifndef TEXACT_CLIENTS_CPP_CLIENT_H_
#define TEXACT_CLIENTS_CPP_CLIENT_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "engine/scene/renderer.h"

namespace texact {

struct ClientOptions {
  // For each call.
  absl::Duration timeout = absl::Seconds(60);
};

// `address` is HOST:PORT. UNAVAILABLE if no server answers there.
absl::StatusOr<std::unique_ptr<Renderer>> Connect(
    const std::string& address, const ClientOptions& options = {});

}  // namespace texact

#endif  // TEXACT_CLIENTS_CPP_CLIENT_H_
