// What follows the last case: findings, reproducers, the summary and the
// report.

#ifndef TEXACT_CLIENTS_CLI_CONCLUSION_H_
#define TEXACT_CLIENTS_CLI_CONCLUSION_H_

#include <optional>
#include <span>

#include "absl/status/status.h"
#include "absl/time/time.h"
#include "conformance/cases/suite.h"
#include "conformance/report/results_folder.h"
#include "engine/scene/renderer.h"

namespace texact {

// Diagnosis has `budget`, and so has shrinking. Zero leaves both out. Nothing
// here changes a verdict.
absl::Status Conclude(std::span<const Case> cases, Renderer& renderer,
                      absl::Duration budget, v1::Results& results,
                      std::optional<ResultsFolder>& folder);

}  // namespace texact

#endif  // TEXACT_CLIENTS_CLI_CONCLUSION_H_
