#include "conformance/judge/judge.h"

#include <string>

#include "conformance/judge/expectation.h"
#include "conformance/judge/requirements.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::HasSubstr;

Script ScriptOf(const std::string& steps) {
  return Compile(ParseScene(SceneText(steps, 1, 1)).value()).value();
}

// For a driver whose one pixel is that grey.
v1::Verdict VerdictOn(const std::string& steps, int grey,
                      const gl::Implementation& implementation =
                          gl::Implementation::Reference()) {
  v1::Rendering rendering;
  rendering.mutable_image()->set_width(1);
  rendering.mutable_image()->set_height(1);
  rendering.mutable_image()->set_rgba(std::string(3, static_cast<char>(grey)) +
                                      '\xFF');
  return Judge(ScriptOf(steps), implementation, rendering).value();
}

TEST(JudgeTest, HasThreeTiers) {
  // 202 * 0.25 = 50.5.
  const std::string scene = Grey("width: 1", "202") + Use() +
                            "tex_env { mode: MODULATE }" +
                            Tint("0.25, 0.25, 0.25, 1") + Quad();
  EXPECT_EQ(VerdictOn(scene, 50).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 51).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 49).status(), v1::Verdict::WARN);
  const v1::Verdict failure = VerdictOn(scene, 54);
  EXPECT_EQ(failure.status(), v1::Verdict::FAIL);
  EXPECT_THAT(failure.reason(),
              HasSubstr("pixel (0, 0) observed (54, 54, 54, 255), legal"));
}

TEST(JudgeTest, OnATexelsEdgeEitherIsLegalButNothingBetween) {
  const std::string scene =
      Grey("width: 2", "40, 200") + Use() + QuadAt("0.5, 0.5");
  EXPECT_EQ(VerdictOn(scene, 40).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 200).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 120).status(), v1::Verdict::FAIL);
}

TEST(JudgeTest, TheSwitchOverPointDependsOnTheVersion) {
  // At lambda = 0.25, minifying gives a quarter of level 1.
  const std::string scene =
      Grey("width: 2", "0, 0") + Grey("level: 1 width: 1", "200") +
      "enable: TEXTURE_2D; tex_parameters { lod_bias: 0.25 }" + QuadTo(0.5, 0);
  EXPECT_EQ(VerdictOn(scene, 50).status(), v1::Verdict::FAIL);
  EXPECT_EQ(VerdictOn(scene, 50, {"3.1", {}, {}}).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 0, {"3.1", {}, {}}).status(), v1::Verdict::PASS);
}

TEST(JudgeTest, TheUndefinedIsNeitherFailedNorPassed) {
  const v1::Verdict verdict = VerdictOn(
      Grey("width: 1", "9") + Use() + "tex_env { mode: DECAL }" + Quad(), 77);
  EXPECT_EQ(verdict.status(), v1::Verdict::SKIP);
  EXPECT_THAT(verdict.reason(), HasSubstr("undefined"));
}

TEST(JudgeTest, EsMayKeepPackedPixelsAndWidenThemByRepeatingBits) {
  // 28/31 is 230.3 steps, and 11100 repeats to 231. Green is 57/63, or 230.7.
  const std::string scene =
      "tex_image { format: RGB type: UNSIGNED_SHORT_5_6_5 width: 1 values: "
      "59196 }" +
      Use() + Quad();
  EXPECT_EQ(VerdictOn(scene, 231, {"OpenGL ES-CM 1.1", {}, {}}).status(),
            v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 233, {"OpenGL ES-CM 1.1", {}, {}}).status(),
            v1::Verdict::FAIL);
}

TEST(JudgeTest, AClearByItselfIsJudged) {
  const std::string clear = "clear { color: [0.2, 0.2, 0.2, 1] }";
  EXPECT_TRUE(VerdictOn(clear, 51).could_fail());
  EXPECT_EQ(VerdictOn(clear, 60).status(), v1::Verdict::FAIL);
  EXPECT_FALSE(
      VerdictOn(clear + "; translate { x: 9 }" + Quad(), 51).could_fail());
}

TEST(JudgeTest, AMissingErrorFails) {
  EXPECT_THAT(VerdictOn("tex_env { rgb_scale: 3 }" + Quad(), 255).reason(),
              HasSubstr("raised no error; it must raise INVALID_VALUE"));
}

TEST(JudgeTest, WhatALaterVersionAcceptsIsNotFailed) {
  for (const std::string step :
       {"tex_parameters { depth_texture_mode: RED }",
        "tex_parameters { target: TEXTURE_RECTANGLE wrap_r: REPEAT }",
        "tex_image { width: 1 internal_format: STENCIL_INDEX format: "
        "STENCIL_INDEX }",
        "tex_env { other { pname: COORD_REPLACE values: 2 } }"})
    EXPECT_EQ(VerdictOn(step + Quad(), 255, {"4.5", {}, {}}).status(),
              v1::Verdict::SKIP)
        << step;
}

TEST(JudgeTest, OnlyAModestProxyMustSucceed) {
  const auto is_open = [](const std::string& size) {
    const Script script =
        ScriptOf("tex_image { target: PROXY_TEXTURE_2D " + size +
                 " }; get_tex_level_parameter { target: PROXY_TEXTURE_2D "
                 "pname: TEXTURE_WIDTH }");
    return Expect(script, gl::Implementation::Reference(), kStrict, {})
        ->answers.at(0)
        .unconstrained;
  };
  EXPECT_FALSE(is_open("width: 8192 height: 1"));
  EXPECT_TRUE(is_open("width: 8192 height: 8192"));
}

TEST(RequirementTest, OlderVersionsAreNotAskedAboutDepthImages) {
  const Script read = ScriptOf("get_tex_image { format: DEPTH_COMPONENT }");
  EXPECT_THAT(MissingRequirement(read, {"2.0", {}, {}}),
              HasSubstr("OpenGL 2.1"));
  EXPECT_EQ(MissingRequirement(read, {"2.1", {}, {}}), "");
  const Script write = ScriptOf(
      "tex_image { width: 1 internal_format: RGB format: DEPTH_COMPONENT }");
  EXPECT_THAT(MissingRequirement(write, {"1.3", {}, {}}),
              HasSubstr("OpenGL 1.4"));
}

TEST(RequirementTest, CommonLiteHasNoFloats) {
  EXPECT_THAT(
      MissingRequirement(ScriptOf(Quad()), {"OpenGL ES-CL 1.1", {}, {}}),
      HasSubstr("Common profile"));
}

TEST(RequirementTest, FollowsFromTheCalls) {
  const Script script = ScriptOf("tex_parameters { wrap_s: CLAMP_TO_BORDER }");
  EXPECT_THAT(MissingRequirement(script, {"1.2", {}, {}}),
              HasSubstr("GL_ARB_texture_border_clamp"));
  EXPECT_EQ(
      MissingRequirement(script, {"1.2", {"GL_ARB_texture_border_clamp"}, {}}),
      "");
  EXPECT_EQ(MissingRequirement(script, {"1.3", {}, {}}), "");
}

}  // namespace

}  // namespace texact::test
