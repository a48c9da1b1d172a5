// Hostile numbers end in a picture, which is the same on every Highway target.
// The sanitizers watch these runs.
#include <hwy/targets.h>

#include <set>
#include <string>

#include "engine/fast/fast_driver.h"
#include "engine/scene/scene_file.h"
#include "engine/testing/filler.h"
#include "engine/testing/steps.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

// The state's numbers are finite, since the reference would draw otherwise. The
// target ends within a vector, and within its second band.
void Survive(const std::string& steps) {
  const std::string state =
      Grey("mipmaps: true width: 4 height: 3",
           "1, 200, 3, 40, 90, 9, 255, 0, 7, 70, 170, 30") +
      "enable: TEXTURE_2D; tex_parameters { wrap_s: "
      "<REPEAT|CLAMP|MIRRORED_REPEAT|CLAMP_TO_BORDER> wrap_t: "
      "<REPEAT|CLAMP_TO_EDGE> "
      "min_filter: <NEAREST|LINEAR|NEAREST_MIPMAP_LINEAR|LINEAR_MIPMAP_LINEAR> "
      "mag_filter: <NEAREST|LINEAR> "
      "min_lod: <-3e38|0|3e38> max_lod: <3e38|1|-1> lod_bias: <0|-3e38|3e38> "
      "}; "
      "<enable|disable>: DEPTH_TEST; <enable|disable>: BLEND; "
      "enable: "
      "<LIGHTING|FOG|POINT_SPRITE|CLIP_PLANE0|TEXTURE_GEN_S|POLYGON_OFFSET_"
      "FILL|STENCIL_TEST>; "
      "enable: LIGHT0; tex_env { coord_replace: true }; point_size: "
      "<1|3|3e38|1e-40>; line_width: <1|4|3e38>; "
      "polygon_offset { factor: <0|3e38|-3e38> units: <1|3e38> };";
  const std::unique_ptr<Renderer> renderer = MakeFastRenderer(1);
  Filler fill;
  std::set<std::string> pictures;
  for (int trial = 0; trial < 1000; ++trial) {
    const std::string text = fill(state + steps);
    const v1::Scene scene = ParseScene(SceneText(text, 21, 67)).value();
    std::set<std::string> seen;
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      seen.insert(renderer->Render(scene).value().image().rgba());
    }
    hwy::SetSupportedTargetsForTest(0);
    ASSERT_EQ(seen.size(), 1) << text;
    pictures.merge(seen);
  }
  EXPECT_GT(pictures.size(), 50);
}

constexpr auto kDraw =
    "draw { mode: <POINTS|LINE_LOOP|TRIANGLES|TRIANGLE_STRIP> ";

TEST(FastSafetyTest, AnyPosition) {
  Survive(std::string(kDraw) +
          "positions { size: <2|3|4> values: [?,?,?,?, ?,?,?,?, ?,?,?,?] } }");
}

TEST(FastSafetyTest, AnyAttribute) {
  Survive(std::string(kDraw) +
          "positions { size: 2 values: [-1, -1, 1, -0.5, 0, 1] } tex_coords { "
          "size: 4 values: [?,?,?,?, ?,?,?,?, ?,?,?,?] } "
          "colors { size: 3 values: [?,?,?, ?,?,?, ?,?,?] } normals { values: "
          "[?,?,?, ?,?,?, ?,?,?] } }");
}

TEST(FastSafetyTest, AnyMatrixAndViewport) {
  Survive(
      std::string(
          "scale { mode: TEXTURE x: ? y: ? }; scale { mode: MODELVIEW x: "
          "<1|1|1e9> y: ? z: ? }; "
          "viewport { x: <0|0|0|0|-16000|2147483647|-2147483648> y: "
          "<0|0|0|-200|300> "
          "width: <21|21|21|1|0|2147483647> height: <67|2147483647> };") +
      kDraw +
      "positions { size: 4 values: [-1, -1, 0, 1, 1, -0.5, 0, <1|1e-9|1e9|-1>, "
      "0, 1, 0, 1] } tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1] } }");
}

}  // namespace

}  // namespace texact::test
