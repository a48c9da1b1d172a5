// How a server is set up.

#ifndef TEXACT_SERVER_OPTIONS_H_
#define TEXACT_SERVER_OPTIONS_H_

#include <cstdint>
#include <map>
#include <string>

#include "absl/time/time.h"
#include "engine/limits/limits.h"
#include "engine/play/renderer.h"
#include "texact/v1/render_service.pb.h"

namespace texact {

// Who may call. Keys and certificates are the text of PEM files.
struct Access {
  // With both, the server speaks TLS alone.
  std::string certificate;
  std::string key;
  // If given, a client needs a certificate that one of these signed.
  std::string client_authorities;
  // If given, a client needs it as its bearer token. Health and reflection do
  // not.
  std::string token;
  // Allows an address other than loopback without TLS, or with nothing that
  // tells who the client is.
  bool insecure = false;
};

struct ServerOptions {
  // HOST:PORT. Port 0 picks a free one.
  std::string listen = "127.0.0.1:50051";
  Access access;

  // What a request may ask for in place of the served renderer.
  std::map<v1::Engine, RendererMaker> engines;

  Limits limits;
  // Room for the largest target and the largest texture, both as floats.
  int64_t message_bytes = int64_t{384} << 20;
  // For the work on one request.
  absl::Duration timeout = absl::Seconds(60);

  // How many requests are worked on at once, and how many more may wait.
  int jobs = 2;
  int queue = 256;
  // How long calls under way may take to end, once the server is stopping.
  absl::Duration drain = absl::Seconds(30);

  // The descriptor that gets a line for each request, or -1.
  int log = -1;
};

}  // namespace texact

#endif  // TEXACT_SERVER_OPTIONS_H_
