// state.*: each piece of texturing state reaches the right place at the right
// time, however it is set.

#include <string>

#include "conformance/cases/groups.h"
#include "conformance/cases/knobs.h"

namespace texact {

namespace {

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
void ShowOnTwoTextures(Sketch& sketch, const Knob& knob) {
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
  for (const Knob& knob : LookupKnobs()) {
    AddTiming(cases, knob);
    cases.Add({"state", "units", knob.name},
              [=](Sketch& sketch) { EveryUnit(sketch, knob); });
    cases.Add({"state", "owner", knob.name},
              [=](Sketch& sketch) { ShowOnTwoTextures(sketch, knob); });
  }
  for (const Knob& knob : EnvironmentKnobs()) AddTiming(cases, knob);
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
