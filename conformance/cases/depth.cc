// depth.*: depth textures and their comparison (section 3.8.14).

#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// A quarter of the texels are exactly 0 or 1, which a clamped R can equal.
TextureSpec Depths(Sketch& sketch, const std::string& parameters,
                   gl::Enum target = gl::TEXTURE_2D) {
  return {.target = target,
          .format = gl::DEPTH_COMPONENT,
          .parameters = parameters,
          .paint = [&sketch](const gl::Int3&) {
            Random& random = sketch.random();
            return random.OneIn(4) ? Vec4{random.OneIn(2) ? 1.0 : 0.0}
                                   : random.Color();
          }};
}

// R runs from below 0 to above 1.
void Compare(Sketch& sketch, double extent = 1) {
  sketch.Draw(
      {Mapped(Ramp({0, 0, -0.3, 1}, {extent, 0, 0.8}, {0, extent, 0.8})),
       Mapped(Ramp({0, 0, -0.5, 1}, {extent}, {0, extent})),
       Mapped(Ramp({0, 0, 1.5, 1}, {extent}, {0, extent}))});
}

std::string Comparing(const std::string& fields = "",
                      const char* filters = kNearest) {
  return Text("$0 compare_mode: COMPARE_R_TO_TEXTURE $1", filters, fields);
}

// Draws two overlapping surfaces into the first tile, and copies their depth.
void ShadowMap(Sketch& sketch, const char* copy) {
  sketch.Stage(16);
  sketch.Do("enable: DEPTH_TEST");
  sketch.DrawOnStage({.z = {-0.8, 0.6, -0.2, 1.2}});
  sketch.DrawOnStage({.z = {0.7, -0.5, 0.3, -0.9}});
  sketch.Do("disable: DEPTH_TEST");
  TextureSpec spec = Depths(sketch, kNearest);
  spec.size = {16, 16};
  sketch.Texture(spec);
  sketch.Do(copy);
  sketch.Show();
  sketch.Do("tex_parameters { $0 }", Comparing());
  Compare(sketch);
}

}  // namespace

void AddDepthCases(Cases& cases) {
  for (const gl::Enum mode : {gl::LUMINANCE, gl::INTENSITY, gl::ALPHA}) {
    cases.Add({"depth", "mode", mode}, [=](Sketch& sketch) {
      sketch.Texture(
          Depths(sketch, Text("$0 depth_texture_mode: $1", kNearest, mode)));
      sketch.Show();
      // BLEND tells INTENSITY from LUMINANCE_ALPHA.
      sketch.Do("tex_env { mode: BLEND color: [0.9, 0.1, 0.5, 0.7] }");
      sketch.Show();
      sketch.Do("tex_parameters { compare_mode: COMPARE_R_TO_TEXTURE }");
      Compare(sketch);
    });
  }
  for (const CompareFunction function : gl::All<CompareFunction>()) {
    cases.Add({"depth", "compare", function}, [=](Sketch& sketch) {
      sketch.Texture(
          Depths(sketch, Comparing(Text("compare_func: $0", function))));
      Compare(sketch);
    });
  }
  for (const gl::Enum target :
       {gl::TEXTURE_1D, gl::TEXTURE_2D, gl::TEXTURE_RECTANGLE}) {
    cases.Add({"depth", "target", target}, [=](Sketch& sketch) {
      const double extent = target == gl::TEXTURE_RECTANGLE ? 8 : 1;
      sketch.Texture(Depths(sketch, kNearest, target));
      Compare(sketch, extent);
      sketch.Do(
          "tex_parameters { target: $0 compare_mode: COMPARE_R_TO_TEXTURE }",
          target);
      Compare(sketch, extent);
      sketch.Do(
          "tex_parameters { target: $0 compare_func: GEQUAL "
          "depth_texture_mode: INTENSITY }",
          target);
      Compare(sketch, extent);
      sketch.Do("tex_parameters { target: $0 compare_mode: NONE }", target);
      Compare(sketch, extent);
    });
  }
  cases.Add({"depth", "projected"}, [](Sketch& sketch) {
    sketch.Texture(Depths(sketch, Comparing()));
    sketch.Draw(Mapped(Ramp({0, 0, 0.2, 2}, {3, 0, 1, 1}, {0, 2, 1}), 32, 32));
  });
  cases.Add({"depth", "filtered", "values"}, [](Sketch& sketch) {
    sketch.Texture(Depths(sketch, kLinear));
    sketch.Show(32);
  });
  // Where all four comparisons agree, so must the result.
  cases.Add({"depth", "filtered", "comparisons"}, [](Sketch& sketch) {
    sketch.Texture(
        {.format = gl::DEPTH_COMPONENT,
         .size = {16, 2},
         .parameters = Comparing("wrap_s: CLAMP_TO_EDGE", kLinear),
         .paint = [](const gl::Int3& texel) { return Vec4{texel[0] / 15.0}; }});
    Compare(sketch);
  });
  cases.Add({"depth", "mipmap"}, [](Sketch& sketch) {
    TextureSpec spec = Depths(sketch, Comparing("", kNearestMipmap));
    spec.mipmaps = true;
    sketch.Texture(spec);
    sketch.Draw(LodProbe(spec, {-1, 0, 1, 1, 2, 2, 3}, sketch.random()));
  });
  cases.Add({"depth", "border_color"}, [](Sketch& sketch) {
    sketch.Texture(Depths(
        sketch,
        Comparing(
            "wrap_s: CLAMP_TO_BORDER border_color: [0.4, 0.9, 0.1, 0.7]")));
    sketch.Draw(Mapped(Ramp({-0.5, 0, 0, 1}, {2}, {0, 1, 1}), 32, 16));
  });
  cases.Add({"depth", "color_texture"}, [](Sketch& sketch) {
    sketch.Texture({.parameters = Comparing("depth_texture_mode: ALPHA")});
    Compare(sketch);
  });
  cases.Add({"depth", "shadow_map", "copy_image"}, [](Sketch& sketch) {
    ShadowMap(sketch,
              "copy_tex_image { internal_format: DEPTH_COMPONENT width: 16 "
              "height: 16 }");
  });
  cases.Add({"depth", "shadow_map", "copy_sub_image"}, [](Sketch& sketch) {
    ShadowMap(sketch,
              "copy_tex_sub_image { xoffset: 1 yoffset: 3 x: 2 y: 1 width: 12 "
              "height: 10 }");
  });
}

}  // namespace texact
