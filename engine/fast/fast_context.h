// A context that draws polygons with vectors and threads, and leaves everything
// else to the reference.

#ifndef TEXACT_ENGINE_FAST_FAST_CONTEXT_H_
#define TEXACT_ENGINE_FAST_FAST_CONTEXT_H_

#include <optional>
#include <vector>

#include "engine/base/thread_pool.h"
#include "engine/fast/batch.h"
#include "engine/gl/api.h"
#include "engine/pipeline/context.h"

namespace texact::fast {

// What one context at a time may use, and the next need not make again.
struct Workshop {
  explicit Workshop(int threads) : pool(threads), batches(threads) {}

  ThreadPool pool;
  std::vector<Batch> batches;
};

class FastContext final : public gl::Api {
 public:
  // `workshop` must outlive this.
  FastContext(int width, int height, Workshop& workshop)
      : own_(std::in_place, Arithmetic<double>(), width, height),
        reference_(*own_),
        workshop_(&workshop) {}
  // On the state and the surfaces of `reference`, which must outlive this too.
  FastContext(Context<double>& reference, Workshop& workshop)
      : reference_(reference), workshop_(&workshop) {}

  // A call that the reference draws has a diagnostic that says so.
  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override;
  void StopOn(Cancellation cancellation) override {
    reference_.StopOn(cancellation);
  }

 private:
  gl::Reply DrawPolygons(PrimitiveMode mode, const gl::Draw& call,
                         Canvas& canvas);

  std::optional<Context<double>> own_;
  Context<double>& reference_;
  Workshop* workshop_;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_FAST_CONTEXT_H_
