// texact explain: the story of one pixel.
#include "conformance/explain/explain.h"

#include <iostream>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "clients/cli/arguments.h"
#include "clients/cli/command.h"
#include "engine/base/status_macros.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/script/script.h"
#include "texact/v1/scene.pb.h"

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

}  // namespace texact
