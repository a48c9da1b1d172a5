#include "engine/base/text.h"

#include <array>
#include <cstddef>

namespace texact {

namespace {

// The length of the character at the start of `bytes`, or 0 if there is none.
size_t CharacterLength(absl::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80)
    return (lead >= ' ' && lead != 0x7F) || lead == '\t' || lead == '\n' ? 1
                                                                         : 0;
  const size_t length = lead < 0xC0 || lead > 0xF4 ? 0
                        : lead < 0xE0              ? 2
                        : lead < 0xF0              ? 3
                                                   : 4;
  if (length == 0 || length > bytes.size()) return 0;
  char32_t code = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((bytes[i] & 0xC0) != 0x80) return 0;
    code = code << 6 | (bytes[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> kLeast = {0, 0, 0xA0, 0x800, 0x10000};
  const bool excluded =
      (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
  return code >= kLeast[length] && code <= 0x10FFFF && !excluded ? length : 0;
}

}  // namespace

std::string ToValidUtf8(absl::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const size_t length = CharacterLength(bytes);
    text += length == 0 ? "\xEF\xBF\xBD" : std::string(bytes.substr(0, length));
    bytes.remove_prefix(length == 0 ? 1 : length);
  }
  return text;
}

}  // namespace texact
