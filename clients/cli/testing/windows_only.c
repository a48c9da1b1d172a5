// Mesa, made to look like implementations that have no pbuffers.
//
// As GLX it has only the calls of version 1.2. As EGL it lists no pbuffer
// config. With $SCREEN set to a size, its one native window is null, and is a
// square screen of that size.

#include <EGL/egl.h>
#include <dlfcn.h>
#include <stdlib.h>

static void* real(const char* library, const char* name) {
  return dlsym(dlopen(library, RTLD_NOW), name);
}

#define FORWARD(library, result, name, parameters, ...)               \
  result name parameters {                                            \
    return ((result(*) parameters)real(library, #name))(__VA_ARGS__); \
  }
#define GLX(...) FORWARD("libGL.so.1", __VA_ARGS__)
#define EGL(...) FORWARD("libEGL.so.1", __VA_ARGS__)
#define REAL_EGL(name) ((__typeof__(&(name)))real("libEGL.so.1", #name))

// NOLINTBEGIN(readability-identifier-naming,
// readability-inconsistent-declaration-parameter-name)

GLX(void*, glXGetProcAddressARB, (const char* a), a)
GLX(void*, glXChooseVisual, (void* a, int b, int* c), a, b, c)
GLX(void*, glXCreateContext, (void* a, void* b, void* c, int d), a, b, c, d)
GLX(int, glXMakeCurrent, (void* a, unsigned long b, void* c), a, b, c)
GLX(int, glXDestroyContext, (void* a, void* b), a, b)

typedef __eglMustCastToProperFunctionPointerType Function;

EGL(Function, eglGetProcAddress, (const char* a), a)
EGL(EGLint, eglGetError, (void), )
EGL(EGLBoolean, eglInitialize, (EGLDisplay a, EGLint* b, EGLint* c), a, b, c)
EGL(EGLBoolean, eglBindAPI, (EGLenum a), a)
EGL(EGLBoolean, eglGetConfigAttrib,
    (EGLDisplay a, EGLConfig b, EGLint c, EGLint* d), a, b, c, d)
EGL(EGLContext, eglCreateContext,
    (EGLDisplay a, EGLConfig b, EGLContext c, const EGLint* d), a, b, c, d)
EGL(EGLBoolean, eglMakeCurrent,
    (EGLDisplay a, EGLSurface b, EGLSurface c, EGLContext d), a, b, c, d)
EGL(EGLBoolean, eglQuerySurface,
    (EGLDisplay a, EGLSurface b, EGLint c, EGLint* d), a, b, c, d)
EGL(EGLBoolean, eglDestroyContext, (EGLDisplay a, EGLContext b), a, b)
EGL(EGLBoolean, eglDestroySurface, (EGLDisplay a, EGLSurface b), a, b)

// It has no client extensions, and so only the default display.
const char* eglQueryString(EGLDisplay display, EGLint name) {
  return display == EGL_NO_DISPLAY ? NULL
                                   : REAL_EGL(eglQueryString)(display, name);
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType native) {
  const EGLenum surfaceless = 0x31DD;
  return getenv("SCREEN") != NULL
             ? REAL_EGL(eglGetPlatformDisplay)(surfaceless, NULL, NULL)
             : REAL_EGL(eglGetDisplay)(native);
}

// texact's list starts with EGL_SURFACE_TYPE.
EGLBoolean eglChooseConfig(EGLDisplay display, const EGLint* needs,
                           EGLConfig* configs, EGLint room, EGLint* count) {
  const EGLint own[] = {
      EGL_SURFACE_TYPE,
      getenv("SCREEN") != NULL ? EGL_PBUFFER_BIT : EGL_WINDOW_BIT, needs[2],
      needs[3], EGL_NONE};
  *count = 0;
  return needs[1] != EGL_WINDOW_BIT ||
         REAL_EGL(eglChooseConfig)(display, own, configs, room, count);
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config,
                                  EGLNativeWindowType window,
                                  const EGLint* attributes) {
  const char* screen = getenv("SCREEN");
  if (screen == NULL)
    return REAL_EGL(eglCreateWindowSurface)(display, config, window,
                                            attributes);
  const EGLint side = (EGLint)strtol(screen, NULL, 10);
  const EGLint size[] = {EGL_WIDTH, side, EGL_HEIGHT, side, EGL_NONE};
  return window != 0 ? EGL_NO_SURFACE
                     : REAL_EGL(eglCreatePbufferSurface)(display, config, size);
}

// NOLINTEND(readability-identifier-naming,
// readability-inconsistent-declaration-parameter-name)
