// filter.* and lod.*: sections 3.8.8 and 3.8.9.

#include <cmath>
#include <string>

#include "conformance/cases/groups.h"

namespace texact {

namespace {

// No two sides alike, so that each must be scaled by its own.
TextureSpec Mipmapped(gl::Enum target, const std::string& parameters) {
  return {
      .target = target,
      .size = target == gl::TEXTURE_3D ? gl::Int3{8, 2, 16} : gl::Int3{32, 8},
      .mipmaps = target != gl::TEXTURE_RECTANGLE,
      .parameters = parameters};
}

bool SwitchesAtOneHalf(gl::Enum min, gl::Enum mag) {
  return mag == gl::LINEAR && (min == gl::NEAREST_MIPMAP_NEAREST ||
                               min == gl::NEAREST_MIPMAP_LINEAR);
}

// What lies between the two switch-over points has cases of its own.
std::vector<double> LambdasFor(gl::Enum min, gl::Enum mag) {
  std::vector<double> lambdas = AllLambdas();
  if (SwitchesAtOneHalf(min, mag))
    std::erase_if(lambdas,
                  [](double lambda) { return lambda > -0.2 && lambda < 0.7; });
  return lambdas;
}

void Probe(Sketch& sketch, const TextureSpec& spec,
           const std::vector<double>& lambdas) {
  sketch.Texture(spec);
  sketch.Draw(LodProbe(spec, lambdas, sketch.random()));
}

void AddFilters(Cases& cases, gl::Enum target) {
  for (const Filter filter : gl::All<Filter>()) {
    const gl::Enum min = gl::Untyped(filter);
    if (target == gl::TEXTURE_RECTANGLE && min != gl::NEAREST &&
        min != gl::LINEAR)
      continue;
    for (const gl::Enum mag : {gl::NEAREST, gl::LINEAR}) {
      const std::string filters =
          Text("min_filter: $0 mag_filter: $1", min, mag);
      cases.Add({"filter", target, min, mag}, [=](Sketch& sketch) {
        Probe(sketch, Mipmapped(target, filters), LambdasFor(min, mag));
      });
      if (target != gl::TEXTURE_2D || !SwitchesAtOneHalf(min, mag)) continue;
      cases.Add({"filter", "switch_over", min}, [=](Sketch& sketch) {
        Probe(sketch, Mipmapped(target, filters), {0.2, 0.25, 0.3});
      });
    }
  }
  cases.Add({"filter", target, "default"}, [=](Sketch& sketch) {
    Probe(sketch, Mipmapped(target, ""),
          LambdasFor(gl::NEAREST_MIPMAP_LINEAR, gl::LINEAR));
  });
  // Many pixels to a texel, so that every weight is seen.
  cases.Add({"filter", target, "weights"}, [=](Sketch& sketch) {
    const char* wrap = target == gl::TEXTURE_CUBE_MAP
                           ? "wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE"
                           : "";
    sketch.Texture({.target = target,
                    .size = {2, 2, 2},
                    .parameters = Text("$0 $1", kLinear, wrap)});
    sketch.Show(target == gl::TEXTURE_CUBE_MAP ? 16 : 32);
  });
}

// Where several coordinates change at once, rho has a range.
void AddFootprints(Cases& cases) {
  for (const char* filters : {kNearestMipmap, kTrilinear}) {
    const char* name = filters == kTrilinear ? "trilinear" : "nearest";
    cases.Add({"filter", "rotated", name}, [=](Sketch& sketch) {
      sketch.Texture(
          {.size = {32, 32}, .mipmaps = true, .parameters = filters});
      for (int i = 0; i < 16; ++i) {
        const double angle = i * 0.41;
        const double scale = std::exp2((i / 4.0) - 2.7);
        const double x = scale * std::cos(angle);
        const double y = scale * std::sin(angle);
        sketch.Draw(
            Mapped(Ramp({0.1, 0.2, 0, 1}, {x, y}, {-y / 2, x / 2}), 8, 8));
      }
    });
    cases.Add({"filter", "perspective", name}, [=](Sketch& sketch) {
      sketch.Texture(
          {.size = {32, 32}, .mipmaps = true, .parameters = filters});
      Patch floor = Mapped(Span({0.3, 0.3}, {0, 4}), 8, 64);
      floor.w = {1, 1, 4, 4};
      Patch wall = Mapped(Span({0, 4}, {0.3, 0.3}), 64, 8);
      wall.w = {4, 1, 4, 1};
      sketch.Draw({floor, wall});
    });
    // Lambda is that of s/q, and of the coordinates after the texture matrix.
    cases.Add({"filter", "projected", name}, [=](Sketch& sketch) {
      const TextureSpec spec = Mipmapped(gl::TEXTURE_2D, filters);
      sketch.Do(
          "load_matrix { mode: TEXTURE values: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, "
          "1, 0, 0, 0, 0, 8] }");
      Probe(sketch, spec, {1, 2.85, 3.85, 5.1});
    });
    cases.Add({"filter", "npot", name}, [=](Sketch& sketch) {
      Probe(sketch, {.size = {21, 7}, .mipmaps = true, .parameters = filters},
            AllLambdas());
    });
  }
}

struct LodSetting {
  const char* name;
  const char* parameters;
  const char* env = "";
};

constexpr LodSetting kLodSettings[] = {
    {"object_bias.whole", "lod_bias: 2"},
    {"object_bias.fraction", "lod_bias: 0.625"},
    {"object_bias.negative", "lod_bias: -1.5"},
    {"unit_bias.whole", "", "lod_bias: 1"},
    {"unit_bias.fraction", "", "lod_bias: 1.625"},
    {"unit_bias.negative", "", "lod_bias: -0.75"},
    {"both_biases", "lod_bias: 2", "lod_bias: -0.5"},
    {"min_lod.whole", "min_lod: 2"},
    {"min_lod.fraction", "min_lod: 1.625"},
    {"max_lod.whole", "max_lod: 1"},
    {"max_lod.fraction", "max_lod: 1.625"},
    // Everything is then magnified.
    {"max_lod.negative", "max_lod: -0.5"},
    {"pinned", "min_lod: 2.375 max_lod: 2.375"},
    // The clamp comes after the bias, and both count from the base level.
    {"bias_then_clamp", "min_lod: 1 max_lod: 2.25 lod_bias: 1.5"},
    {"base_level", "base_level: 2"},
    {"base_level_and_clamp", "base_level: 1 min_lod: 0.75 max_lod: 2"},
    {"max_level", "max_level: 2"},
    {"max_level_zero", "max_level: 0"},
    {"one_level", "base_level: 1 max_level: 1"},
};

void AddLod(Cases& cases) {
  for (const LodSetting& setting : kLodSettings) {
    for (const gl::Enum target : kMipmapTargets) {
      cases.Add({"lod", target, setting.name}, [=](Sketch& sketch) {
        TextureSpec spec = Mipmapped(
            target, Text("$0 $1", kNearestMipmap, setting.parameters));
        spec.env += Text(" $0", setting.env);
        const std::vector<double> lambdas = {-1.65, -0.7, 0.2, 0.75, 1.25,
                                             1.8,   2.25, 3.2, 4.75};
        Probe(sketch, spec, lambdas);
        if (target != gl::TEXTURE_2D) return;
        sketch.Do("tex_parameters { $0 }", kTrilinear);
        sketch.Draw(LodProbe(spec, lambdas, sketch.random()));
      });
    }
  }
  // Without mipmaps, lambda still chooses between the two filters.
  for (const LodSetting& setting :
       {LodSetting{"object_bias", "lod_bias: -2"},
        LodSetting{"min_lod", "min_lod: 0.5"},
        LodSetting{"max_lod", "max_lod: 0"},
        LodSetting{"base_level", "base_level: 1"}}) {
    cases.Add({"lod", "no_mipmap", setting.name}, [=](Sketch& sketch) {
      Probe(sketch,
            Mipmapped(gl::TEXTURE_2D,
                      Text("min_filter: NEAREST mag_filter: LINEAR $0",
                           setting.parameters)),
            SomeLambdas());
    });
  }
  // The sum of the biases is clamped, not each of them.
  // A cube map's direction may have any length.
  cases.Add({"lod", "cube_map", "direction_length"}, [](Sketch& sketch) {
    const TextureSpec spec =
        Mipmapped(gl::TEXTURE_CUBE_MAP,
                  std::string(kNearestMipmap) +
                      " wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE");
    sketch.Texture(spec);
    for (const double length : {0.25, 4.0}) {
      sketch.Do("load_identity: TEXTURE; scale { x: $0 y: $0 z: $0 }", length);
      sketch.Draw(LodProbe(spec, {-0.15, 0.85}, sketch.random()));
    }
  });
  cases.Add({"lod", "bias_limit", "sum"}, [](Sketch& sketch) {
    const double most =
        sketch.implementation().RealLimit(gl::MAX_TEXTURE_LOD_BIAS);
    TextureSpec spec = Mipmapped(
        gl::TEXTURE_2D, Text("$0 lod_bias: $1", kNearestMipmap, most + 3));
    spec.env += Text(" lod_bias: $0", -most - 1);
    Probe(sketch, spec, {-1, 0, 1, 2});
  });
  cases.Add({"lod", "bias_limit", "clamped"}, [](Sketch& sketch) {
    const double most =
        sketch.implementation().RealLimit(gl::MAX_TEXTURE_LOD_BIAS);
    sketch.Texture(Mipmapped(
        gl::TEXTURE_2D,
        Text("$0 lod_bias: $1 wrap_s: CLAMP_TO_EDGE wrap_t: CLAMP_TO_EDGE",
             kNearestMipmap, most + 3)));
    // Near zero, floating point can hold so small a slope.
    for (const int level : {0, 1, 2})
      sketch.Draw(Mapped(Span({0, std::exp2(level - most) * 16 / 32}, {0, 0})));
  });
}

}  // namespace

void AddFilterCases(Cases& cases) {
  for (const gl::Enum target : kTargets) AddFilters(cases, target);
  AddFootprints(cases);
  AddLod(cases);
  // Filtering works on each format's own components.
  for (const gl::Enum format : kColorFormats) {
    cases.Add({"filter", "format", format}, [=](Sketch& sketch) {
      sketch.Texture({.format = format, .size = {4, 4}, .parameters = kLinear});
      sketch.Show(32);
    });
  }
}

}  // namespace texact
