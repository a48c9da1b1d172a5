// color_sum.*, fog.*, alpha_test.*, depth_test.* and blend.*: what happens to
// the colour that texturing gives (sections 3.9, 3.10 and 4.1).

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

Corners RandomColors(Sketch& sketch) {
  return PerComponent([&](int) { return sketch.random().Color(); });
}

void AddColorSum(Cases& cases) {
  const auto add = [&](const char* name, const std::string& steps) {
    cases.Add({"color_sum", name}, [=](Sketch& sketch) {
      sketch.Texture({.env = ""});
      sketch.Do(steps);
      sketch.Draw(Patch{
          .width = 32, .height = 32, .secondary_colors = RandomColors(sketch)});
    });
  };
  add("default", "");
  add("enabled", "enable: COLOR_SUM");
  add("off_again", "enable: COLOR_SUM; disable: COLOR_SUM");
  add("untextured", "enable: COLOR_SUM; disable: TEXTURE_2D");
  add("flat", "enable: COLOR_SUM; shade_model: FLAT");
  // PRIMARY_COLOR does not hold it, and lighting replaces it.
  add("combine",
      "enable: COLOR_SUM; tex_env { mode: COMBINE src1_rgb: PRIMARY_COLOR }");
  add("lit", "enable: COLOR_SUM; enable: LIGHTING; enable: LIGHT0");
  const std::string fog =
      "enable: COLOR_SUM; enable: FOG; fog { coord_src: FOG_COORD color: [0.2, "
      "0.9, 0.4, 1] }; draw { fog_coords { values: 0.7 } }";
  // The first sum cannot pass 1, and the second can.
  add("then_fog", fog +
                      "; tex_env { mode: COMBINE combine_rgb: REPLACE "
                      "src0_rgb: CONSTANT }");
  add("clamped_before_fog", fog);
  cases.Add({"color_sum", "clamped_in_the_target"}, [](Sketch& sketch) {
    sketch.Stage();
    sketch.Do(
        R"(enable: COLOR_SUM; draw { shape { kind: SQUARE } colors { size: 4 values: [0.8, 0.6, 0.9, 1] } secondary_colors { values: [0.8, 0.7, 0.3] } };
           disable: COLOR_SUM; enable: BLEND; blend_func { src: ZERO dst: SRC_ALPHA };
           draw { shape { kind: SQUARE } colors { size: 4 values: [0, 0, 0, 0.4] } })");
  });
}

// A small patch far down the axis, where the distance is all but |ze|. The two
// triangles of each are flat in z, so per-vertex fog is exact as well.
void ShowFog(Sketch& sketch, const std::string& steps) {
  sketch.Texture({.env = ""});
  sketch.Do("enable: FOG; $0", steps);
  sketch.Do(
      "ortho { mode: PROJECTION left: -0.01 right: 0.01 bottom: -0.01 top: "
      "0.01 near: -10 far: 10 }; scale { mode: MODELVIEW x: 0.01 y: 0.01 }");
  std::vector<Patch> patches;
  for (const double z : {-0.2, -0.5, -0.9, -1.4, -2.0, -3.0, -6.0, 1.2})
    patches.push_back({.width = 8, .height = 8, .z = {z, z, z, z}});
  sketch.Draw(patches);
}

void AddFog(Cases& cases) {
  const std::string color = "color: [0.9, 0.3, 0.6, 0.2]";
  const std::vector<std::array<std::string, 2>> settings = {
      {"default", ""},
      {"exp",
       "fog { mode: LINEAR }; fog { mode: EXP density: 0.625 " + color + " }"},
      {"exp2", "fog { mode: EXP2 density: 0.625 " + color + " }"},
      {"linear", "fog { mode: LINEAR start: 0.625 end: 2.5 " + color + " }"},
      {"linear_reversed",
       "fog { mode: LINEAR start: 2.5 end: -1.5 " + color + " }"},
      {"linear_default", "fog { mode: LINEAR " + color + " }"},
      {"color_clamped", "fog { color: [2, -1, 0.5, 1] }"},
      {"off_again", "disable: FOG"},
      {"depth_source_again",
       "fog { coord_src: FOG_COORD }; fog { coord_src: FRAGMENT_DEPTH }"}};
  for (const auto& setting : settings)
    cases.Add({"fog", setting[0]},
              [=](Sketch& sketch) { ShowFog(sketch, setting[1]); });
  for (const FogMode mode : gl::All<FogMode>()) {
    cases.Add({"fog", "coord", mode}, [=](Sketch& sketch) {
      sketch.Texture({.env = ""});
      sketch.Do("enable: FOG; fog { coord_src: FOG_COORD mode: $0 end: 2 $1 }",
                mode, color);
      sketch.Draw({Patch{.fog_coords = Ramp({0.3})},
                   Patch{.fog_coords = Ramp({0.8}, {0.125}, {0.0625})},
                   Patch{.fog_coords = Ramp({1.6})}});
    });
  }
}

