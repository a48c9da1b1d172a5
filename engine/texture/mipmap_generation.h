// Section 3.8.8, "Automatic Mipmap Generation".

#ifndef TEXACT_ENGINE_TEXTURE_MIPMAP_GENERATION_H_
#define TEXACT_ENGINE_TEXTURE_MIPMAP_GENERATION_H_

#include "engine/math/arithmetic.h"
#include "engine/state/texture.h"

namespace texact {

// Replaces the face's levels above the base one. The ideal is a box filter; the
// bounds admit any filter that reaches no further than a bicubic one.
template <typename N>
void GenerateMipmaps(Arithmetic<N>& arithmetic, Texture& texture, int face,
                     bool stop_at_max_level);

// Narrows a generated level's bounds to the texels that were read back from it,
// if all of those lie within them.
void NarrowTo(Arithmetic<Interval>& arithmetic, absl::string_view rgba,
              Image& image);

}  // namespace texact

#endif  // TEXACT_ENGINE_TEXTURE_MIPMAP_GENERATION_H_
