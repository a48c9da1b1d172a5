// The ways to get a context. Each loads `library` or, but for a plug-in, its
// usual one if that is empty. Each gives UNAVAILABLE with the cause if it
// cannot start.

#ifndef TEXACT_CONFORMANCE_DRIVERS_WINDOW_SYSTEMS_H_
#define TEXACT_CONFORMANCE_DRIVERS_WINDOW_SYSTEMS_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "conformance/drivers/loaded_driver.h"

namespace texact {

struct EglOptions {
  // OpenGL ES 1.1 in place of desktop OpenGL.
  bool es = false;
  // Makes one context now and leaves it unused. Each forked child then takes
  // its own copy as its first context.
  bool for_forks = false;
  // Its place among EGL's devices. Left out, egl_display.h chooses.
  std::optional<int> device;
};

// A pbuffer, or a window if there are none.
absl::StatusOr<ContextMaker> StartEgl(const std::string& library,
                                      const EglOptions& options);

// The same, on $DISPLAY.
absl::StatusOr<ContextMaker> StartGlx(const std::string& library);

absl::StatusOr<ContextMaker> StartOsMesa(const std::string& library);

// See texact_plugin.h.
absl::StatusOr<ContextMaker> StartPlugin(const std::string& library);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_WINDOW_SYSTEMS_H_
