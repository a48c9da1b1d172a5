// entry.*: every function of the table of commands, in each of its types, both
// at once and from a display list.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "conformance/cases/entry_trials.h"
#include "conformance/cases/knobs.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

using gl::Behaviour;

constexpr auto kLayered = "";
constexpr auto kAfterClear = "call: 'glClear(GL_DEPTH_BUFFER_BIT)'";
// It makes z move x.
constexpr auto kSheared =
    "load_matrix { values: [0.5, 0, 0, 0, 0, 0.5, 0, 0, 0.5, 0, 0.5, 0, 0, 0, "
    "0, 1] }";

// For a command that takes only numbers, in each of its types.
struct ScalarTrial {
  const char* function;
  const char* context;
  const char* arguments;
  // What comes before each draw of the usual figure.
  const char* probe;
};

constexpr ScalarTrial kScalars[] = {
    {"glEnable", "front_face: CW", "GL_CULL_FACE", kLayered},
    {"glDisable", "", "GL_TEXTURE_2D", kLayered},
    {"glHint", "", "GL_FOG_HINT, GL_NICEST",
     "get { pname: FOG_HINT integer: true }"},
    {"glPushAttrib", "", "GL_ENABLE_BIT",
     "get { pname: ATTRIB_STACK_DEPTH integer: true }"},
    {"glPopAttrib", "push_attrib: 0x2000; disable: TEXTURE_2D", "", kLayered},
    {"glFlush", "", "", kLayered},
    {"glFinish", "", "", kLayered},
    {"glActiveTexture", "", "GL_TEXTURE1",
     "get { pname: ACTIVE_TEXTURE integer: true }"},
    {"glBindTexture", "", "GL_TEXTURE_2D, 0", kLayered},
    {"glIsEnabled", "", "GL_TEXTURE_2D", kLayered},
    {"glIsTexture", "", "1", kLayered},
    {"glMatrixMode", "", "GL_TEXTURE",
     "get { pname: MATRIX_MODE integer: true }"},
    {"glLoadIdentity", "scale { x: 0.5 }", "", kLayered},
    {"glPushMatrix", "", "",
     "get { pname: MODELVIEW_STACK_DEPTH integer: true }"},
    {"glPopMatrix",
     "scale { y: 0.5 }; push_matrix: MODELVIEW; scale { x: 0.5 }", "",
     kLayered},
    {"glTranslatef", kSheared, "0.25, -0.375, 0.125", kLayered},
    {"glScalef", kSheared, "0.75, -0.5, 0.25", kLayered},
    {"glRotatef", "scale { x: 0.5 y: 0.5 z: 0.5 }", "37.5, 0.25, -0.5, 1.5",
     kLayered},
    {"glOrtho", kSheared, "-1.5, 2.5, -2.25, 1.75, -0.5, 3.5", kLayered},
    {"glFrustum", "matrix_mode: PROJECTION",
     "-0.75, 1.25, -1.5, 0.5, 0.25, 0.75", kLayered},
    {"glViewport", "", "3, 5, 8, 4", kLayered},
    {"glDepthRange", "clear { depth: 0.5 }; enable: DEPTH_TEST", "0.25, 1.5",
     kLayered},
    {"glColorMaterial",
     "enable: LIGHTING; enable: LIGHT0; enable: COLOR_MATERIAL",
     "GL_FRONT, GL_EMISSION", kLayered},
    {"glShadeModel", "", "GL_FLAT", kLayered},
    {"glCullFace", "enable: CULL_FACE", "GL_FRONT", kLayered},
    {"glFrontFace", "enable: CULL_FACE", "GL_CW", kLayered},
    {"glPointSize", "", "5.875",
     "draw { mode: POINTS positions { size: 2 values: [0, 0] } }"},
    {"glLineWidth", "", "2.875",
     "draw { mode: LINES positions { size: 2 values: [-0.5, 0.0625, 0.5, "
     "0.0625] } }"},
    {"glPolygonOffset",
     "clear { depth: 0.15 }; enable: DEPTH_TEST; enable: POLYGON_OFFSET_FILL",
     "-3.5, 20.5", kLayered},
    {"glPixelZoom", "disable: TEXTURE_2D", "3, -2",
     "raster_pos {}; draw_pixels { width: 2 height: 1 values: [200, 100, 50, "
     "255, 20, 90, 250, 128] }"},
    {"glScissor", "enable: SCISSOR_TEST", "3, 2, 22, 9", kLayered},
    {"glAlphaFunc", "enable: ALPHA_TEST", "GL_GREATER, 0.375", kLayered},
    {"glDepthFunc", "enable: DEPTH_TEST", "GL_ALWAYS", kLayered},
    {"glDepthMask", "enable: DEPTH_TEST", "GL_FALSE", kLayered},
    {"glColorMask", "", "GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE", kLayered},
    {"glBlendFunc", "enable: BLEND", "GL_SRC_ALPHA, GL_ONE", kLayered},
    {"glBlendFuncSeparate", "enable: BLEND",
     "GL_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_DST_ALPHA, GL_ZERO", kLayered},
    {"glBlendEquation", "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE }",
     "GL_FUNC_SUBTRACT", kLayered},
    {"glBlendEquationSeparate",
     "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE }",
     "GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT", kLayered},
    {"glBlendColor",
     "enable: BLEND; blend_func { src: CONSTANT_COLOR dst: ZERO }",
     "0.25, 0.5, 0.75, 0.375", kLayered},
    {"glClearColor", "", "0.25, 0.5, 0.75, 0.375",
     "call: 'glClear(GL_COLOR_BUFFER_BIT)'; scissor { x: 16 width: 16 height: "
     "16 }; enable: SCISSOR_TEST"},
    {"glClearDepth", "enable: DEPTH_TEST", "0.125", kAfterClear},
    {"glClear",
     "clear { depth: 1 }; call: 'glClearColor(0.2, 0.4, 0.6, 0.8)'; enable: "
     "SCISSOR_TEST; scissor { x: 8 width: 16 height: 8 }",
     "GL_COLOR_BUFFER_BIT", kLayered},
    {"glCopyPixels", "disable: TEXTURE_2D; raster_pos { x: 0.5 y: 0.25 }",
     "1, 2, 5, 4, GL_COLOR",
     "draw { mode: TRIANGLES positions { size: 2 values: [-1, -1, 0, -1, -1, "
     "0.5] } }"},
    {"glDrawBuffer", "", "GL_NONE", kLayered},
};

