#include "engine/base/files.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"

namespace texact {

namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

absl::Status SystemError(absl::string_view action, const std::string& path) {
  return absl::ErrnoToStatus(errno, absl::StrCat("cannot ", action, " ", path));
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
  std::error_code unknown;
  if (const uintmax_t size = std::filesystem::file_size(path, unknown);
      !unknown)
    contents.reserve(std::min<uintmax_t>(size, INT32_MAX));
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
