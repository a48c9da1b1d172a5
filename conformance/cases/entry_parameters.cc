// The trials of the functions that set or get state by name. Each is tried with
// every parameter of its family that the implementation has.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "conformance/cases/entry_trials.h"
#include "conformance/cases/knobs.h"

namespace texact {

namespace {

using gl::Family;

struct Setting {
  const char* target;
  gl::Enum pname;
  std::vector<double> values;
};

// Each setting shows on top of those before it.
struct Settings {
  Family family;
  const char* context;
  std::vector<Setting> list;
};

constexpr auto kLit =
    "enable: LIGHTING; enable: LIGHT0; material { specular: [0.2, 0.2, 0.2, 1] "
    "shininess: 2 }";
constexpr auto kFoggy =
    "enable: FOG; scale { x: 0.0625 y: 0.0625 }; scale { mode: PROJECTION x: "
    "16 y: 16 }";
constexpr auto kGenerating = "scale { x: 0.875 }";

const std::vector<Settings>& AllSettings() {
  static const auto* const kAll = new std::vector<Settings>{
      {gl::Family::kTexParameter,
       "",
       {{"GL_TEXTURE_2D", gl::TEXTURE_MAG_FILTER, {gl::LINEAR}},
        {"GL_TEXTURE_2D", gl::TEXTURE_MAG_FILTER, {gl::NEAREST}},
        {"GL_TEXTURE_2D", gl::TEXTURE_MIN_FILTER, {gl::NEAREST_MIPMAP_NEAREST}},
        {"GL_TEXTURE_2D", gl::TEXTURE_WRAP_S, {gl::CLAMP_TO_EDGE}},
        {"GL_TEXTURE_2D", gl::TEXTURE_WRAP_T, {gl::CLAMP_TO_EDGE}},
        {"GL_TEXTURE_2D", gl::TEXTURE_WRAP_T, {gl::MIRRORED_REPEAT}},
        {"GL_TEXTURE_2D", gl::TEXTURE_WRAP_R, {gl::CLAMP_TO_EDGE}},
        {"GL_TEXTURE_2D", gl::TEXTURE_LOD_BIAS, {1.25}},
        {"GL_TEXTURE_2D", gl::TEXTURE_MAX_LOD, {1.75}},
        {"GL_TEXTURE_2D", gl::TEXTURE_MIN_LOD, {0.75}},
        {"GL_TEXTURE_2D", gl::TEXTURE_BASE_LEVEL, {1}},
        {"GL_TEXTURE_2D", gl::TEXTURE_MAX_LEVEL, {2}},
        {"GL_TEXTURE_2D", gl::TEXTURE_WRAP_S, {gl::CLAMP_TO_BORDER}},
        {"GL_TEXTURE_2D", gl::TEXTURE_BORDER_COLOR, {0.2, 0.4, 0.6, 0.8}},
        {"GL_TEXTURE_2D", gl::GENERATE_MIPMAP, {1}},
        {"GL_TEXTURE_2D", gl::DEPTH_TEXTURE_MODE, {gl::ALPHA}},
        {"GL_TEXTURE_2D", gl::TEXTURE_COMPARE_FUNC, {gl::GEQUAL}},

        {"GL_TEXTURE_2D", gl::TEXTURE_SWIZZLE_G, {gl::ALPHA}},
        {"GL_TEXTURE_2D",
         gl::TEXTURE_SWIZZLE_RGBA,
         {gl::BLUE, gl::ONE, gl::RED, gl::GREEN}}}},
      {gl::Family::kTexEnv,
       "",
       {{"GL_TEXTURE_ENV", gl::TEXTURE_ENV_MODE, {gl::DECAL}},
        {"GL_TEXTURE_ENV", gl::TEXTURE_ENV_MODE, {gl::BLEND}},
        {"GL_TEXTURE_ENV", gl::TEXTURE_ENV_COLOR, {0.2, 0.4, 0.6, 0.8}},
        {"GL_TEXTURE_ENV", gl::TEXTURE_ENV_MODE, {gl::COMBINE}},
        {"GL_TEXTURE_ENV", gl::RGB_SCALE, {2}},
        {"GL_TEXTURE_ENV", gl::ALPHA_SCALE, {4}},
        {"GL_TEXTURE_ENV", gl::RGB_SCALE, {1}},
        {"GL_TEXTURE_ENV", gl::ALPHA_SCALE, {1}},
        {"GL_TEXTURE_ENV", gl::COMBINE_RGB, {gl::INTERPOLATE}},
        {"GL_TEXTURE_ENV", gl::COMBINE_ALPHA, {gl::INTERPOLATE}},
        {"GL_TEXTURE_ENV", gl::SRC2_RGB, {gl::TEXTURE}},
        {"GL_TEXTURE_ENV", gl::SRC2_ALPHA, {gl::TEXTURE}},
        {"GL_TEXTURE_ENV", gl::SRC0_RGB, {gl::PRIMARY_COLOR}},
        {"GL_TEXTURE_ENV", gl::SRC1_RGB, {gl::TEXTURE}},
        {"GL_TEXTURE_ENV", gl::SRC0_ALPHA, {gl::PRIMARY_COLOR}},
        {"GL_TEXTURE_ENV", gl::SRC1_ALPHA, {gl::TEXTURE}},
        {"GL_TEXTURE_ENV", gl::OPERAND0_RGB, {gl::SRC_ALPHA}},
        {"GL_TEXTURE_ENV", gl::OPERAND1_RGB, {gl::ONE_MINUS_SRC_COLOR}},
        {"GL_TEXTURE_ENV", gl::OPERAND2_RGB, {gl::SRC_COLOR}},
        {"GL_TEXTURE_ENV", gl::OPERAND0_ALPHA, {gl::ONE_MINUS_SRC_ALPHA}},
        {"GL_TEXTURE_ENV", gl::OPERAND1_ALPHA, {gl::ONE_MINUS_SRC_ALPHA}},
        {"GL_TEXTURE_ENV", gl::OPERAND2_ALPHA, {gl::ONE_MINUS_SRC_ALPHA}},
        {"GL_TEXTURE_FILTER_CONTROL", gl::TEXTURE_LOD_BIAS, {1.25}},
        {"GL_POINT_SPRITE", gl::COORD_REPLACE, {1}}}},
      {gl::Family::kTexGen,
       kGenerating,
       {{"GL_S", gl::TEXTURE_GEN_MODE, {gl::OBJECT_LINEAR}},
        {"GL_S", gl::OBJECT_PLANE, {1.25, -0.75, 2.25, 0.75}},
        {"GL_T", gl::EYE_PLANE, {-0.75, 1.25, 0.75, 2.25}},
        {"GL_T", gl::TEXTURE_GEN_MODE, {gl::SPHERE_MAP}},
        {"GL_TEXTURE_GEN_STR_OES", gl::TEXTURE_GEN_MODE, {gl::NORMAL_MAP}},
        {"GL_TEXTURE_GEN_STR_OES",
         gl::TEXTURE_GEN_MODE,
         {gl::REFLECTION_MAP}}}},
      {gl::Family::kLight,
       kLit,
       {{"GL_LIGHT0", gl::SPOT_EXPONENT, {2.25}},
        {"GL_LIGHT0", gl::AMBIENT, {0.2, 0.4, 0.6, 0.8}},
        {"GL_LIGHT0", gl::DIFFUSE, {0.9, 0.5, 0.3, 0.7}},
        {"GL_LIGHT0", gl::SPECULAR, {0.2, 0.4, 0.6, 0.8}},
        {"GL_LIGHT0", gl::POSITION, {0.75, -0.75, 2.25, 1}},
        {"GL_LIGHT0", gl::SPOT_CUTOFF, {70.25}},
        {"GL_LIGHT0", gl::SPOT_DIRECTION, {-0.75, 0.75, -1.25}},

        {"GL_LIGHT0", gl::LINEAR_ATTENUATION, {0.75}},
        {"GL_LIGHT0", gl::CONSTANT_ATTENUATION, {0.25}},
        {"GL_LIGHT0", gl::QUADRATIC_ATTENUATION, {0.625}},
        {"GL_LIGHT7", gl::DIFFUSE, {0.2, 0.4, 0.6, 0.8}}}},
      {gl::Family::kLightModel,
       kLit,
       {{"", gl::LIGHT_MODEL_TWO_SIDE, {1}},
        {"", gl::LIGHT_MODEL_AMBIENT, {0.9, 0.5, 0.3, 0.7}},
        {"", gl::LIGHT_MODEL_LOCAL_VIEWER, {1}},
        {"", gl::LIGHT_MODEL_COLOR_CONTROL, {gl::SEPARATE_SPECULAR_COLOR}}}},
      {gl::Family::kMaterial,
       kLit,
       {{"GL_FRONT_AND_BACK", gl::SHININESS, {5.75}},
        {"GL_FRONT_AND_BACK", gl::AMBIENT, {0.2, 0.4, 0.6, 0.8}},
        {"GL_FRONT_AND_BACK", gl::DIFFUSE, {0.9, 0.5, 0.3, 0.7}},
        {"GL_FRONT_AND_BACK", gl::SPECULAR, {0.2, 0.4, 0.6, 0.8}},
        {"GL_FRONT_AND_BACK", gl::EMISSION, {0.2, 0.1, 0.3, 0.4}},
        {"GL_FRONT_AND_BACK", gl::AMBIENT_AND_DIFFUSE, {0.5, 0.7, 0.2, 0.6}}}},
      {gl::Family::kFog,
       kFoggy,
       {{"", gl::FOG_DENSITY, {0.375}},
        {"", gl::FOG_COLOR, {0.9, 0.5, 0.3, 0.7}},
        {"", gl::FOG_MODE, {gl::EXP2}},
        {"", gl::FOG_MODE, {gl::LINEAR}},
        {"", gl::FOG_END, {2.75}},
        {"", gl::FOG_START, {-1.25}},
        {"", gl::FOG_COORD_SRC, {gl::FOG_COORD}}}},
      {gl::Family::kPointParameter,
       "point_size: 8",
       {{"", gl::POINT_SIZE_MAX, {5.875}},
        {"", gl::POINT_DISTANCE_ATTENUATION, {15.75, 0, 0}},
        {"", gl::POINT_SIZE_MAX, {12}},
        {"", gl::POINT_SIZE_MIN, {9.875}},
        {"", gl::POINT_SPRITE_COORD_ORIGIN, {gl::LOWER_LEFT}}}},
      {gl::Family::kPixelStore,
       "",
       {{"", gl::UNPACK_ALIGNMENT, {8}},
        {"", gl::UNPACK_ROW_LENGTH, {6.75}},
        {"", gl::UNPACK_SKIP_PIXELS, {1.25}},
        {"", gl::UNPACK_SKIP_ROWS, {1.75}},
        {"", gl::UNPACK_SWAP_BYTES, {1}}}},
      {gl::Family::kPixelTransfer,
       "",
       {{"", gl::RED_SCALE, {0.25}},
        {"", gl::GREEN_SCALE, {1.75}},
        {"", gl::BLUE_BIAS, {-0.75}},
        {"", gl::ALPHA_BIAS, {0.625}},
        {"", gl::INDEX_SHIFT, {2}},
        {"", gl::MAP_COLOR, {1}}}},
  };
  return *kAll;
}

// Steps, and the state that they change.
struct Reading {
  const char* name;
  const char* steps;
  const char* pnames;
};

constexpr Reading kReadings[] = {
    {"texturing",
     "bind_texture { name: 7 }; enable: TEXTURE_2D; push_matrix: TEXTURE; "
     "pixel_store { unpack_alignment: 2 }",
     "TEXTURE_BINDING_2D TEXTURE_2D TEXTURE_STACK_DEPTH MATRIX_MODE "
     "UNPACK_ALIGNMENT PACK_ALIGNMENT MAX_TEXTURE_SIZE"},
    {"current",
     "draw { colors { size: 4 values: [0.25, 0, 0.75, 0.5] } normals { size: 3 "
     "values: [0.25, 0, 0.75] } tex_coords { size: 4 values: [1.25, 0, -2.75, "
     "3] } }",
     "CURRENT_COLOR CURRENT_NORMAL CURRENT_TEXTURE_COORDS"},
    {"transformation",
     "viewport { x: 1 y: 0 width: 3 height: 4 }; depth_range { near: 0 far: 1 "
     "}; enable: NORMALIZE; push_matrix: PROJECTION",
     "VIEWPORT NORMALIZE PROJECTION_STACK_DEPTH MODELVIEW_STACK_DEPTH"},
    {"rasterization",
     "point_size: 2.25; line_width: 1.75; cull_face: FRONT; front_face: CW; "
     "shade_model: FLAT; polygon_offset { factor: 1.25 units: -2.75 }",
     "POINT_SIZE LINE_WIDTH CULL_FACE_MODE FRONT_FACE SHADE_MODEL "
     "POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS"},
    {"fog",
     "fog { mode: EXP2 density: 0.25 start: -1.25 end: 2.75 color: [0.25, 0, "
     "0.75, 0.5] }; light_model { ambient: [0.25, 0, 0.75, 0.5] two_side: true "
     "}",
     "FOG_MODE FOG_DENSITY FOG_START FOG_END FOG_COLOR LIGHT_MODEL_AMBIENT "
     "LIGHT_MODEL_TWO_SIDE"},
    {"operations",
     "scissor { x: 1 y: 0 width: 3 height: 4 }; alpha_func { func: GREATER "
     "ref: 0.25 }; blend_func { src: SRC_ALPHA dst: ONE }; depth_func: GEQUAL; "
     "depth_mask: false; color_mask { green: true }; call: 'glClearColor(0.25, "
     "0, 0.75, 0.5)'",
     "SCISSOR_BOX ALPHA_TEST_FUNC ALPHA_TEST_REF BLEND_SRC BLEND_DST "
     "DEPTH_FUNC DEPTH_WRITEMASK COLOR_WRITEMASK COLOR_CLEAR_VALUE "
     "DEPTH_CLEAR_VALUE"},
    {"hints",
     "hint { target: PERSPECTIVE_CORRECTION_HINT mode: NICEST }; hint { "
     "target: FOG_HINT mode: FASTEST }",
     "PERSPECTIVE_CORRECTION_HINT FOG_HINT POINT_SMOOTH_HINT LINE_SMOOTH_HINT"},
    {"texture_hints",
     "hint { target: TEXTURE_COMPRESSION_HINT mode: NICEST }; hint { target: "
     "GENERATE_MIPMAP_HINT mode: FASTEST }",
     "TEXTURE_COMPRESSION_HINT GENERATE_MIPMAP_HINT"},
    {"enables",
     "enable: LIGHTING; enable: LIGHT1; enable: FOG; enable: ALPHA_TEST; "
     "enable: BLEND; enable: CLIP_PLANE0; disable: DITHER",
     "LIGHTING LIGHT0 LIGHT1 COLOR_MATERIAL FOG ALPHA_TEST BLEND DEPTH_TEST "
     "CULL_FACE SCISSOR_TEST CLIP_PLANE0 DITHER POLYGON_OFFSET_FILL"},
    {"pixel_transfer",
     "pixel_transfer { red_scale: 2.25 alpha_bias: -0.75 map_color: true "
     "index_shift: 2 }; pixel_zoom { x: 2.25 y: -3 }",
     "RED_SCALE GREEN_SCALE ALPHA_BIAS DEPTH_SCALE MAP_COLOR INDEX_SHIFT "
     "INDEX_OFFSET ZOOM_X ZOOM_Y PIXEL_MAP_R_TO_R_SIZE"},
    {"blending",
     "blend_func { src: SRC_ALPHA dst: ONE src_alpha: ZERO dst_alpha: "
     "DST_ALPHA }; blend_equation { mode: FUNC_SUBTRACT }",
     "BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA "
     "BLEND_EQUATION_RGB"},
    {"points",
     "point_parameters { size_min: 2.25 distance_attenuation: [1.25, 0, 2.75] "
     "}",
     "POINT_SIZE_MIN POINT_DISTANCE_ATTENUATION"},
    {"arrays",
     "call: 'glTexCoordPointer(3, GL_SHORT, 10, NULL); "
     "glEnableClientState(GL_TEXTURE_COORD_ARRAY); glColorPointer(4, "
     "GL_UNSIGNED_BYTE, 8, NULL); glVertexPointer(2, GL_FLOAT, 0, NULL)'",
     "TEXTURE_COORD_ARRAY TEXTURE_COORD_ARRAY_SIZE TEXTURE_COORD_ARRAY_TYPE "
     "TEXTURE_COORD_ARRAY_STRIDE COLOR_ARRAY COLOR_ARRAY_TYPE "
     "COLOR_ARRAY_STRIDE VERTEX_ARRAY_SIZE VERTEX_ARRAY_STRIDE"},
    {"matrices",
     "translate { mode: TEXTURE x: 2.25 y: -3 }; scale { mode: MODELVIEW x: "
     "0.75 }; scale { mode: PROJECTION z: -1.25 }",
     "TEXTURE_MATRIX MODELVIEW_MATRIX PROJECTION_MATRIX"},
};

std::string Head(const Setting& setting) {
  return Text("$0$1GL_$2, ", setting.target,
              *setting.target == '\0' ? "" : ", ", setting.pname);
}

// Empty if the function cannot take it.
std::string SetterCall(const gl::EntryPoint& function, const Setting& setting) {
  const bool vector = function.parameters.back().depth > 0;
  if (!vector && setting.values.size() > 1) return "";
  // OpenGL ES does not scale a constant, and TRUE is one.
  if (function.parameters.back().use == gl::Use::kFixed &&
      (gl::TakesConstant(setting.pname) ||
       setting.pname == gl::GENERATE_MIPMAP ||
       setting.pname == gl::COORD_REPLACE))
    return Text("$0($1$2)", function.name, Head(setting),
                vector ? Braced(setting.values) : Written(setting.values[0]));
  return CallOf(function, Head(setting), setting.values,
                gl::IsNormalized(setting.pname));
}

std::string GetterCall(const std::string& function, const Setting& setting) {
  if (setting.pname == gl::AMBIENT_AND_DIFFUSE) return "";
  return Text("$0($1answer)", function,
              absl::StrReplaceAll(Head(setting), {{"_AND_BACK", ""}}));
}

// The call, unless it is empty or more than the implementation has.
bool CallIfAble(Sketch& sketch, const std::string& call) {
  return !call.empty() && sketch.DoIfAble("call: '$0'", call);
}

void PrepareSettings(Sketch& sketch, const Settings& settings) {
  sketch.Texture(
      {.mipmaps = settings.family == Family::kTexParameter, .env = ""});
  sketch.Do(settings.context);
  if (settings.family == Family::kTexGen &&
      !sketch.DoIfAble("enable: TEXTURE_GEN_S; enable: TEXTURE_GEN_T"))
    sketch.Do("enable: TEXTURE_GEN_STR_OES");
  if (settings.family == Family::kLightModel)
    sketch.Do("front_face: CW; light { position: [0, 0.6, -0.8, 0] }");
}

// `made` settings have been made.
void ShowFamily(Sketch& sketch, Family family, size_t made) {
  if (family == Family::kTexParameter)
    return sketch.Draw(LodProbe({}, {-1.65, -1, 1, 2, 3}, sketch.random()));
  if (family == Family::kPixelStore || family == Family::kPixelTransfer) {
    sketch.Do("tex_image { format: RGB width: 4 height: 4 }");
    // The store's first setting pads the rows, and its others skip pixels.
    sketch.Give(sketch.RawBytes(family != Family::kPixelStore || made == 0 ? 48
                                : made == 1                                ? 64
                                            : 256));
  }
  sketch.Stage(16);
  sketch.Do(family == Family::kPointParameter
                ? "draw { mode: POINTS positions { size: 2 values: [0, 0] } }"
                : PipelineKnobs().front().figure);
}

// Makes the call even so if there is no other, so that the case is skipped.
void Insist(Sketch& sketch, bool made, const std::string& call) {
  if (!made) sketch.Call(call);
}

void AddSetter(Cases& cases, const gl::EntryPoint& function,
               const Settings& settings) {
  const std::string first = SetterCall(function, settings.list[0]);
  for (const bool listed : {false, true}) {
    if (listed && (function.when == gl::When::kNow ||
                   function.support.version == gl::Support::kNever))
      continue;
    cases.Add({listed ? "entry.listed" : "entry", function.name},
              [=, &function, &settings](Sketch& sketch) {
                PrepareSettings(sketch, settings);
                std::vector<std::string> calls;
                for (const Setting& setting : settings.list) {
                  const std::string call = SetterCall(function, setting);
                  if (!call.empty() && sketch.Can("call: '" + call + "'"))
                    calls.push_back(call);
                }
                if (calls.empty()) return Insist(sketch, false, first);
                for (size_t i = 0; listed && i < calls.size(); ++i)
                  sketch.Do("new_list { list: $0 }; call: '$1'; end_list {}",
                            i + 1, calls[i]);
                ShowFamily(sketch, settings.family, 0);
                for (size_t i = 0; i < calls.size(); ++i) {
                  sketch.Do(listed ? Text("call_list: $0", i + 1)
                                   : "call: '" + calls[i] + "'");
                  ShowFamily(sketch, settings.family, i + 1);
                }
              });
  }
  // The usual getter shows what a picture cannot.
  const std::string getter =
      gl::TakesTarget(settings.family)
          ? Text("glGet$0fv", gl::FamilyName(settings.family))
          : "glGetFloatv";
  cases.Add({"entry.queried", function.name},
            [=, &function, &settings](Sketch& sketch) {
              bool made = false;
              for (const Setting& setting : settings.list) {
                if (!CallIfAble(sketch, SetterCall(function, setting)))
                  continue;
                made = true;
                CallIfAble(sketch, GetterCall(getter, setting));
              }
              Insist(sketch, made, first);
            });
}

void AddGetter(Cases& cases, const gl::EntryPoint& function,
               const Settings& settings) {
  const gl::EntryPoint* setter =
      gl::FindEntryPoint(Text("gl$0fv", gl::FamilyName(settings.family)));
  cases.Add({"entry", function.name}, [=, &function,
                                       &settings](Sketch& sketch) {
    bool made = false;
    for (const Setting& setting : settings.list) {
      CallIfAble(sketch, GetterCall(function.name, setting));
      if (CallIfAble(sketch, SetterCall(*setter, setting)))
        made = CallIfAble(sketch, GetterCall(function.name, setting)) || made;
    }
    Insist(sketch, made, GetterCall(function.name, settings.list[0]));
  });
}

void AddStateGetter(Cases& cases, const gl::EntryPoint& function) {
  for (const Reading& reading : kReadings) {
    // query.state.matrix_as_integers has that one.
    if (absl::string_view(reading.name) == "matrices" &&
        absl::StrContains(function.name, "Integer"))
      continue;
    cases.Add({"entry", function.name, reading.name}, [&](Sketch& sketch) {
      for (const char* steps : {"", reading.steps}) {
        sketch.Do(steps);
        for (const absl::string_view pname :
             absl::StrSplit(reading.pnames, ' '))
          sketch.Call("$0(GL_$1, answer)", function.name, std::string(pname));
      }
    });
  }
}

}  // namespace

void AddParameterTrials(Cases& cases, const gl::EntryPoint& function) {
  const bool sets = function.behaviour == gl::Behaviour::kSet;
  if (!sets && function.behaviour != gl::Behaviour::kGet) return;
  const auto family = static_cast<Family>(function.detail);
  if (family == Family::kState) return AddStateGetter(cases, function);
  const auto settings =
      std::ranges::find(AllSettings(), family, &Settings::family);
  if (settings == AllSettings().end()) return;
  if (sets) {
    AddSetter(cases, function, *settings);
  } else {
    AddGetter(cases, function, *settings);
  }
}

}  // namespace texact
