// state.*: each piece of texturing state reaches the right place at the right
// time, however it is set.

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// A piece of state with two values that look different.
struct Knob {
  const char* name;
  // The step, with $0 for the value.
  const char* step;
  const char* first;
  const char* second;
  // What makes it matter.
  const char* context = "";
  gl::Enum target = gl::TEXTURE_2D;
  gl::Enum format = gl::RGBA;
};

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

TextureSpec SpecOf(const Knob& knob, int unit = 0) {
  return {.unit = unit,
          .target = knob.target,
          .format = knob.format,
          .size = {8, 8, 8},
          .mipmaps = true};
}

void Probe(Sketch& sketch, const Knob& knob,
           const std::vector<double>& lambdas = {-1.65, -1, 1, 2}) {
  sketch.Draw(LodProbe(SpecOf(knob), lambdas, sketch.random()));
}

void AddTiming(Cases& cases, const Knob& knob) {
  // Nothing else happens between the draws.
  cases.Add({"state", "change", knob.name}, [=](Sketch& sketch) {
    sketch.Texture(SpecOf(knob));
    sketch.Do(knob.context);
    for (const char* value : {knob.first, knob.second, knob.first}) {
      sketch.Do(knob.step, value);
      Probe(sketch, knob);
    }
  });
  // It is set before there is an image, and before what makes it matter.
  cases.Add({"state", "order", knob.name}, [=](Sketch& sketch) {
    const TextureSpec spec = SpecOf(knob);
    sketch.Bind(spec);
    sketch.Do("tex_parameters { target: $0 $1 }; enable: $0", knob.target,
              kNearest);
    sketch.Do(knob.step, knob.second);
    for (int level = 3; level >= 0; --level) sketch.Image(spec, level);
    if (!absl::StrContains(knob.context, "INTERPOLATE") ||
        !absl::StartsWith(knob.name, "combine"))
      sketch.Do(knob.context);
    sketch.Do("tex_env { mode: $0 }",
              absl::StrContains(knob.context, "COMBINE") ? "COMBINE"
              : absl::StrContains(knob.context, "BLEND") ? "BLEND"
                                                         : "REPLACE");
    Probe(sketch, knob);
  });
}

// All units are on, and alternate between the two values. Each is seen in turn.
void EveryUnit(Sketch& sketch, const Knob& knob) {
  for (int unit = 0; unit < sketch.unit_count(); ++unit) {
    TextureSpec spec = SpecOf(knob, unit);
    spec.env = kSpotlightCombiner;
    sketch.Texture(spec);
    sketch.Do(knob.context);
  }
  for (const int changed : {0, 1}) {
    for (int unit = 0; unit < sketch.unit_count(); ++unit) {
      sketch.Select(unit);
      sketch.Do(knob.step, unit % 2 == changed ? knob.second : knob.first);
    }
    for (int unit = 0; unit < sketch.unit_count(); ++unit) {
      Spotlight(sketch, unit);
      Probe(sketch, knob, {-1.65, 2});
    }
  }
}

// A texture's parameters stay with it, and a unit's state stays with the unit.
void TwoTextures(Sketch& sketch, const Knob& knob) {
  std::vector<uint32_t> names;
  for (const char* value : {knob.second, knob.first}) {
    names.push_back(sketch.Texture(SpecOf(knob)));
    sketch.Do(knob.context);
    if (names.size() == 2) Probe(sketch, knob);
    sketch.Do(knob.step, value);
  }
  for (const uint32_t name : names) {
    sketch.Do("bind_texture { target: $0 name: $1 }", knob.target, name);
    Probe(sketch, knob);
  }
}

