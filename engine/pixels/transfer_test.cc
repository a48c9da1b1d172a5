// Formats, types, pixel storage and pixel transfer (section 3.6).
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "engine/math/hash.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/internal_formats.h"
#include "engine/testing/steps.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact::test {

namespace {

using ::testing::ElementsAre;

std::string Loaded(const std::string& fields, const std::string& before = "") {
  return ColorOf(before + "; tex_image { internal_format: RGBA width: 1 " +
                 fields + " }" + Use() + Quad());
}

TEST(PixelFormatTest, MissingComponentsAreZeroButAlphaIsOne) {
  EXPECT_EQ(Loaded("format: RED values: 9"), "9 0 0 255");
  EXPECT_EQ(Loaded("format: GREEN values: 9"), "0 9 0 255");
  EXPECT_EQ(Loaded("format: BLUE values: 9"), "0 0 9 255");
  EXPECT_EQ(Loaded("format: ALPHA values: 9"), "0 0 0 9");
  EXPECT_EQ(Loaded("format: LUMINANCE_ALPHA values: [9, 8]"), "9 9 9 8");
  EXPECT_EQ(Loaded("format: BGR values: [1, 2, 3]"), "3 2 1 255");
  EXPECT_EQ(Loaded("format: BGRA values: [1, 2, 3, 4]"), "3 2 1 4");
}

TEST(PixelTypeTest, ConvertsByTable2_9) {
  EXPECT_EQ(Loaded("type: BYTE values: [0, 127, -128, 50]"), "1 255 0 101");
  EXPECT_EQ(Loaded("type: UNSIGNED_SHORT values: [257, 65535, 13107, 0]"),
            "1 255 51 0");
  EXPECT_EQ(Loaded("type: FLOAT values: [0.2, 7, -1, 0.6]"), "51 255 0 153");
}

TEST(PixelTypeTest, PackedFields) {
  // 0x1234, 0xF81F, 0xE1 and 0x01020304.
  EXPECT_EQ(Loaded("type: UNSIGNED_SHORT_4_4_4_4 values: 4660"), "17 34 51 68");
  EXPECT_EQ(Loaded("type: UNSIGNED_SHORT_4_4_4_4_REV values: 4660"),
            "68 51 34 17");
  EXPECT_EQ(Loaded("format: RGB type: UNSIGNED_SHORT_5_6_5 values: 63519"),
            "255 0 255 255");
  EXPECT_EQ(Loaded("format: RGB type: UNSIGNED_BYTE_3_3_2 values: 225"),
            "255 0 85 255");
  EXPECT_EQ(Loaded("format: BGRA type: UNSIGNED_INT_8_8_8_8 values: 16909060"),
            "3 2 1 4");
}

TEST(PixelTransferTest, ScalesThenBiasesThenMaps) {
  EXPECT_EQ(
      Loaded("values: [100, 100, 100, 100]",
             "pixel_transfer { red_scale: 0.5 red_bias: 0.2 alpha_scale: 3 }"),
      "101 100 100 255");
  // 100/255 of the way through three entries rounds to the second. The other
  // maps hold one zero.
  EXPECT_EQ(Loaded("values: [100, 100, 100, 100]",
                   "pixel_transfer { map_color: true }; pixel_map { map: "
                   "PIXEL_MAP_R_TO_R values: [0, 0.8, 1] }"),
            "204 0 0 0");
}

TEST(PixelTransferTest, IndicesAreShiftedOffsetAndMasked) {
  // (3 << 1) + 1 = 7, masked to 3.
  EXPECT_EQ(
      Loaded("format: COLOR_INDEX values: 3",
             "pixel_transfer { index_shift: 1 index_offset: 1 }; pixel_map { "
             "map: PIXEL_MAP_I_TO_G values: [0, 0.2, 0.4, 0.6] }"),
      "0 153 0 0");
}

TEST(PixelStoreTest, BitOrder) {
  const std::string bits =
      "; pixel_map { map: PIXEL_MAP_I_TO_R values: [0, 1] }; tex_image { "
      "format: COLOR_INDEX type: BITMAP width: 2 values: 130 }" +
      Use() + QuadTo(1, 1);
  EXPECT_THAT(RedsOf(bits, 2), ElementsAre(255, 0));
  EXPECT_THAT(RedsOf("pixel_store { unpack_lsb_first: true }" + bits, 2),
              ElementsAre(0, 255));
}

TEST(PixelStoreTest, RowsImagesAndBytes) {
  const auto stored = [](const std::string& store, const std::string& target,
                         const std::string& size, const std::string& values) {
    return AnswerOf("pixel_store { pack_alignment: 1 " + store + " }" +
                    Grey("target: " + target + " " + size, values) +
                    "get_tex_image { format: RED target: " + target + " }");
  };
  EXPECT_THAT(stored("unpack_alignment: 4", "TEXTURE_2D", "width: 1 height: 2",
                     "1, 2, 3, 4, 5"),
              ElementsAre(1, 5));
  EXPECT_THAT(
      stored("unpack_row_length: 3 unpack_skip_rows: 1 unpack_skip_pixels: 1",
             "TEXTURE_2D", "width: 2", "1, 2, 3, 4, 5, 6"),
      ElementsAre(5, 6));
  EXPECT_THAT(stored("unpack_image_height: 2 unpack_skip_images: 1",
                     "TEXTURE_3D", "width: 1 depth: 2", "1, 2, 3, 4, 5"),
              ElementsAre(3, 5));
  // 0x3412, swapped.
  EXPECT_EQ(Loaded("type: UNSIGNED_SHORT_4_4_4_4 values: 13330",
                   "pixel_store { unpack_swap_bytes: true }"),
            "17 34 51 68");
}

TEST(InternalFormatTest, LegacyNumbersAreBaseFormats) {
  EXPECT_EQ(ColorOf(Texel("1", "200, 100, 50, 128") + Quad()),
            "200 200 200 255");
  EXPECT_EQ(ColorOf(Texel("2", "200, 100, 50, 128") + Quad()),
            "200 200 200 128");
  EXPECT_EQ(ColorOf(Texel("3", "200, 100, 50, 128") + Quad()),
            "200 100 50 255");
  EXPECT_EQ(ColorOf(Texel("4", "200, 100, 50, 128") + Quad()),
            "200 100 50 128");
}

TEST(InternalFormatTest, SizedFormatsKeepTheBitsThatTheyReport) {
  // 12, 6, 3 and 8 fifteenths.
  EXPECT_EQ(ColorOf(Texel("RGBA4", "200, 100, 50, 128") + Quad()),
            "204 102 51 136");
  const std::string query =
      Texel("RGB5_A1", "0, 0, 0, 0") + "get_tex_level_parameter { pname: ";
  EXPECT_THAT(AnswerOf(query + "TEXTURE_GREEN_SIZE }"), ElementsAre(5));
  EXPECT_THAT(AnswerOf(query + "TEXTURE_ALPHA_SIZE }"), ElementsAre(1));
  EXPECT_THAT(AnswerOf(query + "TEXTURE_LUMINANCE_SIZE }"), ElementsAre(0));
}

TEST(RoundTripTest, EveryInternalFormatReturnsWhatItCanHold) {
  uint64_t seed = 0;
  for (const InternalFormat& format : InternalFormats()) {
    if (format.compression != InternalFormat::Compression::kNone) continue;
    const bool depth = format.base == BaseFormat::DEPTH_COMPONENT;
    std::vector<double> sent;
    std::vector<double> expected;
    for (int i = 0; i < 64; ++i) {
      // Table 6.1: a missing channel reads as zero, and a missing alpha as one.
      const int bits = format.bits[depth ? 0 : i % 4];
      const double one = FixedOne(bits == 0 ? 8 : std::min(bits, 24));
      sent.push_back(std::floor(static_cast<double>(Scramble(++seed) % 1024) /
                                1024 * one) /
                     one);
      expected.push_back(bits != 0 ? sent.back()
                                   : static_cast<double>(i % 4 == 3));
    }
    EXPECT_THAT(
        AnswerOf(absl::Substitute(
            "tex_image { internal_format: $0 format: $1 type: FLOAT width: $2 "
            "values: [$3] }; get_tex_image { format: $1 type: FLOAT }",
            gl::Name(format.name), depth ? "DEPTH_COMPONENT" : "RGBA",
            depth ? 64 : 16, absl::StrJoin(sent, ","))),
        testing::Pointwise(testing::DoubleNear(1e-6), expected))
        << gl::Name(format.name);
  }
}

TEST(RoundTripTest, EveryPackedTypeSurvivesSixteenBits) {
  uint64_t seed = 0;
  for (const DataType& type : DataTypes()) {
    if (!type.packed()) continue;
    const uint64_t pixel = Scramble(++seed) % (uint64_t{1} << (8 * type.bytes));
    std::vector<double> fields;
    fields.reserve(type.field_count());
    for (int i = 0; i < type.field_count(); ++i)
      fields.push_back(static_cast<double>((pixel >> type.FieldShift(i)) %
                                           (1U << type.fields[i])));
    EXPECT_EQ(
        AnswerOf(absl::Substitute(
            "tex_image { internal_format: RGBA16 format: $0 type: $1 width: 1 "
            "values: $2 }; get_tex_image { format: $0 type: $1 }",
            type.field_count() == 3 ? "RGB" : "BGRA", gl::Name(type.name),
            pixel)),
        fields)
        << gl::Name(type.name);
  }
}

}  // namespace

}  // namespace texact::test
