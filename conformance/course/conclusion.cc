#include "conformance/course/conclusion.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/time/clock.h"
#include "conformance/course/finding_files.h"
#include "conformance/course/wrong_draws.h"
#include "conformance/diagnosis/diagnose.h"
#include "conformance/diagnosis/measure.h"
#include "conformance/report/pictures.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// A driver that filters nothing rightly has no precision to speak of.
bool FiltersAtAll(const v1::Results& results) {
  return !results.level().empty() &&
         std::ranges::any_of(results.cases(), [](const v1::CaseResult& result) {
           return result.name().starts_with("filter.") &&
                  result.outcome() == NameOf(CaseStatus::kPass);
         });
}

void AddDiagnosis(const Diagnosis& diagnosis, v1::Results& results) {
  for (const Cause& cause : diagnosis.causes)
    *results.add_findings() = cause.finding;
  for (const std::string& name : diagnosis.unexplained_cases)
    results.add_unexplained_cases(name);
  for (const std::string& name : diagnosis.partly_explained_cases)
    results.add_partly_explained_cases(name);
  for (const std::string& basic : diagnosis.working_basics)
    results.add_working_basics(basic);
  results.set_diagnosis_cut_short(diagnosis.cut_short);
}

}  // namespace

absl::Status Conclude(std::span<const Case> cases, Renderer& renderer,
                      const RendererMaker& make_renderer,
                      const CourseOptions& options, CourseObserver& observer,
                      v1::Results& results,
                      std::optional<ResultsFolder>& folder) {
  // The verdicts are safe on disk before the driver is asked for more.
  absl::Status status = folder ? folder->Finish(results) : absl::OkStatus();
  Diagnosis diagnosis;
  if (options.diagnosis > absl::ZeroDuration() && !results.interrupted()) {
    observer.Diagnosing(results);
    const Deadline deadline = {absl::Now() + options.diagnosis,
                               options.run.cancellation};
    ASSIGN_OR_RETURN(
        const std::optional<Docket> docket,
        CutToWrongDraws(cases, renderer, deadline, results, folder));
    diagnosis = Diagnose(docket ? docket->cases : cases,
                         docket ? docket->results : results,
                         {.deadline = deadline,
                          .renderer = &renderer,
                          .jobs = options.run.jobs,
                          .make_renderer = make_renderer,
                          .want_scenes = folder.has_value()});
    if (docket)
      std::ranges::copy(docket->left_out,
                        std::back_inserter(diagnosis.unexplained_cases));
  }
  std::vector<Exhibit> exhibits;
  for (int i = 0; folder && i < std::ssize(diagnosis.causes); ++i) {
    absl::StatusOr<Exhibit> exhibit =
        WriteFindingFiles(i + 1, results, diagnosis.causes[i], *folder);
    status.Update(exhibit.status());
    exhibits.push_back(std::move(exhibit).value_or(Exhibit()));
  }
  AddDiagnosis(diagnosis, results);
  observer.Concluded(results);
  if (!folder || !status.ok()) return status;
  if (!results.interrupted() && FiltersAtAll(results))
    *results.mutable_precision() =
        MeasurePrecision(renderer, ToImplementation(results.driver_info()));
  RETURN_IF_ERROR(folder->Finish(results));
  return folder->Write(
      "report.html",
      ReportPage(results, PicturesFor(cases, results), exhibits));
}

}  // namespace texact
