// texact check: runs cases on a driver and judges them.

#include <unistd.h>

#include <iostream>
#include <map>
#include <optional>
#include <utility>

#include "clients/cli/command.h"
#include "clients/cli/common.h"
#include "clients/cli/session.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

absl::StatusOr<int> Check(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RendererMakerFrom(arguments));
  ASSIGN_OR_RETURN(std::vector<Case> cases, CasesFrom(arguments));
  v1::Results header;
  header.set_driver(arguments.Get("driver"));
  if (arguments.operands().empty())
    header.set_level(arguments.Get("level", "quick"));
  ASSIGN_OR_RETURN(const uint32_t seed, SeedFrom(arguments));
  header.set_seed(seed);
  return RunAndReport(arguments, std::move(cases), make_renderer,
                      std::move(header));
}

}  // namespace

Command CheckCommand() {
  return {"check",
          "--driver=D [FLAGS] [SCENE...]",
          "run the suite, or the given scenes, and judge the driver",
          WithReportFlags(
              {kDriverFlag,
               kLevelFlag,
               kFilterFlag,
               kSeedFlag,
               kShardFlag,
               kTimeoutFlag,
               {"resume", nullptr,
                "keep the results that --out holds, and run the rest"}}),
          0,
          kAnyNumber,
          Check};
}

}  // namespace texact
