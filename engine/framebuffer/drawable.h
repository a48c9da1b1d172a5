// Something to draw on: a scene's target, a surface of the window system, or
// the images attached to a framebuffer object.
//
//   Drawable<double> surface(reference, 64, 64, {8, 8, 8, 0},
//   /*depth_bits=*/16);

#ifndef TEXACT_ENGINE_FRAMEBUFFER_DRAWABLE_H_
#define TEXACT_ENGINE_FRAMEBUFFER_DRAWABLE_H_

#include <cstdint>
#include <optional>

#include "engine/fragment/canvas.h"
#include "engine/gl/implementation.h"
#include "engine/pixels/internal_formats.h"

namespace texact {

template <typename N>
class Drawable {
 public:
  // With the bits that `driver` reports. That must outlive this.
  Drawable(const gl::Implementation& driver, int width, int height);
  // With other bits, at most 8 for a channel.
  Drawable(const gl::Implementation& driver, int width, int height,
           const ChannelBits& color_bits, int depth_bits, int stencil_bits = 0);
  Drawable(const Drawable&) = delete;
  Drawable& operator=(const Drawable&) = delete;

  // No two have the same.
  uint64_t id() const { return id_; }
  // The driver, with this drawable's bits.
  const gl::Implementation& implementation() const { return *implementation_; }
  int depth_bits() const { return implementation_->Limit(gl::DEPTH_BITS); }
  int stencil_bits() const { return implementation_->Limit(gl::STENCIL_BITS); }
  Target<N>& pixels() { return pixels_; }
  const Target<N>& pixels() const { return pixels_; }

 private:
  uint64_t id_;
  std::optional<gl::Implementation> changed_;
  const gl::Implementation* implementation_;
  Target<N> pixels_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAMEBUFFER_DRAWABLE_H_