// Those that scenes have steps for. $0 is the target, and $1 some bytes.
struct StepTrial {
  const char* function;
  gl::Enum target;
  const char* step;
};

constexpr StepTrial kSteps[] = {
    {"glTexImage1D", gl::TEXTURE_1D, "tex_image { target: $0 width: 4 }"},
    {"glTexSubImage1D", gl::TEXTURE_1D,
     "tex_sub_image { target: $0 xoffset: 1 width: 3 }"},
    {"glCopyTexSubImage1D", gl::TEXTURE_1D,
     "copy_tex_sub_image { target: $0 xoffset: 1 x: 1 y: 2 width: 3 }"},
    {"glCopyTexImage1D", gl::TEXTURE_1D,
     "copy_tex_image { target: $0 x: 1 y: 2 width: 4 }"},
    {"glTexImage2D", gl::TEXTURE_2D,
     "tex_image { target: $0 width: 4 height: 4 }"},
    {"glTexSubImage2D", gl::TEXTURE_2D,
     "tex_sub_image { target: $0 xoffset: 1 width: 3 height: 4 }"},
    {"glCopyTexSubImage2D", gl::TEXTURE_2D,
     "copy_tex_sub_image { target: $0 xoffset: 1 x: 1 y: 2 width: 3 height: 4 "
     "}"},
    {"glCopyTexImage2D", gl::TEXTURE_2D,
     "copy_tex_image { target: $0 x: 1 y: 2 width: 4 height: 4 }"},
    {"glTexImage3D", gl::TEXTURE_3D,
     "tex_image { target: $0 width: 4 height: 4 depth: 4 }"},
    {"glTexSubImage3D", gl::TEXTURE_3D,
     "tex_sub_image { target: $0 xoffset: 1 width: 3 height: 4 depth: 4 }"},
    {"glCopyTexSubImage3D", gl::TEXTURE_3D,
     "copy_tex_sub_image { target: $0 xoffset: 1 x: 1 y: 2 width: 3 height: 4 "
     "zoffset: 1 }"},
    {"glCompressedTexImage2D", gl::TEXTURE_2D,
     "compressed_tex_image { internal_format: COMPRESSED_RGBA_S3TC_DXT5_EXT "
     "width: 16 height: 16 values: $1 }"},
    {"glCompressedTexSubImage2D", gl::TEXTURE_2D,
     "compressed_tex_sub_image { internal_format: "
     "COMPRESSED_RGBA_S3TC_DXT5_EXT width: 16 height: 16 values: $1 }"},
    {"glDrawPixels", gl::TEXTURE_2D,
     "raster_pos { x: -0.97 }; draw_pixels { width: 16 height: 4 values: $1 }"},
    {"glBitmap", gl::TEXTURE_2D,
     "raster_pos { x: 0.03 y: 0.03 }; bitmap { width: 6 height: 3 xorig: 1 "
     "values: [180, 104, 220] }"},
    {"glPixelMapfv", gl::TEXTURE_2D,
     "pixel_map { map: PIXEL_MAP_R_TO_R values: [0.8, 0.2, 0.6] }"},
    {"glPixelMapusv", gl::TEXTURE_2D,
     "pixel_map { map: PIXEL_MAP_G_TO_G values: [0.8, 0.2, 0.6] type: "
     "UNSIGNED_SHORT }"},
    {"glPixelMapuiv", gl::TEXTURE_2D,
     "pixel_map { map: PIXEL_MAP_B_TO_B values: [0.8, 0.2, 0.6] type: "
     "UNSIGNED_INT }"},
};

