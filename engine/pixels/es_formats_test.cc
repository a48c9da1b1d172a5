#include "engine/pixels/es_formats.h"

#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

std::string Compressed(const std::string& format, const std::string& fields,
                       const std::vector<int>& bytes) {
  return absl::Substitute(
      "; compressed_tex_image { internal_format: $0 $1 values: [$2] };", format,
      fields, absl::StrJoin(bytes, ", "));
}

// Entry i has a red of 10 i.
std::vector<int> Palette(int entries, const std::vector<int>& indices) {
  std::vector<int> bytes;
  for (int i = 0; i < entries; ++i)
    bytes.insert(bytes.end(), {10 * i % 256, 1, 2});
  bytes.insert(bytes.end(), indices.begin(), indices.end());
  return bytes;
}

// Table 3.12 of OpenGL ES 1.1.
TEST(PalettedTest, TheFirstTexelIsInTheHighHalfOfItsByte) {
  EXPECT_THAT(RedsOf(Compressed("PALETTE4_RGB8_OES", "width: 4 height: 1",
                                Palette(16, {0x12, 0xF3})) +
                         Use() + QuadTo(1, 1),
                     4),
              ElementsAre(10, 20, 150, 30));
  EXPECT_THAT(RedsOf(Compressed("PALETTE8_RGB8_OES", "width: 2 height: 1",
                                Palette(256, {0x12, 3})) +
                         Use() + QuadTo(1, 1),
                     2),
              ElementsAre(180, 30));
}

TEST(PalettedTest, RowsAreNotPadded) {
  EXPECT_THAT(RedsOf(Compressed("PALETTE4_RGB8_OES", "width: 1 height: 2",
                                Palette(16, {0x45})) +
                         Use() + QuadTo(1, 1),
                     1, 2),
              ElementsAre(40, 50));
}

TEST(PalettedTest, ANegativeLevelCountsTheLevelsThatFollow) {
  const std::string image =
      Compressed("PALETTE4_RGB8_OES", "level: -1 width: 2 height: 2",
                 Palette(16, {0x11, 0x11, 0x70})) +
      Use() + "tex_parameters { min_filter: NEAREST_MIPMAP_NEAREST }";
  EXPECT_EQ(RedOf(image + QuadTo(0.25, 0.25)), 10);
  EXPECT_EQ(RedOf(image + QuadTo(1, 1)), 70);
}

TEST(PalettedTest, PackedEntriesAreShorts) {
  std::vector<int> bytes(33);
  bytes[0] = 0x34;
  bytes[1] = 0x12;
  EXPECT_EQ(
      ColorOf(Compressed("PALETTE4_RGBA4_OES", "width: 1 height: 1", bytes) +
              Use() + QuadTo(1, 1)),
      "17 34 51 68");
}

TEST(PalettedTest, RefusesAWrongSizeOrLevel) {
  EXPECT_EQ(ErrorOf(Compressed("PALETTE4_RGB8_OES", "width: 4 height: 1",
                               Palette(16, {1}))),
            "INVALID_VALUE");
  EXPECT_EQ(
      ErrorOf(Compressed("PALETTE4_RGB8_OES", "level: 1 width: 1 height: 1",
                         Palette(16, {1}))),
      "INVALID_VALUE");
}

Outcome Etc1(const std::vector<int>& block) {
  return Render(Compressed("ETC1_RGB8_OES", "width: 4 height: 4", block) +
                    Use() + QuadTo(1, 1),
                4, 4);
}

// The base colours are the examples of OES_compressed_ETC1_RGB8_texture.
TEST(Etc1Test, IndividualColorsLieSideBySide) {
  // Tables 2 and 0. Pixel d, at (0, 3), has index 1, and pixel e has index 2.
  const Outcome image = Etc1({0xE1, 0x32, 0x83, 0x40, 0, 0x10, 0, 0x08});
  EXPECT_EQ(image.At(0, 0), "247 60 145 255");
  EXPECT_EQ(image.At(0, 3), "255 80 165 255");
  EXPECT_EQ(image.At(1, 0), "229 42 127 255");
  EXPECT_EQ(image.At(2, 0), "19 36 53 255");
}

TEST(Etc1Test, FlippedDifferentialColorsLieOneAboveTheOther) {
  const Outcome image =
      Etc1({(28 << 3) | 4, (4 << 3) | 2, 3 << 3, 3, 0, 0, 0, 0});
  EXPECT_EQ(image.At(3, 1), "233 35 26 255");
  EXPECT_EQ(image.At(0, 2), "200 51 26 255");
}

TEST(Etc1Test, ADifferenceThatLeavesFiveBitsIsUndefined) {
  const auto expand = [](char red) {
    return ExpandEsImage(*FindEsFormat(gl::ETC1_RGB8_OES), 4, 4, 0,
                         std::string{red, 0, 0, 2, 0, 0, 0, 0});
  };
  // 31 + 1, and 31 + 0.
  EXPECT_FALSE(expand('\xF9'));
  EXPECT_TRUE(expand('\xF8'));
}

}  // namespace

}  // namespace texact::test
