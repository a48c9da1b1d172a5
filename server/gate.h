// What every call passes on its way in and out: the token, the bounds on calls
// and on memory, and the log.

#ifndef TEXACT_SERVER_GATE_H_
#define TEXACT_SERVER_GATE_H_

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/time/time.h"
#include "grpcpp/server_context.h"
#include "server/options.h"
#include "server/overload.h"
#include "server/request_log.h"

namespace texact {

// Any thread may use it.
class Gate {
 public:
  // The options must outlive this.
  Gate(const ServerOptions& options, std::string fingerprint);

  // Whether the call may go on. Either way it is open until Leave.
  absl::Status Enter(const grpc::CallbackServerContext& context);
  void Leave();

  // For a stream between two items. It calls `read`, unless the server is
  // stopping. If that is so now or comes before Wake, it calls `end`.
  void Idle(const void* stream, absl::FunctionRef<void()> read,
            std::function<void(const absl::Status&)> end);
  // False if `end` has been called, or is about to be.
  bool Wake(const void* stream);

  // Adds the trailers for ending the call with `status`, and converts that.
  grpc::Status Seal(grpc::CallbackServerContext& context,
                    const absl::Status& status) const;

  // Counts the bytes of requests that wait and of answers that are being sent.
  // A negative change frees them.
  void Hold(int64_t bytes) { held_ += bytes; }
  bool is_full() const { return held_ > most_held(); }
  int64_t most_held() const {
    return std::max<int64_t>(2 * options_->message_bytes, 64 << 20);
  }

  void Log(absl::string_view peer, absl::string_view method, absl::Time start,
           int64_t bytes_in, int64_t bytes_out, const absl::Status& status);

  // Refuses new calls and new items, and waits until none is open or the time
  // to drain is up.
  void Drain();

 private:
  const ServerOptions* options_;
  std::string fingerprint_;
  std::atomic<int64_t> held_ = 0;
  std::mutex mutex_;
  std::condition_variable left_;
  int open_ = 0;
  std::map<const void*, std::function<void(const absl::Status&)>> idle_;
  bool draining_ = false;
  RequestLog log_;
};

}  // namespace texact

#endif  // TEXACT_SERVER_GATE_H_
