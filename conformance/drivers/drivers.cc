#include "conformance/drivers/drivers.h"

#include <glob.h>

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "conformance/drivers/window_systems.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// NOLINTBEGIN(concurrency-mt-unsafe): a driver is loaded before threads start.

// zink on a machine with no GPU needs Vulkan in software.
void UseLavapipe() {
  if (std::getenv("VK_ICD_FILENAMES") != nullptr ||
      std::getenv("VK_DRIVER_FILES") != nullptr)
    return;
  glob_t found = {};
  if (glob("/usr/share/vulkan/icd.d/lvp_icd*.json", 0, nullptr, &found) == 0) {
    const std::vector<std::string> manifests(found.gl_pathv,
                                             found.gl_pathv + found.gl_pathc);
    setenv("VK_ICD_FILENAMES", absl::StrJoin(manifests, ":").c_str(),
           /*replace=*/1);
  }
  globfree(&found);
}

absl::StatusOr<std::unique_ptr<Driver>> LoadPreset(const std::string& name) {
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", /*replace=*/1);
  setenv("GALLIUM_DRIVER", name.c_str(), /*replace=*/1);
  unsetenv("MESA_LOADER_DRIVER_OVERRIDE");
  unsetenv("EGL_PLATFORM");
  if (name == "zink") UseLavapipe();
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

std::pair<std::string, std::string> Split(const std::string& name) {
  return absl::StrSplit(name, absl::MaxSplits(':', 1));
}

absl::StatusOr<ContextMaker> Start(const std::string& kind,
                                   const std::string& library) {
  if (kind == "glx") return StartGlx(library);
  if (kind == "osmesa") return StartOsMesa(library);
  if (kind == "plugin") return StartPlugin(library);
  return StartEgl(library, {.es = kind == "gles1"});
}

}  // namespace

std::span<const DriverKind> DriverKinds() {
  static constexpr DriverKind kKinds[] = {
      {"llvmpipe", false}, {"softpipe", false}, {"zink", false},
      {"egl", true},       {"gles1", true},     {"glx", true},
      {"osmesa", true},    {"plugin", true},
  };
  return kKinds;
}

bool IsForkedForEachScene(const std::string& name) {
  return name == "softpipe";
}

absl::Status CheckDriverName(const std::string& name) {
  const auto [kind, library] = Split(name);

  for (const DriverKind& known : DriverKinds()) {
    if (kind != known.name) continue;
    if (!library.empty() && !known.takes_library)
      return Invalid("the driver ", kind,
                     " takes no library; use egl:", library);
    if (library.empty() && (kind == "plugin" || kind != name))
      return Invalid("the driver ", name, " needs a library: ", kind, ":LIB");
    return absl::OkStatus();
  }
  return absl::NotFoundError(absl::StrCat("there is no driver \"", name, "\""));
}

absl::StatusOr<std::unique_ptr<Driver>> LoadDriver(const std::string& name) {
  RETURN_IF_ERROR(CheckDriverName(name));
  const auto [kind, library] = Split(name);
  if (!std::ranges::find(DriverKinds(), kind, &DriverKind::name)->takes_library)
    return LoadPreset(kind);
  ASSIGN_OR_RETURN(ContextMaker maker, Start(kind, library));
  return MakeLoadedDriver(std::move(maker));
}

}  // namespace texact
