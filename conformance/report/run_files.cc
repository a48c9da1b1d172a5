#include "conformance/report/run_files.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <system_error>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "conformance/report/baseline.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/math/hash.h"

namespace texact {

namespace {

namespace fs = std::filesystem;

// "DIGEST NAME\n" for each file that texact wrote.
constexpr auto kLedger = "journal_files.txt";
constexpr uint64_t kAnyContents = 0;
constexpr std::array kSummaries = {kCsvFile,      "failures.csv",
                                   "junit.xml",   "results.json",
                                   "report.html", kBaselineFile};
constexpr std::array kFindingFiles = {"scene.txtpb", "passing.txtpb", "repro.c",
                                      "repro.h", "texact_plugin.h"};

bool IsSummary(const std::string& name) {
  return name.find('/') == std::string::npos && !name.starts_with("journal");
}

// "failures.csv" gives "failures.new.csv".
std::string Sibling(const std::string& name) {
  return std::string(name).insert(name.rfind('.'), ".new");
}

// The numbered folders under findings/, and those of wrong draws.
std::vector<std::string> FindingFolders(const std::string& path) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::path& each :
       fs::directory_iterator(path + "/findings", ignored)) {
    const std::string number = each.filename();
    if (std::ranges::all_of(absl::StripPrefix(number, "draw-"),
                            absl::ascii_isdigit))
      names.push_back("findings/" + number);
  }
  return names;
}

}  // namespace

absl::StatusOr<RunFiles> RunFiles::Open(const std::string& path,
                                        std::vector<std::string> inputs) {
  ASSIGN_OR_RETURN(std::unique_ptr<FolderLock> lock, FolderLock::Take(path));
  RunFiles files(path, std::move(inputs), std::move(lock));
  const std::string ledger = ReadFile(files.PathOf(kLedger)).value_or("");
  for (const absl::string_view line : absl::StrSplit(ledger, '\n')) {
    const std::pair<std::string, std::string> parts = absl::StrSplit(line, ' ');
    if (uint64_t digest = 0; absl::SimpleAtoi(parts.first, &digest))
      files.written_[parts.second] = digest;
  }
  return files;
}

bool RunFiles::IsInput(const std::string& name) const {
  return std::ranges::any_of(inputs_, [&](const std::string& input) {
    std::error_code ignored;
    return fs::equivalent(input, fs::path(path_) / name, ignored);
  });
}

bool RunFiles::IsUsersBaseline(const std::string& name) const {
  const fs::path file = fs::path(path_) / name;
  std::error_code ignored;
  return name.starts_with("baseline.") &&
         fs::exists(fs::symlink_status(file, ignored)) &&
         !ReadFile(file).value_or("").starts_with(kBaselineOpening);
}

bool RunFiles::IsUntouched(const std::string& name) const {
  if (name == kLedger) return true;
  const fs::path file = fs::path(path_) / name;
  const auto entry = written_.find(name);
  if (std::error_code ignored;
      entry == written_.end() ||
      !fs::is_regular_file(fs::symlink_status(file, ignored)))
    return false;
  return entry->second == kAnyContents ||
         entry->second == HashBytes(0, ReadFile(file).value_or(""));
}

std::string RunFiles::FreeName(std::string name) const {
  while (IsSummary(name) && (IsInput(name) || IsUsersBaseline(name)))
    name = Sibling(name);
  return name;
}

std::string RunFiles::PathOf(const std::string& name) const {
  return fs::path(path_) / FreeName(name);
}

absl::StatusOr<std::vector<std::string>> RunFiles::InTheWay() const {
  std::set<std::string> names = {kJournalFile, kSceneDigestsFile,
                                 kSceneFilesFile, kLedger};
  for (const std::string name : kSummaries) {
    names.insert(FreeName(name));
    for (std::string other = Sibling(name); written_.contains(other);
         other = Sibling(other))
      names.insert(other);
  }
  for (const std::string& folder : FindingFolders(path_)) {
    for (const char* name : kFindingFiles)
      names.insert(absl::StrCat(folder, "/", name));
  }
  std::vector<std::string> found;
  for (const std::string& name : names) {
    const fs::path file = fs::path(path_) / name;
    if (IsUsersBaseline(name)) continue;
    if (IsInput(name)) {
      if (IsSummary(name)) continue;
      return Invalid("a run into ", path_, " would replace its own scene, ",
                     file.string(), "; give another --out");
    }
    if (std::error_code ignored; fs::exists(fs::symlink_status(file, ignored)))
      found.push_back(name);
  }
  return found;
}

absl::Status RunFiles::SetAside(const std::vector<std::string>& names) {
  ASSIGN_OR_RETURN(const fs::path folder, MakeEarlierFolder(path_));
  for (const std::string& name : names) {
    const fs::path file = fs::path(path_) / name;
    RETURN_IF_ERROR(MakeFolder((folder / name).parent_path()));
    std::error_code error;
    fs::rename(file, folder / name, error);
    if (error)
      return absl::ErrnoToStatus(error.value(), "cannot move " + file.string());
  }
  notes_.push_back(absl::StrCat(
      path_,
      " held another run, or files that were changed since; they are now in ",
      folder.string()));
  return absl::OkStatus();
}

absl::Status RunFiles::Clear(Earlier earlier) {
  ASSIGN_OR_RETURN(const std::vector<std::string> names, InTheWay());
  std::error_code ignored;
  // A CI script may have made an empty file to stand for one of the results.
  const auto is_empty = [&](const std::string& name) {
    const fs::path file = fs::path(path_) / name;
    return !fs::is_symlink(file, ignored) && fs::file_size(file, ignored) == 0;
  };
  if (earlier == Earlier::kNone && !written_.contains(kJournalFile)) {
    for (const std::string& name : names) {
      if (!is_empty(name)) return RefuseToReplace(fs::path(path_) / name);
    }
  }
  const bool changed = std::ranges::any_of(names, [&](const std::string& name) {
    return !is_empty(name) && !IsUntouched(name);
  });
  if (changed || (earlier == Earlier::kDifferent && !names.empty()))
    RETURN_IF_ERROR(SetAside(names));
  // If this run is killed, an earlier one's summaries must not pass for its
  // own. The journals are replaced in one step, so that no result is lost.
  for (const std::string& name : names) {
    if (name != kJournalFile && name != kLedger)
      fs::remove(fs::path(path_) / name, ignored);
    written_.erase(name);
  }
  // Those that hold anything else stay.
  for (const std::string& folder : FindingFolders(path_))
    rmdir((fs::path(path_) / folder).c_str());
  for (const std::string name : kSummaries) {
    if (IsInput(name)) {
      notes_.push_back(
          absl::StrCat("this run reads ", (fs::path(path_) / name).string(),
                       ", so that is kept, and the new one is ", PathOf(name)));
    } else if (IsUsersBaseline(name)) {
      notes_.push_back(absl::StrCat(
          (fs::path(path_) / name).string(),
          " is your own, so that is kept, and the new one is ", PathOf(name)));
    }
  }
  return absl::OkStatus();
}

absl::Status RunFiles::Write(const std::string& name,
                             absl::string_view contents, bool growing) {
  RETURN_IF_ERROR(WriteFile(PathOf(name), contents));
  written_[FreeName(name)] =
      growing ? kAnyContents : HashBytes(0, {contents.data(), contents.size()});
  std::string ledger;
  for (const auto& [file, digest] : written_)
    absl::StrAppend(&ledger, digest, " ", file, "\n");
  return WriteFile(PathOf(kLedger), ledger);
}

}  // namespace texact
