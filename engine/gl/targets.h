// What the `target` of an image command stands for (sections 3.8.1, 3.8.11).

#ifndef TEXACT_ENGINE_GL_TARGETS_H_
#define TEXACT_ENGINE_GL_TARGETS_H_

#include <optional>

#include "engine/gl/enum.h"
#include "engine/gl/typed_enums.h"

namespace texact {

inline constexpr int kCubeFaces = 6;

// Of one image: 2 for a cube map.
constexpr int Dimensions(TextureTarget target) {
  if (target == TextureTarget::TEXTURE_1D) return 1;
  return target == TextureTarget::TEXTURE_3D ? 3 : 2;
}

struct ImageTarget {
  TextureTarget texture;
  int face = 0;
  bool proxy = false;
};

constexpr std::optional<ImageTarget> FindImageTarget(gl::Enum name) {
  using enum TextureTarget;
  if (const int face =
          gl::IndexOf(name, gl::TEXTURE_CUBE_MAP_POSITIVE_X, kCubeFaces);
      face >= 0) {
    return ImageTarget{TEXTURE_CUBE_MAP, face};
  }
  switch (name) {
    case gl::TEXTURE_1D:
      return ImageTarget{TEXTURE_1D};
    case gl::TEXTURE_2D:
      return ImageTarget{TEXTURE_2D};
    case gl::TEXTURE_3D:
      return ImageTarget{TEXTURE_3D};
    case gl::TEXTURE_RECTANGLE:
      return ImageTarget{TEXTURE_RECTANGLE};
    case gl::PROXY_TEXTURE_1D:
      return ImageTarget{TEXTURE_1D, 0, true};
    case gl::PROXY_TEXTURE_2D:
      return ImageTarget{TEXTURE_2D, 0, true};
    case gl::PROXY_TEXTURE_3D:
      return ImageTarget{TEXTURE_3D, 0, true};
    case gl::PROXY_TEXTURE_RECTANGLE:
      return ImageTarget{TEXTURE_RECTANGLE, 0, true};
    case gl::PROXY_TEXTURE_CUBE_MAP:
      return ImageTarget{TEXTURE_CUBE_MAP, 0, true};
    default:
      return std::nullopt;
  }
}

// The limit on the size of the target's images.
constexpr gl::Enum SizeLimit(TextureTarget target) {
  switch (target) {
    case TextureTarget::TEXTURE_3D:
      return gl::MAX_3D_TEXTURE_SIZE;
    case TextureTarget::TEXTURE_CUBE_MAP:
      return gl::MAX_CUBE_MAP_TEXTURE_SIZE;
    case TextureTarget::TEXTURE_RECTANGLE:
      return gl::MAX_RECTANGLE_TEXTURE_SIZE;
    default:
      return gl::MAX_TEXTURE_SIZE;
  }
}

}  // namespace texact

#endif  // TEXACT_ENGINE_GL_TARGETS_H_
