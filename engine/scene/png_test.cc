#include "engine/scene/png.h"

#include <png.h>
#include <zlib.h>

#include <string>
#include <vector>

#include "gtest/gtest.h"

namespace texact {

namespace {

// Three rows, each `row`, with a palette of black and (1, 2, 3).
std::string Png(int width, int color_type, int depth, int interlace,
                std::string row) {
  std::string file;
  png_structp png =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(
      png, &file,
      [](png_structp self, png_bytep data, size_t size) {
        static_cast<std::string*>(png_get_io_ptr(self))
            ->append(reinterpret_cast<char*>(data), size);
      },
      [](png_structp) {});
  png_set_IHDR(png, info, width, 3, depth, color_type, interlace, 0, 0);
  const png_color palette[] = {{0, 0, 0}, {1, 2, 3}};
  if (color_type == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(png, info, palette, 2);
  std::vector<png_bytep> rows(3, reinterpret_cast<png_bytep>(row.data()));
  png_write_info(png, info);
  png_write_image(png, rows.data());
  png_write_end(png, nullptr);
  png_destroy_write_struct(&png, &info);
  return file;
}

TEST(PngTest, ReadsEveryColorTypeAndDepth) {
  const struct {
    int width, color_type, depth;
    std::string row, samples;
  } kinds[] = {
      {2, PNG_COLOR_TYPE_GRAY, 1, "\xC0", "\xFF\xFF"},
      {2, PNG_COLOR_TYPE_GRAY, 2, "\x60", "\x55\xAA"},
      {2, PNG_COLOR_TYPE_GRAY, 4, "\x12", "\x11\x22"},
      {2, PNG_COLOR_TYPE_GRAY, 8, "ab", "ab"},
      {2, PNG_COLOR_TYPE_GRAY, 16, "abcd", "badc"},
      {2, PNG_COLOR_TYPE_GRAY_ALPHA, 8, "abcd", "abcd"},
      {1, PNG_COLOR_TYPE_GRAY_ALPHA, 16, "abcd", "badc"},
      {2, PNG_COLOR_TYPE_RGB, 8, "abcdef", "abcdef"},
      {1, PNG_COLOR_TYPE_RGB, 16, "abcdef", "badcfe"},
      {2, PNG_COLOR_TYPE_RGBA, 8, "abcdefgh", "abcdefgh"},
      {1, PNG_COLOR_TYPE_RGBA, 16, "abcdefgh", "badcfehg"},
      {2, PNG_COLOR_TYPE_PALETTE, 1, "\xC0", "\1\2\3\1\2\3"},
      {2, PNG_COLOR_TYPE_PALETTE, 8, "\1\1", "\1\2\3\1\2\3"},
  };
  for (const auto& kind : kinds) {
    for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7}) {
      const absl::StatusOr<PngImage> image = DecodePng(
          Png(kind.width, kind.color_type, kind.depth, interlace, kind.row));
      ASSERT_TRUE(image.ok()) << image.status();
      EXPECT_EQ(image->samples, kind.samples + kind.samples + kind.samples)
          << kind.color_type << " " << kind.depth << " " << interlace;
    }
  }
}

std::string BigEndian(uint32_t word) {
  std::string bytes(4, '\0');
  png_save_uint_32(reinterpret_cast<png_bytep>(bytes.data()), word);
  return bytes;
}

// `body` starts with the chunk's name.
std::string Chunk(const std::string& body, uint32_t damage = 0) {
  return BigEndian(body.size() - 4) + body +
         BigEndian(crc32(0, reinterpret_cast<const Bytef*>(body.data()),
                         body.size()) ^
                   damage);
}

TEST(PngTest, RefusesDamageToPixelsAndIgnoresDamageElsewhere) {
  const std::string file = Png(1, PNG_COLOR_TYPE_GRAY, 8, 0, "a");
  const size_t start = file.find("IDAT") - 4;
  const std::string head = file.substr(0, start);
  const std::string tail = file.substr(start);
  const std::string transparent("tRNS\0a", 6);
  EXPECT_EQ(DecodePng(head + Chunk(transparent) + tail)->channels, 2);
  EXPECT_FALSE(DecodePng(head + Chunk(transparent, 1) + tail).ok());
  EXPECT_EQ(DecodePng(head + Chunk("iCCPnonsense", 1) + tail)->samples, "aaa");

  // The stream's own checksum, in a chunk of its own.
  const std::string data = tail.substr(4, tail.size() - 4 - 4 - 12);
  const std::string most = Chunk(data.substr(0, data.size() - 4));
  EXPECT_TRUE(DecodePng(head + most +
                        Chunk("IDAT" + data.substr(data.size() - 4)) +
                        Chunk("IEND"))
                  .ok());
  EXPECT_FALSE(DecodePng(head + most + Chunk("IDATsum?") + Chunk("IEND")).ok());
}

TEST(PngTest, RefusesWhatIsCutShortOrTooLarge) {
  const std::string file = *EncodePng(2, 1, "abcdefgh");
  EXPECT_EQ(DecodePng(file)->samples, "abcdefgh");
  EXPECT_TRUE(absl::IsInvalidArgument(DecodePng(file.substr(0, 45)).status()));
  EXPECT_TRUE(
      absl::IsResourceExhausted(DecodePng(file, [](const PngImage& header) {
                                  EXPECT_EQ(header.samples, "");
                                  return absl::ResourceExhaustedError("");
                                }).status()));
}

}  // namespace

}  // namespace texact