void DrawFigure(Sketch& sketch) { sketch.Do(PipelineKnobs().front().figure); }

void Textured(Sketch& sketch) { sketch.Texture({.size = {4, 4}, .env = ""}); }

void AddScalar(Cases& cases, const gl::EntryPoint& function) {
  const std::string base = gl::EntryPoints()[function.detail].name;
  const ScalarTrial* trial =
      std::ranges::find(kScalars, base, &ScalarTrial::function);
  if (trial == std::end(kScalars)) return;
  std::vector<std::string> arguments =
      absl::StrSplit(trial->arguments, ", ", absl::SkipEmpty());
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (double value = 0; function.parameters[i].use == gl::Use::kFixed &&
                          absl::SimpleAtod(arguments[i], &value))
      arguments[i] = Written(Round(value * 65536));
  }
  AddTrial(cases, function,
           {[=](Sketch& sketch) {
              Textured(sketch);
              sketch.Do(trial->context);
            },
            [=, &function](Sketch& sketch) {
              sketch.Call("$0($1)", function.name,
                          absl::StrJoin(arguments, ", "));
            },
            [=](Sketch& sketch) {
              sketch.Do(trial->probe);
              const absl::string_view probe = trial->probe;
              if (probe.empty() || probe == kAfterClear) DrawFigure(sketch);
            }});
}

void AddStep(Cases& cases, const gl::EntryPoint& function) {
  const std::string name = function.name;
  const StepTrial* trial =
      std::ranges::find(kSteps, name, &StepTrial::function);
  if (trial == std::end(kSteps)) return;
  const bool maps = function.behaviour == Behaviour::kPixelMap;
  const bool draws = function.behaviour == Behaviour::kDrawPixels ||
                     function.behaviour == Behaviour::kBitmap;
  AddTrial(cases, function,
           {[=](Sketch& sketch) {
              if (!draws)
                sketch.Texture({.target = trial->target, .size = {4, 4, 4}});
              if (name == "glCompressedTexSubImage2D")
                sketch.Do(
                    "compressed_tex_image { internal_format: "
                    "COMPRESSED_RGBA_S3TC_DXT5_EXT width: 16 height: 16 "
                    "values: $0 }",
                    sketch.Bytes(256));
            },
            [=, &function](Sketch& sketch) {
              sketch.Do(trial->step, trial->target, sketch.Bytes(256));
              if (function.behaviour == Behaviour::kTexImage) sketch.GiveAny();
            },
            [=](Sketch& sketch) {
              if (maps) {
                sketch.Do("pixel_transfer { map_color: true }");
                sketch.Image({.size = {4, 4}});
              }
              if (!draws)
                sketch.DrawOnStage(
                    {.coords = {
                         {0, Ramp({0, 0, 0.1, 1}, {1, 0, 0.5}, {0, 1, 0.4})}}});
            }});
}

