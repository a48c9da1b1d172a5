// What follows the last case: findings, their files and the report.

#ifndef TEXACT_CONFORMANCE_COURSE_CONCLUSION_H_
#define TEXACT_CONFORMANCE_COURSE_CONCLUSION_H_

#include <optional>
#include <span>

#include "absl/status/status.h"
#include "conformance/cases/suite.h"
#include "conformance/course/course.h"
#include "conformance/report/results_folder.h"
#include "engine/play/renderer.h"

namespace texact {

// Adds the findings to `results`. Nothing here changes a verdict, and the
// observer hears of the results even if the folder cannot be written.
// `make_renderer` may be empty.
absl::Status Conclude(std::span<const Case> cases, Renderer& renderer,
                      const RendererMaker& make_renderer,
                      const CourseOptions& options, CourseObserver& observer,
                      v1::Results& results,
                      std::optional<ResultsFolder>& folder);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_COURSE_CONCLUSION_H_
