#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "conformance/drivers/library.h"
#include "conformance/drivers/window_systems.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

// EGL_ANGLE_platform_angle: its Vulkan back end, on SwiftShader.
constexpr EGLenum kAnglePlatform = 0x3202;
constexpr std::array<EGLint, 5> kAngleOnSwiftShader = {0x3203, 0x3450, 0x3209,
                                                       0x3487, EGL_NONE};

struct Egl {
  absl::Status Load(const Library& library) {
    RETURN_IF_ERROR(library.Require("eglGetProcAddress", get_proc_address));
    RETURN_IF_ERROR(library.Require("eglGetError", get_error));
    RETURN_IF_ERROR(library.Require("eglQueryString", query_string));
    RETURN_IF_ERROR(library.Require("eglGetDisplay", get_display));
    RETURN_IF_ERROR(library.Require("eglInitialize", initialize));
    RETURN_IF_ERROR(library.Require("eglBindAPI", bind_api));
    RETURN_IF_ERROR(library.Require("eglChooseConfig", choose_config));
    RETURN_IF_ERROR(library.Require("eglGetConfigAttrib", get_config_attrib));
    RETURN_IF_ERROR(library.Require("eglCreatePbufferSurface", create_pbuffer));
    RETURN_IF_ERROR(library.Require("eglCreateContext", create_context));
    RETURN_IF_ERROR(library.Require("eglMakeCurrent", make_current));
    RETURN_IF_ERROR(library.Require("eglDestroyContext", destroy_context));
    return library.Require("eglDestroySurface", destroy_surface);
  }

  absl::StatusOr<EGLContext> CreateContext() const {
    if (bind_api(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) == EGL_FALSE)
      return Failure("eglBindAPI");
    const std::array<EGLint, 3> version = {
        es ? EGL_CONTEXT_CLIENT_VERSION : EGL_NONE, 1, EGL_NONE};
    EGLContext context =
        create_context(display, config, EGL_NO_CONTEXT, version.data());
    if (context == EGL_NO_CONTEXT) return Failure("eglCreateContext");
    return context;
  }

  absl::Status Failure(const char* function) const {
    return absl::UnavailableError(absl::StrFormat(
        "%s failed with EGL error 0x%04X", function, get_error()));
  }

  PFNEGLGETPROCADDRESSPROC get_proc_address;
  PFNEGLGETERRORPROC get_error;
  PFNEGLQUERYSTRINGPROC query_string;
  PFNEGLGETDISPLAYPROC get_display;
  PFNEGLINITIALIZEPROC initialize;
  PFNEGLBINDAPIPROC bind_api;
  PFNEGLCHOOSECONFIGPROC choose_config;
  PFNEGLGETCONFIGATTRIBPROC get_config_attrib;
  PFNEGLCREATEPBUFFERSURFACEPROC create_pbuffer;
  PFNEGLCREATECONTEXTPROC create_context;
  PFNEGLMAKECURRENTPROC make_current;
  PFNEGLDESTROYCONTEXTPROC destroy_context;
  PFNEGLDESTROYSURFACEPROC destroy_surface;

  bool es;
  EGLDisplay display;
  EGLConfig config;
  // What exports the core GL functions, if eglGetProcAddress lacks them.
  std::optional<Library> core;
};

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
    egl_.destroy_context(egl_.display, context_);
    if (surface_ != EGL_NO_SURFACE)
      egl_.destroy_surface(egl_.display, surface_);
  }

  absl::Status Bind(int width, int height) {
    const std::array<EGLint, 5> size = {EGL_WIDTH, width, EGL_HEIGHT, height,
                                        EGL_NONE};
    surface_ = egl_.create_pbuffer(egl_.display, egl_.config, size.data());
    if (surface_ == EGL_NO_SURFACE)
      return egl_.Failure("eglCreatePbufferSurface");
    if (egl_.make_current(egl_.display, surface_, surface_, context_) ==
        EGL_FALSE)
      return egl_.Failure("eglMakeCurrent");
    return absl::OkStatus();
  }

  void* Find(const char* function) override {
    if (const auto found = egl_.get_proc_address(function))
      return reinterpret_cast<void*>(found);
    // Up to EGL 1.4 (section 3.10) that need not know the core functions.
    return egl_.core ? egl_.core->Find(function) : nullptr;
  }

 private:
  Egl egl_;
  EGLContext context_;
  bool inherited_;
  EGLSurface surface_ = EGL_NO_SURFACE;
};

