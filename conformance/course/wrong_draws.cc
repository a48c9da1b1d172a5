#include "conformance/course/wrong_draws.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/frames/cut.h"
#include "conformance/runner/status.h"
#include "engine/base/status_macros.h"
#include "engine/scene/scene_file.h"

namespace texact {

namespace {

// Diagnosis does better with all of so short a scene, which may show more
// faults.
constexpr int kFewDraws = 8;

bool IsWrongDraw(const v1::CaseResult& result) {
  return IsFailure(result.status()) && result.verdict().has_wrong_draw();
}

}  // namespace

absl::StatusOr<std::optional<Docket>> CutToWrongDraws(
    std::span<const Case> cases, Renderer& renderer, const Deadline& deadline,
    v1::Results& results, std::optional<ResultsFolder>& folder) {
  if (std::ranges::none_of(results.cases(), IsWrongDraw)) return std::nullopt;
  const gl::Implementation implementation =
      ToImplementation(results.driver_info());
  Docket docket = {{cases.begin(), cases.end()}, results};
  docket.results.clear_cases();
  int written = 0;
  for (v1::CaseResult& result : *results.mutable_cases()) {
    const auto test =
        std::ranges::find(docket.cases, result.name(), &Case::name);
    if (!IsWrongDraw(result) || test == docket.cases.end()) {
      *docket.results.add_cases() = result;
      continue;
    }
    std::optional<Failing> failing;
    if (!deadline.passed()) {
      ASSIGN_OR_RETURN(const v1::Scene scene, test->make(implementation));
      v1::WrongDraw& draw = *result.mutable_verdict()->mutable_wrong_draw();
      failing = FirstThatFails(CutsTo(scene, result.verdict(), implementation),
                               renderer, implementation);
      if (failing && folder) {
        draw.set_scene_file(
            absl::StrCat("findings/draw-", ++written, "/scene.txtpb"));
        RETURN_IF_ERROR(
            folder->Write(draw.scene_file(), FormatScene(failing->scene)));
      }
      if (draw.count() <= kFewDraws) {
        if (std::optional<Failing> whole =
                FirstThatFails({scene}, renderer, implementation))
          failing = std::move(whole);
      }
      if (!failing)
        failing = FirstThatFails({EndingAt(scene, draw.step())}, renderer,
                                 implementation);
    }
    if (!failing) {
      docket.left_out.push_back(result.name());
      continue;
    }
    v1::CaseResult& shown = *docket.results.add_cases() = result;
    *shown.mutable_rendering() = std::move(failing->rendering);
    test->make =
        [scene = std::make_shared<const v1::Scene>(std::move(failing->scene))](
            const gl::Implementation&) { return *scene; };
  }
  return docket;
}

}  // namespace texact
