// Results that the specification allows must not fail, and their wrong
// neighbours must. Each picture comes from the reference playing other steps,
// which say what a driver did.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "conformance/judge/judge.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/testing/steps.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

constexpr auto kPass = v1::Verdict::PASS;
constexpr auto kWarn = v1::Verdict::WARN;
constexpr auto kFail = v1::Verdict::FAIL;

// Judges a driver that is given `asked`, and does `done`.
struct Trial {
  v1::Verdict Verdict(const std::string& done) const {
    const auto compile = [&](const std::string& steps) {
      return Compile(ParseScene(SceneText(steps, size, size)).value()).value();
    };
    Context<double> context(Arithmetic<double>(), size, size);
    v1::Rendering rendering = Play(compile(done), context).value();
    rendering.clear_storage();
    // The two may have their queries at other steps.
    const Script script = compile(asked);
    for (v1::Answer& answer : *rendering.mutable_answers())
      answer.set_step(
          std::ranges::max(script.instructions, {}, &Instruction::step).step);
    return Judge(script, driver, rendering).value();
  }

  v1::Verdict::Status operator()(const std::string& done) const {
    return Verdict(done).status();
  }

  std::string asked;
  int size = 16;
  gl::Implementation driver = {"2.1", {}, {{gl::SUBPIXEL_BITS, 8}}};
};

std::string Draw(const std::string& mode, int size,
                 const std::string& positions,
                 const std::string& color = "1, 1, 1, 1") {
  return absl::Substitute(
      "; draw { mode: $0 positions { size: $1 values: [$2] } colors { size: 4 "
      "values: [$3] } };",
      mode, size, positions, color);
}

const char kPixels[] =
    "ortho { mode: PROJECTION left: 0 right: 16 bottom: 0 top: 16 near: -1 "
    "far: 1 };";
const char kCamera[] =
    "frustum { mode: PROJECTION left: -0.08 right: 0.08 bottom: -0.08 top: "
    "0.08 near: 0.1 far: 1000 }; matrix_mode: MODELVIEW;";

std::string Shift(double x, double y = 0, double z = 0) {
  return absl::Substitute("; translate { x: $0 y: $1 z: $2 };", x, y, z);
}

TEST(SliverTest, MayCoverItsPixelsOrNot) {
  const std::string sliver =
      kPixels +
      Draw("TRIANGLES", 2, "0.5, 0.5, 15.0034, 15.0005, 15.0005, 15.0034");
  const Trial trial = {sliver};
  EXPECT_EQ(trial(sliver), kPass);
  EXPECT_EQ(trial(kPixels), kPass);
  EXPECT_EQ(trial(Shift(1) + sliver), kFail);
}

TEST(SliverTest, ATriangleWithAVertexTwiceCoversNothing) {
  const Trial trial = {
      kPixels + Draw("TRIANGLES", 2, "0.5, 0.5, 15.1, 15.1, 15.1, 15.1")};
  EXPECT_EQ(trial(kPixels + Draw("POINTS", 2, "4.5, 4.5")), kFail);
}

TEST(TransformationTest,
     FarFromTheOriginAnObjectMayBeOffByAFewPartsInAHundredThousand) {
  const Trial trial = {kCamera + Shift(-3000.3, 0, -3) + Shift(3000.3) + Quad(),
                       128};
  EXPECT_EQ(trial(kCamera + Shift(0.05, 0, -3) + Quad()), kPass);
  EXPECT_EQ(trial(kCamera + Shift(0.3, 0, -3) + Quad()), kFail);
  EXPECT_EQ(trial(kCamera), kFail);
}

TEST(TransformationTest, OrdinaryMatricesHoldAnObjectToATwentiethOfAPixel) {
  const auto scene = [](double x) {
    return kCamera + Shift(x, 0.1, -3) +
           "rotate { angle: 23 y: 1 }; rotate { angle: 8 z: 1 }" + Quad();
  };
  const Trial trial = {scene(0.3), 128};
  EXPECT_EQ(trial(scene(0.3)), kPass);
  // A unit is 27 pixels there.
  EXPECT_EQ(trial(scene(0.302)), kFail);
}

