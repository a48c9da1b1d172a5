// Runs and judges one case at a time, on one renderer.

#ifndef TEXACT_CONFORMANCE_RUNNER_CASE_RUNNER_H_
#define TEXACT_CONFORMANCE_RUNNER_CASE_RUNNER_H_

#include "absl/status/statusor.h"
#include "conformance/cases/suite.h"
#include "conformance/runner/known_results.h"
#include "engine/gl/implementation.h"
#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

class CaseRunner {
 public:
  // The renderer and `known` must outlive this.
  CaseRunner(Renderer& renderer, const v1::DriverInfo& info,
             const KnownResults& known)
      : renderer_(&renderer),
        implementation_(ToImplementation(info)),
        known_(&known) {}

  // A failure that the baseline does not expect is tried again, and is a flake
  // if it then passes. The status is an error only if the run cannot go on: the
  // scene is malformed, the renderer is gone, or the run was cancelled.
  absl::StatusOr<v1::CaseResult> Run(const Case& test);

 private:
  absl::StatusOr<v1::CaseResult> Attempt(const Case& test);

  Renderer* renderer_;
  gl::Implementation implementation_;
  const KnownResults* known_;
  // How many failures in a row have come out the same the second time.
  int confirmed_ = 0;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_RUNNER_CASE_RUNNER_H_
