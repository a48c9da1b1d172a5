// Updates, generated mipmaps and compression (sections 3.8.2, 3.8.3 and 3.8.8).
#include <string>

#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

std::string Read(const std::string& fields = "") {
  return "; pixel_store { pack_alignment: 1 }; get_tex_image { format: RED " +
         fields + " }";
}

TEST(UpdateTest, SubImageChangesOnlyItsRectangle) {
  EXPECT_THAT(
      AnswerOf(
          Grey("width: 2 height: 2", "1, 2, 3, 4") +
          "tex_sub_image { format: LUMINANCE width: 1 yoffset: 1 values: 9 }" +
          Read()),
      ElementsAre(1, 2, 9, 4));
}

// Such an image keeps the call's own bytes as its texels, until it changes.
TEST(UpdateTest, SubImageLeavesTheCallThatDefinedTheImageAlone) {
  EXPECT_THAT(
      AnswerOf("new_list { list: 1 }; tex_image { width: 1 values: [1, 2, 3, "
               "4] }; end_list {}; call_list: 1;"
               "tex_sub_image { width: 1 values: [9, 9, 9, 9] }; call_list: 1" +
               Read()),
      ElementsAre(1));
}

TEST(UpdateTest, OffsetsCountFromInsideTheBorder) {
  EXPECT_THAT(
      AnswerOf(Grey("target: TEXTURE_1D width: 4 border: 1", "1, 2, 3, 4") +
               "tex_sub_image { target: TEXTURE_1D format: LUMINANCE width: 2 "
               "xoffset: -1 values: [8, 9] }" +
               Read("target: TEXTURE_1D")),
      ElementsAre(8, 9, 3, 4));
}

TEST(UpdateTest, CopiesTakeLuminanceFromRed) {
  const std::string clear = "clear { color: [0.2, 1, 1, 1] };";
  EXPECT_THAT(
      AnswerOf(clear +
               "copy_tex_image { internal_format: LUMINANCE width: 1 }" +
               Read()),
      ElementsAre(51));
  EXPECT_THAT(
      AnswerOf(clear + Grey("target: TEXTURE_3D width: 1 depth: 2", "1, 2") +
               "copy_tex_sub_image { target: TEXTURE_3D width: 1 zoffset: 1 }" +
               Read("target: TEXTURE_3D")),
      ElementsAre(1, 51));
}

TEST(UpdateTest, RedefinitionShowsInTheNextDraw) {
  EXPECT_EQ(RedOf(Texel("RGB", "1, 0, 0, 0") + Quad() +
                  Grey("width: 2", "7, 7") + Quad()),
            7);
}

TEST(UpdateTest, GetTexImageLeavesSkippedMemoryAlone) {
  EXPECT_THAT(
      AnswerOf(Grey("width: 1 height: 2", "1, 2") +
               "pixel_store { pack_skip_pixels: 1 pack_row_length: 2 }" +
               Read("fill: 99")),
      ElementsAre(99, 1, 99, 2));
}

TEST(GenerateMipmapTest, FollowsChangesToTheBaseLevel) {
  const std::string chain = "tex_parameters { generate_mipmap: true }" +
                            Grey("width: 4", "10, 30, 100, 140");
  EXPECT_THAT(AnswerOf(chain + Read("level: 1")), ElementsAre(20, 120));
  EXPECT_THAT(
      AnswerOf(chain +
               "tex_sub_image { format: LUMINANCE width: 1 values: 50 }" +
               Read("level: 2")),
      ElementsAre(80));
}

TEST(MipmapsFieldTest, MakesACompleteChainOfAnySize) {
  EXPECT_THAT(AnswerOf(Grey("width: 3 mipmaps: true", "30, 60, 120") +
                       Read("level: 1")),
              ElementsAre(70));
}

// The first row of a block whose other rows are zero.
Outcome Decoded(const std::string& format, const std::string& block) {
  return Render("compressed_tex_image { internal_format: COMPRESSED_" + format +
                    "_EXT width: 4 height: 4 values: [" + block + "] }" +
                    Use() + QuadTo(1, 0),
                4);
}

// Red, then black, and the codes 0, 1, 2 and 3.
constexpr auto kRedFirst = "0, 248, 0, 0, 228, 0, 0, 0";
constexpr auto kRedSecond = "0, 0, 0, 248, 228, 0, 0, 0";

TEST(S3tcTest, Dxt1) {
  EXPECT_THAT(Decoded("RGB_S3TC_DXT1", kRedFirst).Channel(0),
              ElementsAre(255, 0, 170, 85));
  EXPECT_THAT(Decoded("RGB_S3TC_DXT1", kRedSecond).Channel(3),
              ElementsAre(255, 255, 255, 255));
  EXPECT_THAT(Decoded("RGBA_S3TC_DXT1", kRedSecond).Channel(3),
              ElementsAre(255, 255, 255, 0));
}

TEST(S3tcTest, Dxt3AlwaysHasFourColors) {
  const Outcome outcome =
      Decoded("RGBA_S3TC_DXT3",
              std::string("33, 243, 0, 0, 0, 0, 0, 0, ") + kRedSecond);
  EXPECT_THAT(outcome.Channel(0), ElementsAre(0, 255, 85, 170));
  EXPECT_THAT(outcome.Channel(3), ElementsAre(17, 34, 51, 255));
}

TEST(S3tcTest, Dxt5) {
  // The codes 0, 2, 6 and 7 are 0xF90.
  EXPECT_THAT(Decoded("RGBA_S3TC_DXT5",
                      std::string("210, 70, 144, 15, 0, 0, 0, 0, ") + kRedFirst)
                  .Channel(3),
              ElementsAre(210, 190, 110, 90));
  EXPECT_THAT(Decoded("RGBA_S3TC_DXT5",
                      std::string("50, 200, 144, 15, 0, 0, 0, 0, ") + kRedFirst)
                  .Channel(3),
              ElementsAre(50, 80, 0, 255));
}

TEST(CompressionTest, AGenericFormatMayFallBackToItsBase) {
  const std::string query = Texel("COMPRESSED_LUMINANCE", "9, 0, 0, 0") +
                            "get_tex_level_parameter { pname: ";
  EXPECT_THAT(AnswerOf(query + "TEXTURE_COMPRESSED }"), ElementsAre(0));
  EXPECT_THAT(AnswerOf(query + "TEXTURE_INTERNAL_FORMAT }"),
              ElementsAre(0x1909));
  EXPECT_EQ(ErrorOf(query + "TEXTURE_COMPRESSED_IMAGE_SIZE }"),
            "INVALID_OPERATION");
}

}  // namespace

}  // namespace texact::test
