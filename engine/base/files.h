// Whole-file input and output, with errors that name the path and the cause.

#ifndef TEXACT_ENGINE_BASE_FILES_H_
#define TEXACT_ENGINE_BASE_FILES_H_

#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace texact {

absl::StatusOr<std::string> ReadFile(const std::string& path);

// Reads a text file as UTF-8 with LF line ends, however it was saved.
absl::StatusOr<std::string> ReadTextFile(const std::string& path);

// Replaces the file in one step, so that a failure leaves the old one whole.
// Makes the folder if need be.
absl::Status WriteFile(const std::string& path, absl::string_view contents);

absl::Status MakeFolder(const std::string& path);

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_FILES_H_
