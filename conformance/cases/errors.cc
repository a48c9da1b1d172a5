// error.*: each bad call raises its error and changes nothing (section 2.5).
// The picture after it shows the second part.

#include <algorithm>
#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

struct BadCall {
  const char* name;
  // Each breaks one rule alone. `$0` is the data of an 8x8 RGBA image.
  const char* steps;
};

constexpr BadCall kBadCalls[] = {
    {"active_texture.unit", "active_texture: 4000"},
    {"bind_texture.target",
     "bind_texture { target: TEXTURE_ENV name: 9 }; is_texture: 9"},
    {"bind_texture.face",
     "bind_texture { target: TEXTURE_CUBE_MAP_POSITIVE_X name: 9 }"},
    {"bind_texture.other_target",
     "bind_texture { target: TEXTURE_1D name: 1 }; get { pname: "
     "TEXTURE_BINDING_1D }"},
    {"bind_texture.taken_name",
     "bind_texture { target: TEXTURE_CUBE_MAP name: 9 }; bind_texture { name: "
     "9 }"},
    {"gen_textures.count", "gen_textures: -1"},
    {"enable.cap", "enable: TEXTURE_ENV; disable: TEXTURE_MIN_FILTER"},

    {"tex_image.target",
     "tex_image { target: TEXTURE_ENV width: 8 height: 8 values: $0 }"},
    {"tex_image.cube_map_target",
     "tex_image { target: TEXTURE_CUBE_MAP width: 8 height: 8 values: $0 }"},
    {"tex_image.dimensions",
     "tex_image { target: TEXTURE_2D dimensions: 1 width: 8 }; tex_image { "
     "target: TEXTURE_2D dimensions: 3 width: 8 height: 8 }"},
    {"tex_image.negative_level",
     "tex_image { level: -1 width: 8 height: 8 values: $0 }"},
    {"tex_image.high_level", "tex_image { level: 40 width: 1 height: 1 }"},
    {"tex_image.negative_size",
     "tex_image { width: -1 height: 8 }; tex_image { width: 8 height: -1 }"},
    {"tex_image.negative_depth",
     "tex_image { target: TEXTURE_3D width: 2 height: 2 depth: -1 }"},
    {"tex_image.too_large", "tex_image { width: 16777216 height: 1 }"},
    {"tex_image.border",
     "tex_image { width: 12 height: 12 border: 2 }; tex_image { width: 8 "
     "height: 8 border: -1 }"},
    {"tex_image.smaller_than_border",
     "tex_image { width: 1 height: 4 border: 1 }"},
    {"tex_image.internal_format",
     "tex_image { internal_format: LINEAR width: 8 height: 8 values: $0 }"},
    {"tex_image.five_components",
     "tex_image { internal_format: 5 width: 8 height: 8 values: $0 }"},
    {"tex_image.format",
     "tex_image { internal_format: RGBA format: INTENSITY width: 8 height: 8 "
     "values: $0 }"},
    {"tex_image.stencil",
     "tex_image { internal_format: RGBA format: STENCIL_INDEX width: 8 height: "
     "8 }"},
    {"tex_image.type",
     "tex_image { type: LINEAR width: 8 height: 8 values: $0 }"},
    {"tex_image.bitmap_of_colors",
     "tex_image { type: BITMAP width: 8 height: 8 values: $0 }"},
    {"tex_image.packed_rgb",
     "tex_image { type: UNSIGNED_SHORT_5_6_5 width: 8 height: 8 values: $0 }"},
    {"tex_image.packed_rgba",
     "tex_image { format: RGB type: UNSIGNED_SHORT_4_4_4_4 width: 8 height: 8 "
     "values: $0 }"},
    {"tex_image.depth_from_color",
     "tex_image { internal_format: DEPTH_COMPONENT width: 8 height: 8 values: "
     "$0 }"},
    {"tex_image.color_from_depth",
     "tex_image { internal_format: RGBA format: DEPTH_COMPONENT width: 8 "
     "height: 8 }"},
    {"tex_image.depth_3d",
     "tex_image { target: TEXTURE_3D format: DEPTH_COMPONENT width: 2 height: "
     "2 depth: 2 }"},
    {"tex_image.oblong_face",
     "tex_image { target: TEXTURE_CUBE_MAP_POSITIVE_Y width: 8 height: 4 }"},
    {"tex_image.rectangle_level",
     "tex_image { target: TEXTURE_RECTANGLE level: 1 width: 8 height: 4 }"},
    {"tex_image.rectangle_border",
     "tex_image { target: TEXTURE_RECTANGLE border: 1 width: 8 height: 4 }"},
    {"tex_image.proxy_level",
     "tex_image { target: PROXY_TEXTURE_2D level: -1 width: 8 height: 4 }"},

    {"tex_sub_image.target",
     "tex_sub_image { target: PROXY_TEXTURE_2D width: 8 height: 8 values: $0 "
     "}"},
    {"tex_sub_image.level",
     "tex_sub_image { level: -1 width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.undefined_level",
     "tex_sub_image { level: 1 width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.left",
     "tex_sub_image { xoffset: -1 width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.right",
     "tex_sub_image { xoffset: 1 width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.bottom",
     "tex_sub_image { yoffset: -1 width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.top",
     "tex_sub_image { yoffset: 1 width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.back",
     "tex_image { target: TEXTURE_3D width: 8 height: 8 depth: 2 }; "
     "tex_sub_image { target: TEXTURE_3D zoffset: 2 width: 8 height: 8 values: "
     "$0 }"},
    {"tex_sub_image.negative_size",
     "tex_sub_image { width: -1 height: 8 values: $0 }"},
    {"tex_sub_image.type",
     "tex_sub_image { type: LINEAR width: 8 height: 8 values: $0 }"},
    {"tex_sub_image.depth_into_color",
     "tex_sub_image { format: DEPTH_COMPONENT width: 1 values: 9 }"},

    {"copy_tex_image.target",
     "copy_tex_image { target: PROXY_TEXTURE_2D width: 8 height: 8 }"},
    {"copy_tex_image.level", "copy_tex_image { level: -1 width: 8 height: 8 }"},
    {"copy_tex_image.size", "copy_tex_image { width: -8 height: 8 }"},
    {"copy_tex_image.border",
     "copy_tex_image { width: 12 height: 12 border: 2 }"},
    {"copy_tex_image.internal_format",
     "copy_tex_image { internal_format: LINEAR width: 8 height: 8 }"},
    {"copy_tex_image.legacy_format",
     "copy_tex_image { internal_format: 3 width: 8 height: 8 }"},
    {"copy_tex_sub_image.outside",
     "copy_tex_sub_image { xoffset: 5 width: 4 height: 4 }; copy_tex_sub_image "
     "{ yoffset: -1 width: 4 height: 4 }"},
    {"copy_tex_sub_image.undefined_level",
     "copy_tex_sub_image { level: 2 width: 1 height: 1 }"},

    {"compressed.generic_format",
     "compressed_tex_image { internal_format: COMPRESSED_RGBA width: 16 "
     "height: 16 values: $0 }"},
    {"compressed.plain_format",
     "compressed_tex_image { internal_format: RGBA width: 8 height: 8 values: "
     "$0 }"},
    {"compressed.size",
     "compressed_tex_image { internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT "
     "width: 8 height: 8 values: $0 }"},
    {"compressed.border",
     "compressed_tex_image { internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT "
     "width: 16 height: 16 border: 1 values: $0 }"},
    {"compressed.1d",
     "compressed_tex_image { target: TEXTURE_1D internal_format: "
     "COMPRESSED_RGBA_S3TC_DXT5_EXT width: 64 values: $0 }"},
    {"compressed.3d",
     "compressed_tex_image { target: TEXTURE_2D dimensions: 3 internal_format: "
     "COMPRESSED_RGBA_S3TC_DXT5_EXT width: 16 height: 16 depth: 1 values: $0 "
     "}"},
    {"compressed.sub_image_dimensions",
     R"(compressed_tex_image { internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT width: 16 height: 16 values: $0 };
        compressed_tex_sub_image { dimensions: 1 internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT width: 64 values: $0 };
        compressed_tex_sub_image { dimensions: 3 internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT width: 16 height: 16 depth: 1 values: $0 })"},
    {"compressed.sub_image_format",
     R"(compressed_tex_image { internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT width: 16 height: 16 values: $0 };
        compressed_tex_sub_image { internal_format: COMPRESSED_RGBA_S3TC_DXT3_EXT width: 16 height: 16 values: $0 })"},
    {"compressed.sub_image_offset",
     R"(compressed_tex_image { internal_format: COMPRESSED_RGB_S3TC_DXT1_EXT width: 32 height: 16 values: $0 };
        compressed_tex_sub_image { internal_format: COMPRESSED_RGB_S3TC_DXT1_EXT xoffset: 2 width: 4 height: 4 values: [1, 2, 3, 4, 5, 6, 7, 8] };
        compressed_tex_sub_image { internal_format: COMPRESSED_RGB_S3TC_DXT1_EXT width: 4 height: 3 values: [1, 2, 3, 4, 5, 6, 7, 8] })"},
    {"compressed.get_uncompressed",
     "get_compressed_tex_image {}; get_tex_level_parameter { pname: "
     "TEXTURE_COMPRESSED_IMAGE_SIZE }"},

    {"tex_parameter.target",
     "tex_parameters { target: TEXTURE_ENV mag_filter: LINEAR }"},
    {"tex_parameter.face",
     "tex_parameters { target: TEXTURE_CUBE_MAP_POSITIVE_X mag_filter: LINEAR "
     "}"},
    {"tex_parameter.pname",
     "tex_parameters { other { pname: TEXTURE_ENV_MODE values: 1 } }"},
    {"tex_parameter.min_filter", "tex_parameters { min_filter: REPEAT }"},
    {"tex_parameter.mag_filter",
     "tex_parameters { mag_filter: LINEAR_MIPMAP_LINEAR }"},
    {"tex_parameter.wrap", "tex_parameters { wrap_s: LINEAR wrap_t: NEAREST }"},
    {"tex_parameter.wrap_r", "tex_parameters { wrap_r: LINEAR }"},
    {"tex_parameter.levels", "tex_parameters { base_level: -1 max_level: -1 }"},
    {"tex_parameter.scalar_border_color",
     "tex_parameters { border_color: [1, 1, 1, 1] form: FORM_F }"},
    {"tex_parameter.depth_state",
     "tex_parameters { depth_texture_mode: RGB compare_mode: LEQUAL "
     "compare_func: LINEAR }"},
    {"tex_parameter.rectangle",
     R"(tex_parameters { target: TEXTURE_RECTANGLE min_filter: LINEAR_MIPMAP_LINEAR wrap_s: REPEAT wrap_t: MIRRORED_REPEAT base_level: 1 };
        get_tex_parameter { target: TEXTURE_RECTANGLE pname: TEXTURE_WRAP_S })"},

    {"tex_env.target", "tex_env { target: TEXTURE_2D mode: DECAL }"},
    {"tex_env.pname",
     "tex_env { other { pname: TEXTURE_MIN_FILTER values: 1 } }"},
    {"tex_env.bias_on_wrong_target",
     "tex_env { target: TEXTURE_ENV lod_bias: 1 }"},
    {"tex_env.mode", "tex_env { mode: SUBTRACT }"},
    {"tex_env.combine_rgb", "tex_env { combine_rgb: DECAL }"},
    {"tex_env.combine_alpha",
     "tex_env { combine_alpha: DOT3_RGB }; tex_env { combine_alpha: DOT3_RGBA "
     "}"},
    {"tex_env.source",
     "tex_env { src0_rgb: SRC_COLOR src1_rgb: LINEAR src2_rgb: REPLACE "
     "src0_alpha: SRC_ALPHA src1_alpha: LINEAR src2_alpha: REPLACE }"},
    {"tex_env.operand_rgb",
     "tex_env { operand0_rgb: DST_COLOR operand1_rgb: TEXTURE operand2_rgb: "
     "DST_ALPHA }"},
    {"tex_env.operand_alpha",
     "tex_env { operand0_alpha: SRC_COLOR operand1_alpha: ONE_MINUS_SRC_COLOR "
     "operand2_alpha: SRC_COLOR }"},
    {"tex_env.scale",
     "tex_env { rgb_scale: 3 alpha_scale: 0.5 }; tex_env { rgb_scale: 0 "
     "alpha_scale: 8 }"},

    {"texgen.coord", "tex_gen { coord: TEXTURE_GEN_S mode: OBJECT_LINEAR }"},
    {"texgen.mode",
     "tex_gen { coord: S mode: LINEAR }; get_tex_gen { pname: TEXTURE_GEN_MODE "
     "}"},
    {"texgen.sphere_map",
     "tex_gen { coord: R mode: SPHERE_MAP }; tex_gen { coord: Q mode: "
     "SPHERE_MAP }; get_tex_gen { target: R pname: TEXTURE_GEN_MODE }"},
    {"texgen.q",
     "tex_gen { coord: Q mode: NORMAL_MAP }; tex_gen { coord: Q mode: "
     "REFLECTION_MAP }"},

    {"matrix.mode",
     "matrix_mode: TEXTURE; matrix_mode: TEXTURE_2D; translate { x: 0.25 }"},
    {"matrix.underflow",
     "translate { mode: TEXTURE x: 0.25 }; pop_matrix: TEXTURE"},
    {"pixel_store.alignment",
     "pixel_store { unpack_alignment: 3 pack_alignment: 0 }; get { pname: "
     "UNPACK_ALIGNMENT }"},
    {"pixel_store.negative",
     "pixel_store { unpack_row_length: -1 unpack_skip_rows: -1 "
     "unpack_skip_pixels: -1 }; tex_image { width: 8 height: 8 values: $0 }"},
    {"pixel_map.size",
     "pixel_map { map: PIXEL_MAP_I_TO_R values: [0, 1, 0] }; pixel_map { map: "
     "PIXEL_MAP_R_TO_R }"},
    {"draw.mode",
     "draw { mode: 99 positions { size: 2 values: [-1, -1, 1, -1, -1, 1] } }"},

    {"tex_parameter.swizzle",
     "tex_parameters { swizzle_r: LUMINANCE }; call: "
     "'glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, {GL_ONE, "
     "GL_ONE, GL_ONE, GL_RGB})'"},
    {"pixel_buffer.unpack_offset",
     "tex_sub_image { type: UNSIGNED_SHORT width: 8 height: 8 values: $0 "
     "buffer_offset: 1 }; tex_image { type: FLOAT width: 8 height: 8 values: "
     "$0 "
     "buffer_offset: 2 }"},
    {"pixel_buffer.pack_offset",
     "get_tex_image { type: UNSIGNED_SHORT buffer_offset: 3 }"},
    {"tex_parameter.anisotropy", "tex_parameters { max_anisotropy: 0.5 }"},
    {"array.size",
     "call: 'glTexCoordPointer(5, GL_FLOAT, 0, NULL); glVertexPointer(5, "
     "GL_FLOAT, 0, NULL)'"},
    {"array.stride", "call: 'glTexCoordPointer(2, GL_FLOAT, -4, NULL)'"},
    {"array.count", "call: 'glDrawArrays(GL_TRIANGLES, 0, -1)'"},
    {"attrib.underflow", "pop_attrib {}; pop_client_attrib {}"},
    {"list.order",
     "end_list {}; new_list { list: 0 }; new_list { list: 1 }; new_list { "
     "list: 2 }; end_list {}"},
    {"begin.state",
     "call: 'glBegin(GL_POINTS); glBindTexture(GL_TEXTURE_2D, 0); glEnd()'; "
     "call: 'glBegin(GL_POINTS); glDisable(GL_TEXTURE_2D); glEnd()';"
     "call: 'glBegin(GL_POINTS); glTexEnvi(GL_TEXTURE_ENV, "
     "GL_TEXTURE_ENV_MODE, GL_BLEND); glEnd()'; call: 'glEnd()'"},
    {"delete_textures.count", "call: 'glDeleteTextures(-1, {1})'"},

    {"get.tex_parameter",
     "get_tex_parameter { target: TEXTURE_ENV pname: TEXTURE_MIN_FILTER }; "
     "get_tex_parameter { pname: TEXTURE_ENV_MODE }"},
    {"get.tex_env",
     "get_tex_env { target: TEXTURE_2D pname: TEXTURE_ENV_MODE }; get_tex_env "
     "{ pname: TEXTURE_MIN_FILTER }"},
    {"get.level_target",
     "get_tex_level_parameter { target: TEXTURE_CUBE_MAP pname: TEXTURE_WIDTH "
     "}"},
    {"get.level",
     "get_tex_level_parameter { level: -1 pname: TEXTURE_WIDTH }; "
     "get_tex_level_parameter { level: 40 pname: TEXTURE_WIDTH }"},
    {"get.level_pname",
     "get_tex_level_parameter { pname: TEXTURE_MIN_FILTER }"},
    {"get.image_target", "get_tex_image { target: PROXY_TEXTURE_2D }"},
    {"get.image_level", "get_tex_image { level: -1 }"},
    {"get.image_index", "get_tex_image { format: COLOR_INDEX }"},
    {"get.image_depth", "get_tex_image { format: DEPTH_COMPONENT }"},
    {"get.image_packed", "get_tex_image { type: UNSIGNED_SHORT_5_6_5 }"},
};

