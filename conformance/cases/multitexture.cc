// multitexture.* and target.*: section 3.8.16.

#include <string>

#include "conformance/cases/groups.h"
#include "engine/gl/targets.h"

namespace texact {

namespace {

// Nothing in it is at its default, and each field matters.
constexpr auto kFirstCombiner =
    R"(mode: COMBINE combine_rgb: INTERPOLATE combine_alpha: INTERPOLATE
    src0_rgb: PRIMARY_COLOR src1_rgb: CONSTANT src2_rgb: TEXTURE src0_alpha: PREVIOUS src1_alpha: CONSTANT src2_alpha: TEXTURE
    operand0_rgb: ONE_MINUS_SRC_COLOR operand1_rgb: SRC_ALPHA operand2_rgb: SRC_COLOR
    operand0_alpha: ONE_MINUS_SRC_ALPHA operand1_alpha: ONE_MINUS_SRC_ALPHA operand2_alpha: ONE_MINUS_SRC_ALPHA)";
constexpr auto kSecondCombiner =
    "combine_rgb: MODULATE combine_alpha: SUBTRACT src1_rgb: PREVIOUS "
    "src0_alpha: TEXTURE src1_alpha: PRIMARY_COLOR rgb_scale: 2 alpha_scale: 4";

void AddEachUnit(Cases& cases, int unit) {
  const std::string name = Text("unit$0", unit);
  cases.Add({"multitexture", name, "alone"}, [=](Sketch& sketch) {
    sketch.Texture({.unit = unit, .env = ""});
    sketch.Show();
  });
  cases.Add({"multitexture", name, "functions"}, [=](Sketch& sketch) {
    sketch.Texture({});
    sketch.Texture(
        {.unit = unit, .env = Text("color: $0", sketch.random().Color())});
    for (const gl::Enum function :
         {gl::DECAL, gl::BLEND, gl::ADD, gl::REPLACE, gl::MODULATE}) {
      sketch.Do("tex_env { mode: $0 }", function);
      sketch.Show();
    }
    sketch.Do("disable: TEXTURE_2D");
    sketch.Show();
  });
  cases.Add({"multitexture", name, "combine"}, [=](Sketch& sketch) {
    sketch.Texture({});
    sketch.Texture(
        {.unit = unit,
         .env = Text("$0 color: [0.9, 0.2, 0.6, 0.3]", kFirstCombiner)});
    sketch.Show();
    sketch.Do("tex_env { $0 }", kSecondCombiner);
    sketch.Show();
  });
}

// Each unit moves the colour part of the way to its own texel or constant.
void Chain(Sketch& sketch, const std::vector<int>& units) {
  Random& random = sketch.random();
  for (const int unit : units) {
    const auto faint = [&](const gl::Int3&) {
      return PerComponent([&](int c) {
        return (c == kAlpha ? 90 + random.Below(30) : random.Below(256)) /
               255.0;
      });
    };
    sketch.Texture(
        {.unit = unit,
         .env = unit == units.front() ? "mode: MODULATE" : "mode: DECAL",
         .paint = faint});
  }
  sketch.Show(32);
}

void AddPrecedence(Cases& cases) {
  constexpr auto kOrder = gl::All<TextureTarget>();
  for (size_t high = 1; high < kOrder.size(); ++high) {
    for (size_t low = 0; low < high; ++low) {
      const gl::Enum winner = gl::Untyped(kOrder[high]);
      const gl::Enum loser = gl::Untyped(kOrder[low]);
      cases.Add({"target", "precedence", winner, loser}, [=](Sketch& sketch) {
        sketch.Texture({.target = loser});
        sketch.Texture({.target = winner});
        sketch.Show();
        // The order in which they are enabled does not matter.
        sketch.Do("disable: $0; enable: $0", loser);
        sketch.Show();
        sketch.Do("disable: $0", winner);
        sketch.Draw(Mapped(Ramp({0, 0, 0.1, 1}, {1}, {0, 1})));
      });
    }
  }
  // The unit is off: it does not fall back on the next target.
  cases.Add({"target", "precedence", "incomplete_cube_map"},
            [](Sketch& sketch) {
              sketch.Texture({});
              sketch.Do("enable: TEXTURE_CUBE_MAP");
              sketch.Show();
            });
}

void AddTargets(Cases& cases) {
  for (const gl::Enum target : kTargets) {
    cases.Add({"target", target, "texels"}, [=](Sketch& sketch) {
      sketch.Texture({.target = target, .size = {16, 8, 2}, .env = ""});
      sketch.Show(32);
    });
    cases.Add({"target", target, "npot"}, [=](Sketch& sketch) {
      sketch.Texture({.target = target, .size = {7, 5, 3}});
      sketch.Show(32);
    });
    cases.Add({"target", target, "one_texel"}, [=](Sketch& sketch) {
      sketch.Texture({.target = target, .size = {1, 1, 1}});
      sketch.Show();
    });
    cases.Add({"target", target, "other_unit"}, [=](Sketch& sketch) {
      sketch.Texture({});
      sketch.Texture({.unit = sketch.unit_count() - 1,
                      .target = target,
                      .env = "mode: MODULATE"});
      sketch.Show();
      sketch.Do("disable: $0", target);
      sketch.Show();
    });
  }
  // 64 is the least size that every implementation must take.
  for (const int size : {64, 1024}) {
    cases.Add({"target", "2d", Text("wide$0", size)}, [=](Sketch& sketch) {
      sketch.Texture({.size = {size, 2}});
      sketch.Draw(Mapped(Ramp({0, 0, 0, 1}, {64.0 / size}, {1, 1}), 64, 16));
    });
  }
  // Across the edges and corners of the cube, with directions of any length.
  // Neighbouring pixels fall on different faces.
  cases.Add({"target", "cube_map", "across_edges"}, [](Sketch& sketch) {
    sketch.Texture(
        {.target = gl::TEXTURE_CUBE_MAP,
         .parameters = std::string(kNearest) +
                       " wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE"});
    for (const double z : {-1, 1})
      sketch.Draw(
          Mapped(Ramp({-2.1, -1.9, z, 1}, {4, 0.3, 0, 0}, {0.2, 4, 0, 0})));
  });
  cases.Add({"target", "cube_map", "face_selection"}, [](Sketch& sketch) {
    sketch.Texture({.target = gl::TEXTURE_CUBE_MAP});
    for (int face = 0; face < kCubeFaces; ++face) {
      const double length = std::exp2(face - 3);
      sketch.Draw(Mapped(
          PerComponent([&](int corner) {
            const Vec4 direction = CubeDirection(
                face, corner % 2 == 0 ? -2.1 : 1.9, corner < 2 ? -1.7 : 2.3);
            return Vec4{direction[0] * length, direction[1] * length,
                        direction[2] * length, 1};
          }),
          32, 32));
    }
  });
}

}  // namespace

