// texact explain and texact compare.
#include <filesystem>
#include <iostream>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "clients/cli/command.h"
#include "conformance/diagnosis/explain.h"
#include "conformance/report/results_folder.h"
#include "conformance/report/side_by_side.h"
#include "engine/base/files.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/scene/scene_file.h"

namespace texact {

namespace {

absl::StatusOr<int> Explain(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string pixel, arguments.Require("pixel"));
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(pixel, absl::MaxSplits(',', 1));
  int x = 0;
  int y = 0;
  if (!absl::SimpleAtoi(parts.first, &x) || !absl::SimpleAtoi(parts.second, &y))
    return Invalid("--pixel is \"", pixel,
                   "\"; it takes X,Y, from 0,0 at the top left");
  const std::string& path = arguments.operands()[0];
  ASSIGN_OR_RETURN(const v1::Scene scene, LoadScene(path));
  ASSIGN_OR_RETURN(const Script script, At(path, Compile(scene)));
  ASSIGN_OR_RETURN(const std::string story,
                   At(path, ExplainPixel(script, x, y)));
  std::cout << story;
  return kExitOk;
}

absl::StatusOr<int> Compare(const Arguments& arguments) {
  std::vector<NamedRun> runs;
  for (const std::string& path : arguments.operands()) {
    ASSIGN_OR_RETURN(v1::Results results, LoadResults(path));
    runs.push_back({ToValidUtf8(path), std::move(results)});
  }
  const SideBySide comparison(runs);
  std::cout << ToValidUtf8(comparison.Text());
  if (const std::string out = arguments.Get("out"); !out.empty())
    RETURN_IF_ERROR(WriteFile(
        absl::EndsWithIgnoreCase(out, ".html") ? out : out + "/compare.html",
        comparison.Page()));
  return comparison.has_regressions() ? kExitUnexpected : kExitOk;
}

}  // namespace

Command ExplainCommand() {
  return {"explain",
          "SCENE --pixel=X,Y",
          "tell how the specification arrives at one pixel",
          {{"pixel", "X,Y", "which; 0,0 is the top left"}},
          1,
          1,
          Explain};
}

Command CompareCommand() {
  return {
      "compare",
      "DIR DIR... [--out=PAGE]",
      "set runs side by side, with regressions and fixes since the first",
      {{"out", "PAGE", "an .html file to write, or a folder for compare.html"}},
      2,
      kAnyNumber,
      Compare};
}

}  // namespace texact
