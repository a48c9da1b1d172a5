// Section 3.6.5, as it applies to a texture's pixels.

#include <string>

#include "absl/strings/substitute.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

std::string Table(const std::string& target, const std::string& format,
                  int width, const std::string& rgba) {
  return Calls(absl::Substitute(
             "glColorTable(GL_$0, GL_$1, $2, GL_RGBA, GL_UNSIGNED_BYTE, {$3})",
             target, format, width, rgba)) +
         "enable: " + target + ";";
}

constexpr auto kTwoEntries = "10, 20, 30, 40, 50, 60, 70, 80";

// Table 3.13. The index is the channel times the width less one, rounded.
TEST(ColorTableTest, ReplacesTheChannelsThatItsFormatHas) {
  const auto through = [](const char* format) {
    return ColorOf(Table("COLOR_TABLE", format, 2, kTwoEntries) +
                   Texel("RGBA", "127, 128, 0, 255") + Quad());
  };
  EXPECT_EQ(through("RGBA"), "10 60 30 80");
  EXPECT_EQ(through("RGB"), "10 60 30 255");
  EXPECT_EQ(through("ALPHA"), "127 128 0 80");
  EXPECT_EQ(through("LUMINANCE"), "10 50 10 255");
  EXPECT_EQ(through("LUMINANCE_ALPHA"), "10 50 10 80");
  EXPECT_EQ(through("INTENSITY"), "10 50 10 50");
}

TEST(ColorTableTest, IsScaledAndBiasedWhenItIsDefined) {
  const std::string half = Calls(
      "glColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, {0.5, 1, "
      "1, 1}); glColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_BIAS, "
      "{0, 0.2, 0, 0})");
  const std::string table = Table("COLOR_TABLE", "RGBA", 2, kTwoEntries);
  const std::string shown = Texel("RGBA", "0, 0, 0, 0") + Quad();
  EXPECT_EQ(ColorOf(half + table + shown), "5 71 30 40");
  EXPECT_EQ(ColorOf(table + half + shown), "10 20 30 40");
}

TEST(ColorTableTest, TheThreeApplyInOrder) {
  EXPECT_EQ(
      RedOf(Table("POST_COLOR_MATRIX_COLOR_TABLE", "RGB", 2, kTwoEntries) +
            Table("COLOR_TABLE", "RGB", 1, "200, 0, 0, 0") +
            Texel("RGBA", "0, 0, 0, 0") + Quad()),
      50);
}

TEST(ColorTableTest, ItsWidthIsAPowerOfTwo) {
  EXPECT_EQ(ErrorOf(Table("COLOR_TABLE", "RGB", 3,
                          "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0")),
            "INVALID_VALUE");
}

std::string Filter(const std::string& border) {
  return Calls(absl::Substitute(
             "glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 1, "
             "GL_RED, GL_FLOAT, {0.5, 0.25, 0.125}); "
             "glConvolutionParameterfv(GL_CONVOLUTION_2D, "
             "GL_CONVOLUTION_BORDER_COLOR, {0.8, 0, 0, 0}); "
             "glConvolutionParameteri(GL_CONVOLUTION_2D, "
             "GL_CONVOLUTION_BORDER_MODE, GL_$0)",
             border)) +
         "enable: CONVOLUTION_2D;";
}

const std::string kRow = Grey("width: 4 height: 1", "16, 32, 64, 160");

TEST(ConvolutionTest, ReduceMakesTheTextureSmaller) {
  EXPECT_THAT(AnswerOf(Filter("REDUCE") + kRow +
                       "get_tex_level_parameter { pname: TEXTURE_WIDTH }"),
              ElementsAre(2));
  // 8 + 8 + 8, and 16 + 16 + 20.
  EXPECT_THAT(RedsOf(Filter("REDUCE") + kRow + Use() + QuadTo(1, 1), 2),
              ElementsAre(24, 52));
}

TEST(ConvolutionTest, TheOtherModesKeepItsSize) {
  EXPECT_THAT(
      RedsOf(Filter("REPLICATE_BORDER") + kRow + Use() + QuadTo(1, 1), 4),
      ElementsAre(8 + 4 + 4, 24, 52, 32 + 40 + 20));
  // The border's red is 204.
  EXPECT_THAT(
      RedsOf(Filter("CONSTANT_BORDER") + kRow + Use() + QuadTo(1, 1), 4),
      ElementsAre(102 + 4 + 4, 24, 52, testing::AnyOf(97, 98)));
}

TEST(ConvolutionTest, ASeparableFilterIsTheProductOfItsRowAndColumn) {
  EXPECT_EQ(
      RedOf(Calls("glSeparableFilter2D(GL_SEPARABLE_2D, GL_LUMINANCE, 2, "
                  "2, GL_RED, GL_FLOAT, {1, 0.5}, {0.5, 0.25})") +
            "enable: SEPARABLE_2D" +
            Grey("width: 2 height: 2", "8, 32, 64, 200") + Use() + Quad()),
      4 + 8 + 16 + 25);
}

TEST(ConvolutionTest, AFilterAppliesOnlyToImagesOfItsDimensions) {
  EXPECT_THAT(AnswerOf(Filter("REDUCE") +
                       Grey("target: TEXTURE_1D width: 4", "1, 2, 3, 4") +
                       "get_tex_level_parameter { target: TEXTURE_1D pname: "
                       "TEXTURE_WIDTH }"),
              ElementsAre(4));
}

}  // namespace

}  // namespace texact::test