TEST(TransformationTest, WhatLiesJustOutsideTheViewportMayShow) {
  const Trial trial = {Shift(30002.1) + Shift(-30000) + Quad()};
  EXPECT_EQ(trial(Shift(1.8) + Quad()), kPass);
  EXPECT_EQ(trial(Quad()), kFail);
}

TEST(TransformationTest, ALargeAngleIsKnownToAPartOfItself) {
  const auto turned = [](double angle) {
    return absl::Substitute("rotate { angle: $0 z: 1 }", angle) +
           Draw("TRIANGLES", 2, "0, 0, 0.9, 0, 0.9, 0.3");
  };
  const Trial trial = {turned(36030), 256};
  EXPECT_EQ(trial(turned(30.3)), kPass);
  EXPECT_EQ(trial(turned(32)), kFail);
}

TEST(TransformationTest, QueriesOfWhatAMatrixTouchedHaveItsError) {
  for (const std::string query :
       {"get { pname: MODELVIEW_MATRIX }",
        "light { light: LIGHT0 position: [0, 0, 0, 1] }; get_light { target: "
        "LIGHT0 pname: POSITION }",
        "tex_gen { coord: S eye_plane: [1, 0, 0, 0] }; get_tex_gen { target: S "
        "pname: EYE_PLANE }",
        "raster_pos { }; get { pname: CURRENT_RASTER_POSITION }"}) {
    const Trial trial = {Shift(-3000.3) + Shift(3000.5) + query};
    EXPECT_EQ(trial(Shift(0.23) + query), kPass) << query;
    EXPECT_EQ(trial(Shift(0.9) + query), kFail) << query;
    EXPECT_EQ(Trial{Shift(0.2) + query}(Shift(0.23) + query), kFail) << query;
  }
}

TEST(TransformationTest, ATextureMatrixHasItsErrorToo) {
  const std::string ramp = Grey("width: 2", "0, 255") +
                           Use("TEXTURE_2D", "LINEAR") + "matrix_mode: TEXTURE";
  const Trial trial = {ramp + Shift(-1000.3) + Shift(1000.3) +
                       QuadAt("0.5, 0")};
  EXPECT_EQ(trial(ramp + QuadAt("0.51, 0")), kPass);
  EXPECT_EQ(trial(ramp + QuadAt("0.6, 0")), kFail);
}

TEST(TieTest, APointsSizeMayRoundEitherWay) {
  const auto point = [](double size) {
    return absl::StrCat("point_size: ", size, Draw("POINTS", 2, "0.03, 0.04"));
  };
  for (const int size : {1, 2, 3, 4})
    EXPECT_EQ(Trial{point(2.5)}(point(size)),
              size == 2 || size == 3 ? kPass : kFail)
        << size;
  EXPECT_EQ(Trial{point(2.6)}(point(2)), kFail);
}

TEST(PointTest, ASizeHeldInFixedPointIsOnlyAWarning) {
  const auto point = [](double size) {
    return absl::StrCat("point_size: ", size, Draw("POINTS", 2, "0.03, 0.04"));
  };
  EXPECT_EQ(Trial{point(7.52)}(point(7)), kWarn);
  EXPECT_EQ(Trial{point(7.6)}(point(7)), kFail);
}

