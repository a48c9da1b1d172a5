// lighting.* and shading.*: the colour that texturing starts from
// (section 2.14).

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

constexpr auto kShiny =
    "material { specular: [0.7, 0.6, 0.5, 0.2] shininess: 6.5 diffuse: [0.5, "
    "0.4, 0.6, 0.7] }";
constexpr auto kNear = "light { position: [0.5, 0.75, -1, 1] }";

struct LightSetting {
  const char* name;
  std::string steps;
  // Those after the camera has moved, which transforms positions.
  std::string later;
};

std::vector<LightSetting> LightSettings() {
  return {
      {"default", ""},
      {"material",
       "material { ambient: [0.9, 0.1, 0.5, 0.1] diffuse: [0.2, 0.7, 0.4, 0.6] "
       "emission: [0.1, 0.2, 0.3, 0.9] }"},
      {"ambient_and_diffuse",
       "material { ambient_and_diffuse: [0.9, 0.3, 0.5, 0.4] }"},
      {"ambient",
       "light_model { ambient: [0.9, 0.1, 0.5, 0.3] }; light { ambient: [0.2, "
       "0.9, 0.6, 0.5] diffuse: [0.3, 0.2, 0.5, 0.1] }"},
      {"specular", Text("$0; light { specular: [0.5, 0.9, 0.7, 0.1] position: "
                        "[0.3, -0.2, 1, 0] }",
                        kShiny)},
      {"local_viewer", Text("$0; light_model { local_viewer: true }", kShiny)},
      {"positional", Text("$0; $1", kShiny, kNear)},
      {"transformed", kShiny,
       "light { position: [0.5, 0.75, 2, 1] spot_direction: [-0.2, -0.3, -1] "
       "spot_cutoff: 80 spot_exponent: 2 }"},
      {"constant_attenuation",
       Text("$0; light { constant_attenuation: 1.5 }", kNear)},
      {"linear_attenuation",
       Text("$0; light { linear_attenuation: 0.5 }", kNear)},
      {"quadratic_attenuation",
       Text("$0; light { quadratic_attenuation: 0.25 }", kNear)},
      {"spot_cutoff",
       "light { position: [0.6, 0.6, 0, 1] spot_cutoff: 25.5 ambient: [0.9, "
       "0.9, 0.9, 1] }"},
      {"spot_exponent",
       "light { position: [0, 0, 0, 1] spot_direction: [0.2, 0.1, -1] "
       "spot_cutoff: 90 spot_exponent: 5.5 }"},
      {"clamped",
       "material { emission: [0.9, -0.9, 0.2, 1] diffuse: [2, 1, 0.5, 1.5] }"},
      {"color_material", "enable: COLOR_MATERIAL"},
      {"color_material_off_again",
       "enable: COLOR_MATERIAL; draw { colors { size: 4 values: [0.9, 0.4, "
       "0.2, 0.6] } }; disable: COLOR_MATERIAL"},
      {"normalize", "enable: NORMALIZE", "scale { x: 0.6 y: 1.1 z: 2 }"},
      {"rescale_normal", "enable: RESCALE_NORMAL",
       "scale { x: 0.7 y: 0.7 z: 0.7 }"},
      {"scaled_normals", "", "scale { x: 0.9 y: 0.8 z: 1.6 }"},
      {"separate_specular",
       Text("$0; light_model { color_control: SEPARATE_SPECULAR_COLOR }",
            kShiny)},
      {"separate_specular_off_again",
       Text("$0; light_model { color_control: SEPARATE_SPECULAR_COLOR }; "
            "light_model { color_control: SINGLE_COLOR }",
            kShiny)},
      {"pre_specular",
       Text("$0; tex_env { lighting_mode: TEXTURE_PRE_SPECULAR_HP }", kShiny)},
      {"off_again", "disable: LIGHTING"},
      {"light_off_again",
       "disable: LIGHT0; material { emission: [0.5, 0.6, 0.7, 1] }"},
  };
}

