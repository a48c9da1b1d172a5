// A client of one texact server, or of several that serve the same driver.
//
//   ASSIGN_OR_RETURN(const Client client, Client::Connect("127.0.0.1:50051"));
//   ASSIGN_OR_RETURN(const v1::Rendering rendering, client.Render(scene));
//
// The errors are those of render_service.proto, and FAILED_PRECONDITION if the
// servers' drivers differ. A call that finds a server gone, stopping or
// overloaded is tried again, on the next server if there are several.

#ifndef TEXACT_CLIENTS_CPP_CLIENT_H_
#define TEXACT_CLIENTS_CPP_CLIENT_H_

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "engine/base/cancellation.h"
#include "texact/v1/render_service.pb.h"

namespace texact {

struct ClientOptions {
  // For each call. A batch has as much for each of its items.
  absl::Duration timeout = absl::Seconds(60);
  // If given, `timeout` is for the server's work alone, and a call may take
  // this much longer. Only slow work is then DEADLINE_EXCEEDED; a slow answer
  // is UNAVAILABLE.
  absl::Duration queue_timeout = absl::ZeroDuration();
  // Ends every call with CANCELLED; a batch, after its next item.
  Cancellation cancellation;

  // Keys and certificates are the text of PEM files. Giving any of them turns
  // on TLS. With several addresses, every server's certificate must name the
  // first one's host.
  bool tls = false;
  // Those that may have signed the server's certificate. Default: the system's.
  std::string tls_ca_pem;
  // The client's own, for a server that asks for one.
  std::string tls_cert_pem;
  std::string tls_key_pem;

  std::string token;
  // Allows the token to go to another machine without TLS.
  bool insecure = false;
};

class Connection;

// Copies share a connection. Any number of threads may use one at once.
class Client {
 public:
  // `addresses` is HOST:PORT, or several with commas between them. UNAVAILABLE
  // if none answers.
  static absl::StatusOr<Client> Connect(const std::string& addresses,
                                        const ClientOptions& options = {});

  // The driver and the limits, as they were when the connection was made.
  const v1::DescribeResponse& Describe() const { return description_; }

  absl::StatusOr<v1::Rendering> Render(const v1::Scene& scene,
                                       Cancellation cancellation = {}) const;
  absl::StatusOr<v1::Rendering> Render(const v1::RenderRequest& request,
                                       Cancellation cancellation = {}) const;

  // One result for each request. If the stream breaks, the rest have its
  // status.
  std::vector<absl::StatusOr<v1::Rendering>> RenderBatch(
      std::span<const v1::RenderRequest> requests) const;

  // (0, 0) is the top left.
  absl::StatusOr<std::string> Explain(const v1::Scene& scene, int x,
                                      int y) const;

  absl::StatusOr<v1::Verdict> Verify(const v1::Scene& scene,
                                     const v1::Image& image) const;
  absl::StatusOr<v1::Verdict> Verify(const v1::VerifyRequest& request) const;

  absl::StatusOr<std::vector<std::string>> ListCases(
      const std::string& level = "quick", const std::string& filter = "") const;
  absl::StatusOr<v1::GetCaseResponse> GetCase(
      const v1::GetCaseRequest& request) const;

 private:
  Client(std::shared_ptr<const Connection> connection,
         v1::DescribeResponse description);

  std::shared_ptr<const Connection> connection_;
  v1::DescribeResponse description_;
};

}  // namespace texact

#endif  // TEXACT_CLIENTS_CPP_CLIENT_H_