TEST(PointTest, OneWhoseCentreIsClippedAwayIsOnlyAWarning) {
  // Section 2.12 discards it. In a viewport that reaches further, the same
  // point is drawn.
  const std::string point = "point_size: 6" + Draw("POINTS", 2, "-1, 8");
  const std::string wider =
      "viewport { x: -16 width: 32 height: 16 }; ortho { mode: PROJECTION "
      "left: -16 right: 16 bottom: 0 top: 16 near: -1 far: 1 };";
  const std::string dot = "point_size: 2" + Draw("POINTS", 2, "12, 3");
  const Trial trial = {kPixels + dot + point};
  EXPECT_EQ(trial(kPixels + dot), kPass);
  EXPECT_EQ(trial(wider + dot + point), kWarn);
  EXPECT_EQ(trial(wider + dot + "point_size: 8" + Draw("POINTS", 2, "-1, 8")),
            kFail);
}

TEST(TieTest, ALinesWidthMayRoundEitherWay) {
  const auto line = [](double width, double y) {
    return absl::StrCat(kPixels, "line_width: ", width,
                        Draw("LINES", 2, absl::StrCat("0, ", y, ", 16, ", y)));
  };
  // Either may also stray by a pixel.
  for (const double y : {7.2, 8.2, 9.2}) {
    EXPECT_EQ(Trial{line(6.5, 8.2)}(line(6, y)), kPass) << y;
    EXPECT_EQ(Trial{line(6.5, 8.2)}(line(7, y)), kPass) << y;
  }
  EXPECT_EQ(Trial{line(6.5, 8.2)}(line(2, 8.2)), kFail);
}

TEST(TieTest, AColourMayRoundEitherWayBeforeItIsScaled) {
  // 0.1 is 25.5 steps.
  const auto scaled = [](double grey) {
    return Texel("RGB", "255, 255, 255, 255") +
           "tex_env { mode: COMBINE rgb_scale: 4 }" +
           Tint(absl::Substitute("$0, $0, $0, 1", grey)) + Quad();
  };
  const Trial trial = {scaled(0.1), 1};
  EXPECT_EQ(trial(scaled(25.0 / 255)), kPass);
  EXPECT_EQ(trial(scaled(26.0 / 255)), kPass);
  EXPECT_NE(trial(scaled(24.0 / 255)), kPass);
}

TEST(TieTest, AWholeNumberParameterMayRoundEitherWay) {
  const auto based = [](double level) {
    return Grey("width: 4", "0, 0, 0, 0") +
           Grey("level: 1 width: 2", "100, 100") +
           Grey("level: 2 width: 1", "200") + Use() +
           absl::Substitute(
               "tex_parameters { other { pname: TEXTURE_BASE_LEVEL values: $0 "
               "} }",
               level) +
           Quad();
  };
  EXPECT_EQ(Trial{based(0.5)}(based(0)), kPass);
  EXPECT_EQ(Trial{based(0.5)}(based(1)), kPass);
  EXPECT_EQ(Trial{based(0.5)}(based(2)), kFail);
}

const char kWall[] = "-2, -1, -3, 2.3, -1, -6, 2.3, 1.4, -6, -2, 1.4, -3";

std::string Wall(const std::string& mode, const std::string& color) {
  return Draw(mode, 3, kWall, color);
}

TEST(InvarianceTest, AnotherPrimitiveNeedNotHaveEqualDepths) {
  const std::string first =
      absl::StrCat(kCamera, "enable: DEPTH_TEST", Wall("QUADS", "1, 0, 0, 1"));
  const std::string both =
      first + "depth_func: EQUAL" + Wall("TRIANGLE_FAN", "0, 1, 0, 1");
  EXPECT_EQ(Trial{both}(both), kPass);
  EXPECT_EQ(Trial{both}(first), kPass);
}

TEST(InvarianceTest, TheSamePrimitiveMustHaveEqualDepths) {
  const std::string first =
      absl::StrCat(kCamera, "enable: DEPTH_TEST", Wall("QUADS", "1, 0, 0, 1"));
  const std::string again = "depth_func: EQUAL" + Wall("QUADS", "0, 1, 0, 1");
  EXPECT_EQ(Trial{first + again}(first + again), kPass);
  EXPECT_EQ(Trial{first + again}(first), kFail);
  // Section A.4 lets a driver change its renderer when blending is enabled.
  EXPECT_EQ(Trial{first + "enable: BLEND;" + again}(first), kWarn);
  // The same matrix by other commands may be rounded otherwise.
  EXPECT_EQ(Trial{first + Shift(0.1) + Shift(-0.1) + again}(first), kPass);
}

