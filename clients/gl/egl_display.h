// An EGL display, with its surfaces and contexts. Each command is named
// after EGL's, and the display is not among its arguments.

#ifndef TEXACT_CLIENTS_GL_EGL_DISPLAY_H_
#define TEXACT_CLIENTS_GL_EGL_DISPLAY_H_

#include <map>
#include <memory>
#include <vector>

#include "clients/gl/egl_configs.h"
#include "clients/gl/x_window.h"
#include "engine/program/program_context.h"

namespace texact {

// The caller holds the lock of Contexts. A command that fails returns zero or
// null, and sets the thread's `error`.
class Display {
 public:
  static inline thread_local EGLint error = EGL_SUCCESS;

  // With a null connection there are no windows.
  explicit Display(XConnection connection);

  bool is_initialized() const { return initialized_; }

  EGLBoolean Initialize(EGLint* major, EGLint* minor);
  EGLBoolean Terminate();
  const char* QueryString(EGLint name);

  EGLBoolean GetConfigs(EGLConfig* configs, EGLint room, EGLint* count);
  EGLBoolean ChooseConfig(const EGLint* attributes, EGLConfig* configs,
                          EGLint room, EGLint* count);
  EGLBoolean GetConfigAttrib(EGLConfig config, EGLint attribute, EGLint* value);

  EGLSurface CreatePbufferSurface(EGLConfig config, const EGLint* attributes);
  EGLSurface CreateWindowSurface(EGLConfig config, EGLNativeWindowType window,
                                 const EGLint* attributes);
  EGLSurface CreatePlatformWindowSurface(EGLConfig config, void* window,
                                         const EGLAttrib* attributes);
  EGLBoolean DestroySurface(EGLSurface surface);
  EGLBoolean QuerySurface(EGLSurface surface, EGLint attribute, EGLint* value);
  EGLBoolean SurfaceAttrib(EGLSurface surface, EGLint attribute, EGLint value);
  // On a pbuffer it only ends the frame.
  EGLBoolean SwapBuffers(EGLSurface surface);

  EGLContext CreateContext(EGLConfig config, EGLContext shared,
                           const EGLint* attributes, bool es);
  EGLBoolean DestroyContext(EGLContext context);
  EGLBoolean QueryContext(EGLContext context, EGLint attribute, EGLint* value);
  EGLBoolean MakeCurrent(EGLSurface draw, EGLSurface read, EGLContext context);

 private:
  struct Surface {
    std::map<EGLint, EGLint> attributes;
    std::shared_ptr<ProgramSurface> surface;
  };

  struct ContextEntry {
    // Null for a context without a configuration.
    const Config* config;
    EGLint render_buffer = EGL_NONE;
  };

  const Config* FindConfig(EGLConfig handle) const;
  EGLSurface AddSurface(const Config& config,
                        std::shared_ptr<ProgramSurface> surface,
                        EGLint largest);
  ProgramContext* FindContext(EGLContext handle) const;

  XConnection connection_;
  std::vector<Config> configs_;
  bool initialized_ = false;
  std::map<EGLSurface, Surface> surfaces_;
  std::map<EGLContext, ContextEntry> contexts_;
};

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_EGL_DISPLAY_H_
