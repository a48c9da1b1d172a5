// An X display, and windows on it for an implementation that has no pbuffers.

#ifndef TEXACT_CONFORMANCE_DRIVERS_X_WINDOWS_H_
#define TEXACT_CONFORMANCE_DRIVERS_X_WINDOWS_H_

#include <memory>

#include "absl/status/statusor.h"

namespace texact {

// Xlib's type for a window or a pbuffer.
using Xid = unsigned long;  // NOLINT(google-runtime-int)

// It is on the screen for as long as the object lives, and all its pixels are
// its own, whatever covers it.
class XWindow {
 public:
  virtual ~XWindow() = default;
  virtual Xid id() const = 0;
};

// It stays open for the life of the process.
class XScreen {
 public:
  // That of $DISPLAY.
  static absl::StatusOr<XScreen*> Open();

  virtual ~XScreen() = default;

  // Xlib's Display.
  virtual void* display() const = 0;
  virtual int number() const = 0;

  // Whether the server has refused a request since the last call.
  virtual bool TakeError() = 0;

  // Takes an XVisualInfo's.
  virtual Xid IdOfVisual(const void* info) const = 0;

  // OUT_OF_RANGE if no window of that size can keep its pixels.
  virtual absl::StatusOr<std::unique_ptr<XWindow>> MakeWindow(Xid visual,
                                                              int width,
                                                              int height) = 0;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_X_WINDOWS_H_