// Prefers RGBA8 with depth, and takes whatever single-sampled config there is.
absl::Status ChooseConfig(Egl& egl) {
  const std::array<EGLint, 5> needs = {
      EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
      egl.es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT, EGL_NONE};
  std::vector<EGLConfig> configs(1024);
  EGLint count = 0;
  if (egl.choose_config(egl.display, needs.data(), configs.data(),
                        static_cast<EGLint>(configs.size()),
                        &count) == EGL_FALSE) {
    return egl.Failure("eglChooseConfig");
  }
  if (count <= 0)
    return absl::UnavailableError(
        absl::StrCat("EGL has no pbuffer config for ",
                     egl.es ? "OpenGL ES 1" : "desktop OpenGL"));
  configs.resize(count);
  egl.config = std::ranges::min(configs, {}, [&](EGLConfig config) {
    const auto off = [&](EGLint attribute, int wanted) {
      EGLint value = 0;
      egl.get_config_attrib(egl.display, config, attribute, &value);
      return std::abs(value - wanted);
    };
    return std::tuple(off(EGL_SAMPLES, 0),
                      off(EGL_RED_SIZE, 8) + off(EGL_ALPHA_SIZE, 8),
                      off(EGL_DEPTH_SIZE, 24));
  });
  return absl::OkStatus();
}

// Tries each kind of display in turn. Those that need no window system are
// first.
absl::Status OpenDisplay(const Library& library, Egl& egl) {
  const char* listed = egl.query_string(EGL_NO_DISPLAY, EGL_EXTENSIONS);
  const absl::string_view extensions = listed == nullptr ? "" : listed;
  auto* on_platform = reinterpret_cast<PFNEGLGETPLATFORMDISPLAYPROC>(
      library.Find("eglGetPlatformDisplay"));
  auto* on_platform_ext = reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(
      egl.get_proc_address("eglGetPlatformDisplayEXT"));
  absl::Status first_failure;
  const auto works = [&](EGLDisplay display) {
    if (display == EGL_NO_DISPLAY) return false;
    egl.display = display;
    const absl::Status status =
        egl.initialize(display, nullptr, nullptr) == EGL_FALSE
            ? egl.Failure("eglInitialize")
            : ChooseConfig(egl);
    first_failure.Update(status);
    return status.ok();
  };
  const auto platform = [&](EGLenum name, void* native) {
    if (on_platform != nullptr) return on_platform(name, native, nullptr);
    return on_platform_ext != nullptr ? on_platform_ext(name, native, nullptr)
                                      : EGL_NO_DISPLAY;
  };

  // A user who names a platform for Mesa means the default display.
  const bool chosen =
      std::getenv("EGL_PLATFORM") != nullptr;  // NOLINT(concurrency-mt-unsafe)
  if (chosen && works(egl.get_display(EGL_DEFAULT_DISPLAY)))
    return absl::OkStatus();
  if (absl::StrContains(extensions, "EGL_MESA_platform_surfaceless") &&
      works(platform(EGL_PLATFORM_SURFACELESS_MESA, nullptr)))
    return absl::OkStatus();
  if (!chosen && works(egl.get_display(EGL_DEFAULT_DISPLAY)))
    return absl::OkStatus();
  if (absl::StrContains(extensions,
                        "EGL_ANGLE_platform_angle_device_type_swiftshader") &&
      on_platform_ext != nullptr &&
      works(on_platform_ext(kAnglePlatform, nullptr,
                            kAngleOnSwiftShader.data()))) {
    return absl::OkStatus();
  }
  return first_failure.ok() ? absl::UnavailableError("EGL has no display")
                            : first_failure;
}

// `egl` itself, or the GL library in its folder.
absl::StatusOr<Library> FindCore(const Library& egl, const std::string& path,
                                 bool es) {
  if (egl.Find("glGetError") != nullptr) return egl;
  return Library::Load(
      std::filesystem::path(path).replace_filename(es ? "libGLESv1_CM.so.1"
                                                      : "libGL.so.1"),
      "eglGetProcAddress lacks the core functions, so they must be there");
}

}  // namespace

absl::StatusOr<ContextMaker> StartEgl(const std::string& library,
                                      const EglOptions& options) {
  ASSIGN_OR_RETURN(
      const Library loaded,
      library.empty()
          ? Library::Load("libEGL.so.1",
                          "on Debian, install libegl1 and libegl-mesa0")
          : Library::Load(library, ""));
  Egl egl = {.es = options.es};
  RETURN_IF_ERROR(egl.Load(loaded));
  RETURN_IF_ERROR(OpenDisplay(loaded, egl));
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
