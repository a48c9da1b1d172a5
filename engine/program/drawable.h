// Something that a program draws on: a surface of the window system, or the
// images attached to a framebuffer object.

#ifndef TEXACT_ENGINE_PROGRAM_DRAWABLE_H_
#define TEXACT_ENGINE_PROGRAM_DRAWABLE_H_

#include <cstdint>

#include "engine/fragment/canvas.h"
#include "engine/gl/implementation.h"
#include "engine/pixels/internal_formats.h"

namespace texact {

struct Drawable {
  // At most 8 bits a channel. `id` is zero for a new one.
  Drawable(int width, int height, const ChannelBits& color_bits, int depth_bits,
           uint64_t id = 0);

  // Drawables that show the same image have the same.
  uint64_t id;
  // The reference, with this drawable's bits.
  gl::Implementation implementation;
  Canvas canvas;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_DRAWABLE_H_
