#include "conformance/device/export_folder.h"

#include <filesystem>
#include <iostream>
#include <memory>
#include <optional>

#include "conformance/device/format.h"
#include "conformance/report/folders.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/scene/wire_format.h"
#include "texact/v1/export.pb.h"

namespace texact {

namespace {

constexpr auto kDeviceResultsFile = "results.bin";

// cases.bin and results.bin start with a word for their kind, and then the id.
std::optional<uint32_t> IdOf(const std::string& bytes, uint32_t magic) {
  if (bytes.size() < 8) return std::nullopt;
  uint64_t words = 0;
  for (int i = 0; i < 8; ++i)
    words |= uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
  if (static_cast<uint32_t>(words) != magic) return std::nullopt;
  return words >> 32;
}

// The id of the export that the folder's files belong to, if they are one's.
std::optional<uint32_t> ExportIn(std::map<std::string, std::string>& found) {
  if (v1::Export earlier; ParseWireFormat(found[kScenesFile], earlier) &&
                          earlier.format_version() > 0 &&
                          !earlier.cases().empty() &&
                          earlier.cases(0).has_scene())
    return earlier.id();
  return IdOf(found[kCasesFile], kCasesMagic);
}

}  // namespace

absl::Status WriteExport(const std::string& folder, uint32_t id,
                         const std::map<std::string, std::string>& files) {
  ASSIGN_OR_RETURN(const std::unique_ptr<FolderLock> lock,
                   FolderLock::Take(folder));
  const std::filesystem::path root = folder;
  std::map<std::string, std::string> found;
  for (const auto& [name, contents] : files) {
    if (std::error_code ignored;
        std::filesystem::is_regular_file(root / name, ignored)) {
      ASSIGN_OR_RETURN(found[name], ReadFile(root / name));
    }
  }
  const std::optional<uint32_t> before = ExportIn(found);
  bool keep = false;
  for (const auto& [name, contents] : found) {
    if (contents.empty() || contents == files.at(name)) continue;
    if (!before) return RefuseToReplace(root / name);
    keep = keep || (name != kScenesFile && name != kCasesFile);
  }
  // Results can be judged only with the scenes that they were made from.
  const std::string results = ReadFile(root / kDeviceResultsFile).value_or("");
  if (before && before != id && IdOf(results, kResultsMagic) == before) {
    found[kDeviceResultsFile] = results;
    keep = true;
  }
  if (keep) {
    ASSIGN_OR_RETURN(const std::filesystem::path earlier,
                     MakeEarlierFolder(folder));
    for (const auto& [name, contents] : found) {
      if (!contents.empty())
        RETURN_IF_ERROR(WriteFile(earlier / name, contents));
    }
    std::cerr << "texact: the earlier export is kept in "
              << ToValidUtf8(earlier.string()) << '\n';
  }
  for (const auto& [name, contents] : files)
    RETURN_IF_ERROR(WriteFile(root / name, contents));
  return absl::OkStatus();
}

}  // namespace texact
