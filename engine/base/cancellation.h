// A request, from any thread, that work should stop.

#ifndef TEXACT_ENGINE_BASE_CANCELLATION_H_
#define TEXACT_ENGINE_BASE_CANCELLATION_H_

#include <atomic>

#include "absl/status/status.h"

namespace texact {

class Cancellation {
 public:
  // Never requested.
  Cancellation() = default;
  // Requested once `flag` is true. The flag may be null, and must outlive this.
  // NOLINTNEXTLINE(google-explicit-constructor)
  Cancellation(const std::atomic<bool>* flag) : flag_(flag) {}

  bool requested() const {
    return flag_ != nullptr && flag_->load(std::memory_order_relaxed);
  }

  // CANCELLED if it has been requested.
  absl::Status Check() const {
    return requested() ? absl::CancelledError("cancelled") : absl::OkStatus();
  }

 private:
  const std::atomic<bool>* flag_ = nullptr;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_CANCELLATION_H_
