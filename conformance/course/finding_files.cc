#include "conformance/course/finding_files.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "conformance/diagnosis/program.h"
#include "conformance/drivers/drivers.h"
#include "conformance/report/overview.h"
#include "conformance/report/pictures.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/play/renderer.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

Route RouteFor(const std::string& driver) {
  // These have no library here, so the system's EGL stands in for them.
  if (driver == "reference" || driver == "fast" || driver.starts_with("grpc:"))
    return {};
  // What is no driver's name is that of the results that a device brought back.
  return RouteOf(driver).value_or(Route{.kind = Route::Kind::kPlugin});
}

// The limit that a hang's message gives, or zero for any other message.
int SecondsAllowed(const std::string& reason) {
  constexpr std::string_view kLead = "did not finish within ";
  const size_t lead = reason.find(kLead);
  if (lead == std::string::npos) return 0;
  const size_t start = lead + kLead.size();
  double seconds = 0;
  return absl::SimpleAtod(reason.substr(start, reason.find('s', start) - start),
                          &seconds)
             ? static_cast<int>(std::ceil(std::clamp(seconds, 1.0, 86400.0)))
             : 60;
}

ProgramRequest RequestFor(const Cause& cause, const v1::Results& results) {
  const v1::Finding& finding = cause.finding;
  ProgramRequest request = {
      .observed = cause.observed ? &*cause.observed : nullptr,
      .prefer_picture = finding.kind() == v1::Finding::WRONG_PICTURE,
      .route = RouteFor(results.driver()),
      .notes = TitleOf(finding)};
  if (!finding.difference().empty())
    absl::StrAppend(&request.notes, "\nDifference: ", finding.difference());
  if (!finding.rule().empty())
    absl::StrAppend(&request.notes, "\nRule (OpenGL 2.1): ", finding.rule());
  absl::StrAppend(&request.notes, "\nSeen by texact on ",
                  DescribeDriver(results.driver_info()));
  if (results.driver().starts_with("grpc:"))
    request.notes +=
        "\nThat was through a server, so run this on the server's machine.";
  if (cause.observed) return request;
  request.failure = absl::StrCat(TitleOf(finding), "\n", finding.evidence());
  if (!finding.cases().empty()) {
    const auto first = std::ranges::find(results.cases(), finding.cases(0),
                                         &v1::CaseResult::name);
    if (first != results.cases().end() && !first->has_rendering())
      absl::StrAppend(&request.failure, "\n",
                      first->reason().substr(0, first->reason().find('\n')));
  }
  request.seconds_allowed = SecondsAllowed(request.failure);
  return request;
}

}  // namespace

absl::StatusOr<Exhibit> WriteFindingFiles(int number,
                                          const v1::Results& results,
                                          Cause& cause, ResultsFolder& folder) {
  Exhibit exhibit;
  if (!cause.scene) return exhibit;
  v1::Finding& finding = cause.finding;
  const std::string path = absl::StrCat("findings/", number);
  exhibit.scene = FormatScene(*cause.scene);
  RETURN_IF_ERROR(folder.Write(path + "/scene.txtpb", exhibit.scene));
  finding.set_scene_file(path + "/scene.txtpb");
  if (cause.passing_scene) {
    exhibit.passing_scene = FormatScene(*cause.passing_scene);
    RETURN_IF_ERROR(
        folder.Write(path + "/passing.txtpb", exhibit.passing_scene));
    finding.set_passing_scene_file(path + "/passing.txtpb");
  }
  const absl::StatusOr<Script> script = Compile(*cause.scene);
  if (!script.ok()) return exhibit;
  const gl::Implementation implementation =
      ToImplementation(results.driver_info());
  if (cause.observed)
    exhibit.pictures = PicturesOf(*script, implementation, *cause.observed);
  const absl::StatusOr<Program> program =
      MakeProgram(*script, implementation, RequestFor(cause, results));
  if (!program.ok()) return exhibit;
  for (const auto& [name, text] : program->headers)
    RETURN_IF_ERROR(folder.Write(absl::StrCat(path, "/", name), text));
  exhibit.program = program->source;
  RETURN_IF_ERROR(folder.Write(path + "/repro.c", program->source));
  finding.set_program_file(path + "/repro.c");
  finding.set_how_to_run(
      ToValidUtf8(absl::StrCat("cd ", path, " && ", program->command)));
  return exhibit;
}

}  // namespace texact
