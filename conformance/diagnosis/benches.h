// The processes of a driver on which experiments run, and a thread for each.
//
//   Benches benches({&first, &second}, 2);
//   benches.ForEach(count, [&](int i) { seen[i] = benches.Render(scenes[i]);
//   });

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_BENCHES_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_BENCHES_H_

#include <atomic>
#include <deque>
#include <mutex>
#include <span>

#include "absl/functional/function_ref.h"
#include "conformance/diagnosis/symptom.h"
#include "engine/base/thread_pool.h"
#include "engine/play/renderer.h"

namespace texact {

class Benches {
 public:
  // The renderers must outlive this. There may be fewer than threads, or none.
  Benches(std::span<Renderer* const> renderers, int threads);

  int threads() const { return pool_.size(); }

  // Calls `task` with each number below `count`, on all threads at once. Within
  // a task, it makes the calls in turn.
  void ForEach(int count, absl::FunctionRef<void(int)> task);

  // On the calling thread's renderer, in a new process if `afresh`. NOT_FOUND
  // if there is none, and CANCELLED if it takes far longer than any scene yet.
  Observation Render(const v1::Scene& scene, bool afresh);

 private:
  struct Bench {
    Renderer* renderer = nullptr;
    std::mutex mutex;
    // Whether the driver's process has played a scene.
    bool used = true;
  };

  Observation Ask(Bench& bench, const v1::Scene& scene);

  std::deque<Bench> benches_;
  ThreadPool pool_;
  std::atomic<double> slowest_seconds_ = 0.4;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_BENCHES_H_
