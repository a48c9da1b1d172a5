#include "conformance/frames/draw_by_draw.h"

#include <memory>
#include <string>

#include "absl/strings/substitute.h"
#include "conformance/faults/fault.h"
#include "conformance/frames/cut.h"
#include "conformance/frames/follower.h"
#include "conformance/judge/judge.h"
#include "engine/play/player.h"
#include "engine/play/reference.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const gl::Implementation& Reference() {
  return gl::Implementation::Reference();
}

// The reference, with its calls rewritten.
class Faulty final : public Renderer {
 public:
  explicit Faulty(Rewrite rewrite) : fault_{.rewrite = std::move(rewrite)} {}

  absl::StatusOr<v1::DriverInfo> Describe() override {
    return MakeReferenceRenderer()->Describe();
  }

 private:
  absl::StatusOr<v1::Rendering> DoRender(
      const v1::Scene& scene, const RenderOptions& /*options*/) override {
    return PlayWithFault(Compile(scene).value(), fault_);
  }

  Fault fault_;
};

v1::Scene SceneOf(const std::string& steps, int size = 8) {
  return ParseScene(SceneText(steps, size, size)).value();
}

v1::Verdict VerdictOf(const v1::Scene& scene, Renderer& renderer) {
  return JudgeDrawByDraw(renderer, scene, Compile(scene).value(), Reference(),
                         renderer.Render(scene).value())
      .value();
}

std::string Layer(const char* color) {
  return Quad(absl::Substitute("colors { size: 4 values: [$0] }", color)) + ";";
}

std::string Veils(int count) {
  std::string steps =
      "enable: BLEND; blend_func { src: SRC_ALPHA dst: ONE_MINUS_SRC_ALPHA };";
  for (int i = 0; i < count; ++i)
    steps += Layer(i % 2 == 0 ? "0.9, 0.3, 0.1, 0.03" : "0.2, 0.7, 0.8, 0.02");
  return steps;
}

void Unchanged(Tap& /*tap*/) {}

void IgnoresFog(Tap& tap) {
  if (const auto* enable = tap.Is<gl::Enable>();
      enable != nullptr && enable->cap == gl::FOG)
    tap.Drop();
}

constexpr auto kFog =
    "fog { mode: LINEAR start: -1 end: 1 color: [0, 0, 1, 1] }; enable: FOG;";

TEST(DrawByDrawTest, TheWrongPixelsOfAllThreadsAreCountedTogether) {
  const WrongRead first = {
      .step = 1,
      .pixels = {2, 5},
      .worst = AtPixel(2, 0, {1, 0, 0, 0}, std::array{PixelValue{}}, 2),
      .worst_legal = {PixelValue{}},
      .worst_distance = 1};
  WrongRead second = {
      .step = 1,
      .pixels = {3},
      .worst = AtPixel(3, 0, {9, 0, 0, 0}, std::array{PixelValue{}}, 1),
      .worst_legal = {PixelValue{}},
      .worst_distance = 9};
  const WrongRead both = Earlier(first, second);
  EXPECT_THAT(both.pixels, ElementsAre(2, 3, 5));
  EXPECT_EQ(both.worst.pixel->x(), 3);
  EXPECT_THAT(both.worst.description,
              HasSubstr("3 pixels are outside, by up to 9/255"));
  second.step = 2;
  EXPECT_THAT(Earlier(second, first).pixels, ElementsAre(2, 5));
}

TEST(DrawByDrawTest, DoubtDoesNotPileUp) {
  const v1::Scene scene = SceneOf(Veils(30));
  Faulty sound(Unchanged);
  EXPECT_EQ(
      Judge(Compile(scene).value(), Reference(), sound.Render(scene).value())
          ->pixels()
          .tight(),
      0);
  const v1::Verdict verdict = VerdictOf(scene, sound);
  EXPECT_EQ(verdict.status(), v1::Verdict::PASS);
  EXPECT_GE(verdict.pixels().tight(), 56);
}

TEST(DrawByDrawTest, NamesTheFirstWrongDrawEvenIfItIsCovered) {
  const v1::Scene scene =
      SceneOf(Layer("1, 0, 0, 1") + kFog + Layer("0, 1, 0, 1") +
              Layer("1, 1, 0, 1") + "disable: FOG;" + Layer("1, 1, 1, 1"));
  Faulty faulty(IgnoresFog);
  const v1::Verdict verdict = VerdictOf(scene, faulty);
  EXPECT_EQ(verdict.status(), v1::Verdict::FAIL);
  EXPECT_THAT(verdict.reason(),
              HasSubstr("the first wrong draw is steps[3], number 2 of 4"));
  EXPECT_THAT(verdict.wrong_draw().color_before(), ElementsAre(255, 0, 0, 255));
  EXPECT_THAT(verdict.wrong_draw().runs(), ElementsAre(0, 64));
}