// OpenGL ES, or desktop OpenGL before 2.0, must refuse these.
constexpr BadCall kRefusedByOlderVersions[] = {
    {"width", "tex_image { width: 6 height: 8 }"},
    {"height", "tex_image { width: 8 height: 3 }"},
    {"copy_size",
     "clear { color: [0.2, 0.4, 0.6, 0.8] }; copy_tex_image { internal_format: "
     "RGB width: 5 height: 4 }"},
    {"border", "tex_image { level: 1 width: 6 height: 6 border: 1 }"},
    {"format", "tex_image { internal_format: RGB width: 8 height: 8 }"},
};

void Try(Sketch& sketch, const std::string& steps, bool give_pixels = false) {
  // The state that the bad call could spoil is in use, and off its default. No
  // other is, so that the case needs no more than its call does.
  TextureSpec spec;
  if (absl::StrContains(steps, "tex_parameters") &&
      sketch.Can("tex_parameters { wrap_s: CLAMP_TO_EDGE }"))
    spec.parameters += " wrap_s: CLAMP_TO_EDGE";
  if (std::ranges::any_of(
          std::array{"combine_", "src0_", "operand0_", "_scale"},
          [&](const char* part) { return absl::StrContains(steps, part); }))
    spec.env =
        "mode: COMBINE combine_rgb: INTERPOLATE combine_alpha: INTERPOLATE "
        "operand1_rgb: ONE_MINUS_SRC_COLOR color: [0.2, 0.4, 0.6, 0.7]";
  sketch.Texture(spec);
  sketch.Do(steps, sketch.Bytes(8 * 8 * 4));
  if (give_pixels) sketch.GiveAny();
  sketch.Draw(Mapped(Span({-0.5, 1.5}, {-0.5, 1.5}), 32, 32));
}

}  // namespace

void AddErrorCases(Cases& cases) {
  for (const BadCall& call : kBadCalls)
    cases.Add({"error", call.name},
              [=](Sketch& sketch) { Try(sketch, call.steps); });
  for (const BadCall& call : kRefusedByOlderVersions) {
    cases.Add({"error", "older", call.name}, [=](Sketch& sketch) {
      sketch.JudgeRefusals();
      Try(sketch, call.steps, absl::StartsWith(call.steps, "tex_image"));
    });
  }
  cases.Add({"error", "matrix", "overflow"}, [](Sketch& sketch) {
    std::string steps;
    for (int i = 0;
         i <
         std::min(sketch.implementation().Limit(gl::MAX_TEXTURE_STACK_DEPTH),
                  1024);
         ++i)
      steps += "push_matrix: TEXTURE;";
    Try(sketch,
        steps + "translate { x: 0.25 }; get { pname: TEXTURE_STACK_DEPTH }");
  });
}

}  // namespace texact
