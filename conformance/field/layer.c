#include "conformance/field/layer.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "texact_plugin.h"

enum { MOST_HOOKS = 64 };

static struct {
  const char* function;
  void (*hook)(void);
} hooks[MOST_HOOKS];
static int hook_count;

GLenum owed_error;

static EGLDisplay display;
static EGLSurface surface;

void* real_function(const char* name) { return (void*)eglGetProcAddress(name); }

void add_hook(const char* fault, const char* function, void (*hook)(void)) {
  const char* wanted = getenv("FAULT");
  if (wanted == NULL || strcmp(wanted, fault) != 0) return;
  if (hook_count == MOST_HOOKS) abort();
  hooks[hook_count].function = function;
  hooks[hook_count++].hook = hook;
}

static void* get_function(void* context, const char* name) {
  (void)context;
  for (int i = 0; i < hook_count; ++i) {
    const size_t size = strlen(hooks[i].function);
    if (strncmp(name, hooks[i].function, size) != 0) continue;
    const char* rest = name + size;
    if (*rest == '\0' || strcmp(rest, "ARB") == 0 || strcmp(rest, "EXT") == 0 ||
        strcmp(rest, "OES") == 0)
      return (void*)hooks[i].hook;
  }
  return real_function(name);
}

static void* create_context(int width, int height, char* error, size_t size) {
  const int es = getenv("ES") != NULL;
  const EGLint wanted[] = {EGL_SURFACE_TYPE,
                           EGL_PBUFFER_BIT,
                           EGL_RENDERABLE_TYPE,
                           es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT,
                           EGL_RED_SIZE,
                           8,
                           EGL_ALPHA_SIZE,
                           8,
                           EGL_DEPTH_SIZE,
                           24,
                           EGL_NONE};
  const EGLint sides[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
  EGLConfig config = NULL;
  EGLint count = 0;
  if (getenv("FAULT") != NULL && hook_count == 0) {
    snprintf(error, size, "there is no fault %s", getenv("FAULT"));
    return NULL;
  }
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  eglInitialize(display, NULL, NULL);
  eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
  eglChooseConfig(display, wanted, &config, 1, &count);
  surface = eglCreatePbufferSurface(display, config, sides);
  EGLContext context = eglCreateContext(display, config, NULL, NULL);
  if (context == NULL || !eglMakeCurrent(display, surface, surface, context)) {
    snprintf(error, size, "EGL error 0x%X", eglGetError());
    return NULL;
  }
  for (int i = 0; i < hook_count; ++i) {
    if (strcmp(hooks[i].function, "on_new_context") == 0) hooks[i].hook();
  }
  return context;
}

static void destroy_context(void* context) {
  eglMakeCurrent(display, NULL, NULL, NULL);
  eglDestroyContext(display, context);
  eglDestroySurface(display, surface);
}

const struct texact_plugin* texact_get_plugin(void) {
  static const struct texact_plugin plugin = {TEXACT_PLUGIN_VERSION,
                                              create_context, get_function,
                                              NULL, destroy_context};
  return &plugin;
}
