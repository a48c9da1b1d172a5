#include "conformance/diagnosis/benches.h"

#include <algorithm>
#include <thread>

#include "absl/synchronization/notification.h"
#include "absl/time/clock.h"
#include "conformance/judge/observe.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// An experiment is given up after that many times as long as the slowest yet.
constexpr int kPatience = 4;

// The calling thread's number in the pool, or -1 outside any task.
thread_local int this_thread = -1;

}  // namespace

Benches::Benches(std::span<Renderer* const> renderers, int threads)
    : pool_(threads) {
  for (Renderer* renderer : renderers)
    benches_.emplace_back().renderer = renderer;
}

void Benches::ForEach(int count, absl::FunctionRef<void(int)> task) {
  if (this_thread >= 0 || count == 1) {
    for (int i = 0; i < count; ++i) task(i);
    return;
  }
  pool_.ForEach(count, [&](int piece, int thread) {
    this_thread = thread;
    task(piece);
    this_thread = -1;
  });
}

Observation Benches::Ask(Bench& bench, const v1::Scene& scene) {
  // To start may take long, and is no part of the scene's time.
  if (!bench.used) RETURN_IF_ERROR(bench.renderer->Describe().status());
  std::atomic<bool> too_late = false;
  absl::Notification done;
  const absl::Time start = absl::Now();
  std::thread watch([&] {
    too_late = !done.WaitForNotificationWithTimeout(
        absl::Seconds(slowest_seconds_ * kPatience));
  });
  Observation observed =
      Observe(*bench.renderer, scene, {.cancellation = &too_late});
  done.Notify();
  watch.join();
  if (const double seconds = absl::ToDoubleSeconds(absl::Now() - start);
      observed.ok() && seconds > slowest_seconds_)
    slowest_seconds_ = seconds;
  bench.used = !absl::IsAborted(observed.status()) &&
               !absl::IsCancelled(observed.status()) &&
               !absl::IsDeadlineExceeded(observed.status());
  return observed;
}

Observation Benches::Render(const v1::Scene& scene, bool afresh) {
  if (benches_.empty())
    return absl::NotFoundError("the driver cannot be asked");
  Bench& bench = benches_[std::max(this_thread, 0) % benches_.size()];
  const std::scoped_lock lock(bench.mutex);
  if (afresh) {
    bench.renderer->Restart();
    bench.used = false;
  }
  const bool used = bench.used;
  const Observation observed = Ask(bench, scene);
  // An earlier scene may have damaged the driver's memory.
  return !observed.ok() && used && !bench.used ? Ask(bench, scene) : observed;
}

}  // namespace texact