TEST(InvarianceTest, OnlyIdenticalEndsMakeACommonEdge) {
  const auto halves = [](double first, double second) {
    return kPixels +
           Draw("TRIANGLES", 2,
                absl::Substitute("$0, 0, $0, 16, 0, 8, $1, 0, 16, 8, $1, 16",
                                 first, second));
  };
  const std::string cracked = halves(8.4, 8.6);
  EXPECT_EQ(Trial{halves(8.501, 8.501)}(cracked), kFail);
  EXPECT_EQ(Trial{halves(8.5005, 8.501)}(cracked), kPass);
}

Trial On(const char* version, const std::string& asked, int size = 1) {
  return {asked, size, {version, {}, {}}};
}

// Four levels, whose greys are 0, 80, 160 and 240.
std::string Levels(const std::string& parameters) {
  std::string steps;
  for (int level = 0; level < 4; ++level) {
    const int side = 8 >> level;
    steps += Grey(
        absl::Substitute("level: $0 width: $1 height: $1", level, side),
        absl::StrJoin(std::vector(static_cast<size_t>(side) * side, 80 * level),
                      ", "));
  }
  return steps + Use() + "tex_parameters { " + parameters + " };";
}

std::string Flat(int grey) {
  return Tint(absl::Substitute("$0, $0, $0, 1", grey / 255.0)) + Quad();
}

TEST(VersionTest, From44EachBiasMayBeClampedByItself) {
  const std::string scene =
      Levels("min_filter: NEAREST_MIPMAP_NEAREST lod_bias: 19") +
      "tex_env { lod_bias: -17 }" + QuadTo(0.125, 0.125);
  EXPECT_EQ(On("4.3", scene)(Flat(160)), kPass);
  EXPECT_EQ(On("4.3", scene)(Flat(0)), kFail);
  EXPECT_EQ(On("4.4", scene)(Flat(0)), kPass);
  const std::string within =
      Levels("min_filter: NEAREST_MIPMAP_NEAREST lod_bias: 15") +
      "tex_env { lod_bias: -13 }" + QuadTo(0.125, 0.125);
  EXPECT_EQ(On("4.4", within)(Flat(0)), kFail);
}

TEST(VersionTest, From44EitherLevelIsNearestAtAHalf) {
  const std::string scene =
      Levels("min_filter: NEAREST_MIPMAP_NEAREST min_lod: 1.5") +
      QuadTo(0.125, 0.125);
  EXPECT_EQ(On("4.3", scene)(Flat(80)), kPass);
  EXPECT_EQ(On("4.3", scene)(Flat(160)), kFail);
  EXPECT_EQ(On("4.4", scene)(Flat(160)), kPass);
}

TEST(VersionTest, From45RhoMayBeTheMajorAxis) {
  // du/dx = du/dy = 2, so the old bounds give lambda = 1, and the major
  // axis 1.5.
  const std::string sheared =
      Levels("min_filter: LINEAR_MIPMAP_LINEAR") +
      Quad("tex_coords { size: 2 values: [0, 0, 0.25, 0, 0.25, 0, 0.5, 0] }");
  EXPECT_EQ(On("4.3", sheared)(Flat(80)), kPass);
  EXPECT_EQ(On("4.3", sheared)(Flat(120)), kWarn);
  EXPECT_EQ(On("4.5", sheared)(Flat(120)), kPass);
  EXPECT_EQ(On("4.5", sheared)(Flat(150)), kFail);
  // Along one axis, only the wider of 4.5's two bounds reaches 1.5.
  const std::string straight =
      Levels("min_filter: LINEAR_MIPMAP_LINEAR") + QuadTo(0.25, 0);
  EXPECT_EQ(On("4.3", straight)(Flat(120)), kFail);
  EXPECT_EQ(On("4.5", straight)(Flat(120)), kWarn);
}

