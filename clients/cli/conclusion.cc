#include "clients/cli/conclusion.h"

#include <algorithm>
#include <iostream>
#include <utility>

#include "clients/cli/common.h"
#include "conformance/diagnosis/diagnose.h"
#include "conformance/diagnosis/measure.h"
#include "conformance/diagnosis/pictures.h"
#include "conformance/diagnosis/program.h"
#include "conformance/diagnosis/shrink.h"
#include "conformance/judge/comparison.h"
#include "conformance/report/terminal.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/scene/scene_file.h"

namespace texact {

namespace {

const v1::CaseResult& ResultOf(const v1::Results& results,
                               const std::string& name) {
  return *std::ranges::find(results.cases(), name, &v1::CaseResult::name);
}

// Shrinks the cause's first case on the driver, and writes it into `path`.
absl::Status Reproduce(const Case& test, const v1::Results& results,
                       Renderer& renderer, const Deadline& deadline,
                       const ResultsFolder& folder, const std::string& path,
                       Cause& cause) {
  const gl::Implementation implementation =
      ToImplementation(results.driver_info());
  const v1::CaseResult& result = ResultOf(results, test.name);
  const bool crashes = result.outcome() == NameOf(CaseStatus::kCrash);
  v1::Rendering observed = result.rendering();
  const auto still_fails = [&](const v1::Scene& scene) {
    // Each try at a hang would cost the whole timeout.
    if (!crashes && !result.has_rendering()) return false;
    const absl::StatusOr<Script> script = Compile(scene);
    if (!script.ok()) return false;
    absl::StatusOr<v1::Rendering> rendering = renderer.Render(scene);
    if (crashes || !rendering.ok())
      return crashes && absl::IsAborted(rendering.status());
    const absl::StatusOr<Expectation> expected =
        Expect(*script, implementation, kLenient, *rendering);
    const std::optional<Discrepancy> wrong =
        expected.ok() ? FindDiscrepancy(*expected, *rendering) : std::nullopt;
    if (!wrong || wrong->beyond_reference ||
        wrong->pixel.has_value() != result.verdict().has_wrong_pixel())
      return false;
    if (cause.hypothesis &&
        !Explains(*cause.hypothesis, *script, implementation, *rendering))
      return false;
    observed = *std::move(rendering);
    return true;
  };
  ASSIGN_OR_RETURN(const v1::Scene whole, test.make(implementation));
  v1::Scene scene = Shrink(whole, [&](const v1::Scene& smaller) {
    return !deadline.passed() && still_fails(smaller);
  });
  // A fault that reads stale memory may not survive shrinking into a new
  // process.
  renderer.Restart();
  if (!still_fails(scene)) {
    scene = whole;
    observed = result.rendering();
  }
  cause.finding.set_scene_file(path + "/scene.txtpb");
  RETURN_IF_ERROR(folder.Write(cause.finding.scene_file(), FormatScene(scene)));

  ASSIGN_OR_RETURN(const Script script, Compile(scene));
  const std::string notes = absl::StrCat(
      cause.finding.summary(), cause.hypothesis ? "\nRule (OpenGL 2.1): " : "",
      cause.finding.rule(), "\nSeen on ", DescribeDriver(results.driver_info()),
      "\nReduced by texact from ", test.name);
  const absl::StatusOr<std::string> program =
      ReproducerProgram(script, implementation,
                        result.has_rendering() ? &observed : nullptr, notes);
  if (!program.ok()) return absl::OkStatus();
  cause.finding.set_program_file(path + "/repro.c");
  return folder.Write(cause.finding.program_file(), *program);
}

// A driver that filters nothing rightly has no precision to speak of.
bool FiltersAtAll(const v1::Results& results) {
  return !results.level().empty() &&
         std::ranges::any_of(results.cases(), [](const v1::CaseResult& result) {
           return result.name().starts_with("filter.") &&
                  result.outcome() == NameOf(CaseStatus::kPass);
         });
}

}  // namespace

absl::Status Conclude(std::span<const Case> cases, Renderer& renderer,
                      absl::Duration budget, v1::Results& results,
                      std::optional<ResultsFolder>& folder) {
  // The verdicts are safe on disk before the driver is asked for more.
  absl::Status status = folder ? folder->Finish(results) : absl::OkStatus();
  std::vector<Cause> causes;
  if (budget > absl::ZeroDuration() && !results.interrupted())
    causes = Diagnose(cases, results,
                      {.deadline = {absl::Now() + budget, &Interrupted()}});
  const absl::Time end = absl::Now() + budget;
  for (size_t i = 0; i < causes.size(); ++i) {
    const Deadline share = {
        absl::Now() + ((end - absl::Now()) / (causes.size() - i)),
        &Interrupted()};
    if (folder)
      status.Update(Reproduce(
          *std::ranges::find(cases, causes[i].finding.cases(0), &Case::name),
          results, renderer, share, *folder, absl::StrCat("findings/", i + 1),
          causes[i]));
    *results.add_findings() = causes[i].finding;
  }
  std::cout << ToValidUtf8(Summarize(results)) << std::flush;
  if (!folder || !status.ok()) return status;
  if (!results.interrupted() && FiltersAtAll(results))
    *results.mutable_precision() =
        MeasurePrecision(renderer, ToImplementation(results.driver_info()));
  RETURN_IF_ERROR(folder->Finish(results));
  return folder->Write("report.html",
                       ReportPage(results, PicturesFor(cases, results)));
}

}  // namespace texact
