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

#include <functional>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/fragment/canvas.h"
#include "engine/fragment/framebuffer.h"
#include "engine/framebuffer/drawables.h"
#include "engine/framebuffer/objects.h"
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
  std::vector<SeenLevel> levels;
};

template <typename N>
class Painter;

template <typename N>
class Context final : public gl::Api {
 public:
  // `stages`, if given, must outlive this.
  Context(Arithmetic<N> arithmetic, int width, int height,
          const Stages<N>* stages = nullptr);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override;

  void StopOn(Cancellation cancellation) override {
    arithmetic_.StopOn(cancellation);
  }

  // Applies to the calls that follow.
  void Adopt(Choices choices) { choices_ = std::move(choices); }

  const Arithmetic<N>& arithmetic() const { return arithmetic_; }
  const State& state() const { return state_; }
  State& state() { return state_; }
  const FramebufferObjects& framebuffers() const { return framebuffers_; }
  Drawables<N>& drawables() { return drawables_; }
  // The context's own.
  Target<N>& target() { return drawables_.own().pixels(); }

  // For another engine that draws in this one's place. Runs `draw` on the draw
  // framebuffer, with the state's masks and tests suited to its buffers.
  gl::Reply DrawWith(const std::function<gl::Reply(Drawable<N>&)>& draw);

  // What the last call drew on, or null. It lasts until the next call.
  const Drawable<N>* drawn() const { return drawn_; }

 private:
  template <typename Call>
  absl::StatusOr<gl::Reply> Run(const Call& call);

  // Gives the calls that follow the drawable's bits.
  void Use(const gl::Implementation& implementation);
  // Runs `draw` on the draw framebuffer, if that is complete.
  gl::Reply OnDrawable(const std::function<gl::Reply(Drawable<N>&)>& draw);
  // The same, with a painter for it.
  gl::Reply Paint(const std::function<gl::Error(Painter<N>&)>& draw);
  // Brings up to date the texture that an image command's target names.
  void ReleaseBound(gl::Enum target, bool changing);

  gl::Reply DrawVertices(const gl::Draw& call);
  gl::Reply Clear(const gl::Clear& call);
  absl::StatusOr<gl::Reply> CopyImage(const gl::CopyTexImage& call);
  absl::StatusOr<gl::Reply> CopyPixels(const gl::CopyPixels& call);
  gl::Reply BlitPixels(gl::BlitFramebuffer call);
  gl::Reply Get(const gl::GetParameter& call);
  gl::Reply ReadTarget(bool last);

  Arithmetic<N> arithmetic_;
  const Stages<N>* stages_;
  State state_;
  FramebufferObjects framebuffers_;
  Drawables<N> drawables_;
  const Drawable<N>* drawn_ = nullptr;
  Choices choices_;
};

extern template class Context<double>;
extern template class Context<Interval>;

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_CONTEXT_H_
