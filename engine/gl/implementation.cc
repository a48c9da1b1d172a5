#include "engine/gl/implementation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace texact::gl {

std::span<const LimitRule> LimitRules() {
  static constexpr LimitRule kRules[] = {
      {MAX_TEXTURE_UNITS, 8, 1, 1024},
      {MAX_TEXTURE_COORDS, 8, 1, 1024},
      {MAX_COMBINED_TEXTURE_IMAGE_UNITS, 8, 1, 1024},
      {MAX_TEXTURE_SIZE, 8192, 64, 1 << 20},
      {MAX_3D_TEXTURE_SIZE, 512, 16, 1 << 20},
      {MAX_CUBE_MAP_TEXTURE_SIZE, 4096, 16, 1 << 20},
      {MAX_RECTANGLE_TEXTURE_SIZE, 8192, 64, 1 << 20},
      {MAX_TEXTURE_LOD_BIAS, 16, 2, 1024},
      {MAX_MODELVIEW_STACK_DEPTH, 32, 16, 1 << 16},
      {MAX_PROJECTION_STACK_DEPTH, 32, 2, 1 << 16},
      {MAX_TEXTURE_STACK_DEPTH, 10, 2, 1 << 16},
      {MAX_LIGHTS, 8, 8, 1024},
      {MAX_CLIP_PLANES, 6, 1, 1024},
      {MAX_PIXEL_MAP_TABLE, 256, 32, 1 << 24},
      {MAX_VIEWPORT_DIMS, 16384, 1, 1 << 16},
      {ALIASED_POINT_SIZE_RANGE, 255, 1, 1 << 16},
      {ALIASED_LINE_WIDTH_RANGE, 255, 1, 1 << 16},
      {NUM_COMPRESSED_TEXTURE_FORMATS, 3, 0, 1 << 16},
      {SUBPIXEL_BITS, 14, 4, 32},
      {RED_BITS, 8, 1, 32},
      {GREEN_BITS, 8, 1, 32},
      {BLUE_BITS, 8, 1, 32},
      {ALPHA_BITS, 8, 0, 32},
      {DEPTH_BITS, 24, 0, 32},
      {STENCIL_BITS, 8, 0, 8},
  };
  return kRules;
}

const Implementation& Implementation::Reference() {
  static const auto* const kReference = new Implementation(
      "2.1 texact",
      {"GL_ARB_framebuffer_object", "GL_ARB_texture_rectangle",
       "GL_ATI_texture_env_combine3", "GL_EXT_framebuffer_object",
       "GL_EXT_texture_compression_s3tc", "GL_EXT_texture_env_dot3",
       "GL_EXT_texture_mirror_clamp", "GL_EXT_texture_sRGB",
       "GL_HP_texture_lighting", "GL_NV_texture_env_combine4",
       "GL_EXT_texture_filter_anisotropic", "GL_EXT_texture_swizzle",
       "GL_EXT_compiled_vertex_array",
       // The parts of the imaging subset that it has.
       "GL_EXT_convolution", "GL_HP_convolution_border_modes",
       "GL_SGI_color_table",
       // These bring the types and entry points of OpenGL ES.
       "GL_OES_byte_coordinates", "GL_OES_compressed_ETC1_RGB8_texture",
       "GL_OES_compressed_paletted_texture", "GL_OES_draw_texture",
       "GL_OES_fixed_point", "GL_OES_point_size_array",
       "GL_OES_texture_cube_map", "GL_OES_single_precision"},
      {});
  return *kReference;
}

Implementation::Implementation(std::string version,
                               std::set<std::string> extensions,
                               std::map<Enum, double> limits,
                               TexelSizeTable texel_sizes)
    : version_(std::move(version)),
      extensions_(std::move(extensions)),
      texel_sizes_(std::move(texel_sizes)),
      is_es_(absl::StartsWith(version_, "OpenGL ES")) {
  const size_t dot = version_.find('.');
  if (dot != std::string::npos && dot > 0 &&
      absl::ascii_isdigit(version_[dot - 1]) &&
      absl::ascii_isdigit(version_[dot + 1])) {
    number_ = ((version_[dot - 1] - '0') * 10) + (version_[dot + 1] - '0');
  }
  for (const LimitRule& rule : LimitRules()) {
    const auto reported = limits.find(rule.pname);
    limits_[rule.pname] =
        reported == limits.end() || std::isnan(reported->second)
            ? rule.reference
            : std::clamp(reported->second, rule.least, rule.most);
  }
}

bool Implementation::Has(absl::string_view extension) const {
  return extensions_.contains(absl::StrCat("GL_", extension));
}

}  // namespace texact::gl
