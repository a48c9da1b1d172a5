// Gives diagnosis a frame's wrong draw in place of the whole frame.

#ifndef TEXACT_CONFORMANCE_COURSE_WRONG_DRAWS_H_
#define TEXACT_CONFORMANCE_COURSE_WRONG_DRAWS_H_

#include <optional>
#include <span>
#include <vector>

#include "conformance/cases/suite.h"
#include "conformance/diagnosis/deadline.h"
#include "conformance/report/results_folder.h"
#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

// The cases and their results, as diagnosis is to see them.
struct Docket {
  std::vector<Case> cases;
  v1::Results results;
  // Failures that no scene shows when it is judged as a whole. They are in
  // neither.
  std::vector<std::string> left_out;
};

// Tries cuts of each unexpected wrong draw on the driver. The first that fails
// is written to the folder, and named in `results`. Nothing if there is no
// wrong draw.
absl::StatusOr<std::optional<Docket>> CutToWrongDraws(
    std::span<const Case> cases, Renderer& renderer, const Deadline& deadline,
    v1::Results& results, std::optional<ResultsFolder>& folder);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_COURSE_WRONG_DRAWS_H_
