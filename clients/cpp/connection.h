// A channel to some servers, and calls over it that tell a server's answer from
// a failure on the way.

#ifndef TEXACT_CLIENTS_CPP_CONNECTION_H_
#define TEXACT_CLIENTS_CPP_CONNECTION_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "clients/cpp/client.h"
#include "google/protobuf/message.h"
#include "grpcpp/grpcpp.h"
#include "server/address.h"

namespace texact {

class Connection {
 public:
  // Nothing is sent yet. With `expected`, answers must come from its driver,
  // and requests must be within its size limit.
  static absl::StatusOr<Connection> Open(
      const std::vector<Address>& addresses, const std::string& certified_host,
      const ClientOptions& options,
      const v1::DescribeResponse* expected = nullptr);

  // `method` is such as "Render".
  absl::Status Call(const char* method,
                    const google::protobuf::Message& request,
                    google::protobuf::Message& response,
                    Cancellation cancellation = {}) const;

  // For making other kinds of call.
  const std::shared_ptr<grpc::Channel>& channel() const { return channel_; }
  const ClientOptions& options() const { return options_; }
  void Prepare(absl::Duration timeout, grpc::ClientContext& context) const;
  absl::Status Interpret(const grpc::Status& status,
                         const grpc::ClientContext& context) const;

 private:
  absl::Status Attempt(const std::string& path, const grpc::ByteBuffer& request,
                       grpc::ByteBuffer& response,
                       Cancellation cancellation) const;

  std::string name_;
  ClientOptions options_;
  std::string fingerprint_;
  int64_t message_bytes_ = INT32_MAX;
  std::shared_ptr<grpc::Channel> channel_;
};

}  // namespace texact

#endif  // TEXACT_CLIENTS_CPP_CONNECTION_H_