// Each side of a bent square, under a bright texture.
void Light(Sketch& sketch, const std::string& steps,
           const std::string& later = "") {
  Random& random = sketch.random();
  sketch.Texture({.env = "", .paint = [&](const gl::Int3&) {
                    return PerComponent(
                        [&](int) { return (255 - random.Below(128)) / 255.0; });
                  }});
  sketch.Do("enable: LIGHTING; enable: LIGHT0; $0", steps);
  Camera(sketch);
  sketch.Do(later);
  for (int side = 0; side < 2; ++side) {
    sketch.Stage();
    sketch.DrawOnStage(
        {.normals = FannedNormals(random), .z = {0.25, -0.25, 0.25, 0.125}});
    sketch.Do("rotate { angle: 180 y: 1 }");
  }
}

void AddLight(Cases& cases, std::initializer_list<NamePart> name,
              const std::string& steps, const std::string& later = "") {
  cases.Add(name, [=](Sketch& sketch) { Light(sketch, steps, later); });
}

}  // namespace

void AddLightingCases(Cases& cases) {
  for (const LightSetting& setting : LightSettings())
    AddLight(cases, {"lighting", setting.name}, setting.steps, setting.later);
  std::string all;
  for (int index = 1; index < 8; ++index) {
    all += Text(
        "enable: LIGHT$0; light { light: LIGHT$0 diffuse: $1 position: $2 };",
        index,
        PerComponent([&](int c) { return (index + c) % 3 == 0 ? 0.35 : 0.0; }),
        Vec4{(index - 4) / 4.0, (index % 3) / 3.0, 1});
  }
  AddLight(cases, {"lighting", "eight_lights"},
           all + "light { diffuse: [0.1, 0.1, 0.1, 1] }");
  AddLight(cases, {"lighting", "other_light_is_dark"},
           Text("$0; disable: LIGHT0; enable: LIGHT3; light_model { ambient: "
                "[1, 1, 1, 1] }",
                kShiny));
  // Drivers have a path of their own for it, and another for attenuation.
  AddLight(cases, {"lighting", "zero_shininess"},
           Text("$0; light { linear_attenuation: 0.25 }; material { specular: "
                "[0.5, 0.7, 0.6, 1] diffuse: [0.1, 0.1, 0.1, 1] }",
                kNear));
  const std::string two_side = "light_model { two_side: true }";
  AddLight(cases, {"lighting", "two_side", "one_material"}, two_side);
  AddLight(cases, {"lighting", "two_side", "clockwise"},
           two_side + "; front_face: CW");
  AddLight(cases, {"lighting", "two_side", "two_materials"},
           two_side +
               "; material { face: BACK diffuse: [0.9, 0.2, 0.4, 0.5] }; "
               "material { face: FRONT emission: [0, 0.3, 0.1, 1] }");
  for (const Face face : {Face::FRONT, Face::BACK}) {
    AddLight(cases, {"lighting", "two_side", "tracking", face},
             Text("$0; color_material { face: $1 mode: DIFFUSE }; enable: "
                  "COLOR_MATERIAL",
                  two_side, face));
  }
  for (const MaterialColor mode : gl::All<MaterialColor>()) {
    AddLight(cases, {"lighting", "tracking", mode},
             Text("light_model { ambient: [0.5, 0.5, 0.5, 1] }; light { "
                  "diffuse: [0.4, 0.4, 0.4, 1] }; color_material { mode: $0 }; "
                  "enable: COLOR_MATERIAL",
                  mode));
  }

  cases.Add({"shading", "changed"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    for (const char* model : {"FLAT", "SMOOTH"}) {
      sketch.Do("shade_model: $0", model);
      sketch.Show();
    }
  });
  AddLight(cases, {"shading", "flat_lit"},
           Text("$0; shade_model: FLAT", kShiny));
  cases.Add({"shading", "perspective"}, [](Sketch& sketch) {
    sketch.Draw(Patch{.width = 32, .height = 32, .w = {1, 2, 4, 5}});
  });
  // At the vertices, before they are interpolated and textured.
  cases.Add({"shading", "clamped"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Draw(
        Patch{.colors = Ramp({-1, 2, 0.2, 3}, {3, -2, 0.4, -2.8}, {0, 0, 2})});
  });
  cases.Add({"shading", "components3"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Draw({Patch{}}, "colors { size: 4 values: [0.2, 0.4, 0.6, 0.2] }");
    sketch.Draw({Patch{}}, "colors { size: 3 values: [0.8, 0.6, 0.4] }");
  });
}

}  // namespace texact