TEST(DrawByDrawTest, TakesAGroupOfDrawsApart) {
  std::string dots;
  for (int i = 0; i < 4200; ++i)
    dots += "draw { mode: POINTS positions { size: 2 values: [0.1, 0.1] } };";
  const v1::Scene scene =
      SceneOf(dots + kFog + Layer("0, 1, 0, 1") + "disable: FOG;" + dots);
  Faulty faulty(IgnoresFog);
  EXPECT_THAT(VerdictOf(scene, faulty).reason(),
              HasSubstr("the first wrong draw is steps[4202],"));
}

TEST(DrawByDrawTest, AFaultThatAReadHidesStillFails) {
  Faulty faulty([queued = false](Tap& tap) mutable {
    if (tap.Is<gl::ReadTarget>() != nullptr) queued = false;
    if (tap.Is<gl::Draw>() != nullptr && std::exchange(queued, true))
      tap.Drop();
  });
  const v1::Verdict verdict =
      VerdictOf(SceneOf(Layer("1, 0, 0, 1") + Layer("0, 1, 0, 1")), faulty);
  EXPECT_EQ(verdict.status(), v1::Verdict::FAIL);
  EXPECT_THAT(verdict.reason(),
              HasSubstr("each draw is right if the picture is read after it"));
}

TEST(DrawByDrawTest, LeavesMarkedPixelsUnjudged) {
  v1::Scene scene = SceneOf(Layer("1, 0, 0, 1") + kFog + Layer("0, 1, 0, 1"));
  v1::Unjudged& mark = *scene.add_unjudged();
  mark.set_reason("an accumulation");
  mark.add_runs(0);
  mark.add_runs(60);
  Faulty faulty(IgnoresFog);
  EXPECT_EQ(VerdictOf(scene, faulty).wrong_pixel().count(), 4);
  Faulty sound(Unchanged);
  EXPECT_THAT(
      VerdictOf(scene, sound).reason(),
      HasSubstr("60 undefined pixels were not judged: an accumulation"));
}

TEST(DrawByDrawTest, ABackgroundOnTheFarPlaneIsDrawn) {
  const std::string far =
      "draw { mode: TRIANGLE_STRIP positions { size: 3 values: [-1, -1, 1, 1, "
      "-1, 1, -1, 1, 1, 1, 1, 1] } };";
  Faulty clips([](Tap& tap) {
    if (tap.Is<gl::Draw>() != nullptr) tap.Drop();
  });
  EXPECT_EQ(
      VerdictOf(
          SceneOf(
              "clear { depth: 1 }; enable: DEPTH_TEST; depth_func: LEQUAL;" +
              far + far),
          clips)
          .wrong_draw()
          .number(),
      2);
}

TEST(CutTest, KeepsTheStateTheTextureAndWhatLayBeneath) {
  const v1::Scene scene =
      SceneOf("bind_texture { name: 1 }" + Texel("RGBA", "9, 9, 200, 255") +
                  Layer("1, 1, 1, 1") + "bind_texture { name: 2 }" +
                  Texel("RGBA", "200, 90, 9, 128") + Veils(3) + kFog +
                  Layer("1, 1, 1, 1") + Layer("1, 1, 1, 1"),
              100);
  Faulty faulty(IgnoresFog);
  const v1::Verdict verdict = VerdictOf(scene, faulty);
  const std::vector<v1::Scene> cuts = CutsTo(scene, verdict, Reference());
  ASSERT_EQ(cuts.size(), 5);
  EXPECT_LE(cuts[0].width(), 64);
  EXPECT_EQ(std::ranges::count_if(cuts[0].steps(), &v1::Step::has_tex_image),
            1);
  Faulty sound(Unchanged);
  for (const v1::Scene& cut : cuts) {
    // One clear and one draw.
    EXPECT_EQ(DrawingSteps(Compile(cut).value()).size(), 2);
    EXPECT_TRUE(FirstThatFails({cut}, faulty, Reference()));
    EXPECT_FALSE(FirstThatFails({cut}, sound, Reference()));
    // That one is not blended.
    if (&cut == &cuts[1]) continue;
    const std::string picture = faulty.Render(cut)->image().rgba();
    for (int c = 0; c < 4; ++c)
      EXPECT_EQ(static_cast<uint8_t>(picture[c]),
                verdict.wrong_pixel().observed(c));
  }
}

}  // namespace

}  // namespace texact::test
