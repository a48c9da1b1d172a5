#include "conformance/diagnosis/traits.h"

#include <algorithm>
#include <string>

#include "engine/play/reference.h"
#include "engine/scene/scene_file.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

std::string Picture(const v1::Scene& scene) {
  return MakeReferenceRenderer()->Render(scene).value().image().rgba();
}

constexpr auto kQuad =
    "steps { draw { mode: TRIANGLE_STRIP "
    "positions { size: 2 values: [-1, -1, 1, -1, -1, 1, 1, 1] } "
    "tex_coords { size: 2 values: [0, 0, 1, 0, 0, 1, 1, 1] } } }";

TEST(TraitsTest, WithoutItsMatricesADrawLandsWhereItDid) {
  const v1::Scene scene =
      ParseScene(std::string("width: 16 height: 16 "
                             "steps { frustum { mode: PROJECTION left: -1 "
                             "right: 1 bottom: -1 top: 1 near: 1 far: 8 } } "
                             "steps { translate { mode: MODELVIEW z: -2 } }") +
                 kQuad)
          .value();
  const v1::Scene plain = Without("a modelview or projection matrix", scene);
  EXPECT_EQ(plain.steps_size(), 1);
  EXPECT_EQ(Picture(plain), Picture(scene));
  // The quad covers the middle quarter, in white.
  EXPECT_EQ(std::ranges::count(Picture(plain), '\xFF'), 4 * 8 * 8);
}

TEST(TraitsTest, ANameInPlaceOfTheDefaultTextureChangesNoPixel) {
  const v1::Scene scene =
      ParseScene(std::string("width: 4 height: 4 "
                             "steps { tex_image { width: 1 values: [9, 8, 7, "
                             "6] } } steps { active_texture: 1 } "
                             "steps { enable: TEXTURE_2D }") +
                 kQuad)
          .value();
  ASSERT_TRUE(TraitsOf(scene).contains(kDefaultTexture));
  const v1::Scene named = Without(kDefaultTexture, scene);
  EXPECT_FALSE(TraitsOf(named).contains(kDefaultTexture));
  EXPECT_EQ(Picture(named).substr(0, 4), "\x09\x08\x07\x06");
}

TEST(TraitsTest, AConditionMayHaveExceptions) {
  const Condition condition = {"A", std::string(kNot) + "B"};
  EXPECT_TRUE(Meets({{"A", {}}}, condition));
  EXPECT_FALSE(Meets({{"A", {}}, {"B", {}}}, condition));
  EXPECT_EQ(Describe(condition) + DescribeExceptions(condition),
            "A, except with B");
}

TEST(TraitsTest, WhatGoesWithoutSayingIsLeftOut) {
  EXPECT_EQ(Describe({kATexture, "a mipmap filter",
                      "texture coordinates outside [0, 1]"}),
            "a mipmap filter");
  EXPECT_EQ(Describe({"GL_TEXTURE_WRAP_S = GL_CLAMP",
                      "texture coordinates outside [0, 1]"}),
            "GL_TEXTURE_WRAP_S = GL_CLAMP and texture coordinates outside "
            "[0, 1]");
}

}  // namespace

}  // namespace texact
