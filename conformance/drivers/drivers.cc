#include "conformance/drivers/drivers.h"

#include <glob.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "conformance/drivers/egl_vendors.h"
#include "conformance/drivers/environment.h"
#include "conformance/drivers/window_systems.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// NOLINTBEGIN(concurrency-mt-unsafe): a driver is loaded before threads start.

using Environment = decltype(Route::environment);

// The variables that decide which driver a library starts, or what it reports.
constexpr std::array kSelectingVariables = {"EGL_PLATFORM",
                                            "GALLIUM_DRIVER",
                                            "LD_LIBRARY_PATH",
                                            "LIBGL_ALWAYS_SOFTWARE",
                                            "LIBGL_DRIVERS_PATH",
                                            "MESA_EXTENSION_OVERRIDE",
                                            "MESA_GL_VERSION_OVERRIDE",
                                            "MESA_LOADER_DRIVER_OVERRIDE",
                                            "VK_DRIVER_FILES",
                                            "VK_ICD_FILENAMES",
                                            "__EGL_VENDOR_LIBRARY_DIRS",
                                            kManifestsVariable,
                                            "__GLX_VENDOR_LIBRARY_NAME"};

// zink on a machine with no GPU needs Vulkan in software.
void UseLavapipe(Environment& environment) {
  if (std::getenv("VK_ICD_FILENAMES") != nullptr ||
      std::getenv("VK_DRIVER_FILES") != nullptr)
    return;
  glob_t found = {};
  if (glob("/usr/share/vulkan/icd.d/lvp_icd*.json", 0, nullptr, &found) == 0) {
    const std::vector<std::string> manifests(found.gl_pathv,
                                             found.gl_pathv + found.gl_pathc);
    environment["VK_ICD_FILENAMES"] = absl::StrJoin(manifests, ":");
  }
  globfree(&found);
}

void UseOnlyMesa(Environment& environment) {
  const std::string manifests = OnlyMesasManifests();
  // Where the system has only Mesa, a program's command is shorter without it.
  if (!manifests.empty() && manifests != AllManifests())
    environment[kManifestsVariable] = manifests;
}

void Apply(const Environment& environment) {
  for (const auto& [name, value] : environment) {
    if (value) {
      setenv(name.c_str(), value->c_str(), /*replace=*/1);
    } else {
      unsetenv(name.c_str());
    }
  }
}

absl::StatusOr<std::unique_ptr<Driver>> LoadPreset(const std::string& name) {
  const char* cure =
      name == "zink"
          ? "; on Debian, install libgl1-mesa-dri and mesa-vulkan-drivers"
          : "; on Debian, install libegl-mesa0 and libgl1-mesa-dri";
  const absl::StatusOr<ContextMaker> maker =
      StartEgl("", {.for_forks = IsForkedForEachScene(name)});
  if (!maker.ok())
    return absl::UnavailableError(absl::StrCat(maker.status().message(), cure));
  ASSIGN_OR_RETURN(std::unique_ptr<Driver> driver, MakeLoadedDriver(*maker));
  // Mesa falls back to another driver without a word.
  ASSIGN_OR_RETURN(const v1::DriverInfo info, driver->Describe());
  if (!absl::StrContains(info.renderer(), name))
    return absl::UnavailableError(
        absl::StrCat("EGL started ", info.renderer(), " instead", cure));
  return driver;
}

// NOLINTEND(concurrency-mt-unsafe)

// KIND[@DEVICE][:LIB].
struct DriverName {
  std::string kind;
  std::optional<int> device;
  std::string library;
  Route::Kind system = Route::Kind::kEgl;
  bool is_preset = false;

  bool uses_egl() const { return system == Route::Kind::kEgl && !is_preset; }
  bool is_plugin() const { return system == Route::Kind::kPlugin; }
};

absl::StatusOr<DriverName> ParseName(const std::string& text) {
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(text, absl::MaxSplits(':', 1));
  const std::string& head = parts.first;
  const size_t at = head.find('@');
  DriverName name = {.kind = head.substr(0, at), .library = parts.second};
  const std::span<const DriverKind> kinds = DriverKinds();
  const auto known = std::ranges::find(kinds, name.kind, &DriverKind::name);
  if (known == kinds.end())
    return absl::NotFoundError(
        absl::StrCat("there is no driver \"", text, "\""));
  name.system = known->system;
  name.is_preset = !known->takes_library;
  if (!name.library.empty() && name.is_preset)
    return Invalid("the driver ", name.kind,
                   " takes no library; use egl:", name.library);
  if (name.library.empty() && (name.is_plugin() || head != text))
    return Invalid("the driver ", text, " needs a library: ", head, ":LIB");
  if (at == std::string::npos) return name;
  if (!name.uses_egl())
    return Invalid("the driver ", name.kind,
                   " takes no device; only egl and gles1 do");
  if (!absl::SimpleAtoi(head.substr(at + 1), &name.device.emplace()) ||
      *name.device < 0)
    return Invalid("the driver ", text, " needs a device's number, as in ",
                   name.kind, "@0; `texact drivers` lists them");
  return name;
}

