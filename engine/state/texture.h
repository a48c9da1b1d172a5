// Texture objects, with the defaults of section 3.8.11.

#ifndef TEXACT_ENGINE_STATE_TEXTURE_H_
#define TEXACT_ENGINE_STATE_TEXTURE_H_

#include <array>
#include <map>
#include <string>

#include "engine/gl/calls.h"
#include "engine/gl/targets.h"
#include "engine/gl/typed_enums.h"
#include "engine/math/vector.h"
#include "engine/pixels/internal_formats.h"
#include "engine/state/texel_array.h"

namespace texact {

// What GetTexLevelParameter reports of an image.
struct ImageShape {
  bool operator==(const ImageShape&) const = default;

  // Without the border: (wt, ht, dt) of equations 3.15 to 3.17.
  gl::Int3 inner_size() const {
    return {size[0] - (2 * border[0]), size[1] - (2 * border[1]),
            size[2] - (2 * border[2])};
  }

  // As requested. Null until the image is defined.
  const InternalFormat* format = nullptr;
  // As the implementation chose to store it.
  gl::Enum stored_format = gl::ONE;
  ChannelBits bits = {};
  // Whether the implementation may have more bits than those.
  bool may_be_finer = false;
  bool compressed = false;
  gl::Int3 size = {};
  // On each axis: zero beyond the image's dimensions.
  gl::Int3 border = {};
};

struct Image : ImageShape {
  bool is_s3tc() const {
    const InternalFormat* stored = FindInternalFormat(stored_format);
    return stored != nullptr &&
           stored->compression == InternalFormat::Compression::kS3tc;
  }

  // Empty for a proxy.
  TexelArray texels;
  // The S3TC blocks, and whether the implementation chose any of them.
  std::string blocks;
  bool encoded_by_implementation = false;
  // Whether it came from ETC1 blocks, and so has no sub-images.
  bool from_etc1 = false;
};

inline constexpr std::array kNoSwizzle = {Swizzle::RED, Swizzle::GREEN,
                                          Swizzle::BLUE, Swizzle::ALPHA};

// Table 3.18.
struct TextureParameters {
  bool operator==(const TextureParameters&) const = default;

  Filter min_filter = Filter::NEAREST_MIPMAP_LINEAR;
  Filter mag_filter = Filter::LINEAR;
  std::array<Wrap, 3> wrap = {Wrap::REPEAT, Wrap::REPEAT, Wrap::REPEAT};
  Vec4 border_color = {};
  // The same, before it was clamped.
  Vec4 given_border_color = {};
  double priority = 1;
  double min_lod = -1000;
  double max_lod = 1000;
  int base_level = 0;
  int max_level = 1000;
  double lod_bias = 0;
  BaseFormat depth_mode = BaseFormat::LUMINANCE;
  CompareMode compare_mode = CompareMode::NONE;
  CompareFunction compare_function = CompareFunction::LEQUAL;
  bool generate_mipmap = false;
  // The extensions' parameters.
  double max_anisotropy = 1;
  std::array<Swizzle, 4> swizzle = kNoSwizzle;
  Vec4 crop = {};
};

struct Texture {
  explicit Texture(TextureTarget kind) : target(kind) {
    if (target == TextureTarget::TEXTURE_RECTANGLE) {
      parameters.min_filter = Filter::LINEAR;
      parameters.wrap.fill(Wrap::CLAMP_TO_EDGE);
    }
  }

  // The null image if that level is not defined.
  const Image& image(int face, int level) const {
    static const auto* const kNull = new Image;
    const auto found = faces[face].find(level);
    return found == faces[face].end() ? *kNull : found->second;
  }

  TextureTarget target;
  TextureParameters parameters;
  // By level. Only a cube map uses more than the first.
  std::array<std::map<int, Image>, kCubeFaces> faces;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_TEXTURE_H_
