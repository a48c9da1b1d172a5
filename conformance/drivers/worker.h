// A real driver in a process of its own, so that a crash or a hang costs one
// scene and the process leaves nothing behind.
//
// The worker is this same program, started again. So main must begin:
//
//   texact::BecomeWorkerIfAsked(argc, argv);

#ifndef TEXACT_CONFORMANCE_DRIVERS_WORKER_H_
#define TEXACT_CONFORMANCE_DRIVERS_WORKER_H_

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "engine/play/renderer.h"

namespace texact {

// Does not return in a worker.
void BecomeWorkerIfAsked(int argc, char** argv);

struct WorkerOptions {
  // For each scene. Starting has as long, and at least 30 seconds.
  absl::Duration timeout = absl::Seconds(60);
  // Ends any wait with CANCELLED.
  Cancellation cancellation;
};

// Starts a worker with the driver that LoadDriver calls `driver`. Render gives
// ABORTED for a crash and DEADLINE_EXCEEDED for a hang, and the next call gets
// a new process. Diagnosis reads the messages, which have these forms:
//
//   the driver crashed in glClear, at steps[3].clear: signal 11 (SIGSEGV)
//   the driver crashed in glClear, at steps[3].clear: exit code 1
//   the driver did not finish within 60s in glClear, at steps[3].clear
//
// The place is left out outside any step. "\nIt printed:\n" and the driver's
// output follow, if there was any.
absl::StatusOr<std::unique_ptr<Renderer>> StartWorker(
    const std::string& driver, const WorkerOptions& options = {});

// DescribeEglDevices, in a process of its own, since a vendor may crash or
// hang.
absl::StatusOr<std::vector<std::string>> ListEglDevices();

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_WORKER_H_
