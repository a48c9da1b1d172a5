#include "conformance/report/results_folder.h"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <sstream>
#include <system_error>

#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "conformance/report/baseline.h"
#include "conformance/report/formats.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/play/renderer.h"
#include "google/protobuf/io/zero_copy_stream_impl.h"
#include "google/protobuf/util/delimited_message_util.h"

namespace texact {

namespace {

using google::protobuf::util::ParseDelimitedFromZeroCopyStream;
using google::protobuf::util::SerializeDelimitedToOstream;

// Empty if it is missing, or is no journal.
std::optional<v1::Results> LoadJournal(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  google::protobuf::io::IstreamInputStream input(&file);
  v1::Results run;
  if (!file || !ParseDelimitedFromZeroCopyStream(&run, &input, nullptr) ||
      run.format_version() == 0)
    return std::nullopt;
  // The last may have been cut short, and is then run again.
  for (v1::CaseResult result;
       ParseDelimitedFromZeroCopyStream(&result, &input, nullptr);
       result.Clear())
    *run.add_cases() = result;
  return run;
}

// A new build of a driver is the same driver, although its version may differ.
bool Supersedes(const RunPlan& plan, const v1::Results& before) {
  const v1::Results& header = plan.header;
  return before.driver() == header.driver() && before.seed() == header.seed() &&
         before.driver_info().renderer() == header.driver_info().renderer() &&
         std::ranges::all_of(before.cases(), [&](const v1::CaseResult& result) {
           return plan.case_names.contains(result.name());
         });
}

std::string DigestLine(const std::string& name, uint64_t digest) {
  return absl::StrCat("\n", digest, " ", name, "\n");
}

absl::StatusOr<std::vector<v1::CaseResult>> ResultsToKeep(
    const v1::Results& before, const RunPlan& plan,
    const std::string& old_digests) {
  if (Fingerprint(before.driver_info()) !=
          Fingerprint(plan.header.driver_info()) ||
      before.seed() != plan.header.seed()) {
    return Invalid("it holds a run of ", DescribeDriver(before.driver_info()),
                   " with seed ", before.seed(),
                   "; use another folder, or leave out --resume");
  }
  std::vector<v1::CaseResult> kept;
  for (const v1::CaseResult& result : before.cases()) {
    const auto scene = plan.digests.find(result.name());
    if (scene == plan.digests.end() ||
        absl::StrContains(old_digests, DigestLine(scene->first, scene->second)))
      kept.push_back(result);
  }
  return kept;
}

}  // namespace

absl::StatusOr<ResultsFolder> ResultsFolder::Open(const std::string& path,
                                                  const RunPlan& plan) {
  ASSIGN_OR_RETURN(RunFiles opened, RunFiles::Open(path, plan.inputs));
  ResultsFolder folder(std::move(opened));
  RunFiles& files = folder.files_;
  const std::optional<v1::Results> before =
      LoadJournal(files.PathOf(kJournalFile));
  if (before && plan.resume) {
    ASSIGN_OR_RETURN(
        folder.earlier_,
        At("cannot resume " + path,
           ResultsToKeep(
               *before, plan,
               ReadFile(files.PathOf(kSceneDigestsFile)).value_or(""))));
  }
  using Earlier = RunFiles::Earlier;
  if (before) {
    RETURN_IF_ERROR(files.Clear(plan.resume || Supersedes(plan, *before)
                                    ? Earlier::kSuperseded
                                    : Earlier::kDifferent));
  } else {
    // Results that were stored may have come back without their journal.
    RETURN_IF_ERROR(files.Clear(LoadResults(path).ok() ? Earlier::kDifferent
                                                       : Earlier::kNone));
  }
  RETURN_IF_ERROR(folder.Begin(plan));
  return folder;
}

absl::Status ResultsFolder::Begin(const RunPlan& plan) {
  part_of_a_run_ = plan.part_of_a_run;
  std::ostringstream journal;
  std::string csv;
  SerializeDelimitedToOstream(plan.header, &journal);
  for (const v1::CaseResult& result : earlier_) {
    SerializeDelimitedToOstream(result, &journal);
    csv += CsvLine(result);
  }
  RETURN_IF_ERROR(files_.Write(kJournalFile, journal.str(), /*growing=*/true));
  std::string digests;
  for (const auto& [name, digest] : plan.digests)
    digests += DigestLine(name, digest);
  if (!digests.empty()) RETURN_IF_ERROR(Write(kSceneDigestsFile, digests));
  std::string paths;
  for (const auto& [name, path] : plan.scene_files)
    absl::StrAppend(&paths, absl::CEscape(name), "\t", absl::CEscape(path),
                    "\n");
  if (!paths.empty()) RETURN_IF_ERROR(Write(kSceneFilesFile, paths));
  // This is what a run that is killed leaves for CI to read.
  v1::Results unfinished = plan.header;
  unfinished.set_interrupted(true);
  RETURN_IF_ERROR(Write("junit.xml", JunitXml(unfinished)));
  RETURN_IF_ERROR(files_.Write(kCsvFile, csv, /*growing=*/true));
  journal_.open(files_.PathOf(kJournalFile), std::ios::binary | std::ios::app);
  csv_.open(files_.PathOf(kCsvFile), std::ios::app);
  return absl::OkStatus();
}

absl::Status ResultsFolder::Append(const v1::CaseResult& result) {
  SerializeDelimitedToOstream(result, &journal_);
  const bool journaled = journal_.flush().good();
  if (journaled && csv_ << CsvLine(result) << std::flush)
    return absl::OkStatus();
  const int error = errno;
  return absl::ErrnoToStatus(
      error,
      "cannot write " + files_.PathOf(journaled ? kCsvFile : kJournalFile));
}

absl::Status ResultsFolder::Finish(const v1::Results& results) {
  csv_.close();
  std::string csv;
  for (const v1::CaseResult& result : results.cases()) csv += CsvLine(result);
  RETURN_IF_ERROR(Write(kCsvFile, csv));
  RETURN_IF_ERROR(Write("failures.csv", FailuresCsv(results)));
  RETURN_IF_ERROR(Write(kBaselineFile, CommentedBaseline(results)));
  RETURN_IF_ERROR(Write("junit.xml", JunitXml(results, part_of_a_run_)));
  return Write("results.json", ResultsJson(results));
}

std::map<std::string, std::string> LoadSceneFiles(const std::string& folder) {
  const std::string text =
      ReadFile(std::filesystem::path(folder) / kSceneFilesFile).value_or("");
  std::map<std::string, std::string> files;
  for (const absl::string_view line :
       absl::StrSplit(text, '\n', absl::SkipEmpty())) {
    std::pair<std::string, std::string> parts = absl::StrSplit(line, '\t');
    if (absl::CUnescape(parts.first, &parts.first) &&
        absl::CUnescape(parts.second, &parts.second))
      files.insert(std::move(parts));
  }
  return files;
}

absl::StatusOr<v1::Results> LoadResults(const std::string& path) {
  std::error_code ignored;
  const std::string file = std::filesystem::is_directory(path, ignored)
                               ? path + "/results.json"
                               : path;
  ASSIGN_OR_RETURN(const std::string text, ReadTextFile(file));
  return At(file, ParseResultsJson(text));
}

}  // namespace texact