TEST(VersionTest, From45ABorderColourOutOfRangeIsUndefined) {
  const auto bordered = [](const std::string& color) {
    return Grey("width: 2", "0, 0") + Use("TEXTURE_2D", "LINEAR") +
           "tex_parameters { wrap_s: CLAMP border_color: [" + color + "] }" +
           QuadAt("0, 0.5");
  };
  EXPECT_EQ(On("4.3", bordered("1.5, 0, 0, 1"))(Flat(191)), kFail);
  EXPECT_NE(On("4.5", bordered("1.5, 0, 0, 1"))(Flat(191)), kFail);
  // LUMINANCE takes only red.
  EXPECT_EQ(On("4.5", bordered("1, 1.5, 0, 1"))(Flat(191)), kFail);
}

TEST(VersionTest, AutomaticMipmapsPassTheMaxLevel) {
  const std::string scene =
      "tex_parameters { generate_mipmap: true max_level: 0 }" +
      Grey("width: 2", "80, 80") + Use() +
      "tex_parameters { max_level: 1 min_filter: NEAREST_MIPMAP_NEAREST }" +
      Quad();
  for (const char* version : {"1.4", "3.0", "4.6"}) {
    EXPECT_EQ(On(version, scene)(Flat(80)), kPass) << version;
    EXPECT_EQ(On(version, scene)(Flat(255)), kFail) << version;
  }
}

TEST(VersionTest, From45TexEnvMayRaiseInvalidOperation) {
  const Script script =
      Compile(ParseScene(SceneText("tex_env { mode: LINEAR }", 1, 1)).value())
          .value();
  Context<double> context(Arithmetic<double>(), 1, 1);
  v1::Rendering rendering = Play(script, context).value();
  rendering.mutable_errors(0)->set_error(v1::INVALID_OPERATION);
  EXPECT_EQ(Judge(script, {"4.3", {}, {}}, rendering)->status(), kFail);
  EXPECT_EQ(Judge(script, {"4.5", {}, {}}, rendering)->status(), kPass);
}

// One DXT1 block from green to black, with every texel a third of the way.
TEST(HardwareTest, NvidiasS3tcWeightWarns) {
  const auto block = [](const std::string& ends) {
    return absl::StrCat(
        "compressed_tex_image { internal_format: COMPRESSED_RGB_S3TC_DXT1_EXT "
        "width: 4 height: 4 data: \"",
        ends, R"(\xaa\xaa\xaa\xaa" })", Use(), Quad());
  };
  const auto green = [](int value) {
    return Tint(absl::StrCat("0, ", value / 255.0, ", 0, 1")) + Quad();
  };
  // 255 - 255 * 80 / 256 is 175, where a third gives 170.
  const Trial wide = {block(R"(\xe0\x07\x00\x00)")};
  EXPECT_EQ(wide(green(170)), kPass);
  EXPECT_EQ(wide(green(175)), kWarn);
  EXPECT_EQ(wide(green(157)), kFail);
  // From 33/63 to 32/63, the weight hardly matters.
  const Trial narrow = {block(R"(\x20\x04\x00\x04)")};
  EXPECT_EQ(narrow(green(132)), kPass);
  EXPECT_EQ(narrow(green(137)), kFail);
}

