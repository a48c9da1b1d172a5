// The real drivers, by the names that --driver takes.
//
//   ASSIGN_OR_RETURN(std::unique_ptr<Driver> driver, LoadDriver("egl@1"));
//   ASSIGN_OR_RETURN(std::unique_ptr<gl::Api> context, driver->Open(64, 64));

#ifndef TEXACT_CONFORMANCE_DRIVERS_DRIVERS_H_
#define TEXACT_CONFORMANCE_DRIVERS_DRIVERS_H_

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "conformance/drivers/route.h"
#include "engine/play/renderer.h"

namespace texact {

// kinds.bzl lists them.
struct DriverKind {
  const char* name;
  Route::Kind system;
  // Whether `:LIB` may follow.
  bool takes_library;
};

std::span<const DriverKind> DriverKinds();

// `name` is one of DriverKinds(), as `egl`, `egl:LIB` or, with an EGL device's
// number, `egl@1` or `egl@1:LIB`. Any other is NOT_FOUND. INVALID_ARGUMENT is
// for a library or a device that is missing or out of place.
absl::Status CheckDriverName(const std::string& name);

// Whether each scene should run in a fork of the process that loaded the
// driver. A new softpipe context clears 200 MB, which would be most of a run,
// and softpipe has no threads and no devices that a fork would break.
bool IsForkedForEachScene(const std::string& name);

// How LoadDriver would reach the driver, in this process's environment and
// working folder. The errors are those of CheckDriverName.
absl::StatusOr<Route> RouteOf(const std::string& name);

// What the system's EGL says of each device, in the order of their numbers. It
// loads EGL into this process.
absl::StatusOr<std::vector<std::string>> DescribeEglDevices();

// Loads the driver into this process. A preset changes the environment, so a
// process can have only one driver. UNAVAILABLE, with the cause, if it does not
// start.
absl::StatusOr<std::unique_ptr<Driver>> LoadDriver(const std::string& name);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_DRIVERS_H_
