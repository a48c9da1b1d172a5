#include "conformance/cases/knobs.h"

#include "conformance/cases/probes.h"

namespace texact {

namespace {

constexpr auto kMipmaps =
    "tex_parameters { min_filter: NEAREST_MIPMAP_NEAREST }";
constexpr auto kCompares =
    "tex_parameters { compare_mode: COMPARE_R_TO_TEXTURE }";

// Those that act before the texture function.
constexpr Knob kLookupKnobs[] = {
    {"wrap_s", "tex_parameters { wrap_s: $0 }", "REPEAT", "CLAMP_TO_EDGE"},
    {"wrap_t", "tex_parameters { wrap_t: $0 }", "REPEAT", "CLAMP_TO_EDGE"},
    {"wrap_r", "tex_parameters { target: TEXTURE_3D wrap_r: $0 }", "REPEAT",
     "MIRRORED_REPEAT", "", gl::TEXTURE_3D},
    {"border_color", "tex_parameters { border_color: $0 }",
     "[1, 0.2, 0.4, 0.8]", "[0.2, 0.8, 1, 0.2]",
     "tex_parameters { wrap_s: CLAMP_TO_BORDER }"},
    {"min_filter", "tex_parameters { min_filter: $0 }", "NEAREST",
     "NEAREST_MIPMAP_NEAREST"},
    {"mag_filter", "tex_parameters { mag_filter: $0 }", "NEAREST", "LINEAR"},
    {"min_lod", "tex_parameters { min_lod: $0 }", "-1000", "1.75", kMipmaps},
    {"max_lod", "tex_parameters { max_lod: $0 }", "1000", "0.75", kMipmaps},
    {"base_level", "tex_parameters { base_level: $0 }", "0", "1", kMipmaps},
    {"max_level", "tex_parameters { max_level: $0 }", "1000", "1", kMipmaps},
    {"object_bias", "tex_parameters { lod_bias: $0 }", "0", "0.875", kMipmaps},
    {"unit_bias", "tex_env { lod_bias: $0 }", "0", "-0.875", kMipmaps},
    {"depth_texture_mode", "tex_parameters { depth_texture_mode: $0 }",
     "LUMINANCE", "ALPHA", "", gl::TEXTURE_2D, gl::DEPTH_COMPONENT},
    {"compare_mode", "tex_parameters { compare_mode: $0 }", "NONE",
     "COMPARE_R_TO_TEXTURE", "", gl::TEXTURE_2D, gl::DEPTH_COMPONENT},
    {"compare_func", "tex_parameters { compare_func: $0 }", "LEQUAL", "GEQUAL",
     kCompares, gl::TEXTURE_2D, gl::DEPTH_COMPONENT},
    {"texgen_s", "$0: TEXTURE_GEN_S", "disable", "enable"},
    {"texgen_t", "$0: TEXTURE_GEN_T", "disable", "enable"},
    {"texgen_r", "$0: TEXTURE_GEN_R", "disable", "enable",
     "tex_gen { coord: R eye_plane: [1, 0.5, 0, 0.3] }", gl::TEXTURE_3D},
    {"texgen_q", "$0: TEXTURE_GEN_Q", "disable", "enable",
     "tex_gen { coord: Q eye_plane: [0, 0, 0, 2] }"},
    {"texgen_mode", "tex_gen { coord: S mode: $0 }", "EYE_LINEAR",
     "OBJECT_LINEAR",
     "tex_gen { coord: S object_plane: [2, 1, 0, 0.3] }; enable: "
     "TEXTURE_GEN_S"},
    {"object_plane", "tex_gen { coord: T object_plane: $0 }", "[0, 1, 0, 0]",
     "[1.5, 0.5, 0, 0.3]",
     "tex_gen { coord: T mode: OBJECT_LINEAR }; enable: TEXTURE_GEN_T"},
    {"eye_plane", "tex_gen { coord: S eye_plane: $0 }", "[1, 0, 0, 0]",
     "[0.5, 1.5, 0, 0.3]", "enable: TEXTURE_GEN_S"},
    {"matrix", "load_identity: TEXTURE; $0", "translate {}",
     "translate { x: 0.375 y: 0.25 }"},
};

constexpr auto kInterpolates =
    "tex_env { mode: COMBINE combine_rgb: INTERPOLATE combine_alpha: "
    "INTERPOLATE color: [0.8, 0.3, 0.6, 0.3] }";

constexpr Knob kEnvironmentKnobs[] = {
    {"enable", "$0: TEXTURE_2D", "enable", "disable"},
    {"env_mode", "tex_env { mode: $0 }", "MODULATE", "DECAL"},
    {"env_color", "tex_env { color: $0 }", "[1, 0.2, 0.4, 0.8]",
     "[0.2, 0.8, 1, 0.2]", "tex_env { mode: BLEND }"},
    {"env_color_combine", "tex_env { color: $0 }", "[1, 0.2, 0.4, 0.8]",
     "[1, 0.2, 0.4, 0.2]", kInterpolates},
    {"combine_rgb", "tex_env { combine_rgb: $0 }", "INTERPOLATE", "SUBTRACT",
     kInterpolates},
    {"combine_alpha", "tex_env { combine_alpha: $0 }", "INTERPOLATE",
     "SUBTRACT", kInterpolates},
    {"src0_rgb", "tex_env { src0_rgb: $0 }", "TEXTURE", "CONSTANT",
     kInterpolates},
    {"src1_rgb", "tex_env { src1_rgb: $0 }", "PREVIOUS", "CONSTANT",
     kInterpolates},
    {"src2_rgb", "tex_env { src2_rgb: $0 }", "CONSTANT", "TEXTURE",
     kInterpolates},
    {"src0_alpha", "tex_env { src0_alpha: $0 }", "TEXTURE", "CONSTANT",
     kInterpolates},
    {"src1_alpha", "tex_env { src1_alpha: $0 }", "PREVIOUS", "CONSTANT",
     kInterpolates},
    {"src2_alpha", "tex_env { src2_alpha: $0 }", "CONSTANT", "TEXTURE",
     kInterpolates},
    {"operand0_rgb", "tex_env { operand0_rgb: $0 }", "SRC_COLOR", "SRC_ALPHA",
     kInterpolates},
    {"operand1_rgb", "tex_env { operand1_rgb: $0 }", "SRC_COLOR",
     "ONE_MINUS_SRC_COLOR", kInterpolates},
    {"operand2_rgb", "tex_env { operand2_rgb: $0 }", "SRC_ALPHA", "SRC_COLOR",
     kInterpolates},
    {"operand0_alpha", "tex_env { operand0_alpha: $0 }", "SRC_ALPHA",
     "ONE_MINUS_SRC_ALPHA", kInterpolates},
    {"operand1_alpha", "tex_env { operand1_alpha: $0 }", "SRC_ALPHA",
     "ONE_MINUS_SRC_ALPHA", kInterpolates},
    {"operand2_alpha", "tex_env { operand2_alpha: $0 }", "SRC_ALPHA",
     "ONE_MINUS_SRC_ALPHA", kInterpolates},
    {"rgb_scale", "tex_env { rgb_scale: $0 }", "1", "2", kInterpolates},
    {"alpha_scale", "tex_env { alpha_scale: $0 }", "1", "2", kInterpolates},
};

// Two squares that cross in depth.
constexpr auto kLayers =
    R"(draw { mode: TRIANGLE_STRIP positions { size: 3 values: [-1, -1, -0.5, 1, -1, -0.9, -1, 1, -0.5, 1, 1, -0.9] }
         colors { size: 4 values: [1, 0.6, 0.8, 1, 0.6, 1, 0.8, 0.6, 0.8, 0.8, 1, 0.8, 1, 1, 0.6, 1] }
         normals { size: 3 values: [-0.2, 0, 0.7, 0.2, 0, 0.7, 0, -0.2, 0.7, 0, 0.2, 0.7] }
         tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1, 1, 1] } };
       draw { mode: TRIANGLE_STRIP positions { size: 3 values: [-1, -1, -0.9, 1, -1, -0.5, -1, 0.5, -0.9, 1, 0.5, -0.5] }
         colors { size: 4 values: [0.6, 1, 0.8, 0.8, 1, 0.6, 0.8, 1, 1, 0.8, 0.6, 1, 0.8, 1, 1, 0.6] }
         normals { size: 3 values: [0.2, 0, 0.7, -0.2, 0, 0.7, 0, 0.2, 0.7, 0, -0.2, 0.7] }
         tex_coords { size: 2 values: [1, 0, 0, 0, 1, 0.75, 0, 0.75] } })";
