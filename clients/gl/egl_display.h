// The one EGL display, with its surfaces and contexts. Each command is named
// after EGL's, and the display is not among its arguments.

#ifndef TEXACT_CLIENTS_GL_EGL_DISPLAY_H_
#define TEXACT_CLIENTS_GL_EGL_DISPLAY_H_

#include <map>
#include <memory>
#include <string>

#include "clients/gl/egl_configs.h"
#include "engine/program/program_context.h"

namespace texact {

// The caller holds a lock on it. A command that fails returns zero or null, and
// sets the thread's `error`.
class Display {
 public:
  static inline thread_local EGLint error = EGL_SUCCESS;

  Display();

  bool is_initialized() const { return initialized_; }
  // Lets each context's recorder finish, for a program that is ending.
  void FinishRecording();

  EGLBoolean Initialize(EGLint* major, EGLint* minor);
  EGLBoolean Terminate();
  const char* QueryString(EGLint name);

  EGLBoolean GetConfigs(EGLConfig* configs, EGLint room, EGLint* count);
  EGLBoolean ChooseConfig(const EGLint* attributes, EGLConfig* configs,
                          EGLint room, EGLint* count);
  EGLBoolean GetConfigAttrib(EGLConfig config, EGLint attribute, EGLint* value);

  EGLSurface CreatePbufferSurface(EGLConfig config, const EGLint* attributes);
  EGLBoolean DestroySurface(EGLSurface surface);
  EGLBoolean QuerySurface(EGLSurface surface, EGLint attribute, EGLint* value);
  EGLBoolean SurfaceAttrib(EGLSurface surface, EGLint attribute, EGLint value);
  // It has no effect on a pbuffer.
  EGLBoolean SwapBuffers(EGLSurface surface);

  EGLContext CreateContext(EGLConfig config, EGLContext shared,
                           const EGLint* attributes);
  EGLBoolean DestroyContext(EGLContext context);
  EGLBoolean QueryContext(EGLContext context, EGLint attribute, EGLint* value);
  EGLBoolean MakeCurrent(EGLSurface draw, EGLSurface read, EGLContext context);

 private:
  struct Surface {
    std::map<EGLint, EGLint> attributes;
    std::shared_ptr<Drawable<double>> drawable;
  };

  struct ContextEntry {
    // Null for a context without a configuration.
    const Config* config;
    std::unique_ptr<ProgramContext> context;
    bool current = false;
    bool has_surface = false;
    // One that is current lives on until it no longer is.
    bool destroyed = false;
  };

  ContextEntry* FindContext(EGLContext handle);
  void Sweep();

  bool initialized_ = false;
  std::string version_ = "1.5";
  std::map<EGLSurface, Surface> surfaces_;
  std::map<EGLContext, ContextEntry> contexts_;
};

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_EGL_DISPLAY_H_
