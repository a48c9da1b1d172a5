#include "conformance/judge/judge.h"
#include <string>
#include "conformance/judge/requirements.h"
#include "engine/scene/scene_file.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::HasSubstr;

Script ScriptOf(const std::string& steps) { return Compile(ParseScene(SceneText(steps, 1, 1)).value()).value(); }

// For a driver whose one pixel is that grey.
v1::Verdict VerdictOn(const std::string& steps, int grey, const gl::Implementation& implementation = gl::Implementation::Reference()) {
  v1::Rendering rendering;
  rendering.mutable_image()->set_width(1);
  rendering.mutable_image()->set_height(1);
  rendering.mutable_image()->set_rgba(std::string(3, static_cast<char>(grey)) + '\xFF');
  return Judge(ScriptOf(steps), implementation, rendering).value();
}

TEST(JudgeTest, HasThreeTiers) {
  // 202 * 0.25 = 50.5.
  const std::string scene = Grey("width: 1", "202") + Use() + "tex_env { mode: MODULATE }" + Tint("0.25, 0.25, 0.25, 1") + Quad();
  EXPECT_EQ(VerdictOn(scene, 50).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 51).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 49).status(), v1::Verdict::WARN);
  const v1::Verdict failure = VerdictOn(scene, 54);
  EXPECT_EQ(failure.status(), v1::Verdict::FAIL);
  EXPECT_THAT(failure.reason(), HasSubstr("pixel (0, 0) observed (54, 54, 54, 255), legal"));
}

TEST(JudgeTest, OnATexelsEdgeEitherIsLegalButNothingBetween) {
  const std::string scene = Grey("width: 2", "40, 200") + Use() + QuadAt("0.5, 0.5");
  EXPECT_EQ(VerdictOn(scene, 40).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 200).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 120).status(), v1::Verdict::FAIL);
}

TEST(JudgeTest, TheSwitchOverPointDependsOnTheVersion) {
  // At lambda = 0.25, minifying gives a quarter of level 1.
  const std::string scene = Grey("width: 2", "0, 0") + Grey("level: 1 width: 1", "200") + "enable: TEXTURE_2D; tex_parameters { lod_bias: 0.25 }" + QuadTo(0.5, 0);
  EXPECT_EQ(VerdictOn(scene, 50).status(), v1::Verdict::FAIL);
  EXPECT_EQ(VerdictOn(scene, 50, {"3.1", {}, {}}).status(), v1::Verdict::PASS);
  EXPECT_EQ(VerdictOn(scene, 0, {"3.1", {}, {}}).status(), v1::Verdict::PASS);
}

TEST(JudgeTest, TheUndefinedIsNeitherFailedNorPassed) {
  const v1::Verdict verdict = VerdictOn(Grey("width: 1", "9") + Use() + "tex_env { mode: DECAL }" + Quad(), 77);
  EXPECT_EQ(verdict.status(), v1::Verdict::SKIP);
  EXPECT_THAT(verdict.reason(), HasSubstr("undefined"));
}

TEST(JudgeTest, AMissingErrorFails) {
  EXPECT_THAT(VerdictOn("tex_env { rgb_scale: 3 }" + Quad(), 255).reason(), HasSubstr("raised no error; it must raise INVALID_VALUE"));
}

TEST(RequirementTest, FollowsFromTheCalls) {
  const Script script = ScriptOf("tex_parameters { wrap_s: CLAMP_TO_BORDER }");
  EXPECT_THAT(MissingRequirement(script, {"1.2", {}, {}}), HasSubstr("GL_ARB_texture_border_clamp"));
  EXPECT_EQ(MissingRequirement(script, {"1.2", {"GL_ARB_texture_border_clamp"}, {}}), "");
  EXPECT_EQ(MissingRequirement(script, {"1.3", {}, {}}), "");
}

}  // namespace

}  // namespace texact::test
