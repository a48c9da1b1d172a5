// An image that is attached to a framebuffer object (ARB_framebuffer_object).

#ifndef TEXACT_ENGINE_FRAMEBUFFER_ATTACHMENT_H_
#define TEXACT_ENGINE_FRAMEBUFFER_ATTACHMENT_H_

#include <memory>

#include "engine/framebuffer/drawable.h"
#include "engine/math/arithmetic.h"
#include "engine/state/state.h"

namespace texact {

struct Renderbuffer {
  uint32_t name = 0;
  gl::Enum format = gl::RGBA;
  Image image;
};

struct Attachment {
  bool operator==(const Attachment&) const = default;

  bool is_empty() const { return texture == 0 && !renderbuffer; }
  // Null if there is none, or if it has no such layer.
  Image* Find(State& state) const;

  std::shared_ptr<Renderbuffer> renderbuffer;
  uint32_t texture = 0;
  int face = 0;
  int level = 0;
  int layer = 0;
};

// A copy of the two images, of which one may be empty. They must be complete.
template <typename N>
std::unique_ptr<Drawable<N>> LoadDrawable(const Attachment& color,
                                          const Attachment& depth,
                                          State& state);

// Copies the drawable back.
template <typename N>
void StoreDrawable(const Drawable<N>& drawable, const Attachment& color,
                   const Attachment& depth, State& state);

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAMEBUFFER_ATTACHMENT_H_
