// BlitFramebuffer (ARB_framebuffer_object, section 4.3.3).

#ifndef TEXACT_ENGINE_FRAMEBUFFER_BLIT_H_
#define TEXACT_ENGINE_FRAMEBUFFER_BLIT_H_

#include "engine/fragment/operations.h"
#include "engine/framebuffer/drawable.h"
#include "engine/gl/calls.h"

namespace texact {

// The errors that do not depend on the framebuffers.
gl::Error Validate(const gl::BlitFramebuffer& call);

// Copies the buffers that the call's mask names, from pixels that `source`
// reads. Of `operations`, only the scissor test applies. `arithmetic` has the
// destination's implementation. With `overlapping`, the result is undefined.
template <typename N>
void Blit(Arithmetic<N>& arithmetic, const gl::BlitFramebuffer& call,
          const FragmentOperations& operations, Operations<N>& source,
          const PixelRect& source_rect, bool overlapping,
          Drawable<N>& destination);

// Whether the call's two rectangles share a pixel.
bool Overlaps(const gl::BlitFramebuffer& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAMEBUFFER_BLIT_H_
