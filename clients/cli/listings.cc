// texact list and texact drivers.

#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "clients/cli/command.h"
#include "clients/cli/open_renderer.h"
#include "clients/cli/shared_flags.h"
#include "conformance/drivers/drivers.h"
#include "conformance/drivers/worker.h"
#include "engine/base/status_macros.h"
#include "engine/play/renderer.h"

namespace texact {

namespace {

absl::StatusOr<int> List(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::vector<Case> cases, CasesFrom(arguments));
  for (const Case& each : cases) std::cout << each.name << '\n';
  return kExitOk;
}

std::string Try(const std::string& name) {
  const absl::StatusOr<std::unique_ptr<Renderer>> renderer = OpenRenderer(name);
  const absl::StatusOr<v1::DriverInfo> info =
      renderer.ok() ? (*renderer)->Describe() : renderer.status();
  if (info.ok()) return absl::StrCat("starts: ", DescribeDriver(*info));
  const absl::string_view why = absl::StripPrefix(
      info.status().message(), absl::StrCat("the driver ", name, " "));
  return std::string(why.substr(0, why.find('\n')));
}

absl::StatusOr<int> Drivers(const Arguments& arguments) {
  if (arguments.Has("names")) {
    for (const std::string& name : DriverNames()) {
      std::cout << (name == "plugin"           ? "plugin:"
                    : name.starts_with("grpc") ? "grpc:"
                                               : name)
                << '\n';
    }
    return kExitOk;
  }
  const auto print = [](const std::string& name, const std::string& state) {
    std::cout << absl::StrFormat("%-16s%s\n", name, state) << std::flush;
  };
  for (const std::string& name : DriverNames()) {
    if (name == "plugin") {
      print("plugin:LIB", "a library that implements texact_plugin.h");
    } else if (name.starts_with("grpc")) {
      print(name, "whatever `texact serve` serves there");
    } else {
      print(name, Try(name));
    }
  }
  const absl::StatusOr<std::vector<std::string>> devices = ListEglDevices();
  if (!devices.ok()) print("egl@N", std::string(devices.status().message()));
  for (size_t i = 0; devices.ok() && i < devices->size(); ++i) {
    const std::string name = absl::StrCat("egl@", i);
    print(name, absl::StrCat(Try(name), " [", (*devices)[i], "]"));
  }
  std::vector<std::string> own;
  for (const DriverKind& kind : DriverKinds()) {
    if (kind.takes_library && kind.system != Route::Kind::kPlugin)
      own.emplace_back(kind.name);
  }
  std::cout << "\negl@N and gles1@N pick one of EGL's devices.\n"
            << absl::StrJoin(own.begin(), own.end() - 1, ", ") << " and "
            << own.back()
            << " also take a library of your own, as in egl:./libEGL.so\n";
  return kExitOk;
}

}  // namespace

Command ListCommand() {
  return {"list",
          "[--level=L] [--filter=GLOB]",
          "print the names of the cases",
          {kLevelFlag, kFilterFlag, kShardFlag},
          0,
          0,
          List};
}

Command DriversCommand() {
  return {
      "drivers",
      "",
      "say what starts on this machine, and why the rest does not",
      {{"names", nullptr, "only print how each name starts, and try nothing"}},
      0,
      0,
      Drivers};
}

}  // namespace texact
