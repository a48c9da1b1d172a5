// A texact plug-in, with OSMesa standing in for your implementation.
//   cc -shared -fPIC -I FOLDER_OF_HEADER -o libmine.so osmesa_plugin.c -lOSMesa
//
//   texact check --driver=plugin:./libmine.so

#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "texact_plugin.h"

struct context {
  OSMesaContext gl;
  unsigned char pixels[];
};

static void destroy_context(void* opaque) {
  struct context* context = opaque;
  if (context->gl != NULL) OSMesaDestroyContext(context->gl);
  free(context);
}

static void* create_context(int width, int height, char* error,
                            size_t error_size) {
  struct context* context =
      calloc(1, sizeof *context + ((size_t)4 * width * height));
  if (context != NULL) {
    context->gl = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (context->gl != NULL &&
        OSMesaMakeCurrent(context->gl, context->pixels, GL_UNSIGNED_BYTE, width,
                          height))
      return context;
    destroy_context(context);
  }
  snprintf(error, error_size, "no %d by %d context", width, height);
  return NULL;
}

static void* get_function(void* context, const char* name) {
  const OSMESAproc function = OSMesaGetProcAddress(name);
  void* address;
  (void)context;
  memcpy((void*)&address, (const void*)&function, sizeof address);
  return address;
}

static int read_pixels(void* opaque, int width, int height,
                       unsigned char* rgba) {
  const struct context* context = opaque;
  glFinish();
  memcpy(rgba, context->pixels, (size_t)4 * width * height);
  return 0;
}

const struct texact_plugin* texact_get_plugin(void) {
  static const struct texact_plugin plugin = {TEXACT_PLUGIN_VERSION,
                                              create_context, get_function,
                                              read_pixels, destroy_context};
  return &plugin;
}
