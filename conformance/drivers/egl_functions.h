// EGL's entry points, as one library has them, and the display that is in use.

#ifndef TEXACT_CONFORMANCE_DRIVERS_EGL_FUNCTIONS_H_
#define TEXACT_CONFORMANCE_DRIVERS_EGL_FUNCTIONS_H_

#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <optional>

#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "conformance/drivers/library.h"
#include "conformance/drivers/x_windows.h"
#include "engine/base/status_macros.h"

namespace texact {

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
    // Either kind of surface is enough.
    library.Require("eglCreateWindowSurface", create_window).IgnoreError();
    library.Require("eglQuerySurface", query_surface).IgnoreError();
    const absl::Status pbuffers =
        library.Require("eglCreatePbufferSurface", create_pbuffer);
    if (create_window == nullptr) RETURN_IF_ERROR(pbuffers);
    RETURN_IF_ERROR(library.Require("eglCreateContext", create_context));
    RETURN_IF_ERROR(library.Require("eglMakeCurrent", make_current));
    RETURN_IF_ERROR(library.Require("eglDestroyContext", destroy_context));
    return library.Require("eglDestroySurface", destroy_surface);
  }

  absl::StatusOr<EGLContext> CreateContext(
      EGLContext shared = EGL_NO_CONTEXT) const {
    if (bind_api(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) == EGL_FALSE)
      return Failure("eglBindAPI");
    const std::array<EGLint, 3> version = {
        es ? EGL_CONTEXT_CLIENT_VERSION : EGL_NONE, 1, EGL_NONE};
    EGLContext context =
        create_context(display, config, shared, version.data());
    if (context != EGL_NO_CONTEXT) return context;
    return absl::UnavailableError(
        absl::StrFormat("%s%s", Failure("eglCreateContext").message(),
                        es ? "; it may have been built without OpenGL ES 1, as "
                             "Debian 13's Mesa is"
                           : ""));
  }

  absl::Status Failure(const char* function) const {
    return absl::UnavailableError(absl::StrFormat(
        "%s failed with EGL error 0x%04X", function, get_error()));
  }

  Noted<PFNEGLGETPROCADDRESSPROC> get_proc_address;
  Noted<PFNEGLGETERRORPROC> get_error;
  Noted<PFNEGLQUERYSTRINGPROC> query_string;
  Noted<PFNEGLGETDISPLAYPROC> get_display;
  Noted<PFNEGLINITIALIZEPROC> initialize;
  Noted<PFNEGLBINDAPIPROC> bind_api;
  Noted<PFNEGLCHOOSECONFIGPROC> choose_config;
  Noted<PFNEGLGETCONFIGATTRIBPROC> get_config_attrib;
  Noted<PFNEGLCREATEPBUFFERSURFACEPROC> create_pbuffer;
  Noted<PFNEGLCREATEWINDOWSURFACEPROC> create_window;
  Noted<PFNEGLQUERYSURFACEPROC> query_surface;
  Noted<PFNEGLCREATECONTEXTPROC> create_context;
  Noted<PFNEGLMAKECURRENTPROC> make_current;
  Noted<PFNEGLDESTROYCONTEXTPROC> destroy_context;
  Noted<PFNEGLDESTROYSURFACEPROC> destroy_surface;

  bool es;
  EGLDisplay display;
  EGLConfig config;
  // Whether the config is for windows, since there are no pbuffers.
  bool windows;
  // Where those are. Without it, the one window is the whole screen.
  XScreen* screen;
  // What exports the core GL functions, if eglGetProcAddress lacks them.
  std::optional<Library> core;
};

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_EGL_FUNCTIONS_H_