// It takes all but its positions from the current values.
constexpr auto kBare =
    "draw { mode: TRIANGLE_STRIP positions { size: 2 values: [-1, -1, 1, -1, "
    "-1, 1, 1, 1] } }";
constexpr auto kPoints =
    "draw { mode: POINTS positions { size: 2 values: [0, 0] } tex_coords { "
    "size: 2 values: [0.3, 0.2] } }";
constexpr auto kLine =
    "draw { mode: LINES positions { size: 2 values: [-0.75, 0.0625, 0.75, "
    "0.0625] } tex_coords { size: 2 values: [0.3, 0.2] } }";

constexpr auto kWithLight =
    "enable: LIGHTING; enable: LIGHT0; light { diffuse: [0.5, 0.5, 0.5, 1] }; "
    "material { specular: [0.2, 0.2, 0.2, 1] shininess: 2 }";
constexpr auto kSpot =
    "enable: LIGHTING; enable: LIGHT0; light { position: [0, 0, 1, 1] "
    "spot_cutoff: 80 spot_exponent: 3 }";
// Fog may go by depth or by distance, which are alike near the eye's axis.
constexpr auto kNarrow =
    "scale { x: 0.0625 y: 0.0625 }; scale { mode: PROJECTION x: 16 y: 16 }; "
    "matrix_mode: MODELVIEW; fog { color: [1, 0.5, 0, 1] }";