// The test sees the alpha that texturing gives.
void AddAlphaTest(Cases& cases) {
  for (const CompareFunction function : gl::All<CompareFunction>()) {
    cases.Add({"alpha_test", function}, [=](Sketch& sketch) {
      Random& random = sketch.random();
      sketch.Texture({.size = {16, 16}, .paint = [&](const gl::Int3&) {
                        Vec4 color = random.Color();
                        color[kAlpha] = random.Below(3) / 2.0;
                        return color;
                      }});
      sketch.Do("clear { color: [0.2, 0.4, 0.6, 0.8] }; enable: ALPHA_TEST");
      for (const double reference : {0.0, 0.25, 1.0}) {
        sketch.Do("alpha_func { func: $0 ref: $1 }", function, reference);
        sketch.Show();
      }
      sketch.Do("disable: ALPHA_TEST");
      sketch.Show();
    });
  }
  cases.Add({"alpha_test", "modulated"}, [](Sketch& sketch) {
    sketch.Texture({.env = ""});
    sketch.Do("enable: ALPHA_TEST");
    sketch.Show();
    sketch.Do("alpha_func { func: GREATER ref: 0.3 }");
    sketch.Show(32);
  });
  // A fragment that fails leaves the depth buffer alone.
  cases.Add({"alpha_test", "before_depth"}, [](Sketch& sketch) {
    sketch.Texture({});
    sketch.Stage(16);
    sketch.Do(
        "enable: DEPTH_TEST; enable: ALPHA_TEST; alpha_func { func: LESS ref: "
        "0.5 }");
    sketch.DrawOnStage({});
    sketch.Do("disable: ALPHA_TEST; disable: TEXTURE_2D");
    sketch.DrawOnStage({.z = {0.5, 0.5, 0.5, 0.5}});
  });
}

// A textured surface that crosses a plain one.
void Cross(Sketch& sketch, const std::string& before,
           const std::string& between) {
  sketch.Texture({});
  sketch.Stage();
  sketch.Do("enable: DEPTH_TEST; disable: TEXTURE_2D; $0", before);
  const Patch plain = {.z = {-0.5, 0.4, -0.3, 0.6}};
  sketch.DrawOnStage(plain);
  sketch.Do("enable: TEXTURE_2D; $0", between);
  sketch.DrawOnStage({.z = {0.1, 0, 0.1, 0}});
}

void AddDepthTest(Cases& cases) {
  for (const CompareFunction function : gl::All<CompareFunction>()) {
    cases.Add({"depth_test", function}, [=](Sketch& sketch) {
      Cross(sketch, "", Text("depth_func: $0", function));
      // A second pass over the same vertices has the same depth.
      sketch.Stage(16);
      const Patch patch = {.z = {-0.5, 0.4, -0.3, 0.6}};
      sketch.Do("depth_func: ALWAYS");
      sketch.DrawOnStage(patch);
      sketch.Do("depth_func: $0; tex_env { mode: MODULATE }", function);
      sketch.DrawOnStage(patch);
    });
  }
  const std::vector<std::array<const char*, 3>> settings = {
      {"depth_test.default", "", ""},
      {"depth_test.off_again", "", "disable: DEPTH_TEST"},
      {"depth_test.mask", "depth_mask: false", "depth_mask: true"},
      {"depth_test.clear", "clear { depth: 0.625 }", ""},
      {"depth_test.range", "", "depth_range { near: 0.25 far: 0.625 }"},
      {"depth_test.offset_factor",
       "enable: POLYGON_OFFSET_FILL; polygon_offset { factor: 8 }",
       "disable: POLYGON_OFFSET_FILL"},
      {"scissor.box", "",
       "scissor { x: 3 y: 5 width: 20 height: 17 }; enable: SCISSOR_TEST"},
      {"color_mask.red_blue", "", "color_mask { red: true blue: true }"},
      {"color_mask.green_alpha", "", "color_mask { green: true alpha: true }"}};
  for (const auto& setting : settings)
    cases.Add({setting[0]},
              [=](Sketch& sketch) { Cross(sketch, setting[1], setting[2]); });
  cases.Add({"depth_test", "mask_changed"}, [](Sketch& sketch) {
    Cross(sketch, "", "depth_mask: false");
    // Behind the second patch, which left no depth.
    sketch.Do("tex_env { mode: MODULATE }");
    sketch.DrawOnStage({.z = {0.3, 0.2, 0.3, 0.2}});
  });
}

