// Scenes large enough to be shared out. tools/test-slow also runs this under
// ThreadSanitizer.
#include <string>

#include "engine/fast/fast_driver.h"
#include "engine/scene/scene_file.h"
#include "engine/testing/steps.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

class ThreadsTest : public testing::TestWithParam<const char*> {};

TEST_P(ThreadsTest, AnyNumberGivesTheSameBytes) {
  const std::string texture = test::Grey("width: 3 height: 2 mipmaps: true",
                                         "0, 90, 255, 30, 200, 10") +
                              "enable: TEXTURE_2D; scale { mode: TEXTURE x: 70 "
                              "y: 90 }; matrix_mode: MODELVIEW;";
  // The width leaves part of a vector at the end of each row, next to another
  // thread's band.
  const v1::Scene scene =
      ParseScene(test::SceneText(texture + GetParam(), 517, 389)).value();
  const std::string alone = MakeFastRenderer(1)->Render(scene)->image().rgba();
  EXPECT_GT(std::set<char>(alone.begin(), alone.end()).size(), 20);
  for (const int threads : {2, 3, 8}) {
    const std::unique_ptr<Renderer> renderer = MakeFastRenderer(threads);
    for (int repeat = 0; repeat < 2; ++repeat)
      EXPECT_TRUE(renderer->Render(scene)->image().rgba() == alone) << threads;
  }
}

// There are more chunks than the queue has room for, and the image changes
// while draws that read it are on their way.
TEST(QueueTest, DrawsAndUploadsKeepTheirOrder) {
  std::string steps =
      "enable: TEXTURE_2D; enable: BLEND; blend_func { src: "
      "ONE_MINUS_DST_COLOR dst: SRC_COLOR }; tex_parameters { min_filter: "
      "LINEAR };";
  for (int i = 0; i < 90; ++i) {
    if (i % 40 == 0)
      steps += test::Grey("width: 2 height: 1", absl::StrCat(i, ", ", 250 - i));
    absl::StrAppend(
        &steps, "rotate { angle: 7 z: 1 }; line_width: ", 1 + (i % 3),
        "; draw { shape { kind: SQUARE } }; draw { mode: ",
        i % 2 == 0 ? "LINE_LOOP" : "POINTS",
        " positions { size: 2 values: [-1, -0.5, 0.9, 0.2, 0, 0.7] } };");
  }
  const v1::Scene scene =
      ParseScene(test::SceneText(steps + "flush {}", 517, 389)).value();
  const std::string alone = MakeFastRenderer(1)->Render(scene)->image().rgba();
  EXPECT_GT(std::set<char>(alone.begin(), alone.end()).size(), 20);
  for (const int threads : {2, 5})
    EXPECT_TRUE(MakeFastRenderer(threads)->Render(scene)->image().rgba() ==
                alone)
        << threads;
}

TEST(QueueTest, ATextureIsSampledOnlyOnceItHasBeenDrawnOn) {
  const v1::Scene scene =
      ParseScene(
          test::SceneText(
              "bind_texture { name: 1 }; tex_image { width: 512 height: 512 }; "
              "tex_parameters { min_filter: NEAREST mag_filter: NEAREST }; "
              "call: 'glBindFramebuffer(GL_FRAMEBUFFER, 1)'; "
              "call: 'glFramebufferTexture2D(GL_FRAMEBUFFER, "
              "GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)'; "
              "clear { color: [0.2, 0, 0, 1] }; enable: BLEND; blend_func { "
              "src: ONE dst: ONE }; "
              "draw { shape { kind: SQUARE } colors { size: 4 values: [0, 0.4, "
              "0, 0] } }; disable: BLEND; "
              "call: 'glBindFramebuffer(GL_FRAMEBUFFER, 0)'; enable: "
              "TEXTURE_2D; tex_env { mode: REPLACE }; draw { shape { kind: "
              "SQUARE } }",
              512, 512))
          .value();
  const v1::Rendering rendering = MakeFastRenderer(3)->Render(scene).value();
  EXPECT_TRUE(rendering.diagnostics().empty());
  std::string expected;
  for (int i = 0; i < 512 * 512; ++i) expected += {51, 102, 0, '\xFF'};
  EXPECT_TRUE(rendering.image().rgba() == expected);
}

INSTANTIATE_TEST_SUITE_P(
    Scenes, ThreadsTest,
    testing::Values(
        "draw { shape { kind: SQUARE } }",
        "tex_parameters { min_filter: NEAREST mag_filter: NEAREST }; enable: "
        "FOG; rotate { angle: 30 x: 1 z: 1 }; scale { x: 3 y: 3 }; draw { "
        "shape { kind: SQUARE } }",
        "enable: BLEND; blend_func { src: ONE_MINUS_DST_COLOR dst: SRC_COLOR "
        "}; rotate { angle: 50 x: 1 }; draw { shape { kind: TORUS divisions: "
        "20 } }",
        "enable: DEPTH_TEST; enable: LIGHTING; enable: LIGHT0; scissor { x: 3 "
        "y: 7 width: 500 height: 301 }; enable: SCISSOR_TEST; draw { shape { "
        "kind: SPHERE divisions: 12 } }; draw { shape { kind: SQUARE } }"));

}  // namespace

}  // namespace texact
