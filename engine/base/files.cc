#include "engine/base/files.h"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

absl::Status SystemError(absl::string_view action, const std::string& path) {
  return absl::ErrnoToStatus(errno, absl::StrCat("cannot ", action, " ", path));
}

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

absl::Status WriteInPlace(const std::string& path, const std::string& shown,
                          absl::string_view contents) {
  File file(std::fopen(path.c_str(), "wb"), std::fclose);
  if (!file ||
      std::fwrite(contents.data(), 1, contents.size(), file.get()) !=
          contents.size() ||
      std::fclose(file.release()) != 0) {
    return SystemError("write", shown);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> ReadFile(const std::string& path) {
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) return SystemError("read", path);
  std::string contents;
  std::array<char, 1 << 16> buffer{};
  while (std::feof(file.get()) == 0) {
    const size_t count =
        std::fread(buffer.data(), 1, buffer.size(), file.get());
    if (std::ferror(file.get()) != 0) return SystemError("read", path);
    contents.append(buffer.data(), count);
  }
  return contents;
}

absl::StatusOr<std::string> ReadTextFile(const std::string& path) {
  ASSIGN_OR_RETURN(const std::string bytes, ReadFile(path));
  return NormalizeText(bytes);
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

absl::Status WriteFile(const std::string& path, absl::string_view contents) {
  namespace fs = std::filesystem;
  std::error_code error;
  // A device, a pipe or a link must be written through, not replaced.
  if (const fs::file_status existing = fs::symlink_status(path, error);
      fs::exists(existing) && !fs::is_regular_file(existing)) {
    return WriteInPlace(path, path, contents);
  }
  if (const fs::path folder = fs::path(path).parent_path(); !folder.empty()) {
    RETURN_IF_ERROR(MakeFolder(folder));
  }
  const std::string draft = absl::StrCat(path, ".", getpid(), ".part");
  absl::Status status = WriteInPlace(draft, path, contents);
  if (status.ok() && std::rename(draft.c_str(), path.c_str()) != 0) {
    status = SystemError("write", path);
  }
  if (!status.ok()) fs::remove(draft, error);
  return status;
}

absl::Status MakeFolder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (!error) return absl::OkStatus();
  return absl::ErrnoToStatus(error.value(),
                             absl::StrCat("cannot make the folder ", path));
}

}  // namespace texact
