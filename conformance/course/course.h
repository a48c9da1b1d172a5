// A run from start to end: its folder, what can be resumed, the cases,
// diagnosis and the report. It prints nothing, and tells an observer instead.
//
//   CourseObserver silent;
//   absl::StatusOr<v1::Results> results = RunCourse(
//       Suite(Level::kQuick), make_renderer, header, {.folder = "out"},
//       silent);

#ifndef TEXACT_CONFORMANCE_COURSE_COURSE_H_
#define TEXACT_CONFORMANCE_COURSE_COURSE_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "conformance/cases/suite.h"
#include "conformance/runner/runner.h"
#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

inline constexpr absl::Duration kDefaultDiagnosis = absl::Minutes(3);

struct CourseOptions {
  RunOptions run;
  // The time for all of diagnosis. Zero leaves it out.
  absl::Duration diagnosis = kDefaultDiagnosis;
  // Where the results are written, if anywhere.
  std::optional<std::string> folder;
  // Keeps the results that the folder holds, and runs the rest.
  bool resume = false;
  // The files that the run reads, which it must not replace.
  std::vector<std::string> inputs;
  // By case, the absolute path of its scene file, which a rerun will need.
  std::map<std::string, std::string> scene_files;
};

// Its functions are called in this order, and never two at once.
class CourseObserver {
 public:
  virtual ~CourseObserver() = default;

  // A sentence about files that were moved, or are written under another name.
  virtual void Note(const std::string& /*sentence*/) {}
  virtual void Started(const v1::DriverInfo& /*info*/, int /*cases_to_run*/) {}
  virtual void Judged(const v1::CaseResult& /*result*/) {}
  virtual void Diagnosing(const v1::Results& /*results*/) {}
  // The results have their findings. The report is yet to be written.
  virtual void Concluded(const v1::Results& /*results*/) {}
};

// `header` has the driver's name, the level and the seed. A run that stops
// early is still concluded and written, and then its error is returned.
absl::StatusOr<v1::Results> RunCourse(const std::vector<Case>& cases,
                                      const RendererMaker& make_renderer,
                                      v1::Results header, CourseOptions options,
                                      CourseObserver& observer);

// The rest of the course, for a test framework that has run some of `cases`
// itself. `part_of_a_run` says that other shards have judged something, or may.
absl::Status ConcludeShard(const std::vector<Case>& cases, Renderer& renderer,
                           v1::Results results, bool part_of_a_run,
                           const CourseOptions& options,
                           CourseObserver& observer);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_COURSE_COURSE_H_
