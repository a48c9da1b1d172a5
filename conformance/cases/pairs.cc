// pair.*: features two at a time.

#include <algorithm>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "conformance/cases/groups.h"
#include "engine/pixels/internal_formats.h"

namespace texact {

namespace {

// One way in which scenes vary, and the steps or fields of each of its values.
struct Factor {
  std::vector<std::string> values;
};

enum FactorIndex : uint8_t {
  kTarget,
  kFormat,
  kMin,
  kMag,
  kWrapS,
  kWrapT,
  kLod,
  kEnv,
  kUnit,
  kCoordinates,
  kBefore,
  kAfter,
  kSubmission
};

// Mirror-clamp wraps, border texels and the wrap modes of cube maps are left to
// cases of their own. Drivers deviate there, and would fail rows that are about
// something else.
std::vector<Factor> Factors() {
  const Factor wraps = {{"REPEAT", "CLAMP", "CLAMP_TO_EDGE", "CLAMP_TO_BORDER",
                         "MIRRORED_REPEAT"}};
  return {
      {{"TEXTURE_1D", "TEXTURE_2D", "TEXTURE_3D", "TEXTURE_CUBE_MAP"}},
      {{"ALPHA", "LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY", "RGB", "RGBA",
        "RGBA16", "SRGB8_ALPHA8"}},
      {{"NEAREST", "LINEAR", "NEAREST_MIPMAP_NEAREST", "LINEAR_MIPMAP_NEAREST",
        "NEAREST_MIPMAP_LINEAR", "LINEAR_MIPMAP_LINEAR"}},
      {{"NEAREST", "LINEAR"}},
      wraps,
      wraps,
      {{"", "lod_bias: 1", "base_level: 1", "max_level: 1",
        "min_lod: 1 max_lod: 2"}},
      {{"mode: REPLACE", "mode: MODULATE", "mode: BLEND", "mode: ADD",
        "mode: COMBINE combine_rgb: INTERPOLATE combine_alpha: ADD_SIGNED",
        "mode: COMBINE combine_rgb: DOT3_RGBA",
        "mode: COMBINE combine_rgb: SUBTRACT src0_rgb: PREVIOUS src1_rgb: "
        "TEXTURE rgb_scale: 2"}},
      {{"first", "second", "last"}},
      {{"", "translate { mode: TEXTURE x: 0.125 y: -0.25 }",
        "load_matrix { mode: TEXTURE values: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, "
        "0, 0, 0, 0, 2] }",
        "tex_gen { coord: Q mode: OBJECT_LINEAR object_plane: [0, 0, 0, 2] }; "
        "enable: TEXTURE_GEN_Q"}},
      {{"", "shade_model: FLAT",
        "enable: LIGHTING; enable: LIGHT0; enable: COLOR_MATERIAL",
        "enable: LIGHTING; enable: LIGHT0; material { specular: [0.2, 0.3, "
        "0.1, 1] }; light_model { color_control: SEPARATE_SPECULAR_COLOR }"}},
      {{"",
        "enable: COLOR_SUM; draw { secondary_colors { values: [0.2, 0, 0.4] } "
        "}",
        "enable: ALPHA_TEST; alpha_func { func: GREATER ref: 0.3 }",
        "enable: FOG; fog { coord_src: FOG_COORD color: [0.2, 0.9, 0.4, 1] }; "
        "draw { fog_coords { values: 0.4 } }",
        "clear { color: [0.2, 0.4, 0.6, 0.8] }; enable: BLEND; blend_func { "
        "src: SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA }",
        "enable: DEPTH_TEST"}},
      {{"SUBMISSION_UNSPECIFIED", "IMMEDIATE", "INTERLEAVED",
        "BUFFER_OBJECTS"}},
  };
}

// A value of each factor.
using Row = std::vector<int>;

// Greedily adds the best of some random rows until every pair of values is in
// one.
std::vector<Row> CoverPairs(const std::vector<Factor>& factors) {
  const int count = static_cast<int>(factors.size());
  const auto size = [&](int factor) {
    return static_cast<int>(factors[factor].values.size());
  };
  std::set<std::array<int, 4>> missing;
  const auto each_pair = [&](const auto& visit) {
    for (int a = 0; a < count; ++a) {
      for (int b = a + 1; b < count; ++b) visit(a, b);
    }
  };
  each_pair([&](int a, int b) {
    for (int i = 0; i < size(a) * size(b); ++i)
      missing.insert({a, i % size(a), b, i / size(a)});
  });
  Random random(0);
  std::vector<Row> rows;
  while (!missing.empty()) {
    const std::array<int, 4> first = *missing.begin();
    Row best;
    int best_gain = 0;
    for (int attempt = 0; attempt < 16; ++attempt) {
      Row row(count);
      for (int factor = 0; factor < count; ++factor)
        row[factor] = random.Below(size(factor));
      row[first[0]] = first[1];
      row[first[2]] = first[3];
      int gain = 0;
      each_pair([&](int a, int b) {
        gain += static_cast<int>(missing.count({a, row[a], b, row[b]}));
      });
      if (gain > best_gain) std::tie(best, best_gain) = std::tuple(row, gain);
    }
    each_pair([&](int a, int b) { missing.erase({a, best[a], b, best[b]}); });
    rows.push_back(best);
  }
  return rows;
}

void Run(Sketch& sketch, std::vector<std::string> value) {
  if (value[kTarget] == "TEXTURE_CUBE_MAP")
    value[kWrapS] = value[kWrapT] = "CLAMP_TO_EDGE";
  const int unit = value[kUnit] == "first"    ? 0
                   : value[kUnit] == "second" ? 1
                                              : sketch.unit_count() - 1;
  if (unit != 0) sketch.Texture({.env = ""});
  const bool border =
      absl::StrContains(value[kWrapS] + value[kWrapT], "BORDER") ||
      value[kWrapS] == "CLAMP" || value[kWrapT] == "CLAMP";
  const TextureSpec spec = {
      .unit = unit,
      .target = gl::FromName(value[kTarget]),
      .format = gl::FromName(value[kFormat]),
      .size = {16, 8, 4},
      .mipmaps = true,
      .parameters =
          Text("min_filter: $0 mag_filter: $1 wrap_s: $2 wrap_t: $3 $4 $5",
               value[kMin], value[kMag], value[kWrapS], value[kWrapT],
               value[kLod], border ? "border_color: [1, 0.2, 0.6, 0.4]" : ""),
      .env = Text("$0 color: $1", value[kEnv], sketch.random().Color())};
  sketch.Texture(spec);
  sketch.Do("$0; $1; $2", value[kCoordinates], value[kBefore], value[kAfter]);
  sketch.Draw(LodProbe(spec, {-2.65, -1.4, 0.85, 1.85, 2.85}, sketch.random()),
              Text("submission: $0", value[kSubmission]));
}

void AddProducts(Cases& cases) {
  for (const InternalFormat& format : InternalFormats()) {
    if (!format.sized) continue;
    for (const gl::Enum function : {gl::MODULATE, gl::BLEND, gl::ADD}) {
      cases.Add({"pair", "function_format", function, format.name},
                [=](Sketch& sketch) {
                  sketch.Texture({.format = format.name,
                                  .size = {16, 16},
                                  .env = Text("mode: $0 color: $1", function,
                                              sketch.random().Color())});
                  sketch.Show(32);
                });
    }
  }
  for (const gl::Enum rgb : kCombineFunctions) {
    for (int i = 0; i < kAlphaFunctionCount; ++i) {
      cases.Add({"pair", "combiners", rgb, kCombineFunctions[i]},
                [=](Sketch& sketch) {
                  sketch.Texture({.env = Text("mode: COMBINE combine_rgb: $0 "
                                              "combine_alpha: $1 color: $2",
                                              rgb, kCombineFunctions[i],
                                              sketch.random().Color())});
                  sketch.Show(32);
                });
    }
  }
  for (const gl::Enum first : kFunctions) {
    for (const gl::Enum second : kFunctions) {
      for (const gl::Enum format : kColorFormats) {
        if (first == gl::DECAL && format != gl::RGB && format != gl::RGBA)
          continue;
        cases.Add({"pair", "units", first, format, second},
                  [=](Sketch& sketch) {
                    sketch.Texture({.format = format,
                                    .env = Text("mode: $0 color: $1", first,
                                                sketch.random().Color())});
                    sketch.Texture({.unit = 1,
                                    .env = Text("mode: $0 color: $1", second,
                                                sketch.random().Color())});
                    sketch.Show(32);
                  });
      }
    }
  }
}

}  // namespace

void AddPairCases(Cases& cases) {
  AddProducts(cases);
  const std::vector<Factor> factors = Factors();
  int number = 0;
  for (const Row& row : CoverPairs(factors)) {
    std::vector<std::string> values;
    values.reserve(factors.size());
    for (size_t factor = 0; factor < factors.size(); ++factor)
      values.push_back(factors[factor].values[row[factor]]);
    cases.Add({"pair", "mixed", absl::StrFormat("%03d", number++)},
              [=](Sketch& sketch) { Run(sketch, values); });
  }
}

}  // namespace texact
