// The fast engine, held to the suite.
#include <hwy/targets.h>

#include <random>
#include <string>
#include <vector>

#include "conformance/cases/suite.h"
#include "conformance/judge/judge.h"
#include "engine/fast/fast_driver.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

v1::Scene SceneOf(const std::string& steps, int size) {
  return ParseScene(test::SceneText(steps, size, size)).value();
}

v1::Verdict VerdictOn(const v1::Scene& scene) {
  return Judge(Compile(scene).value(), gl::Implementation::Reference(),
               MakeFastRenderer()->Render(scene).value())
      .value();
}

TEST(FastTest, PassesTheFullLevelWithTheSameBytesOnEveryTarget) {
  const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  for (const int64_t target : targets)
    std::cout << hwy::TargetName(target) << '\n';
  for (const Case& each : Suite(Level::kFull)) {
    const v1::Scene scene = each.make(gl::Implementation::Reference()).value();
    const v1::Verdict verdict = VerdictOn(scene);
    EXPECT_TRUE(verdict.status() == v1::Verdict::PASS || verdict.undefined())
        << each.name << ": " << verdict.reason();
    const std::string best = MakeFastRenderer()->Render(scene)->image().rgba();
    for (const int64_t target : targets) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_TRUE(MakeFastRenderer()->Render(scene)->image().rgba() == best)
          << each.name << " on " << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

// The suite's targets are too small for these.
TEST(FastTest, IsLegalOnLongSpansAndManyTriangles) {
  const std::string texture = test::Grey("width: 4 height: 2 mipmaps: true",
                                         "0, 90, 255, 30, 200, 10, 60, 140") +
                              "enable: TEXTURE_2D; tex_parameters { "
                              "min_filter: LINEAR_MIPMAP_LINEAR };";
  for (const char* draw :
       {"frustum { mode: PROJECTION left: -1 right: 1 bottom: -1 top: 1 near: "
        "1 far: 900 }; translate { y: -1 }; scale { x: 500 z: 500 }; rotate { "
        "angle: 90 x: 1 }; scale { mode: TEXTURE x: 90 y: 90 }; draw { shape { "
        "kind: SQUARE } }",
        "enable: DEPTH_TEST; enable: BLEND; blend_func { src: ONE dst: "
        "SRC_COLOR }; rotate { angle: 50 x: 1 y: 1 }; draw { shape { kind: "
        "TORUS } }"}) {
    const v1::Verdict verdict = VerdictOn(SceneOf(texture + draw, 600));
    EXPECT_EQ(verdict.status(), v1::Verdict::PASS) << verdict.reason();
    EXPECT_GT(verdict.pixels().judged(), 100'000);
  }
}

// Each unit takes four times the difference from a grey, 256 times in all.
TEST(FastTest, IsLegalWhereCombinersMagnifyTheFiltersError) {
  std::string steps;
  for (int unit = 0; unit < 4; ++unit)
    absl::StrAppend(
        &steps, "active_texture: ", unit, "; enable: TEXTURE_2D;",
        test::Grey("width: 2 height: 2", "100, 101, 101, 100"),
        "tex_parameters { min_filter: LINEAR }; tex_env { mode: COMBINE "
        "combine_rgb: SUBTRACT src1_rgb: CONSTANT rgb_scale: 4 ",
        unit == 0 ? "color: [0.392, 0.392, 0.392, 1]" : "src0_rgb: PREVIOUS",
        " };");
  const v1::Verdict verdict =
      VerdictOn(SceneOf(steps + "draw { shape { kind: SQUARE } }", 128));
  EXPECT_EQ(verdict.status(), v1::Verdict::PASS) << verdict.reason();
  EXPECT_TRUE(verdict.could_fail());
}

// A chunk holds 2,048 jobs, and the cache as many plans.
TEST(FastTest, IsLegalAcrossChunksAndWhenThePlansAreForgotten) {
  std::string steps =
      test::Grey("width: 2 height: 2", "0, 90, 255, 30") +
      "enable: TEXTURE_2D; tex_parameters { min_filter: LINEAR };";
  for (int i = 0; i < 2500; ++i)
    absl::StrAppend(
        &steps, "viewport { x: ", 2 * (i % 50), " y: ", 2 * (i / 50),
        " width: 2 height: 2 }; tex_env { mode: BLEND color: [", i / 2500.0,
        ", 0.5, ", i % 7 / 7.0, ", 1] }; draw { shape { kind: SQUARE } };");
  const v1::Verdict verdict = VerdictOn(SceneOf(steps + "flush {}", 100));
  EXPECT_EQ(verdict.status(), v1::Verdict::PASS) << verdict.reason();
  EXPECT_GT(verdict.pixels().tight(), 9000);
}

// Appendix A: neither the scissor box nor the tests change a fragment's depth.
TEST(FastTest, ASecondPassMeetsTheFirstAtEveryPixel) {
  const std::string start =
      "enable: DEPTH_TEST; frustum { mode: PROJECTION left: -1 right: 1 "
      "bottom: -1 top: 1 near: 1 far: 9 }; "
      "translate { z: -2.3 }; rotate { angle: 50 x: 1 y: 1 }; enable: "
      "CULL_FACE; ";
  const auto draw = [](const char* color) {
    return absl::StrCat(
        "draw { shape { kind: SPHERE divisions: 40 } colors { size: 3 values: "
        "[",
        color, "] } }");
  };
  const auto picture = [](const std::string& steps) {
    return MakeFastRenderer()->Render(SceneOf(steps, 300))->image().rgba();
  };
  const std::string green = picture(start + draw("0, 1, 0"));
  EXPECT_GT(std::ranges::count(green, '\xFF'), 30'000);
  EXPECT_TRUE(picture(start + draw("1, 0, 0") +
                      "; depth_func: EQUAL; enable: BLEND; enable: "
                      "SCISSOR_TEST; scissor { width: 137 height: 300 };" +
                      draw("0, 1, 0") +
                      "; scissor { x: 137 width: 200 height: 300 };" +
                      draw("0, 1, 0")) == green);
}

// Section 4.1.4 leaves an alpha little room beside the reference.
TEST(FastTest, IsLegalOnEitherSideOfEachAlphaReference) {
  const std::string start =
      "tex_image { width: 2 height: 1 values: [255, 255, 255, 200, 255, 255, "
      "255, 206] }; enable: TEXTURE_2D; "
      "tex_parameters { min_filter: LINEAR wrap_s: CLAMP_TO_EDGE }; enable: "
      "ALPHA_TEST;";
  for (const char* function :
       {"LESS", "EQUAL", "LEQUAL", "GREATER", "NOTEQUAL", "GEQUAL"}) {
    for (int sixteenths = 0; sixteenths < 16; ++sixteenths) {
      const v1::Verdict verdict = VerdictOn(
          ParseScene(
              test::SceneText(
                  absl::StrCat(start, "alpha_func { func: ", function,
                               " ref: ", (142 + (sixteenths / 16.0)) / 255,
                               " }; draw { shape { kind: SQUARE } colors { "
                               "size: 4 values: [1, 1, 1, 0.7] } }"),
                  1024, 1))
              .value());
      EXPECT_EQ(verdict.status(), v1::Verdict::PASS)
          << function << " " << sixteenths << ": " << verdict.reason();
    }
  }
}

// The last draws show the stencil values, a bit in each.
TEST(FastTest, IsLegalForEachStencilActionAndFunction) {
  const std::vector<std::string> actions = {"KEEP",      "ZERO",     "REPLACE",
                                            "INCR",      "DECR",     "INVERT",
                                            "INCR_WRAP", "DECR_WRAP"};
  const std::vector<std::string> functions = {"NEVER",  "LESS",    "EQUAL",
                                              "LEQUAL", "GREATER", "NOTEQUAL",
                                              "GEQUAL", "ALWAYS"};
  std::minstd_rand random(1);
  for (int scene = 0; scene < 100; ++scene) {
    const auto any = [&](const std::vector<std::string>& all) {
      return all[random() % all.size()];
    };
    std::string steps =
        "enable: STENCIL_TEST; alpha_func { func: GREATER ref: 0.5 };";
    for (int draw = 0; draw < 5; ++draw) {
      absl::StrAppend(&steps, any({"enable", "disable"}), ": DEPTH_TEST;",
                      any({"enable", "disable"}),
                      ": ALPHA_TEST; depth_mask: ", any({"true;", "false;"}));
      absl::StrAppend(&steps, "call: 'glStencilFunc(GL_", any(functions), ", ",
                      any({"0", "1", "255", "300"}), ", ", any({"255", "3"}),
                      ")';");
      absl::StrAppend(&steps, "call: 'glStencilOp(GL_", any(actions), ", GL_",
                      any(actions), ", GL_", any(actions), ")';");
      absl::StrAppend(&steps, "call: 'glStencilMask(", any({"255", "255", "6"}),
                      ")'; rotate { angle: 67 z: 1 }; draw { mode: ",
                      any({"TRIANGLES", "TRIANGLES", "LINE_LOOP"}),
                      " positions { size: 3 values: [-1, -0.9, -0.7, 0.9, "
                      "-0.6, 0.8, -0.1, 1, 0.1] } colors { size: 4 values: [0, "
                      "0, 1, 1, 0, 0, 0, 0, 0, 0, 0.5, 1] } };");
    }
    steps +=
        "load_identity: MODELVIEW; disable: DEPTH_TEST; disable: ALPHA_TEST; "
        "enable: BLEND; blend_func { src: ONE dst: ONE }; call: "
        "'glStencilMask(0)'";
    for (const auto& [bit, color] : {std::pair(1, "0.2, 0"),
                                     {2, "0.6, 0"},
                                     {4, "0, 0.2"},
                                     {128, "0, 0.6"}})
      absl::StrAppend(
          &steps, "; call: 'glStencilFunc(GL_EQUAL, 255, ", bit,
          ")'; draw { shape { kind: SQUARE } colors { size: 4 values: [", color,
          ", 0, 0] } }");
    const v1::Scene given = SceneOf(steps, 40);
    EXPECT_THAT(MakeFastRenderer()->Render(given)->diagnostics(),
                testing::IsEmpty());
    const v1::Verdict verdict = VerdictOn(given);
    EXPECT_EQ(verdict.status(), v1::Verdict::PASS) << verdict.reason() << steps;
  }
}

TEST(FastTest, SaysWhatTheReferenceDrew) {
  const v1::Rendering rendering =
      MakeFastRenderer()
          ->Render(SceneOf(
              test::Quad() +
                  "; draw { mode: POINTS positions { size: 2 values: [0, 0] } "
                  "}; enable: COLOR_LOGIC_OP; draw { shape { kind: SQUARE } }; "
                  "draw_pixels { width: 1 values: [1, 2, 3, 4] }",
              2))
          .value();
  std::vector<std::string> said;
  for (const v1::Diagnostic& each : rendering.diagnostics())
    said.push_back(absl::StrCat(each.step(), " ",
                                v1::Diagnostic::Kind_Name(each.kind()), " ",
                                each.message()));
  EXPECT_THAT(
      said,
      testing::ElementsAre(
          "3 FELL_BACK the reference draws with a logical operation",
          "4 FELL_BACK the reference draws pixel rectangles and bitmaps"));
}

}  // namespace

}  // namespace texact
