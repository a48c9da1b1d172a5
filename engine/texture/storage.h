// How an implementation stores a new image. Much of that is its own choice
// (section 3.8.1), so the bounds of a driver follow the choice that it reports.

#ifndef TEXACT_ENGINE_TEXTURE_STORAGE_H_
#define TEXACT_ENGINE_TEXTURE_STORAGE_H_

#include <array>
#include <optional>

#include "engine/gl/calls.h"
#include "engine/state/texture.h"

namespace texact {

struct StorageChoice {
  // In the order of kSizeQueries.
  std::array<int, kSizeQueries.size()> sizes = {};
  gl::Enum internal_format = gl::ZERO;
  bool compressed = false;
  // Whether the sizes are only the least that it has.
  bool at_least = false;
};

// A level that the implementation generated, as RGBA bytes.
struct SeenLevel {
  // For a cube map, the face.
  gl::Enum target;
  int level;
  absl::string_view rgba;
};

// The shape of the image that a valid `region` defines. Whatever in `reported`
// is legal is adopted; the rest is the reference's own choice.
ImageShape ChooseShape(const gl::Region& region,
                       const std::optional<StorageChoice>& reported);

// An image of that shape, with every texel zero. `rgba`, if given, is all its
// texels in bytes: the image shares them instead, if that is how it is stored.
Image Allocate(const ImageShape& shape, const gl::SharedBytes& rgba = {});

}  // namespace texact

#endif  // TEXACT_ENGINE_TEXTURE_STORAGE_H_
