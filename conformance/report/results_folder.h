// The folder that --out names. Results reach it as they come, so a run that is
// cut short loses nothing and can be resumed.

#ifndef TEXACT_CONFORMANCE_REPORT_RESULTS_FOLDER_H_
#define TEXACT_CONFORMANCE_REPORT_RESULTS_FOLDER_H_

#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "texact/v1/results.pb.h"

namespace texact {

class ResultsFolder {
 public:
  // Starts a run that `header` describes. With `resume`, the results that the
  // folder holds are kept; they must be of the same driver and seed. `digests`
  // stand for the scenes of the cases that a user can edit, and a result is
  // kept only if its digest is the same.
  static absl::StatusOr<ResultsFolder> Open(
      const std::string& path, const v1::Results& header, bool resume,
      const std::map<std::string, uint64_t>& digests = {});

  // Those that were kept.
  std::vector<v1::CaseResult>& earlier() { return earlier_; }

  absl::Status Append(const v1::CaseResult& result);

  // Writes results.csv in order, failures.csv, junit.xml and results.json.
  absl::Status Finish(const v1::Results& results);

  // Writes another file, at a path inside the folder.
  absl::Status Write(const std::string& name, absl::string_view contents) const;

 private:
  explicit ResultsFolder(std::string path) : path_(std::move(path)) {}

  std::string PathOf(const std::string& name) const {
    return path_ + "/" + name;
  }
  absl::Status LoadJournal(const v1::Results& header);

  std::string path_;
  std::vector<v1::CaseResult> earlier_;
  std::ofstream journal_;
  std::ofstream csv_;
};

// Reads results.json, given it or its folder.
absl::StatusOr<v1::Results> LoadResults(const std::string& path);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_REPORT_RESULTS_FOLDER_H_
