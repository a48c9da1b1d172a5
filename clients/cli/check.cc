// texact check: runs cases on a driver and judges them.

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cli/command.h"
#include "clients/cli/credentials.h"
#include "clients/cli/launch.h"
#include "clients/cli/session.h"
#include "clients/cli/shared_flags.h"
#include "clients/cli/traces.h"
#include "conformance/course/rerun.h"
#include "conformance/report/terminal.h"
#include "conformance/runner/scene_cases.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"

namespace texact {

namespace {

absl::StatusOr<Rerun> RerunFrom(const Arguments& arguments) {
  for (const char* flag : {"level", "seed"}) {
    if (arguments.Has(flag))
      return Invalid("--rerun takes the ", flag, " from that run; leave out --",
                     flag);
  }
  std::optional<int> finding;
  if (arguments.Has("finding")) {
    ASSIGN_OR_RETURN(finding, arguments.GetNumber("finding", 0, 1, kAnyNumber));
  }
  ASSIGN_OR_RETURN(Rerun rerun, PlanRerun(arguments.Get("rerun"), finding,
                                          arguments.operands()));
  RETURN_IF_ERROR(Narrow(arguments, rerun.cases));
  return rerun;
}

absl::StatusOr<int> CheckAgain(const Arguments& arguments,
                               const RendererMaker& make_renderer) {
  ASSIGN_OR_RETURN(const Rerun rerun, RerunFrom(arguments));
  ASSIGN_OR_RETURN(v1::Results header, HeaderFrom(arguments));
  header.set_level(rerun.earlier.level());
  header.set_seed(rerun.earlier.seed());
  ASSIGN_OR_RETURN(CourseOptions options, CourseOptionsFrom(arguments));
  options.scene_files = rerun.scene_files;
  if (options.folder) options.folder = rerun.FolderFor(*options.folder);
  if (options.folder && *options.folder != arguments.Get("out"))
    std::cerr << ToValidUtf8(absl::StrCat(
        "texact: ", arguments.Get("out"),
        " keeps its run, and this one goes to ", *options.folder, "\n"));
  ASSIGN_OR_RETURN(const v1::Results results,
                   RunAndPrint(rerun.cases, make_renderer, std::move(header),
                               std::move(options)));
  std::cout << ToValidUtf8(
      SummarizeRerun(rerun.earlier, arguments.Get("rerun"), results));
  return ExitCodeOf(results);
}

// With a scene of the frame in each trace's place. A run that is kept keeps
// them too.
absl::StatusOr<Arguments> WithTracesCaptured(Arguments arguments,
                                             const TemporaryFolder& temporary) {
  std::vector<std::string> operands = arguments.operands();
  if (std::ranges::none_of(operands, IsTrace))
    return Invalid(
        "--frame is for an apitrace file, whose name ends in .trace");
  if (!arguments.Has("frame"))
    return Invalid(
        "a trace needs --frame=N, the frame to judge, counted from 1");
  ASSIGN_OR_RETURN(const int frame,
                   arguments.GetNumber("frame", 0, 1, kAnyNumber));
  const std::string folder = arguments.Get("out", temporary.path()) + "/frames";
  std::set<std::string> stems;
  for (int i = 0; i < std::ssize(operands); ++i) {
    if (!IsTrace(operands[i])) continue;
    const bool unique =
        stems.insert(std::filesystem::path(operands[i]).stem()).second;
    ASSIGN_OR_RETURN(
        operands[i],
        CaptureFromTrace(operands[i], frame,
                         unique ? folder : absl::StrCat(folder, "/", i + 1)));
  }
  arguments.set_operands(std::move(operands));
  return arguments;
}

absl::StatusOr<int> CheckScenes(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RendererMakerFrom(arguments));
  if (arguments.Has("rerun")) return CheckAgain(arguments, make_renderer);
  if (arguments.Has("finding"))
    return Invalid(
        "--finding needs --rerun, the folder of the run that found it");
  ASSIGN_OR_RETURN(const std::vector<Case> cases, CasesFrom(arguments));
  ASSIGN_OR_RETURN(v1::Results header, HeaderFrom(arguments));
  ASSIGN_OR_RETURN(CourseOptions options, CourseOptionsFrom(arguments));
  options.scene_files = SceneFilesByName(arguments.operands());
  ASSIGN_OR_RETURN(
      const v1::Results results,
      RunAndPrint(cases, make_renderer, std::move(header), std::move(options)));
  return ExitCodeOf(results);
}

absl::StatusOr<int> Check(const Arguments& given) {
  if (!given.Has("frame") && std::ranges::none_of(given.operands(), IsTrace))
    return CheckScenes(given);
  // A replay takes time, so the driver's name is looked at first.
  RETURN_IF_ERROR(RendererMakerFrom(given).status());
  const TemporaryFolder temporary;
  ASSIGN_OR_RETURN(const Arguments arguments,
                   WithTracesCaptured(given, temporary));
  return CheckScenes(arguments);
}

}  // namespace

Command CheckCommand() {
  return {
      "check",
      "--driver=D [FLAGS] [SCENE... | --frame=N TRACE...]",
      "run the suite, or the given scenes, and judge the driver",
      WithConnectionFlags(WithReportFlags(
          {kDriverFlag,
           kRendererFlag,
           kLevelFlag,
           kFilterFlag,
           kSeedFlag,
           kShardFlag,
           kResultsFlag,
           kJobsFlag,
           kTimeoutFlag,
           kThreadsFlag,
           {"frame", "N", "the frame of each apitrace file, counted from 1"},
           {"resume", nullptr,
            "keep the results that --out holds, and run the rest"},
           {"rerun", "DIR",
            "run only the unexpected failures of the run in DIR"},
           {"finding", "N",
            "with --rerun, only the cases of that run's finding N"}})),
      0,
      kAnyNumber,
      Check};
}

}  // namespace texact
