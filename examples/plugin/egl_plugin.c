// A texact plug-in for the exported player, on a pbuffer of EGL's default
// display. With -DTEXACT_ES it is for OpenGL ES 1.1.
//
//   cc -I device -o player device/texact_player.c egl_plugin.c -lEGL

#define EGL_NO_X11
#include <EGL/egl.h>
#include <stdio.h>
#include <string.h>

#include "texact_plugin.h"

#ifdef TEXACT_ES
enum { API = EGL_OPENGL_ES_API, API_BIT = EGL_OPENGL_ES_BIT };
#else
enum { API = EGL_OPENGL_API, API_BIT = EGL_OPENGL_BIT };
#endif

struct context {
  EGLDisplay display;
  EGLSurface surface;
  EGLContext gl;
};

static void destroy_context(void* opaque) {
  const struct context* context = opaque;
  eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                 EGL_NO_CONTEXT);
  eglDestroyContext(context->display, context->gl);
  eglDestroySurface(context->display, context->surface);
}

// EGL lists the deepest colours first, and the fewest samples among those.
static EGLConfig choose_config(EGLDisplay display) {
  const EGLint needs[] = {EGL_SURFACE_TYPE,
                          EGL_PBUFFER_BIT,
                          EGL_RENDERABLE_TYPE,
                          API_BIT,
                          EGL_ALPHA_SIZE,
                          8,
                          EGL_DEPTH_SIZE,
                          24,
                          EGL_STENCIL_SIZE,
                          8,
                          EGL_NONE};
  EGLConfig configs[64];
  EGLint count = 0;
  eglChooseConfig(display, needs, configs, 64, &count);
  for (int i = 0; i < count; ++i) {
    EGLint red = 0;
    eglGetConfigAttrib(display, configs[i], EGL_RED_SIZE, &red);
    if (red <= 8) return configs[i];
  }
  return NULL;
}

static void* create_context(int width, int height, char* error,
                            size_t error_size) {
  static struct context context;
  const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
  context.display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  if (eglInitialize(context.display, NULL, NULL) && eglBindAPI(API)) {
    EGLConfig config = choose_config(context.display);
    context.surface = eglCreatePbufferSurface(context.display, config, size);
    // For OpenGL ES, version 1 is the default.
    context.gl =
        eglCreateContext(context.display, config, EGL_NO_CONTEXT, NULL);
    if (context.gl != EGL_NO_CONTEXT &&
        eglMakeCurrent(context.display, context.surface, context.surface,
                       context.gl))
      return &context;
  }
  snprintf(error, error_size, "EGL error 0x%04X", (unsigned)eglGetError());
  return NULL;
}

static void* get_function(void* context, const char* name) {
  void (*const function)(void) = eglGetProcAddress(name);
  void* address;
  (void)context;
  memcpy((void*)&address, (const void*)&function, sizeof address);
  return address;
}

const struct texact_plugin* texact_get_plugin(void) {
  static const struct texact_plugin plugin = {TEXACT_PLUGIN_VERSION,
                                              create_context, get_function,
                                              NULL, destroy_context};
  return &plugin;
}
