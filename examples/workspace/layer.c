// A small driver: a layer over OSMesa, as a texact plug-in. Like many layers
// over OpenGL ES, it has no GL_CLAMP and uses GL_CLAMP_TO_EDGE in its place.

#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "texact_plugin.h"

static void tex_parameter(GLenum target, GLenum pname, GLint value) {
  const int wraps = pname == GL_TEXTURE_WRAP_S || pname == GL_TEXTURE_WRAP_T ||
                    pname == GL_TEXTURE_WRAP_R;
  glTexParameteri(target, pname,
                  wraps && value == GL_CLAMP ? GL_CLAMP_TO_EDGE : value);
}

static void* get_function(void* context, const char* name) {
  (void)context;
  return strcmp(name, "glTexParameteri") == 0
             ? (void*)tex_parameter
             : (void*)OSMesaGetProcAddress(name);
}

// texact has one context at a time.
static void* pixels;

static void destroy_context(void* context) {
  OSMesaDestroyContext(context);
  free(pixels);
}

static void* create_context(int width, int height, char* error,
                            size_t error_size) {
  OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, NULL);
  pixels = malloc((size_t)4 * width * height);
  if (context != NULL && pixels != NULL &&
      OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, width, height))
    return context;
  destroy_context(context);
  snprintf(error, error_size, "no %d by %d context", width, height);
  return NULL;
}

const struct texact_plugin* texact_get_plugin(void) {
  static const struct texact_plugin plugin = {
      .version = TEXACT_PLUGIN_VERSION,
      .create_context = create_context,
      .get_function = get_function,
      .destroy_context = destroy_context,
  };
  return &plugin;
}
