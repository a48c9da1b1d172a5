#include "engine/pixels/es_formats.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace texact {

namespace {

// Table 3.11.
constexpr EsFormat kEsFormats[] = {
    {gl::PALETTE4_RGB8_OES, gl::RGB, gl::UNSIGNED_BYTE, 3, 4},
    {gl::PALETTE4_RGBA8_OES, gl::RGBA, gl::UNSIGNED_BYTE, 4, 4},
    {gl::PALETTE4_R5_G6_B5_OES, gl::RGB, gl::UNSIGNED_SHORT_5_6_5, 2, 4},
    {gl::PALETTE4_RGBA4_OES, gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, 2, 4},
    {gl::PALETTE4_RGB5_A1_OES, gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1, 2, 4},
    {gl::PALETTE8_RGB8_OES, gl::RGB, gl::UNSIGNED_BYTE, 3, 8},
    {gl::PALETTE8_RGBA8_OES, gl::RGBA, gl::UNSIGNED_BYTE, 4, 8},
    {gl::PALETTE8_R5_G6_B5_OES, gl::RGB, gl::UNSIGNED_SHORT_5_6_5, 2, 8},
    {gl::PALETTE8_RGBA4_OES, gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, 2, 8},
    {gl::PALETTE8_RGB5_A1_OES, gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1, 2, 8},
    {gl::ETC1_RGB8_OES, gl::RGB, gl::UNSIGNED_BYTE, 3, 0}};

int SideOf(int first, int level) {
  return level == 0 ? first : std::max(first >> level, 1);
}

// One channel of the texel (x, y) of a block, or -1 if it is undefined. The
// tables are the extension's 3.17.1 to 3.17.3.
int DecodeEtc1(uint64_t block, int x, int y, int channel) {
  constexpr int kModifiers[][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                   {18, 60}, {24, 80}, {33, 106}, {47, 183}};
  const auto bits = [block](int lowest, int count) {
    return static_cast<int>(block >> lowest) & ((1 << count) - 1);
  };
  const bool second = (bits(32, 1) != 0 ? y : x) >= 2;
  const int lowest = 56 - (8 * channel);
  int base = 17 * bits(lowest + (second ? 0 : 4), 4);
  if (bits(33, 1) != 0) {
    const int first = bits(lowest + 3, 5);
    const int other = first + ((bits(lowest, 3) ^ 4) - 4);
    if (other < 0 || other > 31) return -1;
    base = second ? other : first;
    base = (base << 3) | (base >> 2);
  }
  const int index = (4 * x) + y;
  const int modifier = kModifiers[bits(second ? 34 : 37, 3)][bits(index, 1)];
  return std::clamp(
      bits(16 + index, 1) != 0 ? base - modifier : base + modifier, 0, 255);
}

std::optional<std::string> ExpandEtc1(int width, int height,
                                      absl::string_view data) {
  std::string pixels;
  for (size_t y = 0; std::cmp_less(y, height); ++y) {
    for (int x = 0; x < width; ++x) {
      uint64_t block = 0;
      for (const char byte :
           data.substr(8 * ((y / 4 * ((width + 3) / 4)) + (x / 4)), 8))
        block = (block << 8) | static_cast<uint8_t>(byte);
      for (int c = 0; c < 3; ++c) {
        const int value = DecodeEtc1(block, x % 4, static_cast<int>(y % 4), c);
        if (value < 0) return std::nullopt;
        pixels.push_back(static_cast<char>(value));
      }
    }
  }
  return pixels;
}

}  // namespace

const EsFormat* FindEsFormat(gl::Enum name) {
  const EsFormat* found = std::ranges::find(kEsFormats, name, &EsFormat::name);
  return found == std::end(kEsFormats) ? nullptr : found;
}

double EsImageBytes(const EsFormat& format, int width, int height, int levels) {
  if (format.index_bits == 0)
    return 8 * std::ceil(width / 4.0) * std::ceil(height / 4.0);
  double bytes = format.pixel_bytes << format.index_bits;
  for (int level = 0; level < levels; ++level)
    bytes += std::ceil(1.0 * SideOf(width, level) * SideOf(height, level) *
                       format.index_bits / 8);
  return bytes;
}

std::optional<std::string> ExpandEsImage(const EsFormat& format, int width,
                                         int height, int level,
                                         absl::string_view data) {
  if (format.index_bits == 0) return ExpandEtc1(width, height, data);
  const absl::string_view indices = data.substr(
      static_cast<size_t>(EsImageBytes(format, width, height, level)));
  const size_t count =
      static_cast<size_t>(SideOf(width, level)) * SideOf(height, level);
  std::string pixels;
  for (size_t i = 0; i < count; ++i) {
    // Table 3.12: the first texel is in the high half of its byte.
    const auto byte = static_cast<uint8_t>(indices[i * format.index_bits / 8]);
    const int index = format.index_bits == 8 ? byte
                      : i % 2 == 0           ? byte >> 4
                                             : byte & 15;
    pixels.append(data.data() + (index * format.pixel_bytes),
                  format.pixel_bytes);
  }
  return pixels;
}

}  // namespace texact