// Every entry point sets every kind of parameter.
void AddForm(Cases& cases, const std::string& form) {
  const bool vector = form.size() == 2;
  const std::string field = "form: FORM_" + form;
  cases.Add({"state", "form", "tex_env", form}, [=](Sketch& sketch) {
    sketch.Texture(
        {.env = Text("$0 mode: COMBINE combine_rgb: ADD_SIGNED src1_rgb: "
                     "CONSTANT src1_alpha: CONSTANT operand0_alpha: "
                     "ONE_MINUS_SRC_ALPHA rgb_scale: 2 alpha_scale: 4",
                     field)});
    sketch.Do("tex_env { $0 color: [0.1, 0.3, 0.5, 0.2] }",
              vector ? field : "");
    sketch.Show();
  });
  const std::vector<std::array<std::string, 3>> settings = {
      {"filters", "wrap_t: CLAMP_TO_EDGE", ""},
      {"levels",
       Text("base_level: 1 max_level: 3 min_lod: 1 wrap_s: CLAMP_TO_BORDER $0",
            vector ? "border_color: [0.2, 0.4, 0.6, 0.8]" : ""),
       ""},
      {"biases", "lod_bias: 2 max_lod: 3", "lod_bias: -1"}};
  for (const auto& setting : settings) {
    cases.Add({"state", "form", setting[0], form}, [=](Sketch& sketch) {
      const TextureSpec spec = {
          .size = {16, 16},
          .mipmaps = true,
          .parameters = Text("$0 $1 $2", field, kNearestMipmap, setting[1]),
          .env = Text("$0 mode: REPLACE $1", field, setting[2])};
      sketch.Texture(spec);
      sketch.Draw(LodProbe(spec, {-1, 0, 1, 2, 3, 4}, sketch.random()));
    });
  }
  cases.Add({"state", "form", "texgen", form}, [=](Sketch& sketch) {
    sketch.Texture({});
    sketch.Do(
        "tex_gen { coord: S mode: OBJECT_LINEAR $0 }; enable: TEXTURE_GEN_S; "
        "enable: TEXTURE_GEN_T",
        field);
    sketch.Do(
        "tex_gen { coord: S object_plane: [0, 1, 0, 0] $0 }; tex_gen { coord: "
        "T eye_plane: [-1, 0, 0, 1] $0 }",
        vector ? field : "");
    sketch.Show(32);
  });
}

}  // namespace

void AddStateCases(Cases& cases) {
  for (const Knob& knob : kLookupKnobs) {
    AddTiming(cases, knob);
    cases.Add({"state", "units", knob.name},
              [=](Sketch& sketch) { EveryUnit(sketch, knob); });
    cases.Add({"state", "owner", knob.name},
              [=](Sketch& sketch) { TwoTextures(sketch, knob); });
  }
  for (const Knob& knob : kEnvironmentKnobs) AddTiming(cases, knob);
  cases.Add({"state", "owner", "environment"}, [](Sketch& sketch) {
    const uint32_t first =
        sketch.Texture({.env = "mode: BLEND color: [1, 0.2, 0.4, 0.8]"});
    sketch.Texture({.env = ""});
    sketch.Show();
    sketch.Do("tex_env { mode: ADD }; bind_texture { name: $0 }", first);
    sketch.Show();
  });
  // A parameter goes to the texture of its own target.
  cases.Add({"state", "owner", "target"}, [](Sketch& sketch) {
    sketch.Texture({});
    for (const gl::Enum other :
         {gl::TEXTURE_1D, gl::TEXTURE_3D, gl::TEXTURE_CUBE_MAP}) {
      sketch.Do(
          "tex_parameters { target: $0 wrap_s: CLAMP_TO_EDGE mag_filter: "
          "LINEAR }",
          other);
    }
    sketch.Draw(Mapped(Span({-1, 1}, {0, 1}), 32, 16));
  });
  // Changing the texture's format changes what the function does.
  cases.Add({"state", "change", "format"}, [](Sketch& sketch) {
    const uint32_t first = sketch.Texture({.format = gl::ALPHA});
    sketch.Show();
    sketch.Texture({.format = gl::RGB, .env = ""});
    sketch.Show();
    sketch.Do("bind_texture { name: $0 }", first);
    sketch.Show();
  });
  cases.Add({"state", "default", "env_mode"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Show();
  });
  cases.Add({"state", "default", "env_color"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::INTENSITY, .env = "mode: BLEND"});
    sketch.Show();
  });
  cases.Add({"state", "default", "disabled"}, [](Sketch& sketch) {
    sketch.Bind({});
    sketch.Image({});
    sketch.Do("tex_parameters { $0 }", kNearest);
    sketch.Show();
  });
  for (const char* form : {"I", "F", "IV", "FV"}) AddForm(cases, form);
}

}  // namespace texact