// One texture over another.
void Blend(Sketch& sketch, const std::vector<std::string>& settings) {
  sketch.Texture({.size = {16, 16}});
  for (const std::string& steps : settings) {
    sketch.Stage(16);
    sketch.Do("disable: BLEND");
    sketch.DrawOnStage({});
    sketch.Do("enable: BLEND; $0", steps);
    sketch.DrawOnStage(Mapped(Span({1.5, 0.5}, {0.25, 1.25})));
  }
}

void AddBlend(Cases& cases) {
  const auto add = [&](std::initializer_list<NamePart> name,
                       const std::vector<std::string>& settings) {
    cases.Add(name, [=](Sketch& sketch) { Blend(sketch, settings); });
  };
  for (const BlendFactor factor : gl::All<BlendFactor>()) {
    const std::string constant =
        gl::IndexOf(gl::Untyped(factor), gl::CONSTANT_COLOR, 4) < 0
            ? ""
            : "blend_color { red: 0.8 green: 0.2 blue: 0.6 alpha: 0.4 };";
    add({"blend", "source", factor},
        {Text("$0 blend_func { src: $1 dst: $2 }", constant, factor,
              factor == BlendFactor::ZERO ? "SRC_ALPHA" : "ZERO")});
    if (factor == BlendFactor::SRC_ALPHA_SATURATE) continue;
    add({"blend", "destination", factor},
        {Text("$0 blend_func { src: $2 dst: $1 }", constant, factor,
              factor == BlendFactor::ZERO ? "DST_ALPHA" : "ZERO")});
  }
  add({"blend", "default"}, {""});
  add({"blend", "over"},
      {"blend_func { src: SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA }"});
  add({"blend", "separate_factors"},
      {"blend_func { src: DST_COLOR dst: SRC_ALPHA src_alpha: "
       "ONE_MINUS_DST_ALPHA dst_alpha: ONE_MINUS_SRC_ALPHA }"});
  add({"blend", "separate_inverse_alphas"},
      {"blend_func { src: ONE_MINUS_DST_ALPHA dst: ONE_MINUS_SRC_ALPHA "
       "src_alpha: SRC_ALPHA dst_alpha: ZERO }"});
  add({"blend", "one_with_constant"},
      {"blend_color { red: 0.8 green: 0.2 blue: 0.6 alpha: 0.4 }; blend_func { "
       "src: ONE dst: ZERO }",
       "blend_func { src: ZERO dst: ONE }"});
  for (const BlendEquation equation : gl::All<BlendEquation>()) {
    add({"blend", "equation", equation},
        {Text("blend_func { src: ONE dst: ONE }; blend_equation { mode: "
              "FUNC_SUBTRACT }; blend_equation { mode: $0 }",
              equation)});
  }
  add({"blend", "equation", "separate"},
      {"blend_func { src: ONE dst: ONE }; blend_equation { mode: FUNC_SUBTRACT "
       "mode_alpha: FUNC_REVERSE_SUBTRACT }"});
}

}  // namespace

void AddFragmentCases(Cases& cases) {
  AddColorSum(cases);
  AddFog(cases);
  AddAlphaTest(cases);
  AddDepthTest(cases);
  AddBlend(cases);
}

}  // namespace texact
