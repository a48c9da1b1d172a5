// From flags to a run's course, and from its results to an exit code, as
// `check`, `verify` and the Bazel test share them.

#ifndef TEXACT_CLIENTS_CLI_SESSION_H_
#define TEXACT_CLIENTS_CLI_SESSION_H_

#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/arguments.h"
#include "conformance/cases/suite.h"
#include "conformance/course/course.h"
#include "conformance/runner/case_runner.h"
#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

// `flags`, and those that RunAndReport reads.
std::vector<Flag> WithReportFlags(std::vector<Flag> flags);

absl::StatusOr<KnownResults> KnownResultsFrom(const Arguments& arguments);
absl::StatusOr<CourseOptions> CourseOptionsFrom(const Arguments& arguments);

// Results with no cases yet: the driver's name, the level and the seed.
absl::StatusOr<v1::Results> HeaderFrom(const Arguments& arguments);

// RunCourse, shown on the terminal and open to Ctrl-C.
absl::StatusOr<v1::Results> RunAndPrint(const std::vector<Case>& cases,
                                        const RendererMaker& make_renderer,
                                        v1::Results header,
                                        CourseOptions options);

// An error if nothing was judged.
absl::StatusOr<int> ExitCodeOf(const v1::Results& results);

// Both of those, with the options that the flags give.
absl::StatusOr<int> RunAndReport(const Arguments& arguments,
                                 const std::vector<Case>& cases,
                                 const RendererMaker& make_renderer,
                                 v1::Results header);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_SESSION_H_
