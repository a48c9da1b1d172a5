// A run of cases from start to exit code, as `check` and `verify` share it.

#ifndef TEXACT_CLIENTS_CLI_SESSION_H_
#define TEXACT_CLIENTS_CLI_SESSION_H_

#include <vector>

#include "absl/status/statusor.h"
#include "clients/cli/arguments.h"
#include "conformance/cases/suite.h"
#include "conformance/runner/case_runner.h"
#include "engine/scene/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

// `flags`, and those that RunAndReport reads.
std::vector<Flag> WithReportFlags(std::vector<Flag> flags);

absl::StatusOr<KnownResults> KnownResultsFrom(const Arguments& arguments);
absl::StatusOr<absl::Duration> DiagnosisBudgetFrom(const Arguments& arguments);

// Results with no cases yet: the driver's name, the level and the seed.
absl::StatusOr<v1::Results> HeaderFrom(const Arguments& arguments);

// Runs the cases, shows the results, and writes them under --out.
absl::StatusOr<int> RunAndReport(const Arguments& arguments,
                                 const std::vector<Case>& cases,
                                 const RendererMaker& make_renderer,
                                 v1::Results header);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_SESSION_H_
