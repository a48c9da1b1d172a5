// The quick level, compiled and bounded once, for trying many faults on the
// reference.

#ifndef TEXACT_CONFORMANCE_FAULTS_PROVING_GROUND_H_
#define TEXACT_CONFORMANCE_FAULTS_PROVING_GROUND_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "conformance/cases/suite.h"
#include "conformance/faults/fault.h"
#include "conformance/judge/expectation.h"
#include "texact/v1/results.pb.h"

namespace texact {

class ProvingGround {
 public:
  struct Trial {
    Case test;
    Script script;
    Expectation lenient;
  };

  static absl::StatusOr<ProvingGround> Make();

  const std::vector<Trial>& trials() const { return trials_; }

  // The name of a case that the reference fails with this fault, or nothing.
  // The search starts at the trial `first`.
  std::optional<std::string> FindCatcher(const Fault& fault,
                                         size_t first = 0) const;

  // Every case's result, as far as diagnosis needs it: Pass or Fail.
  v1::Results Run(const Fault& fault) const;

 private:
  // The rendering, if it fails.
  static std::optional<v1::Rendering> Failure(const Trial& trial,
                                              const Fault& fault);

  std::vector<Trial> trials_;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FAULTS_PROVING_GROUND_H_
