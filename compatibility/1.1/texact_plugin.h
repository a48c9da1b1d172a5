// The interface between texact and an OpenGL implementation that has none of
// EGL, GLX or OSMesa. Build a shared library that defines texact_get_plugin,
// and run `texact check --driver=plugin:./libmine.so`. This header is C99.
//
// texact calls everything from one thread, and has one context at a time.

#ifndef TEXACT_CONFORMANCE_DRIVERS_TEXACT_PLUGIN_H_
#define TEXACT_CONFORMANCE_DRIVERS_TEXACT_PLUGIN_H_

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TEXACT_PLUGIN_VERSION 1

struct texact_plugin {
  // TEXACT_PLUGIN_VERSION. Later versions will only add members at the end.
  int version;

  // Makes a context in GL's initial state, and makes it current. Its target is
  // `width` by `height`, single-sampled, and should have a depth buffer. Its
  // contents may be anything, and its channels of any size: texact reads
  // GL_RED_BITS and the rest. GL_VERSION tells it whether this is OpenGL ES.
  // Returns the context, or null with a message in `error`.
  void* (*create_context)(int width, int height, char* error,
                          size_t error_size);

  // Returns the entry point with a name such as "glTexEnvi", or null.
  void* (*get_function)(void* context, const char* name);

  // Waits for drawing to end, and writes the target as 4 bytes a pixel, RGBA,
  // bottom row first. Alpha is 255 if the target has none. Returns 0 on
  // success. May be null, and then texact calls glReadPixels.
  int (*read_pixels)(void* context, int width, int height, unsigned char* rgba);

  void (*destroy_context)(void* context);
};

const struct texact_plugin* texact_get_plugin(void);

#ifdef __cplusplus
}
#endif

#endif  // TEXACT_CONFORMANCE_DRIVERS_TEXACT_PLUGIN_H_
