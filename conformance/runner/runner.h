// Runs many cases, on several renderers at once.

#ifndef TEXACT_CONFORMANCE_RUNNER_RUNNER_H_
#define TEXACT_CONFORMANCE_RUNNER_RUNNER_H_

#include <functional>
#include <span>

#include "absl/status/status.h"
#include "conformance/cases/suite.h"
#include "conformance/runner/known_results.h"
#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

struct RunOptions {
  int jobs = 1;
  KnownResults known;
  // Ends the run with CANCELLED.
  Cancellation cancellation;
};

// Each job has a renderer of its own: `first`, then those from `make_renderer`.
// `record` gets each result as it comes, one at a time, and may end the run by
// returning an error.
absl::Status RunCases(
    std::span<const Case> cases, Renderer& first,
    const RendererMaker& make_renderer, const RunOptions& options,
    const std::function<absl::Status(v1::CaseResult)>& record);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_RUNNER_RUNNER_H_
