// A real OpenGL implementation, loaded at run time, as a Driver. A window
// system supplies the contexts, and this makes the calls.

#ifndef TEXACT_CONFORMANCE_DRIVERS_LOADED_DRIVER_H_
#define TEXACT_CONFORMANCE_DRIVERS_LOADED_DRIVER_H_

#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "engine/play/renderer.h"

namespace texact {

// A context that is current on this thread for as long as the object lives.
class CurrentContext {
 public:
  virtual ~CurrentContext() = default;

  // Null if there is no such entry point.
  virtual void* Find(const char* function) = 0;

  // Writes RGBA rows, bottom first. UNIMPLEMENTED leaves it to glReadPixels.
  virtual absl::Status ReadPixels(int /*width*/, int /*height*/,
                                  unsigned char* /*rgba*/) {
    return absl::UnimplementedError("");
  }

  // Makes current this context, 0, or a second that shares its objects and its
  // target. OUT_OF_RANGE if there can be no second one.
  virtual absl::Status Use(int /*index*/) {
    return absl::OutOfRangeError(
        "needs a second context, which only EGL and GLX give");
  }
};

using ContextMaker =
    std::function<absl::StatusOr<std::unique_ptr<CurrentContext>>(int width,
                                                                  int height)>;

// Makes one context at once, to learn what the implementation is.
absl::StatusOr<std::unique_ptr<Driver>> MakeLoadedDriver(
    ContextMaker make_context);

// Asks a context for its limits. Those that it does not have are left out.
void AddLimits(gl::Api& api, v1::DriverInfo& info);

// Sets the strings, with `extensions` as GL_EXTENSIONS has them.
v1::DriverInfo MakeDriverInfo(absl::string_view vendor,
                              absl::string_view renderer,
                              absl::string_view version,
                              absl::string_view extensions);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_LOADED_DRIVER_H_
