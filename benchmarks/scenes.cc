#include "benchmarks/scenes.h"

#include <array>
#include <random>

#include "absl/strings/substitute.h"
#include "engine/scene/scene_file.h"

namespace texact {

namespace {

// Turned by 10 degrees, so that no row of pixels follows a row of texels, and
// at about two pixels a texel.
constexpr auto kTurned = "steps { rotate { mode: TEXTURE angle: 10 z: 1 } }";
constexpr auto kCorners =
    "colors { size: 4 values: [1, 1, 1, 1, 1, 0.5, 0.2, 1, 0.2, 1, 0.5, 1, "
    "0.5, 0.2, 1, 0.5] }";
constexpr auto kSquare =
    "mode: TRIANGLE_STRIP positions { size: 2 values: [-1, -1, 1, -1, -1, 1, "
    "1, 1] } tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1, 1, 1] }";

std::string Texture(int size, const char* min_filter, const char* mag_filter) {
  return absl::Substitute(
      "steps { tex_image { width: $0 height: $0 mipmaps: $3 } } steps { "
      "tex_parameters { min_filter: $1 mag_filter: $2 } } steps { enable: "
      "TEXTURE_2D }",
      size, min_filter, mag_filter, std::string(min_filter) != mag_filter);
}

// Its images are filled with noise.
v1::Scene Make(int size, const std::string& steps) {
  v1::Scene scene =
      ParseScene(absl::Substitute("width: $0 height: $0 $1", size, steps))
          .value();
  std::minstd_rand random(1);
  for (v1::Step& step : *scene.mutable_steps()) {
    if (!step.has_tex_image()) continue;
    std::string& data = *step.mutable_tex_image()->mutable_data();
    data.resize(size_t{4} * step.tex_image().width() *
                step.tex_image().height());
    for (char& byte : data) byte = static_cast<char>(random() >> 8);
  }
  return scene;
}

}  // namespace

v1::Scene NearestReplace(int size, int texture_size) {
  return Make(
      size,
      absl::Substitute(
          "$0 $1 steps { tex_env { mode: REPLACE } } steps { draw { $2 } }",
          Texture(texture_size, "NEAREST", "NEAREST"), kTurned, kSquare));
}

v1::Scene BilinearModulate(int size, int texture_size) {
  return Make(size, absl::Substitute("$0 $1 steps { draw { $2 $3 } }",
                                     Texture(texture_size, "LINEAR", "LINEAR"),
                                     kTurned, kSquare, kCorners));
}

v1::Scene Trilinear(int size) {
  return Make(size,
              absl::Substitute(R"($0 $1
      steps { tex_env { mode: COMBINE combine_rgb: MODULATE rgb_scale: 2 } }
      steps { active_texture: 1 } steps { bind_texture { name: 1 } } $0
      steps { tex_env { mode: COMBINE combine_rgb: INTERPOLATE color: [0, 0, 0, 0.4] } }
      steps { draw { mode: TRIANGLE_STRIP $2
        positions { size: 4 values: [-1, -1, 0, 1, 1, -1, 0, 1, -4, 4, 0, 4, 4, 4, 0, 4] }
        tex_coords { size: 2 values: [-1.2, 0, 1.2, 0, -4.8, 5, 4.8, 5] }
        tex_coords { unit: 1 size: 2 values: [-2, 0, 2, 0, -8, 7, 8, 7] } } })",
                               Texture(512, "LINEAR_MIPMAP_LINEAR", "LINEAR"),
                               kTurned, kCorners));
}

v1::Scene SmallTriangles(int columns, int rows, int size) {
  v1::Scene scene = Make(
      size, absl::Substitute("$0 $1 steps { draw { mode: TRIANGLES positions { "
                             "size: 2 } tex_coords { size: 2 } } }",
                             Texture(512, "LINEAR", "LINEAR"), kTurned));
  v1::Draw& draw = *scene.mutable_steps()->rbegin()->mutable_draw();
  for (int cell = 0; cell < columns * rows; ++cell) {
    for (const int corner : {0, 1, 2, 2, 1, 3}) {
      const int column = (cell % columns) + (corner % 2);
      const int row = (cell / columns) + (corner / 2);
      for (const double along : {1.0 * column / columns, 1.0 * row / rows}) {
        draw.mutable_positions()->add_values((2 * along) - 1);
        draw.mutable_tex_coords(0)->add_values(along);
      }
    }
  }
  return scene;
}

v1::Scene SmallScene(int number) {
  const auto take = [&](std::array<const char*, 4> choices) {
    return choices[std::exchange(number, number / 4) % 4];
  };
  std::string fields;
  for (const char* source : {"src1_rgb", "src0_alpha", "src1_alpha"})
    absl::SubstituteAndAppend(
        &fields, "$0: $1 ", source,
        take({"TEXTURE", "CONSTANT", "PRIMARY_COLOR", "TEXTURE0"}));
  for (const char* operand : {"operand0_rgb", "operand1_rgb"})
    absl::SubstituteAndAppend(&fields, "$0: $1 ", operand,
                              take({"SRC_COLOR", "ONE_MINUS_SRC_COLOR",
                                    "SRC_ALPHA", "ONE_MINUS_SRC_ALPHA"}));
  for (const char* function : {"combine_rgb", "combine_alpha"})
    absl::SubstituteAndAppend(
        &fields, "$0: $1 ", function,
        take({"MODULATE", "ADD", "ADD_SIGNED", "SUBTRACT"}));
  return Make(
      16,
      absl::Substitute(
          "$0 steps { tex_env { mode: COMBINE $1 } } steps { draw { $2 $3 } }",
          Texture(8, "LINEAR", "LINEAR"), fields, kSquare, kCorners));
}

}  // namespace texact