TEST(VersionTest, Before20ASizeMustBeAPowerOfTwo) {
  const v1::Scene scene =
      ParseScene("judge_refusals: true " +
                 SceneText(Flat(9) + Grey("width: 3", "7, 7, 7"), 1, 1))
          .value();
  const Script script = Compile(scene).value();
  Context<double> context(Arithmetic<double>(), 1, 1);
  v1::Rendering accepted = Play(script, context).value();
  accepted.clear_storage();
  EXPECT_EQ(Judge(script, {"2.0", {}, {}}, accepted)->status(), kPass);
  const v1::Verdict verdict = *Judge(script, {"1.5", {}, {}}, accepted);
  EXPECT_EQ(verdict.status(), kFail);
  EXPECT_NE(verdict.reason().find("INVALID_VALUE"), std::string::npos);
}

TEST(AnisotropyTest, AnyMixtureOfTheLevelsInUseIsLegal) {
  const auto scene = [](const std::string& fields) {
    return Grey("width: 4", "0, 0, 0, 0") +
           Grey("level: 1 width: 2", "80, 90") +
           Grey("level: 2 width: 1", "120") + Use() +
           "tex_parameters { min_filter: LINEAR_MIPMAP_LINEAR base_level: 1 " +
           fields + "}" + QuadTo(4, 4);
  };
  EXPECT_EQ(On("4.6", scene(""))(Flat(85)), kFail);
  EXPECT_EQ(On("4.6", scene("max_anisotropy: 2"))(Flat(85)), kPass);
  EXPECT_EQ(On("4.6", scene("max_anisotropy: 2"))(Flat(60)), kFail);
}

TEST(HardwareTest, RepeatingAPackedFieldsBitsDoesNotFail) {
  // 3/31 is 24.7 steps, and 00011 repeated is 24.
  const Trial trial = {
      "tex_image { type: UNSIGNED_SHORT_5_5_5_1 internal_format: RGB8 width: 1 "
      "values: 6343 }" +
      Use() + "tex_env { mode: COMBINE combine_rgb: REPLACE rgb_scale: 4 }" +
      Quad()};
  EXPECT_NE(trial(Flat(100)), kFail);
  EXPECT_NE(trial(Flat(96)), kFail);
  EXPECT_EQ(trial(Flat(88)), kFail);
}

TEST(PopAttribTest, WhatFollowsABindingToADeletedTextureIsNotJudged) {
  const auto scene = [](const std::string& between) {
    return "bind_texture { name: 1 }" + Texel("RGB", "9, 9, 9, 0") +
           "push_attrib: 0x40000;" + between + "pop_attrib {}" + Quad();
  };
  EXPECT_EQ(Trial{scene("")}(Flat(77)), kFail);
  EXPECT_EQ(Trial{scene("delete_textures { names: 1 };")}(Flat(77)),
            v1::Verdict::SKIP);
}

// The filter is free, so level 1 may be any grey until it has been read back.
TEST(GeneratedMipmapTest, SamplingIsJudgedAgainstTheLevelThatWasReadBack) {
  const Script script =
      Compile(ParseScene(SceneText("tex_parameters { generate_mipmap: true }" +
                                       Grey("width: 2", "0, 200") + Use() +
                                       "tex_parameters { min_filter: "
                                       "NEAREST_MIPMAP_NEAREST }" +
                                       Quad() + QuadTo(1, 1),
                                   1, 1))
                  .value())
          .value();
  Script reading = script;
  reading.read_generated_levels = true;
  Context<double> context(Arithmetic<double>(), 1, 1);
  v1::Rendering rendering = Play(reading, context).value();
  ASSERT_EQ(rendering.generated_size(), 1);
  EXPECT_EQ(Judge(script, {"2.1", {}, {}}, rendering)->status(), kPass);
  // What a driver shows that samples level 0.
  rendering.mutable_image()->set_rgba("\xC8\xC8\xC8\xFF");
  EXPECT_EQ(Judge(script, {"2.1", {}, {}}, rendering)->status(), kFail);
  rendering.clear_generated();
  EXPECT_NE(Judge(script, {"2.1", {}, {}}, rendering)->status(), kFail);
}

}  // namespace

}  // namespace texact::test
