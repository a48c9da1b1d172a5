// Coordinates, texgen and lighting (sections 2.7 to 2.14).
#include <string>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

// With this, red is the whole part of 100 s.
std::string Ruler() {
  std::string values = "0";
  for (int i = 1; i < 100; ++i) values += "," + std::to_string(i);
  return Grey("width: 100", values) + Use();
}

TEST(CoordinateTest, IsDividedByQ) {
  EXPECT_EQ(RedOf(Ruler() + QuadAt("0.81, 0, 0, 2")), 40);
}

TEST(CoordinateTest, IsPerspectiveCorrect) {
  // Halfway across, with w from 1 to 3 and s from 0 to 0.9: (0.9/3) / (1 + 1/3)
  // = 0.225.
  EXPECT_EQ(
      RedOf(Ruler() + "draw { mode: QUADS positions { size: 4 values: [-1, -1, "
                      "0, 1, 3, -3, 0, 3, 3, 3, 0, 3, -1, 1, 0, 1] } "
                      "tex_coords { size: 1 values: [0, 0.9, 0.9, 0] } }"),
      22);
}

TEST(CoordinateTest, TheDivideByQIsPerFragment) {
  // 0.45 / 2. Dividing at the vertices would give 0.15.
  EXPECT_EQ(RedOf(Ruler() + Quad("tex_coords { size: 4 values: [0, 0, 0, 1, "
                                 "0.9, 0, 0, 3, 0, 0, 0, 1, 0.9, 0, 0, 3] }")),
            22);
}

TEST(CoordinateTest, GoesThroughItsUnitsMatrixStack) {
  const std::string moved = Ruler() +
                            "translate { mode: TEXTURE x: 0.105 }; "
                            "push_matrix: TEXTURE; scale { x: 2 };";
  EXPECT_EQ(RedOf(moved + QuadAt("0.2")), 50);
  EXPECT_EQ(RedOf(moved + "pop_matrix: TEXTURE" + QuadAt("0.2")), 30);
  EXPECT_EQ(RedOf(moved + "active_texture: 1; load_identity: TEXTURE" +
                  QuadAt("0.2")),
            50);
}

TEST(CoordinateTest, SubmissionDoesNotMatter) {
  for (const std::string how : {"IMMEDIATE", "INTERLEAVED", "BUFFER_OBJECTS"})
    EXPECT_THAT(RedsOf(Ruler() + Quad("tex_coords { size: 1 values: [0, 0.9, "
                                      "0, 0.9] } submission: " +
                                      how),
                       2),
                ElementsAre(22, 67));
}

int Generated(const std::string& steps, const std::string& normal = "0, 0, 1") {
  return RedOf(Ruler() + "enable: TEXTURE_GEN_S;" + steps +
               Quad("normals { values: [" + normal + "] }"));
}

TEST(TexGenTest, Planes) {
  const std::string object =
      "tex_gen { coord: S mode: OBJECT_LINEAR object_plane: [0, 0, 1, 0.205] "
      "};";
  const std::string eye = "tex_gen { coord: S eye_plane: [0, 0, 1, 0.205] };";
  const std::string move = "translate { z: 0.5 };";
  EXPECT_EQ(Generated(object + move), 20);
  EXPECT_EQ(Generated(eye + move), 70);
  // The plane goes through the inverse of the matrix of the time.
  EXPECT_EQ(Generated(move + eye), 20);
}

TEST(TexGenTest, Reflections) {
  // From far away u is (0, 0, -1), so with n = (0.352, 0, 0.936) r is (0.659,
  // 0, 0.752).
  const std::string far =
      "ortho { mode: PROJECTION left: -1 right: 1 bottom: -1 top: 1 near: 1 "
      "far: 20000 }; translate { mode: MODELVIEW z: -10000 }; tex_gen { coord: "
      "S mode: ";
  const std::string normal = "0.352, 0, 0.936";
  EXPECT_EQ(Generated(far + "NORMAL_MAP }", normal), 35);
  EXPECT_EQ(Generated(far + "REFLECTION_MAP }", normal), 65);
  // m = 2 sqrt(0.659^2 + 1.752^2) = 3.744.
  EXPECT_EQ(Generated(far + "SPHERE_MAP }", normal), 67);
}

constexpr auto kLit = "enable: LIGHTING; enable: LIGHT0;";

TEST(LightingTest, DefaultsGiveAmbientPlusDiffuse) {
  // 0.2 * 0.2 + 0.8 cos.
  EXPECT_EQ(ColorOf(kLit + Quad()), "214 214 214 255");
  EXPECT_EQ(RedOf(kLit + Quad("normals { values: [0.8, 0, 0.6] }")), 133);
  EXPECT_EQ(ColorOf(kLit + Tint("0.5, 0, 0.1, 0.2") + "enable: COLOR_MATERIAL" +
                    Quad()),
            "153 0 31 51");
}

TEST(LightingTest, Attenuation) {
  // Each corner is sqrt(3) from the light: 0.04 + 0.8 / sqrt(3) / (1 + 3).
  EXPECT_EQ(RedOf(std::string(kLit) +
                  "light { position: [0, 0, 1, 1] quadratic_attenuation: 1 }" +
                  Quad()),
            40);
}

TEST(LightingTest, TheHighlightComesBeforeOrAfterTexturing) {
  const std::string shiny =
      kLit + Texel("RGB", "50, 50, 50, 0") +
      "tex_env { mode: MODULATE }; material { ambient_and_diffuse: [0, 0, 0, "
      "1] specular: [0.4, 0.4, 0.4, 1] };";
  EXPECT_EQ(RedOf(shiny + Quad()), 20);
  EXPECT_EQ(
      RedOf(shiny + "light_model { color_control: SEPARATE_SPECULAR_COLOR }" +
            Quad()),
      102);
  EXPECT_EQ(RedOf(shiny + "tex_env { lighting_mode: TEXTURE_PRE_SPECULAR_HP }" +
                  Quad()),
            102);
}

TEST(ShadingTest, FlatTakesTheLastVertexButAPolygonsFirst) {
  const std::string triangle =
      " positions { size: 2 values: [-2, -2, 4, -2, -2, 4] } colors { size: 3 "
      "values: [0.2, 0, 0, 0.4, 0, 0, 0.6, 0, 0] } }";
  EXPECT_EQ(RedOf("draw { mode: TRIANGLES" + triangle), 102);
  EXPECT_EQ(RedOf("shade_model: FLAT; draw { mode: TRIANGLES" + triangle), 153);
  EXPECT_EQ(RedOf("shade_model: FLAT; draw { mode: POLYGON" + triangle), 51);
}

}  // namespace

}  // namespace texact::test