// What must change in the environment before the driver is loaded.
Environment ChangesFor(const DriverName& name) {
  Environment changes;
  if (name.is_preset) {
    changes = {{"LIBGL_ALWAYS_SOFTWARE", "1"}, {"GALLIUM_DRIVER", name.kind}};
    for (const char* other : {"MESA_LOADER_DRIVER_OVERRIDE", "EGL_PLATFORM"}) {
      if (std::getenv(other) != nullptr) changes[other] = std::nullopt;
    }
    UseOnlyMesa(changes);
    if (name.kind == "zink") UseLavapipe(changes);
    // softpipe uses LLVM only for feedback, where a dot product makes it crash
    // or hang by turns.
    if (name.kind == "softpipe" && Variable("DRAW_USE_LLVM").empty())
      changes.emplace("DRAW_USE_LLVM", "0");
  } else if (name.uses_egl() && !name.device && MesaIsToldToUseSoftware() &&
             !Variable("GALLIUM_DRIVER").empty() &&
             !VendorsBesideMesa().empty()) {
    // Together these name one of Mesa's drivers, as a preset does.
    UseOnlyMesa(changes);
  }
  return changes;
}

absl::StatusOr<ContextMaker> Start(const DriverName& name) {
  switch (name.system) {
    case Route::Kind::kGlx:
      return StartGlx(name.library);
    case Route::Kind::kOsMesa:
      return StartOsMesa(name.library);
    case Route::Kind::kPlugin:
      return StartPlugin(name.library);
    case Route::Kind::kEgl:
      break;
  }
  return StartEgl(name.library,
                  {.es = name.kind == "gles1", .device = name.device});
}

}  // namespace

std::span<const DriverKind> DriverKinds() {
  static constexpr DriverKind kKinds[] = {
#include "conformance/drivers/kinds.inc"
  };
  return kKinds;
}

bool IsForkedForEachScene(const std::string& name) {
  return name == "softpipe";
}

absl::Status CheckDriverName(const std::string& name) {
  return ParseName(name).status();
}

absl::StatusOr<Route> RouteOf(const std::string& name) {
  ASSIGN_OR_RETURN(const DriverName parsed, ParseName(name));
  Route route = {.kind = parsed.system,
                 .library = parsed.library,
                 .device = parsed.device,
                 .environment = ChangesFor(parsed)};
  route.default_display_first =
      !route.environment.contains(kManifestsVariable) &&
      !VendorsBesideMesa().empty();
  // A name that is no file here is one for the loader to look for.
  if (std::error_code ignored;
      std::filesystem::exists(route.library, ignored)) {
    const std::filesystem::path file =
        std::filesystem::absolute(route.library, ignored);
    route.library =
        std::filesystem::weakly_canonical(file.parent_path(), ignored) /
        file.filename();
  }
  for (const char* variable : kSelectingVariables) {
    if (const std::string value = Variable(variable); !value.empty())
      route.environment.emplace(variable, value);
  }
  return route;
}

absl::StatusOr<std::unique_ptr<Driver>> LoadDriver(const std::string& name) {
  ASSIGN_OR_RETURN(const DriverName parsed, ParseName(name));
  Apply(ChangesFor(parsed));
  if (parsed.is_preset) return LoadPreset(parsed.kind);
  ASSIGN_OR_RETURN(ContextMaker maker, Start(parsed));
  ASSIGN_OR_RETURN(std::unique_ptr<Driver> driver,
                   MakeLoadedDriver(std::move(maker)));
  // A plug-in or a device is the user's own choice, whatever the variables say.
  if (parsed.is_plugin() || parsed.device) return driver;
  ASSIGN_OR_RETURN(const v1::DriverInfo info, driver->Describe());
  RETURN_IF_ERROR(RefuseFallback(parsed.kind, info.renderer()));
  return driver;
}

}  // namespace texact
