// Runs many cases, on several renderers at once.

#ifndef TEXACT_CONFORMANCE_RUNNER_RUNNER_H_
#define TEXACT_CONFORMANCE_RUNNER_RUNNER_H_

#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "conformance/cases/suite.h"
#include "conformance/runner/case_runner.h"
#include "engine/scene/renderer.h"

namespace texact {

struct RunOptions {
  int jobs = 1;
  KnownResults known;
  // If given, the run ends with CANCELLED soon after it becomes true.
  const std::atomic<bool>* cancelled = nullptr;
};

// Each job has a renderer of its own: `first`, then those from `make_renderer`.
// `record` gets each result as it comes, one at a time, and may end the run by
// returning an error.
absl::Status RunCases(
    std::span<const Case> cases, Renderer& first,
    const RendererMaker& make_renderer, const RunOptions& options,
    const std::function<absl::Status(v1::CaseResult)>& record);

// Keeps every `count`th case, from the one at `index`.
void KeepShard(int index, int count, std::vector<Case>& cases);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_RUNNER_RUNNER_H_