constexpr auto kMisty =
    "scale { x: 0.0625 y: 0.0625 }; scale { mode: PROJECTION x: 16 y: 16 }; "
    "matrix_mode: MODELVIEW; enable: FOG";
constexpr auto kWithFog =
    "scale { x: 0.0625 y: 0.0625 }; scale { mode: PROJECTION x: 16 y: 16 }; "
    "matrix_mode: MODELVIEW; enable: FOG; fog { mode: LINEAR end: 2 }";

constexpr Knob Around(const char* name, const char* step, const char* first,
                      const char* second, const char* context, uint32_t group,
                      const char* figure) {
  return {name,           step,     first, second, context,
          gl::TEXTURE_2D, gl::RGBA, group, figure};
}

constexpr Knob kPipelineKnobs[] = {
    Around("lighting", "$0: LIGHTING", "disable", "enable", "enable: LIGHT0",
           gl::LIGHTING_BIT, kLayers),
    Around(
        "light", "$0: LIGHT1", "disable", "enable",
        "enable: LIGHTING; light { light: LIGHT1 diffuse: [1, 0.5, 0.8, 1] }",
        gl::LIGHTING_BIT, kLayers),
    Around("light_ambient", "light { ambient: $0 }", "[0.4, 0.1, 0.2, 0.8]",
           "[0.1, 0.3, 0.4, 0.2]", kWithLight, gl::LIGHTING_BIT, kLayers),
    Around("light_diffuse", "light { diffuse: $0 }", "[0.4, 0.1, 0.2, 0.8]",
           "[0.1, 0.3, 0.4, 0.2]", kWithLight, gl::LIGHTING_BIT, kLayers),
    Around("light_specular", "light { specular: $0 }", "[0.4, 0.1, 0.2, 0.8]",
           "[0.1, 0.3, 0.4, 0.2]", kWithLight, gl::LIGHTING_BIT, kLayers),
    Around("light_position", "light { position: $0 }", "[0, 0, 1, 0]",
           "[1, 0.5, 1.5, 1]", kWithLight, gl::LIGHTING_BIT, kLayers),
    Around("spot_direction", "light { spot_direction: $0 }", "[0, 0, -1]",
           "[0.5, 0.2, -1]", kSpot, gl::LIGHTING_BIT, kLayers),
    Around("spot_exponent", "light { spot_exponent: $0 }", "3", "1", kSpot,
           gl::LIGHTING_BIT, kLayers),
    Around("spot_cutoff", "light { spot_cutoff: $0 }", "80", "180", kSpot,
           gl::LIGHTING_BIT, kLayers),
    Around("attenuation", "light { linear_attenuation: $0 }", "0", "0.5", kSpot,
           gl::LIGHTING_BIT, kLayers),
    Around("model_ambient", "light_model { ambient: $0 }",
           "[0.4, 0.1, 0.2, 0.8]", "[0.1, 0.3, 0.4, 0.2]", kWithLight,
           gl::LIGHTING_BIT, kLayers),
    Around("material_ambient", "material { ambient: $0 }",
           "[0.4, 0.1, 0.2, 0.8]", "[0.1, 0.3, 0.4, 0.2]", kWithLight,
           gl::LIGHTING_BIT, kLayers),
    Around("material_diffuse", "material { diffuse: $0 }",
           "[0.4, 0.1, 0.2, 0.8]", "[0.1, 0.3, 0.4, 0.2]", kWithLight,
           gl::LIGHTING_BIT, kLayers),
    Around("material_specular", "material { specular: $0 }",
           "[0.4, 0.1, 0.2, 0.8]", "[0.1, 0.3, 0.4, 0.2]", kWithLight,
           gl::LIGHTING_BIT, kLayers),
    Around("material_emission", "material { emission: $0 }",
           "[0.4, 0.1, 0.2, 0.8]", "[0.1, 0.3, 0.4, 0.2]", kWithLight,
           gl::LIGHTING_BIT, kLayers),
    Around("shininess", "material { shininess: $0 }", "2", "20", kWithLight,
           gl::LIGHTING_BIT, kLayers),
    Around("two_side", "light_model { two_side: $0 }", "false", "true",
           "enable: LIGHTING; enable: LIGHT0; front_face: CW", gl::LIGHTING_BIT,
           kLayers),
    Around("color_control", "light_model { color_control: $0 }", "SINGLE_COLOR",
           "SEPARATE_SPECULAR_COLOR", kWithLight, gl::LIGHTING_BIT, kLayers),
    Around("color_material", "$0",
           "disable: COLOR_MATERIAL; material { diffuse: [0.8, 0.8, 0.8, 1] }",
           "enable: COLOR_MATERIAL", kWithLight, gl::LIGHTING_BIT, kLayers),
    Around("color_material_mode", "color_material { mode: $0 }", "DIFFUSE",
           "EMISSION",
           "enable: LIGHTING; enable: LIGHT0; enable: COLOR_MATERIAL",
           gl::LIGHTING_BIT, kLayers),
    Around("normalize", "$0: NORMALIZE", "disable", "enable", kWithLight,
           gl::TRANSFORM_BIT, kLayers),
    Around("shade_model", "shade_model: $0", "SMOOTH", "FLAT", "",
           gl::LIGHTING_BIT, kLayers),
    Around("fog", "$0: FOG", "disable", "enable", kNarrow, gl::FOG_BIT,
           kLayers),
    Around("fog_mode", "fog { mode: $0 }", "LINEAR", "EXP2", kWithFog,
           gl::FOG_BIT, kLayers),
    Around("fog_color", "fog { color: $0 }", "[1, 0.2, 0.4, 0.8]",
           "[0.2, 0.8, 1, 0.2]", kWithFog, gl::FOG_BIT, kLayers),
    Around("fog_density", "fog { density: $0 }", "1", "0.25", kMisty,
           gl::FOG_BIT, kLayers),
    Around("fog_start", "fog { start: $0 }", "0", "-1", kWithFog, gl::FOG_BIT,
           kLayers),
    Around("fog_end", "fog { end: $0 }", "1", "3", kWithFog, gl::FOG_BIT,
           kLayers),
    Around("color_sum", "$0: COLOR_SUM", "disable", "enable",
           "draw { secondary_colors { size: 3 values: [0.3, 0.1, 0.2] } }",
           gl::FOG_BIT, kLayers),
    Around("alpha_test", "$0: ALPHA_TEST", "disable", "enable",
           "alpha_func { func: GREATER ref: 0.3 }", gl::COLOR_BUFFER_BIT,
           kLayers),
    Around("alpha_func", "alpha_func { func: $0 ref: 0.3 }", "LESS", "GREATER",
           "enable: ALPHA_TEST", gl::COLOR_BUFFER_BIT, kLayers),
    Around("alpha_ref", "alpha_func { func: GREATER ref: $0 }", "0.2", "0.5",
           "enable: ALPHA_TEST", gl::COLOR_BUFFER_BIT, kLayers),
    Around("blend", "$0: BLEND", "disable", "enable",
           "blend_func { src: SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA }",
           gl::COLOR_BUFFER_BIT, kLayers),
    Around("blend_source", "blend_func { src: $0 dst: ONE }", "ONE",
           "SRC_ALPHA", "enable: BLEND", gl::COLOR_BUFFER_BIT, kLayers),
    Around("blend_destination", "blend_func { src: ONE dst: $0 }", "ZERO",
           "ONE_MINUS_SRC_ALPHA", "enable: BLEND", gl::COLOR_BUFFER_BIT,
           kLayers),
    Around("blend_separate", "blend_func { src: SRC_ALPHA dst: ONE $0 }", "",
           "src_alpha: ZERO dst_alpha: SRC_ALPHA", "enable: BLEND",
           gl::COLOR_BUFFER_BIT, kLayers),
    Around("blend_equation", "blend_equation { mode: $0 }", "FUNC_ADD",
           "FUNC_REVERSE_SUBTRACT",
           "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE }",
           gl::COLOR_BUFFER_BIT, kLayers),
    Around("color_mask", "color_mask { $0 }",
           "red: true green: true blue: true alpha: true",
           "green: true alpha: true", "", gl::COLOR_BUFFER_BIT, kLayers),
    Around("depth_test", "$0: DEPTH_TEST", "disable", "enable", "",
           gl::DEPTH_BUFFER_BIT, kLayers),
    Around("depth_func", "depth_func: $0", "LESS", "ALWAYS",
           "enable: DEPTH_TEST", gl::DEPTH_BUFFER_BIT, kLayers),
    Around("depth_mask", "depth_mask: $0", "true", "false",
           "enable: DEPTH_TEST", gl::DEPTH_BUFFER_BIT, kLayers),
    Around("depth_range", "depth_range { $0 }", "near: 0 far: 1",
           "near: 0.9 far: 0.1", "enable: DEPTH_TEST", gl::VIEWPORT_BIT,
           kLayers),
    Around("cull", "$0: CULL_FACE", "disable", "enable", "front_face: CW",
           gl::POLYGON_BIT, kLayers),
    Around("cull_face", "cull_face: $0", "BACK", "FRONT", "enable: CULL_FACE",
           gl::POLYGON_BIT, kLayers),
    Around("front_face", "front_face: $0", "CCW", "CW", "enable: CULL_FACE",
           gl::POLYGON_BIT, kLayers),
    Around("scissor_test", "$0: SCISSOR_TEST", "disable", "enable",
           "scissor { y: 3 width: 200 height: 5 }", gl::SCISSOR_BIT, kLayers),
    Around("scissor", "scissor { y: $0 width: 200 height: 200 }", "0", "5",
           "enable: SCISSOR_TEST", gl::SCISSOR_BIT, kLayers),
    Around("clip", "$0: CLIP_PLANE0", "disable", "enable",
           "clip_plane { plane: CLIP_PLANE0 equation: [1, 0, 0, 0.25] }",
           gl::TRANSFORM_BIT, kLayers),
    Around("clip_plane", "clip_plane { plane: CLIP_PLANE0 equation: $0 }",
           "[1, 0, 0, 0.25]", "[0, -1, 0, 0.5]", "enable: CLIP_PLANE0",
           gl::TRANSFORM_BIT, kLayers),
    Around("modelview", "load_identity: MODELVIEW; $0", "translate {}",
           "scale { x: 0.5 y: -0.75 }", "", 0, kLayers),
    Around("projection", "load_identity: PROJECTION; $0", "translate {}",
           "scale { x: -0.5 y: 0.75 }", "", 0, kLayers),
    Around("color", "draw { colors { size: 4 values: $0 } }",
           "[1, 0.2, 0.4, 0.8]", "[0.2, 0.8, 1, 0.2]", "", gl::CURRENT_BIT,
           kBare),
    Around("tex_coord", "draw { tex_coords { size: 2 values: $0 } }",
           "[0.3, 0.2]", "[0.8, 0.7]", "", gl::CURRENT_BIT, kBare),
    Around("normal", "draw { normals { size: 3 values: $0 } }", "[0, 0, 1]",
           "[0.6, 0, 0.4]", "enable: LIGHTING; enable: LIGHT0", gl::CURRENT_BIT,
           kBare),
    Around("point_size", "point_size: $0", "2", "6", "", gl::POINT_BIT,
           kPoints),
    Around("point_sprite", "$0: POINT_SPRITE", "disable", "enable",
           "point_size: 8; tex_env { coord_replace: true }", gl::POINT_BIT,
           kPoints),
    Around("coord_replace", "tex_env { coord_replace: $0 }", "false", "true",
           "point_size: 8; enable: POINT_SPRITE", gl::POINT_BIT, kPoints),
    Around(
        "sprite_origin", "point_parameters { sprite_coord_origin: $0 }",
        "UPPER_LEFT", "LOWER_LEFT",
        "point_size: 8; enable: POINT_SPRITE; tex_env { coord_replace: true }",
        gl::POINT_BIT, kPoints),
    Around("point_attenuation", "point_parameters { distance_attenuation: $0 }",
           "[1, 0, 0]", "[4, 0, 0]", "point_size: 8", gl::POINT_BIT, kPoints),
    Around("line_width", "line_width: $0", "1", "3", "", gl::LINE_BIT, kLine),
};

}  // namespace

std::span<const Knob> LookupKnobs() { return kLookupKnobs; }
std::span<const Knob> EnvironmentKnobs() { return kEnvironmentKnobs; }
std::span<const Knob> PipelineKnobs() { return kPipelineKnobs; }

TextureSpec SpecOf(const Knob& knob, int unit) {
  if (knob.figure != nullptr) return {.unit = unit, .size = {4, 4}, .env = ""};
  return {.unit = unit,
          .target = knob.target,
          .format = knob.format,
          .size = {8, 8, 8},
          .mipmaps = true};
}

void Probe(Sketch& sketch, const Knob& knob,
           const std::vector<double>& lambdas) {
  if (knob.figure == nullptr)
    return sketch.Draw(LodProbe(SpecOf(knob), lambdas, sketch.random()));
  sketch.Stage(16);
  sketch.Do(knob.figure);
}

}  // namespace texact
