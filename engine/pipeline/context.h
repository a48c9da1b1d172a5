// An OpenGL context in software: the engine's side of gl::Api.
//
//   Context<double> ideal(Arithmetic<double>(), 64, 64);
//   Context<Interval> bounds(Arithmetic<Interval>(driver, kStrict), 64, 64);
//
// The first renders the picture that the specification prescribes. The second,
// given the same calls, ends with every pixel's legal values in its
// framebuffer.

#ifndef TEXACT_ENGINE_PIPELINE_CONTEXT_H_
#define TEXACT_ENGINE_PIPELINE_CONTEXT_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/fragment/canvas.h"
#include "engine/fragment/framebuffer.h"
#include "engine/gl/api.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/stages.h"
#include "engine/state/state.h"
#include "engine/texture/storage.h"

namespace texact {

// What an implementation was seen to choose where the choice is its own. Those
// that are legal are adopted.
struct Choices {
  std::optional<StorageChoice> storage;
  std::vector<double> generated_names;
};

template <typename N>
class Context final : public gl::Api {
 public:
  // `stages`, if given, must outlive this.
  Context(Arithmetic<N> arithmetic, int width, int height,
          const Stages<N>* stages = nullptr);

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override;

  void StopOn(Cancellation cancellation) override {
    arithmetic_.StopOn(cancellation);
  }

  // Applies to the calls that follow.
  void Adopt(Choices choices) { choices_ = std::move(choices); }

  // Makes `target` the one that is drawn and read, or with null the context's
  // own. It must outlive that use.
  void Retarget(Target<N>* target) { target_ = target; }

  const Arithmetic<N>& arithmetic() const { return arithmetic_; }
  const State& state() const { return state_; }
  State& state() { return state_; }
  Target<N>& target();

 private:
  template <typename Call>
  absl::StatusOr<gl::Reply> Run(const Call& call);

  template <typename Call>
  gl::Reply Paint(const Call& call);

  gl::Reply ReadTarget(bool last);

  Arithmetic<N> arithmetic_;
  const Stages<N>* stages_;
  State state_;
  int width_;
  int height_;
  // It takes its memory when it is first used, which is after most uploads.
  std::optional<Target<N>> own_target_;
  Target<N>* target_ = nullptr;
  Choices choices_;
};

extern template class Context<double>;
extern template class Context<Interval>;

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_CONTEXT_H_
