#include "engine/base/text.h"

#include <array>
#include <cstddef>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"

namespace texact {

namespace {

void AppendUtf8(char32_t code, std::string& text) {
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> kLead = {0x00, 0xC0, 0xE0, 0xF0};
  text.push_back(static_cast<char>(kLead[tail] | code >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | (code >> (6 * i) & 0x3F)));
  }
}

std::string FromUtf16(absl::string_view bytes, bool big_endian) {
  const auto unit = [&](size_t i) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (size_t i = 0; i + 1 < bytes.size(); i += 2) {
    char32_t code = unit(i);
    if ((code & 0xFC00) == 0xD800 && i + 3 < bytes.size()) {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(i) & 0x3FF);
    }
    AppendUtf8(code, text);
  }
  return text;
}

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

std::string NormalizeText(absl::string_view bytes) {
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  const bool pair = bytes.size() >= 2;
  const bool little = absl::StartsWith(bytes, "\xFF\xFE") ||
                      (pair && bytes[0] != 0 && bytes[1] == 0);
  const bool big = absl::StartsWith(bytes, "\xFE\xFF") ||
                   (pair && bytes[0] == 0 && bytes[1] != 0);
  const std::string text =
      little || big ? FromUtf16(bytes, big) : std::string(bytes);
  return absl::StrReplaceAll(absl::StripPrefix(text, "\xEF\xBB\xBF"),
                             {{"\r\n", "\n"}, {"\r", "\n"}});
}

}  // namespace texact
