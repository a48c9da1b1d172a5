// A context that draws with vectors and threads, and leaves everything else to
// the reference.
//
// A draw returns once its primitives are in the queue. Any call that could see
// the difference waits for the queue first.

#ifndef TEXACT_ENGINE_FAST_FAST_CONTEXT_H_
#define TEXACT_ENGINE_FAST_FAST_CONTEXT_H_

#include <cstdint>
#include <memory>
#include <optional>

#include "engine/gl/api.h"
#include "engine/pipeline/context.h"

namespace texact::fast {

class EnabledUnits;

// What one context at a time may use, and the next need not make again.
class Workshop {
 public:
  explicit Workshop(int threads);
  ~Workshop();

 private:
  friend class FastContext;
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

class FastContext final : public gl::Api {
 public:
  // `workshop` must outlive this.
  FastContext(int width, int height, Workshop& workshop);
  // On the state and the surfaces of `reference`, which must outlive this too.
  // Execute a Finish before touching its pixels or its images in another way.
  FastContext(Context<double>& reference, Workshop& workshop);
  ~FastContext() override;

  // A call that the reference draws has a diagnostic that says so.
  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override;
  void StopOn(Cancellation cancellation) override {
    reference_.StopOn(cancellation);
  }

 private:
  // Why the kernels can neither draw nor clear at present, or null.
  const char* WhyNotHere(const EnabledUnits& enabled);
  gl::Reply Draw(const gl::Draw& call, const EnabledUnits& enabled,
                 Canvas& canvas);
  void Clear(uint32_t mask, Canvas& canvas);

  std::unique_ptr<Context<double>> own_;
  Context<double>& reference_;
  Workshop::Parts& parts_;
  // The last drawable that was found to have 8 bits in each colour.
  std::optional<uint64_t> suitable_;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_FAST_CONTEXT_H_
