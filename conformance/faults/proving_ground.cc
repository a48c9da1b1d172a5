#include "conformance/faults/proving_ground.h"

#include <utility>

#include "conformance/judge/comparison.h"
#include "engine/base/status_macros.h"
#include "engine/play/reference.h"
#include "engine/script/compile.h"

namespace texact {

absl::StatusOr<ProvingGround> ProvingGround::Make() {
  ProvingGround ground;
  const gl::Implementation& reference = gl::Implementation::Reference();
  for (Case& test : Suite(Level::kQuick)) {
    ASSIGN_OR_RETURN(const v1::Scene scene, test.make(reference));
    ASSIGN_OR_RETURN(Script script, Compile(scene));
    ASSIGN_OR_RETURN(Expectation lenient,
                     Expect(script, reference, kLenient, {}));
    ground.trials_.push_back(
        {std::move(test), std::move(script), std::move(lenient)});
  }
  return ground;
}

std::optional<v1::Rendering> ProvingGround::Failure(const Trial& trial,
                                                    const Fault& fault) {
  if (!Touches(fault, trial.script)) return std::nullopt;
  absl::StatusOr<v1::Rendering> rendering = PlayWithFault(trial.script, fault);
  if (!rendering.ok() || !FindDiscrepancy(trial.lenient, *rendering))
    return std::nullopt;
  // The fault may have changed what the implementation says it chose.
  const absl::StatusOr<Expectation> fair = Expect(
      trial.script, gl::Implementation::Reference(), kLenient, *rendering);
  const std::optional<Discrepancy> wrong =
      fair.ok() ? FindDiscrepancy(*fair, *rendering) : std::nullopt;
  if (!wrong || wrong->beyond_reference) return std::nullopt;
  return *std::move(rendering);
}

std::optional<std::string> ProvingGround::FindCatcher(const Fault& fault,
                                                      size_t first) const {
  for (size_t i = 0; i < trials_.size(); ++i) {
    const Trial& trial = trials_[(first + i) % trials_.size()];
    if (Failure(trial, fault)) return trial.test.name;
  }
  return std::nullopt;
}

v1::Results ProvingGround::Run(const Fault& fault) const {
  v1::Results results;
  *results.mutable_driver_info() =
      MakeReferenceDriver()->Describe().value_or(v1::DriverInfo());
  for (const Trial& trial : trials_) {
    v1::CaseResult& result = *results.add_cases();
    std::optional<v1::Rendering> failure = Failure(trial, fault);
    result.set_name(trial.test.name);
    result.set_outcome(failure                               ? "Fail"
                       : trial.lenient.why_undefined.empty() ? "Pass"
                                                             : "Skip");
    result.set_status(result.outcome());
    if (failure) *result.mutable_rendering() = *std::move(failure);
  }
  return results;
}

}  // namespace texact