void AddMultitextureCases(Cases& cases) {
  for (int unit = 1; unit < gl::kUnitCount; ++unit) AddEachUnit(cases, unit);
  // After another unit, a function reads Cp, which is no longer Cf.
  for (const gl::Enum format : kColorFormats) {
    cases.Add({"multitexture", "previous", format}, [=](Sketch& sketch) {
      sketch.Texture({});
      sketch.Texture({.unit = 1,
                      .format = format,
                      .env = Text("color: $0", sketch.random().Color())});
      for (const gl::Enum function : kFunctions) {
        if (function == gl::DECAL && format != gl::RGB && format != gl::RGBA)
          continue;
        sketch.Do("tex_env { mode: $0 }", function);
        sketch.Show();
      }
    });
  }
  cases.Add({"multitexture", "chain", "three"},
            [](Sketch& sketch) { Chain(sketch, {0, 1, 2}); });
  cases.Add({"multitexture", "chain", "four"},
            [](Sketch& sketch) { Chain(sketch, {0, 1, 2, 3}); });
  cases.Add({"multitexture", "chain", "eight"},
            [](Sketch& sketch) { Chain(sketch, {0, 1, 2, 3, 4, 5, 6, 7}); });
  cases.Add({"multitexture", "gap", "odd"},
            [](Sketch& sketch) { Chain(sketch, {1, 3}); });
  cases.Add({"multitexture", "gap", "wide"},
            [](Sketch& sketch) { Chain(sketch, {0, 2, 7}); });
  cases.Add({"multitexture", "gap", "incomplete"}, [](Sketch& sketch) {
    sketch.Texture({.unit = 1, .parameters = ""});
    Chain(sketch, {0, 2});
  });
  // A disabled unit's environment does nothing.
  cases.Add({"multitexture", "gap", "disabled_combiner"}, [](Sketch& sketch) {
    sketch.Do(
        "tex_env { mode: COMBINE combine_rgb: REPLACE src0_rgb: CONSTANT "
        "alpha_scale: 2 }");
    Chain(sketch, {1});
  });
  cases.Add({"multitexture", "shared_texture"}, [](Sketch& sketch) {
    const uint32_t name = sketch.Texture({});
    sketch.Texture({.unit = 1, .env = "mode: MODULATE"});
    sketch.Do("bind_texture { name: $0 }", name);
    sketch.Show();
    // A change through one unit shows on both.
    sketch.Image({});
    sketch.Show();
  });
  // The second unit would bring an unclamped result back into range.
  const std::vector<std::array<const char*, 3>> overflows = {
      {"add", "mode: ADD", "mode: MODULATE"},
      {"combine_high", "mode: COMBINE combine_rgb: ADD combine_alpha: ADD",
       "mode: MODULATE"},
      {"combine_low",
       "mode: COMBINE combine_rgb: SUBTRACT combine_alpha: SUBTRACT",
       "mode: COMBINE combine_rgb: ADD combine_alpha: ADD"},
      {"scale", "mode: COMBINE rgb_scale: 4 alpha_scale: 4", "mode: MODULATE"},
      {"dot3", "mode: COMBINE combine_rgb: DOT3_RGBA",
       "mode: COMBINE combine_rgb: ADD_SIGNED combine_alpha: ADD_SIGNED"}};
  for (const auto& overflow : overflows) {
    cases.Add({"multitexture", "clamp", overflow[0]}, [=](Sketch& sketch) {
      sketch.Texture({.env = overflow[1]});
      sketch.Texture({.unit = 1, .env = overflow[2]});
      sketch.Show(32);
    });
  }
  cases.Add({"multitexture", "clamp", "add_intensity"}, [](Sketch& sketch) {
    sketch.Texture({.format = gl::INTENSITY, .env = "mode: ADD"});
    sketch.Texture({.unit = 1, .env = "mode: MODULATE"});
    sketch.Show(32);
  });
  cases.Add({"multitexture", "clamp", "env_color"}, [](Sketch& sketch) {
    sketch.Texture({.env = "mode: BLEND color: [2, -1, 1.5, -0.5]"});
    sketch.Show();
    sketch.Do(
        "tex_env { mode: COMBINE src1_rgb: CONSTANT src1_alpha: CONSTANT "
        "color: [-1, 3, 0.5, 2] }");
    sketch.Show();
  });
  AddTargets(cases);
  AddPrecedence(cases);
}

}  // namespace texact
