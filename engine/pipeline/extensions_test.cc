// What extensions and OpenGL ES add to the pipeline, by their own texts.

#include <string>
#include <vector>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

TEST(SwizzleTest, PicksFromTheTexelAsTable320ExpandsIt) {
  const auto swizzled = [](const char* format) {
    return ColorOf(Texel(format, "10, 20, 30, 40") +
                   "tex_parameters { swizzle_r: ALPHA swizzle_g: RED "
                   "swizzle_b: ONE swizzle_a: GREEN }" +
                   Quad());
  };
  EXPECT_EQ(swizzled("RGBA"), "40 10 255 20");
  EXPECT_EQ(swizzled("LUMINANCE_ALPHA"), "40 10 255 10");
  EXPECT_EQ(ErrorOf("tex_parameters { swizzle_r: LUMINANCE }"), "INVALID_ENUM");
}

TEST(AnisotropyTest, IsAtLeastOne) {
  EXPECT_EQ(ErrorOf("tex_parameters { max_anisotropy: 0.5 }"), "INVALID_VALUE");
  EXPECT_THAT(
      AnswerOf("get_tex_parameter { pname: TEXTURE_MAX_ANISOTROPY_EXT }"),
      ElementsAre(1));
}

std::string Cropped(const std::string& rectangle) {
  return Grey("width: 4 height: 1", "10, 20, 30, 40") + Use() +
         Calls("glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, {" +
               rectangle + "})");
}

TEST(DrawTexTest, MapsTheCropRectangleOntoWindowCoordinates) {
  const std::string draw = Calls("glDrawTexiOES(1, 0, 0, 2, 1)");
  EXPECT_THAT(RedsOf(Cropped("2, 0, 2, 1") + draw, 4),
              ElementsAre(0, 30, 40, 0));
  EXPECT_THAT(RedsOf(Cropped("2, 0, -2, 1") + draw, 4),
              ElementsAre(0, 20, 10, 0));
  EXPECT_THAT(RedsOf(Cropped("2, 0, 2, 1") +
                         "viewport { x: 3 width: 1 height: 1 }; scale { mode: "
                         "TEXTURE x: 2 };" +
                         draw,
                     4),
              ElementsAre(0, 30, 40, 0));
}

TEST(DrawTexTest, ItsDepthIsClampedAndGoesThroughTheRange) {
  const auto drawn = [](const char* z) {
    return RedOf(Cropped("0, 0, 1, 1") +
                 "enable: DEPTH_TEST; clear { depth: 0.5 }; depth_range { "
                 "near: 0.75 far: 0.25 };" +
                 Calls(std::string("glDrawTexfOES(0, 0, ") + z + ", 1, 1)"));
  };
  EXPECT_EQ(drawn("0.4"), 0);
  EXPECT_EQ(drawn("0.6"), 10);
  EXPECT_EQ(drawn("9"), 10);
  EXPECT_EQ(ErrorOf(Calls("glDrawTexiOES(0, 0, 0, 0, 1)")), "INVALID_VALUE");
}

TEST(PointSizeArrayTest, StandsForThePointSizeWhileItIsOn) {
  const auto row = [](const char* state) {
    return RedsOf(Calls(std::string("glVertexPointer(2, GL_FLOAT, 0, {0, 0}); "
                                    "glEnableClientState(GL_VERTEX_ARRAY); "
                                    "glPointSizePointerOES(GL_FIXED, 0, "
                                    "{196608}); ") +
                        state + "glDrawArrays(GL_POINTS, 0, 1)"),
                  5);
  };
  EXPECT_THAT(row(""), ElementsAre(0, 0, 255, 0, 0));
  EXPECT_THAT(row("glEnableClientState(GL_POINT_SIZE_ARRAY_OES); "),
              ElementsAre(0, 255, 255, 255, 0));
}

// Table 5.2 and figure 5.2.
TEST(FeedbackTest, GivesTransformedCoordinatesUndividedAndDrawsNothing) {
  const Outcome outcome = Render(
      "scale { mode: TEXTURE x: 2 y: 3 }; draw { mode: POINTS feedback: true "
      "positions { size: 4 values: [1, -1, 1, 2, 9, 0, 0, 1] } colors { size: "
      "4 "
      "values: [1, 0, 1, 0] } tex_coords { size: 4 values: [1, 2, 3, 4] } }",
      8, 4);
  std::vector<double> buffer = {0x0701, 6, 1, 0.75, 2, 1, 0, 1, 0, 2, 6, 3, 4};
  buffer.resize(27);
  EXPECT_THAT(outcome.answers, ElementsAre(buffer));
  EXPECT_THAT(outcome.Channel(0), testing::Each(0));
}

// Section 3.8.12 and appendix C.
TEST(ContextTest, TwoShareTexturesAndNoOtherState) {
  const std::string first = "bind_texture { name: 1 }" +
                            Texel("RGBA", "10, 20, 30, 40") + "use_context: 1;";
  EXPECT_EQ(RedOf(first + Quad()), 255);
  EXPECT_EQ(
      RedOf(first + "bind_texture { name: 1 }; enable: TEXTURE_2D" + Quad()),
      10);
  EXPECT_EQ(
      RedOf(first + "bind_texture { name: 1 }" + Texel("RGBA", "99, 0, 0, 0") +
            "use_context: 0; bind_texture { name: 1 }" + Quad()),
      99);
}

}  // namespace

}  // namespace texact::test
