// Reading and copying a drawable's pixels (section 4.3).

#ifndef TEXACT_ENGINE_PROGRAM_PIXEL_READS_H_
#define TEXACT_ENGINE_PROGRAM_PIXEL_READS_H_

#include <string>

#include "engine/gl/calls.h"
#include "engine/pixels/layout.h"
#include "engine/pixels/transfer.h"
#include "engine/program/drawable.h"
#include "engine/program/gl_types.h"
#include "engine/state/state.h"

namespace texact {

// Packs the pixels from (x, y) on into `memory`. Those outside the drawable
// leave it as it is. The layout's format is a colour or a depth.
void ReadPixels(const Drawable& source, int x, int y, const PixelLayout& layout,
                const PixelTransfer& transfer, std::string& memory);

// glBlitFramebuffer's arguments. Each rectangle is x0, y0, x1, y1.
struct Blit {
  std::array<int, 4> from;
  std::array<int, 4> to;
  bool color;
  bool depth;
  bool linear;
};

// Only the scissor test applies.
void BlitPixels(const Blit& blit, const Canvas& source,
                const FragmentOperations& operations, Drawable& destination);

// The depth is the upper 24 bits of such a pixel.
inline gl::Pixels PixelsOf(GLenum format, GLenum type) {
  if (format == GL_DEPTH_STENCIL && type == GL_UNSIGNED_INT_24_8)
    return {gl::DEPTH_COMPONENT, gl::UNSIGNED_INT};
  return {AsEnum(format), AsEnum(type)};
}

// That one call may read or write.
inline constexpr double kMostBytes = UINT32_MAX;

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_PIXEL_READS_H_
