#include "conformance/judge/features.h"

#include <map>
#include <vector>

#include "engine/pixels/internal_formats.h"

namespace texact {

namespace {

using namespace gl;  // NOLINT(google-build-using-namespace): this file is a
                     // table of its constants.

constexpr bool kEs = true;
constexpr bool kNotEs = false;

struct Run {
  // NOLINTNEXTLINE(google-explicit-constructor): a constant is a run of one.
  Run(Enum only) : first(only) {}
  Run(Enum start, int length) : first(start), count(length) {}

  Enum first;
  int count = 1;
};

struct Row {
  Support feature;
  std::vector<Run> names;
};

std::vector<Row> Rows() {
  constexpr int kNever = Support::kNever;
  return {
      {{11, kNotEs},
       {TEXTURE_1D,
        PROXY_TEXTURE_1D,
        PROXY_TEXTURE_2D,
        TEXTURE_BINDING_1D,
        CLAMP,
        TEXTURE_BORDER_COLOR,
        TEXTURE_PRIORITY,
        TEXTURE_RESIDENT,
        COLOR_INDEX,
        STENCIL_INDEX,
        {RED, 3},
        INTENSITY,
        BITMAP,
        {TEXTURE_GEN_S, 4},
        {UNPACK_SWAP_BYTES, 5},
        {PACK_SWAP_BYTES, 5},
        LIGHT_MODEL_LOCAL_VIEWER,
        {CURRENT_RASTER_COLOR, 5},
        COLOR_MATERIAL_FACE,
        COLOR_MATERIAL_PARAMETER,
        MAX_PIXEL_MAP_TABLE,
        POLYGON_SMOOTH_HINT,
        ATTRIB_STACK_DEPTH,
        ZOOM_X,
        ZOOM_Y}},
      {{12, kNotEs, "EXT_texture3D"},
       {TEXTURE_3D,
        PROXY_TEXTURE_3D,
        TEXTURE_BINDING_3D,
        TEXTURE_WRAP_R,
        TEXTURE_DEPTH,
        MAX_3D_TEXTURE_SIZE,
        {PACK_SKIP_IMAGES, 4}}},
      {{12, kNotEs, "EXT_bgra"}, {BGR, BGRA}},
      {{12, kNotEs, "EXT_packed_pixels"},
       {UNSIGNED_BYTE_3_3_2, UNSIGNED_INT_8_8_8_8, UNSIGNED_INT_10_10_10_2}},
      {{12, kEs, "EXT_packed_pixels"},
       {UNSIGNED_SHORT_4_4_4_4, UNSIGNED_SHORT_5_5_5_1}},
      {{12, kEs},
       {UNSIGNED_SHORT_5_6_5, ALIASED_POINT_SIZE_RANGE,
        ALIASED_LINE_WIDTH_RANGE}},
      {{12, kNotEs}, {UNSIGNED_BYTE_2_3_3_REV, {UNSIGNED_SHORT_5_6_5_REV, 5}}},
      {{12, kEs, "SGIS_texture_edge_clamp EXT_texture_edge_clamp"},
       {CLAMP_TO_EDGE}},
      {{12, kNotEs, "SGIS_texture_lod"}, {{TEXTURE_MIN_LOD, 4}}},
      {{12, kNotEs, "EXT_separate_specular_color"},
       {LIGHT_MODEL_COLOR_CONTROL}},
      {{12, kEs, "EXT_rescale_normal"}, {RESCALE_NORMAL}},
      {{11, kNotEs},
       {{POLYGON_OFFSET_POINT, 2},
        LINE_STIPPLE,
        POLYGON_STIPPLE,
        POLYGON_SMOOTH,
        POLYGON_MODE,
        EDGE_FLAG,
        AUTO_NORMAL,
        {MAP1_COLOR_4, 9},
        {MAP2_COLOR_4, 9}}},
      {{14, kNotEs, "EXT_stencil_wrap OES_stencil_wrap"}, {{INCR_WRAP, 2}}},
      {{13, kEs, "ARB_multitexture"}, {ACTIVE_TEXTURE, MAX_TEXTURE_UNITS}},
      {{13, kNotEs, "ARB_texture_cube_map OES_texture_cube_map"},
       {TEXTURE_CUBE_MAP,
        TEXTURE_BINDING_CUBE_MAP,
        {TEXTURE_CUBE_MAP_POSITIVE_X, 6},
        MAX_CUBE_MAP_TEXTURE_SIZE,
        NORMAL_MAP,
        REFLECTION_MAP}},
      {{13, kNotEs, "ARB_texture_cube_map"}, {PROXY_TEXTURE_CUBE_MAP}},
      {{13, kNotEs, "ARB_texture_border_clamp"}, {CLAMP_TO_BORDER}},
      {{13, kEs, "ARB_texture_env_add EXT_texture_env_add"}, {ADD}},
      {{13, kEs, "ARB_texture_env_combine"},
       {{COMBINE, 9},
        SUBTRACT,
        {SRC0_RGB, 3},
        {SRC0_ALPHA, 3},
        {OPERAND0_RGB, 3},
        {OPERAND0_ALPHA, 3}}},
      {{13, kEs, "ARB_texture_env_dot3"}, {DOT3_RGB, DOT3_RGBA}},
      {{13, kNotEs, "ARB_texture_compression"},
       {{COMPRESSED_ALPHA, 6},
        TEXTURE_COMPRESSED,
        TEXTURE_COMPRESSION_HINT,
        TEXTURE_COMPRESSED_IMAGE_SIZE}},
      {{14, kNotEs, "ARB_texture_mirrored_repeat OES_texture_mirrored_repeat"},
       {MIRRORED_REPEAT}},
      {{14, kNotEs, "ARB_texture_env_crossbar OES_texture_env_crossbar"},
       {{TEXTURE0, 8}}},
      {{14, kNotEs, "EXT_texture_lod_bias"},
       {TEXTURE_FILTER_CONTROL, MAX_TEXTURE_LOD_BIAS}},
      {{14, kEs, "SGIS_generate_mipmap"},
       {GENERATE_MIPMAP, GENERATE_MIPMAP_HINT}},
      {{14, kNotEs, "ARB_depth_texture"},
       {{DEPTH_COMPONENT16, 3}, DEPTH_TEXTURE_MODE, TEXTURE_DEPTH_SIZE}},
      {{14, kNotEs, "ARB_shadow"},
       {TEXTURE_COMPARE_MODE, TEXTURE_COMPARE_FUNC}},
      {{14, kNotEs, "EXT_secondary_color"},
       {COLOR_SUM, CURRENT_SECONDARY_COLOR}},
      {{14, kNotEs, "EXT_fog_coord"}, {FOG_COORD_SRC, CURRENT_FOG_COORD}},
      {{14, kEs, "ARB_point_parameters"},
       {POINT_SIZE_MIN, POINT_SIZE_MAX, POINT_DISTANCE_ATTENUATION}},
      {{14, kNotEs, "EXT_blend_color"}, {{CONSTANT_COLOR, 5}}},
      {{14, kNotEs, "EXT_blend_minmax"}, {MIN, MAX}},
      {{14, kNotEs, "EXT_blend_subtract OES_blend_subtract"},
       {FUNC_ADD, FUNC_SUBTRACT, FUNC_REVERSE_SUBTRACT, BLEND_EQUATION_RGB}},
      {{14, kNotEs, "EXT_blend_func_separate OES_blend_func_separate"},
       {{BLEND_DST_RGB, 4}}},
      {{20, kNotEs, "EXT_blend_equation_separate OES_blend_equation_separate"},
       {BLEND_EQUATION_ALPHA}},
      {{20, kNotEs, "ARB_point_sprite OES_point_sprite"},
       {POINT_SPRITE, COORD_REPLACE}},
      {{20, kNotEs},
       {POINT_SPRITE_COORD_ORIGIN, MAX_TEXTURE_COORDS,
        MAX_COMBINED_TEXTURE_IMAGE_UNITS}},
      {{21, kNotEs, "EXT_texture_sRGB"}, {{SRGB, 12}}},
      {{31, kNotEs,
        "ARB_texture_rectangle EXT_texture_rectangle NV_texture_rectangle"},
       {{TEXTURE_RECTANGLE, 4}}},
      {{44, kNotEs,
        "EXT_texture_mirror_clamp ATI_texture_mirror_once "
        "ARB_texture_mirror_clamp_to_edge"},
       {MIRROR_CLAMP_TO_EDGE_EXT}},
      {{kNever, kNotEs, "EXT_texture_mirror_clamp ATI_texture_mirror_once"},
       {MIRROR_CLAMP_EXT}},
      {{kNever, kNotEs, "EXT_texture_mirror_clamp"},
       {MIRROR_CLAMP_TO_BORDER_EXT}},
      {{kNever, kNotEs, "EXT_texture_compression_s3tc"},
       {{COMPRESSED_RGB_S3TC_DXT1_EXT, 4}}},
      {{kNever, kNotEs, "EXT_texture_sRGB"},
       {{COMPRESSED_SRGB_S3TC_DXT1_EXT, 4}}},
      {{kNever, kNotEs, "EXT_texture_env_dot3"}, {DOT3_RGB_EXT, DOT3_RGBA_EXT}},
      {{kNever, kNotEs, "ATI_texture_env_combine3"}, {{MODULATE_ADD_ATI, 3}}},
      {{kNever, kNotEs, "NV_texture_env_combine4"},
       {COMBINE4_NV, SOURCE3_RGB_NV, SOURCE3_ALPHA_NV, OPERAND3_RGB_NV,
        OPERAND3_ALPHA_NV}},
      {{33, kNotEs, "ARB_texture_swizzle EXT_texture_swizzle"},
       {{TEXTURE_SWIZZLE_R, 5}}},
      {{46, kNotEs,
        "ARB_texture_filter_anisotropic EXT_texture_filter_anisotropic"},
       {{TEXTURE_MAX_ANISOTROPY_EXT, 2}}},
      {{kNever, kNotEs, "ARB_imaging SGI_color_table"}, {{COLOR_TABLE, 3}}},
      {{kNever, kNotEs, "ARB_imaging EXT_convolution"},
       {{CONVOLUTION_1D, 3}, {POST_CONVOLUTION_RED_SCALE, 8}}},
      {{kNever, kEs, "OES_compressed_paletted_texture"},
       {{PALETTE4_RGB8_OES, 10}}},
      {{kNever, kNotEs, "OES_compressed_ETC1_RGB8_texture"}, {ETC1_RGB8_OES}},
      {{kNever, kNotEs, "OES_draw_texture"}, {TEXTURE_CROP_RECT_OES}},
      {{kNever, kNotEs, "OES_point_size_array"},
       {POINT_SIZE_ARRAY_OES,
        POINT_SIZE_ARRAY_BUFFER_BINDING_OES,
        {POINT_SIZE_ARRAY_TYPE_OES, 3}}},
      {{kNever, kNotEs, "OES_texture_cube_map"}, {TEXTURE_GEN_STR_OES}},
      {{kNever, kNotEs, "HP_texture_lighting"}, {TEXTURE_LIGHTING_MODE_HP}},
  };
}

}  // namespace

const gl::Support* FeatureOf(gl::Enum name) {
  static const auto* const kFeatures = [] {
    auto* features = new std::map<gl::Enum, Support>;
    for (const Row& row : Rows()) {
      for (const Run& run : row.names) {
        for (int i = 0; i < run.count; ++i)
          features->emplace(Nth(run.first, i), row.feature);
      }
    }
    return features;
  }();
  const auto found = kFeatures->find(name);
  return found == kFeatures->end() ? nullptr : &found->second;
}

}  // namespace texact
