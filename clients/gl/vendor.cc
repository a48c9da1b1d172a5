// The engine as an EGL vendor library of libglvnd (glvnd/libeglabi.h).
#include "clients/gl/egl_display.h"
// After EGL's own header has been told to leave X11 out.
#include <glvnd/libeglabi.h>

#include <cstdlib>
#include <map>
#include <mutex>
#include <string>

#include "clients/gl/entry_points.h"

namespace texact {

namespace {

struct Shared {
  std::mutex mutex;
  Display display;
  const __EGLapiExports* glvnd = nullptr;
};

// It is never destroyed, since other threads may draw on while the program
// ends.
Shared& TheShared() {
  static auto* const kShared = new Shared;
  return *kShared;
}

// Makes an entry point of one of the display's commands.
template <auto kCommand, bool kNeedsInitialized = true>
struct Entry;

template <typename Result, typename... Arguments,
          Result (Display::*kCommand)(Arguments...), bool kNeedsInitialized>
struct Entry<kCommand, kNeedsInitialized> {
  static Result Call(EGLDisplay handle, Arguments... arguments) {
    auto& [mutex, display, glvnd] = TheShared();
    const std::scoped_lock lock(mutex);
    Display::error = handle != &display ? EGL_BAD_DISPLAY
                     : kNeedsInitialized && !display.is_initialized()
                         ? EGL_NOT_INITIALIZED
                         : EGL_SUCCESS;
    return Display::error == EGL_SUCCESS ? (display.*kCommand)(arguments...)
                                         : Result{};
  }
};

// For commands whose arguments do not matter. C lets a caller pass them all the
// same.
template <EGLint kError>
intptr_t Always() {
  Display::error = kError;
  return kError == EGL_SUCCESS ? EGL_TRUE : EGL_FALSE;
}

EGLint GetError() { return std::exchange(Display::error, EGL_SUCCESS); }

EGLContext CreateContext(EGLDisplay display, EGLConfig config,
                         EGLContext shared, const EGLint* attributes) {
  if (TheShared().glvnd->getCurrentApi() != EGL_OPENGL_API) {
    Tell("OpenGL ES is not implemented; call eglBindAPI(EGL_OPENGL_API)");
    Display::error = EGL_BAD_MATCH;
    return EGL_NO_CONTEXT;
  }
  // Handlers run in reverse, so this one runs before the libraries that it
  // needs are torn down.
  static const int kRegistered = std::atexit([] {
    const std::scoped_lock lock(TheShared().mutex);
    TheShared().display.FinishRecording();
  });
  static_cast<void>(kRegistered);
  return Entry<&Display::CreateContext>::Call(display, config, shared,
                                              attributes);
}

EGLBoolean ReleaseThread() {
  return Entry<&Display::MakeCurrent, false>::Call(
      &TheShared().display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

void* GetProcAddress(const char* name) {
  const auto of = [](auto* function) {
    return reinterpret_cast<void*>(function);
  };
  static const auto* const kEgl = new std::map<std::string, void*>{
      {"eglInitialize", of(Entry<&Display::Initialize, false>::Call)},
      {"eglTerminate", of(Entry<&Display::Terminate, false>::Call)},
      {"eglMakeCurrent", of(Entry<&Display::MakeCurrent, false>::Call)},
      {"eglQueryString", of(Entry<&Display::QueryString>::Call)},
      {"eglGetConfigs", of(Entry<&Display::GetConfigs>::Call)},
      {"eglChooseConfig", of(Entry<&Display::ChooseConfig>::Call)},
      {"eglGetConfigAttrib", of(Entry<&Display::GetConfigAttrib>::Call)},
      {"eglCreatePbufferSurface",
       of(Entry<&Display::CreatePbufferSurface>::Call)},
      {"eglDestroySurface", of(Entry<&Display::DestroySurface>::Call)},
      {"eglQuerySurface", of(Entry<&Display::QuerySurface>::Call)},
      {"eglSwapBuffers", of(Entry<&Display::SwapBuffers>::Call)},
      {"eglDestroyContext", of(Entry<&Display::DestroyContext>::Call)},
      {"eglQueryContext", of(Entry<&Display::QueryContext>::Call)},
      {"eglCreateContext", of(CreateContext)},
      {"eglGetError", of(GetError)},
      {"eglReleaseThread", of(ReleaseThread)},
      {"eglSwapInterval", of(Always<EGL_SUCCESS>)},
      {"eglWaitClient", of(Always<EGL_SUCCESS>)},
      {"eglWaitGL", of(Always<EGL_SUCCESS>)},
      {"eglWaitNative", of(Always<EGL_SUCCESS>)},
      {"eglCreateWindowSurface", of(Always<EGL_BAD_NATIVE_WINDOW>)},
      {"eglCreatePixmapSurface", of(Always<EGL_BAD_NATIVE_PIXMAP>)},
      {"eglCopyBuffers", of(Always<EGL_BAD_NATIVE_PIXMAP>)},
      {"eglCreatePbufferFromClientBuffer", of(Always<EGL_BAD_PARAMETER>)},
      {"eglSurfaceAttrib", of(Entry<&Display::SurfaceAttrib>::Call)},
      {"eglBindTexImage", of(Always<EGL_BAD_MATCH>)},
      {"eglReleaseTexImage", of(Always<EGL_BAD_MATCH>)},
  };
  return kEgl->contains(name) ? kEgl->at(name) : FindEntryPoint(name);
}

EGLDisplay GetPlatformDisplay(EGLenum platform, void* native,
                              const EGLAttrib* /*attributes*/) {
  const bool known =
      native == nullptr &&
      (platform == EGL_NONE || platform == EGL_PLATFORM_SURFACELESS_MESA);
  if (!known)
    Tell("the only EGL displays are the default and the surfaceless one");
  Display::error = known ? EGL_SUCCESS : EGL_BAD_PARAMETER;
  return known ? &TheShared().display : EGL_NO_DISPLAY;
}

}  // namespace

}  // namespace texact

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports* exports,
                      __EGLvendorInfo* /*vendor*/, __EGLapiImports* imports) {
  if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
    return EGL_FALSE;
  texact::TheShared().glvnd = exports;
  imports->getPlatformDisplay = texact::GetPlatformDisplay;
  imports->getSupportsAPI = [](EGLenum api) -> EGLBoolean {
    return api == EGL_OPENGL_API;
  };
  imports->getVendorString = [](int name) {
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS
               ? "EGL_MESA_platform_surfaceless"
               : nullptr;
  };
  imports->getProcAddress = texact::GetProcAddress;
  // No extension here adds a function to EGL.
  imports->getDispatchAddress = [](const char* /*name*/) -> void* {
    return nullptr;
  };
  imports->setDispatchIndex = [](const char* /*name*/, int /*index*/) {};
  return EGL_TRUE;
}