void AddOther(Cases& cases, const gl::EntryPoint& function) {
  const auto add = [&](const char* context, const std::string& call) {
    AddTrial(cases, function,
             {[=](Sketch& sketch) {
                Textured(sketch);
                sketch.Do(context);
              },
              [=](Sketch& sketch) { sketch.Call(call); }, DrawFigure});
  };
  if (function.behaviour == Behaviour::kLoadMatrix ||
      function.behaviour == Behaviour::kMultMatrix) {
    add("scale { x: 0.75 y: 0.875 }",
        CallOf(function, "",
               std::array{0.5, 0.125, 0.0625, 0.03125, -0.25, 0.625, 0.125,
                          0.0625, 0.1875, -0.125, 0.5, -0.125, 0.09375, 0.15625,
                          -0.0625, 1.125}));
  } else if (function.behaviour == Behaviour::kClipPlane) {
    add("enable: CLIP_PLANE0; scale { x: 0.75 }",
        CallOf(function, "GL_CLIP_PLANE0, ",
               std::array{1.5, -0.75, 0.5, 0.625}));
  } else if (function.behaviour == Behaviour::kPrioritizeTextures) {
    AddTrial(cases, function,
             {Textured,
              [&](Sketch& sketch) {
                sketch.Call(CallOf(function, "1, {1}, ", std::array{0.25}));
              },
              [](Sketch& sketch) {
                sketch.Do("get_tex_parameter { pname: TEXTURE_PRIORITY }");
              }});
  }
}

void AddFunction(Cases& cases, const gl::EntryPoint& function) {
  if (function.behaviour == Behaviour::kCall) AddScalar(cases, function);
  AddStep(cases, function);
  AddOther(cases, function);
  AddVertexTrial(cases, function);
  AddParameterTrials(cases, function);
}

// OES's functions count as the core's where there is no other.
bool IsAlias(const gl::EntryPoint& function) {
  return &gl::EntryPoints()[function.core] != &function;
}

// OES_fixed_point and OES_byte_coordinates give desktop OpenGL many functions
// that OpenGL ES lacks.
bool IsRare(const gl::EntryPoint& function) {
  return function.support.version == gl::Support::kNever &&
         !function.support.in_es &&
         !absl::StrContains(function.support.extensions,
                            "OES_texture_cube_map");
}

}  // namespace

bool TakesWholeNumbers(const gl::EntryPoint& function) {
  const gl::Parameter& last = function.parameters.back();
  return last.type != gl::FLOAT && last.type != gl::DOUBLE &&
         last.use != gl::Use::kFixed;
}

std::string CallOf(const gl::EntryPoint& function, const std::string& first,
                   std::span<const double> values, bool normalized) {
  const gl::Parameter& last = function.parameters.back();
  const DataType& type = *FindDataType(last.type);
  const bool whole = TakesWholeNumbers(function);
  const int bits =
      (8 * type.bytes) - (type.kind == DataType::Kind::kSigned ? 1 : 0);
  const double one = last.use == gl::Use::kFixed ? 65536
                     : whole && normalized       ? FixedOne(bits)
                                                 : 1;
  std::vector<double> given;
  for (const double value : values)
    given.push_back(whole || one != 1 ? Round(value * one) : value);
  const std::string list = Braced(given);
  return Text("$0($1$2)", function.name, first,
              last.depth > 0 ? list : list.substr(1, list.size() - 2));
}

void AddTrial(Cases& cases, const gl::EntryPoint& function,
              const Trial& trial) {
  for (const bool listed : {false, true}) {
    if (listed && (function.when == gl::When::kNow ||
                   function.support.version == gl::Support::kNever))
      continue;
    cases.Add({listed ? "entry.listed" : "entry", function.name},
              [=](Sketch& sketch) {
                if (trial.prepare) trial.prepare(sketch);
                if (listed) {
                  sketch.Do("new_list { list: 1 }");
                  trial.change(sketch);
                  sketch.Do("end_list {}");
                }
                sketch.Stage(16);
                if (trial.show) trial.show(sketch);
                sketch.Stage(16);
                if (listed) {
                  sketch.Do("call_list: 1");
                } else {
                  trial.change(sketch);
                }
                if (trial.show) trial.show(sketch);
              });
  }
}

void AddEntryPointCases(Cases& cases) {
  for (const gl::EntryPoint& function : gl::EntryPoints()) {
    if (!IsAlias(function) && !IsRare(function)) AddFunction(cases, function);
  }
}

void AddAliasCases(Cases& cases) {
  for (const gl::EntryPoint& function : gl::EntryPoints()) {
    const absl::string_view name = function.name;
    if (IsAlias(function) &&
        (absl::EndsWith(name, "ARB") || absl::EndsWith(name, "EXT") ||
         absl::EndsWith(name, "OES")))
      AddFunction(cases, function);
  }
}

}  // namespace texact
