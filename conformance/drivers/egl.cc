// Contexts on an EGL pbuffer or, where there are none, on a window.

#include <malloc.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "conformance/drivers/drivers.h"
#include "conformance/drivers/egl_display.h"
#include "conformance/drivers/egl_functions.h"
#include "conformance/drivers/library.h"
#include "conformance/drivers/window_systems.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

class EglContext final : public CurrentContext {
 public:
  EglContext(const Egl& egl, EGLContext context, bool inherited)
      : egl_(egl), context_(context), inherited_(inherited) {}
  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;

  ~EglContext() override {
    // A fork is about to end, and freeing would only make it copy the pages.
    if (inherited_) return;
    egl_.make_current(egl_.display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                      EGL_NO_CONTEXT);
    if (second_ != EGL_NO_CONTEXT) egl_.destroy_context(egl_.display, second_);
    egl_.destroy_context(egl_.display, context_);
    if (surface_ != EGL_NO_SURFACE)
      egl_.destroy_surface(egl_.display, surface_);
  }

  absl::Status Bind(int width, int height) {
    RETURN_IF_ERROR(egl_.windows ? MakeWindow(width, height)
                                 : MakePbuffer(width, height));
    if (egl_.make_current(egl_.display, surface_, surface_, context_) ==
        EGL_FALSE)
      return egl_.Failure("eglMakeCurrent");
    if (!egl_.windows || window_) return absl::OkStatus();
    corner_ = {width, height};
    return KeepToCorner();
  }

  absl::Status Use(int index) override {
    const bool first = second_ == EGL_NO_CONTEXT;
    if (first) second_ = egl_.CreateContext(context_).value_or(EGL_NO_CONTEXT);
    if (second_ == EGL_NO_CONTEXT ||
        egl_.make_current(egl_.display, surface_, surface_,
                          index == 0 ? context_ : second_) == EGL_FALSE)
      return absl::OutOfRangeError(
          "needs a second context that shares objects, which EGL refused");
    return first && corner_ ? KeepToCorner() : absl::OkStatus();
  }

  void* Find(const char* function) override {
    if (const auto found = egl_.get_proc_address(function))
      return reinterpret_cast<void*>(found);
    // Up to EGL 1.4 (section 3.10) that need not know the core functions.
    return egl_.core ? egl_.core->Find(function) : nullptr;
  }

 private:
  absl::Status MakePbuffer(int width, int height) {
    const std::array<EGLint, 5> size = {EGL_WIDTH, width, EGL_HEIGHT, height,
                                        EGL_NONE};
    surface_ = egl_.create_pbuffer(egl_.display, egl_.config, size.data());
    return surface_ == EGL_NO_SURFACE ? egl_.Failure("eglCreatePbufferSurface")
                                      : absl::OkStatus();
  }

  absl::Status MakeWindow(int width, int height) {
    if (egl_.screen != nullptr) {
      EGLint visual = 0;
      egl_.get_config_attrib(egl_.display, egl_.config, EGL_NATIVE_VISUAL_ID,
                             &visual);
      ASSIGN_OR_RETURN(window_, egl_.screen->MakeWindow(visual, width, height));
    }
    surface_ = egl_.create_window(egl_.display, egl_.config,
                                  window_ ? window_->id() : 0, nullptr);
    return surface_ == EGL_NO_SURFACE ? egl_.Failure("eglCreateWindowSurface")
                                      : absl::OkStatus();
  }

  // A scene gets the lower left corner of a screen, as if that were all.
  absl::Status KeepToCorner() {
    const auto [width, height] = corner_.value_or(std::pair(0, 0));
    for (const auto& [side, least] :
         {std::pair(EGL_WIDTH, width), std::pair(EGL_HEIGHT, height)}) {
      EGLint size = least;
      if (egl_.query_surface != nullptr)
        egl_.query_surface(egl_.display, surface_, side, &size);
      if (size < least)
        return absl::OutOfRangeError(
            "needs a window that is larger than the screen");
    }
    for (const char* name : {"glViewport", "glScissor"}) {
      const Noted<void (*)(int, int, int, int)> set_box(name, Find(name));
      if (set_box != nullptr) set_box(0, 0, width, height);
    }
    return absl::OkStatus();
  }

  Egl egl_;
  EGLContext context_;
  bool inherited_;
  EGLContext second_ = EGL_NO_CONTEXT;
  std::unique_ptr<XWindow> window_;
  // The size that was asked for, if the window is the whole screen.
  std::optional<std::pair<int, int>> corner_;
  EGLSurface surface_ = EGL_NO_SURFACE;
};

// `egl` itself, or the GL library in its folder.
absl::StatusOr<Library> FindCore(const Library& egl, const std::string& path,
                                 bool es) {
  if (egl.Find("glGetError") != nullptr) return egl;
  return Library::Load(
      std::filesystem::path(path).replace_filename(es ? "libGLESv1_CM.so.1"
                                                      : "libGL.so.1"),
      "eglGetProcAddress lacks the core functions, so they must be there");
}

absl::StatusOr<Library> LoadEgl(const std::string& library) {
  return library.empty()
             ? Library::Load("libEGL.so.1",
                             "on Debian, install libegl1 and libegl-mesa0")
             : Library::Load(library, "");
}

}  // namespace

absl::StatusOr<std::vector<std::string>> DescribeEglDevices() {
  ASSIGN_OR_RETURN(const Library loaded, LoadEgl(""));
  Egl egl = {};
  RETURN_IF_ERROR(egl.Load(loaded));
  return DescribeDevices(egl);
}

absl::StatusOr<ContextMaker> StartEgl(const std::string& library,
                                      const EglOptions& options) {
  ASSIGN_OR_RETURN(const Library loaded, LoadEgl(library));
  Egl egl = {.es = options.es};
  RETURN_IF_ERROR(egl.Load(loaded));
  RETURN_IF_ERROR(OpenDisplay(loaded, options.device, egl));
  if (egl.get_proc_address("glGetError") == nullptr) {
    ASSIGN_OR_RETURN(egl.core, FindCore(loaded, library, options.es));
  }
  EGLContext ready = EGL_NO_CONTEXT;
  if (options.for_forks) {
    // Large blocks then come from the system untouched, and cost a fork
    // nothing.
    mallopt(M_MMAP_THRESHOLD, 128 << 10);  // NOLINT(concurrency-mt-unsafe)
    ASSIGN_OR_RETURN(ready, egl.CreateContext());
  }
  return [egl, ready, parent = getpid()](int width, int height) mutable
             -> absl::StatusOr<std::unique_ptr<CurrentContext>> {
    const bool inherited = ready != EGL_NO_CONTEXT && getpid() != parent;
    ASSIGN_OR_RETURN(EGLContext made, inherited
                                          ? std::exchange(ready, EGL_NO_CONTEXT)
                                          : egl.CreateContext());
    auto context = std::make_unique<EglContext>(egl, made, inherited);
    RETURN_IF_ERROR(context->Bind(width, height));
    return context;
  };
}

}  // namespace texact
