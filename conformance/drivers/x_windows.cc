#include "conformance/drivers/x_windows.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "conformance/drivers/environment.h"
#include "conformance/drivers/library.h"
#include "engine/base/status_macros.h"

// They come last, since they define Status and other common words.
#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <optional>
#undef Status

namespace texact {

namespace {

struct Xlib {
  absl::Status Load(const Library& library) {
    RETURN_IF_ERROR(library.Require("XOpenDisplay", open_display));
    RETURN_IF_ERROR(library.Require("XSetErrorHandler", set_error_handler));
    RETURN_IF_ERROR(library.Require("XGetVisualInfo", get_visual_info));
    RETURN_IF_ERROR(library.Require("XCreateColormap", create_colormap));
    RETURN_IF_ERROR(library.Require("XFreeColormap", free_colormap));
    RETURN_IF_ERROR(library.Require("XCreateWindow", create_window));
    RETURN_IF_ERROR(library.Require("XDestroyWindow", destroy_window));
    RETURN_IF_ERROR(library.Require("XMapRaised", map_raised));
    RETURN_IF_ERROR(library.Require("XFree", free));
    return library.Require("XSync", sync);
  }

  Noted<decltype(&XOpenDisplay)> open_display;
  Noted<decltype(&XSetErrorHandler)> set_error_handler;
  Noted<decltype(&XGetVisualInfo)> get_visual_info;
  Noted<decltype(&XCreateColormap)> create_colormap;
  Noted<decltype(&XFreeColormap)> free_colormap;
  Noted<decltype(&XCreateWindow)> create_window;
  Noted<decltype(&XDestroyWindow)> destroy_window;
  Noted<decltype(&XMapRaised)> map_raised;
  Noted<decltype(&XFree)> free;
  Noted<decltype(&XSync)> sync;
  Display* display;
};

std::atomic<bool>& Refused() {
  static std::atomic<bool> refused = false;
  return refused;
}

// Columns of the screen that no other worker's window is in. Each is a byte of
// a file, which this keeps locked.
class Columns {
 public:
  // It waits only if there is no room.
  Columns(int width, int screen_width) {
    constexpr int kStep = 32;
    std::error_code ignored;
    const std::string path =
        std::filesystem::temp_directory_path(ignored) /
        absl::StrCat("texact-windows-", getuid(), "-",
                     absl::BytesToHexString(Variable("DISPLAY")));
    file_ =
        open(path.c_str(), O_CREAT | O_WRONLY | O_CLOEXEC | O_NOFOLLOW, 0600);
    struct flock lock = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_len = width};
    for (; left_ + width <= screen_width; left_ += kStep) {
      lock.l_start = left_;
      if (fcntl(file_, F_OFD_SETLK, &lock) == 0) return;
    }
    lock.l_start = left_ = 0;
    fcntl(file_, F_OFD_SETLKW, &lock);
  }
  Columns(const Columns&) = delete;
  Columns& operator=(const Columns&) = delete;
  ~Columns() { close(file_); }

  int left() const { return left_; }

 private:
  int file_;
  int left_ = 0;
};

class MappedWindow final : public XWindow {
 public:
  // Without `stored`, the server does not keep what another window covers.
  MappedWindow(const Xlib& x, const XVisualInfo& visual, int width, int height,
               bool stored)
      : x_(x) {
    if (!stored)
      columns_.emplace(width, DisplayWidth(x.display, visual.screen));
    const Window root = RootWindow(x.display, visual.screen);
    colormap_ = x.create_colormap(x.display, root, visual.visual, AllocNone);
    // No window manager is to move it, or change its size.
    XSetWindowAttributes attributes = {.border_pixel = 0,
                                       .backing_store = Always,
                                       .override_redirect = True,
                                       .colormap = colormap_};
    id_ = x.create_window(
        x.display, root, columns_ ? columns_->left() : 0, 0, width, height, 0,
        visual.depth, InputOutput, visual.visual,
        CWBorderPixel | CWBackingStore | CWOverrideRedirect | CWColormap,
        &attributes);
    x.map_raised(x.display, id_);
  }
  MappedWindow(const MappedWindow&) = delete;
  MappedWindow& operator=(const MappedWindow&) = delete;

  ~MappedWindow() override {
    x_.destroy_window(x_.display, id_);
    x_.free_colormap(x_.display, colormap_);
    x_.sync(x_.display, False);
  }

  Xid id() const override { return id_; }

 private:
  const Xlib& x_;
  std::optional<Columns> columns_;
  Colormap colormap_;
  Window id_;
};

class OpenScreen final : public XScreen {
 public:
  explicit OpenScreen(const Xlib& x) : x_(x) {
    // Xlib's own handler would end the process.
    x.set_error_handler([](Display*, XErrorEvent*) {
      Refused() = true;
      return 0;
    });
  }

  void* display() const override { return x_.display; }
  int number() const override { return DefaultScreen(x_.display); }

  bool TakeError() override {
    x_.sync(x_.display, False);
    return Refused().exchange(false);
  }

  Xid IdOfVisual(const void* info) const override {
    return static_cast<const XVisualInfo*>(info)->visualid;
  }

  absl::StatusOr<std::unique_ptr<XWindow>> MakeWindow(Xid visual, int width,
                                                      int height) override {
    const Screen& screen = *DefaultScreenOfDisplay(x_.display);
    const bool stored = screen.backing_store != NotUseful;
    if (!stored && (width > screen.width || height > screen.height))
      return absl::OutOfRangeError(
          "needs a window that is larger than the screen");
    XVisualInfo wanted = {.visualid = visual};
    int count = 0;
    XVisualInfo* found =
        x_.get_visual_info(x_.display, VisualIDMask, &wanted, &count);
    if (found == nullptr)
      return absl::UnavailableError(
          absl::StrCat("the X server has no visual ", visual));
    TakeError();
    auto window =
        std::make_unique<MappedWindow>(x_, *found, width, height, stored);
    x_.free(found);
    if (TakeError())
      return absl::UnavailableError("the X server refused a window");
    return window;
  }

 private:
  Xlib x_;
};

}  // namespace

absl::StatusOr<XScreen*> XScreen::Open() {
  ASSIGN_OR_RETURN(const Library library,
                   Library::Load("libX11.so.6", "on Debian, install libx11-6"));
  Xlib x = {};
  RETURN_IF_ERROR(x.Load(library));
  x.display = x.open_display(nullptr);
  // A server resets when its last client leaves, as a worker just may have.
  for (int i = 0;
       i < 10 && x.display == nullptr && !Variable("DISPLAY").empty(); ++i) {
    absl::SleepFor(absl::Milliseconds(200));
    x.display = x.open_display(nullptr);
  }
  if (x.display == nullptr)
    return absl::UnavailableError(
        "cannot open an X display; set DISPLAY, or run under xvfb-run");
  return new OpenScreen(x);
}

}  // namespace texact
