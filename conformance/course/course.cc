#include "conformance/course/course.h"

#include <map>
#include <memory>
#include <utility>

#include "conformance/course/conclusion.h"
#include "conformance/report/results_folder.h"
#include "engine/base/status_macros.h"
#include "engine/math/hash.h"

namespace texact {

namespace {

// Nothing if the options name no folder.
absl::StatusOr<std::optional<ResultsFolder>> OpenFolder(
    const std::vector<Case>& cases, const v1::Results& header,
    bool part_of_a_run, const CourseOptions& options,
    CourseObserver& observer) {
  if (!options.folder) return std::nullopt;
  RunPlan plan = {.header = header,
                  .scene_files = options.scene_files,
                  .inputs = options.inputs,
                  .resume = options.resume,
                  .part_of_a_run = part_of_a_run};
  plan.header.clear_cases();
  for (const auto& [name, path] : options.scene_files)
    plan.inputs.push_back(path);
  for (const Case& each : cases) {
    plan.case_names.insert(each.name);
    if (each.built_in) continue;
    ASSIGN_OR_RETURN(const v1::Scene scene,
                     each.make(ToImplementation(header.driver_info())));
    plan.digests[each.name] = HashBytes(0, scene.SerializeAsString());
  }
  ASSIGN_OR_RETURN(ResultsFolder folder,
                   ResultsFolder::Open(*options.folder, plan));
  for (const std::string& note : folder.notes()) observer.Note(note);
  return folder;
}

// The folder's results that still hold, under today's baseline and lists.
std::map<std::string, v1::CaseResult> TakeResumed(ResultsFolder& folder,
                                                  const KnownResults& known) {
  std::map<std::string, v1::CaseResult> done;
  for (v1::CaseResult& result : folder.earlier()) {
    // The skip list may have changed.
    if (known.skips.Matches(result.name()) ||
        (result.outcome() == NameOf(CaseStatus::kSkip) &&
         !result.has_verdict()))
      continue;
    result.set_status(known.StatusOf(result.name(), result.outcome()));
    done[result.name()] = std::move(result);
  }
  return done;
}

}  // namespace

absl::StatusOr<v1::Results> RunCourse(const std::vector<Case>& cases,
                                      const RendererMaker& make_renderer,
                                      v1::Results header, CourseOptions options,
                                      CourseObserver& observer) {
  ASSIGN_OR_RETURN(const std::unique_ptr<Renderer> renderer, make_renderer());
  v1::Results results = std::move(header);
  ASSIGN_OR_RETURN(*results.mutable_driver_info(), renderer->Describe());
  options.run.known.NarrowTo(DescribeDriver(results.driver_info()));
  ASSIGN_OR_RETURN(
      std::optional<ResultsFolder> folder,
      OpenFolder(cases, results, /*part_of_a_run=*/false, options, observer));

  std::map<std::string, v1::CaseResult> done;
  if (folder) done = TakeResumed(*folder, options.run.known);
  std::vector<Case> rest = cases;
  std::erase_if(rest,
                [&](const Case& each) { return done.contains(each.name); });
  observer.Started(results.driver_info(), static_cast<int>(rest.size()));
  const absl::Status status = RunCases(
      rest, *renderer, make_renderer, options.run, [&](v1::CaseResult result) {
        observer.Judged(result);
        const v1::CaseResult& kept = done[result.name()] = std::move(result);
        return folder ? folder->Append(kept) : absl::OkStatus();
      });
  for (const Case& each : cases) {
    if (auto node = done.extract(each.name))
      *results.add_cases() = std::move(node.mapped());
  }
  if (!status.ok()) results.set_interrupted(true);
  RETURN_IF_ERROR(Conclude(cases, *renderer, make_renderer, options, observer,
                           results, folder));
  RETURN_IF_ERROR(status);
  return results;
}

absl::Status ConcludeShard(const std::vector<Case>& cases, Renderer& renderer,
                           v1::Results results, bool part_of_a_run,
                           const CourseOptions& options,
                           CourseObserver& observer) {
  ASSIGN_OR_RETURN(
      std::optional<ResultsFolder> folder,
      OpenFolder(cases, results, part_of_a_run, options, observer));
  return Conclude(cases, renderer, nullptr, options, observer, results, folder);
}

}  // namespace texact
