// Colour sum, fog and the per-fragment operations (sections 3.9, 3.10 and 4.1).
#include <string>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

std::string Textured() { return Texel("RGBA", "200, 100, 50, 128"); }

TEST(ColorSumTest, AddsAfterTexturingAndLeavesAlpha) {
  const std::string quad = Quad("secondary_colors { values: [0.4, 0.2, 0] }");
  EXPECT_EQ(ColorOf(Textured() + quad), "200 100 50 128");
  EXPECT_EQ(ColorOf(Textured() + "enable: COLOR_SUM" + quad), "255 151 50 128");
}

TEST(FogTest, Equations) {
  const auto fogged = [](const std::string& fields) {
    return ColorOf(
        Textured() +
        "enable: FOG; fog { coord_src: FOG_COORD color: [0, 0, 1, 0] " +
        fields + " }" + Quad("fog_coords { values: 2 }"));
  };
  // f is 0.8, exp(-0.5) = 0.6065 and exp(-0.25) = 0.7788.
  EXPECT_EQ(fogged("mode: LINEAR start: 1 end: 6"), "160 80 91 128");
  EXPECT_EQ(fogged("density: 0.25"), "121 61 131 128");
  EXPECT_EQ(fogged("mode: EXP2 density: 0.25"), "156 78 95 128");
}

TEST(AlphaTest, SeesTheTexturedAlpha) {
  const std::string test =
      Textured() + "enable: ALPHA_TEST; alpha_func { ref: 0.6 func: ";
  EXPECT_EQ(RedOf(test + "LESS }" + Quad()), 200);
  EXPECT_EQ(RedOf(test + "GREATER }" + Quad()), 0);
}

TEST(DepthTest, KeepsTheNearerByDefault) {
  const std::string first = "enable: DEPTH_TEST" + Tint("0.2, 0, 0, 1") +
                            Quad() + Tint("0.4, 0, 0, 1");
  EXPECT_EQ(RedOf(first + "translate { z: 0.5 }" + Quad()), 51);
  EXPECT_EQ(RedOf(first + "translate { z: -0.5 }" + Quad()), 102);
  EXPECT_EQ(RedOf(first + "depth_func: GREATER; translate { z: 0.5 }" + Quad()),
            102);
}

TEST(BlendTest, FactorsAndEquations) {
  const std::string onto = "clear { color: [0.2, 0.4, 1, 1] }; enable: BLEND" +
                           Texel("RGBA", "200, 100, 50, 51");
  EXPECT_EQ(
      ColorOf(onto + "blend_func { src: SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA }" +
              Quad()),
      "81 102 214 214");
  EXPECT_EQ(ColorOf(onto + "blend_func { src: DST_COLOR dst: ZERO }" + Quad()),
            "40 40 50 51");
  EXPECT_EQ(ColorOf(onto +
                    "blend_func { src: ONE dst: ONE }; blend_equation { mode: "
                    "FUNC_REVERSE_SUBTRACT }" +
                    Quad()),
            "0 2 205 204");
  EXPECT_EQ(ColorOf(onto + "blend_equation { mode: MIN }" + Quad()),
            "51 100 50 51");
}

TEST(MaskTest, ScissorAndColorMask) {
  EXPECT_THAT(
      RedsOf(
          "enable: SCISSOR_TEST; scissor { x: 1 width: 2 height: 1 }" + Quad(),
          4),
      ElementsAre(0, 255, 255, 0));
  EXPECT_EQ(ColorOf("color_mask { green: true alpha: true }" + Quad()),
            "0 255 0 255");
}

}  // namespace

}  // namespace texact::test
