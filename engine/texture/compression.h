// Keeps a compressed image's texels and its blocks in step (section 3.8.3).
// `corner` and `size` give the texels that change, counted from the border.

#ifndef TEXACT_ENGINE_TEXTURE_COMPRESSION_H_
#define TEXACT_ENGINE_TEXTURE_COMPRESSION_H_

#include "absl/strings/string_view.h"
#include "engine/gl/calls.h"
#include "engine/math/arithmetic.h"
#include "engine/state/texture.h"

namespace texact {

// Stores S3TC blocks, and the texels that they stand for.
template <typename N>
void StoreBlocks(Arithmetic<N>& arithmetic, Image& image,
                 const gl::Int3& corner, const gl::Int3& size,
                 absl::string_view blocks);

// Replaces texels that were stored as given with what compression makes of
// them.
template <typename N>
void Compress(Arithmetic<N>& arithmetic, Image& image, const gl::Int3& corner,
              const gl::Int3& size);

}  // namespace texact

#endif  // TEXACT_ENGINE_TEXTURE_COMPRESSION_H_
