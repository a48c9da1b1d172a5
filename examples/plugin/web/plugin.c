// A texact plug-in for the exported player, on Emscripten's emulation of
// fixed-function OpenGL over WebGL. docs/devices.md says how to build it.
//
// The emulation keeps its state for the life of the module, so play.js gives
// each case a module of its own.

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stdio.h>
#include <string.h>

#include "texact_plugin.h"

// These are Emscripten's. Its headers lack the first.
// NOLINTBEGIN(readability-identifier-naming)
void* emscripten_GetProcAddress(const char* name);
int emscripten_run_script_int(const char* script);
// NOLINTEND(readability-identifier-naming)

enum { UNITS = 8, DEFAULT_NAMES = 1 << 20 };

// WebGL has no default textures, and binds only names that it has generated.
// Nearly every case would fail for that alone, so this makes up for both.
static void bind_texture(GLenum target, GLuint name) {
  const GLuint own = name != 0 ? name : DEFAULT_NAMES + target;
  char script[128];
  snprintf(
      script, sizeof script,
      "GL.textures[%u] ||= Object.assign(GLctx.createTexture(), {name: %u})",
      own, name);
  emscripten_run_script_int(script);
  glBindTexture(target, own);
}

static void* create_context(int width, int height, char* error,
                            size_t error_size) {
  static char context;
  char script[256];
  snprintf(script, sizeof script,
           "GL.makeContextCurrent(GL.createContext(Object.assign(Module.canvas,"
           " {width: %d, height: %d}), "
           "{majorVersion: 1, antialias: false, stencil: true}))",
           width, height);
  if (!emscripten_run_script_int(script)) {
    snprintf(error, error_size, "the browser gave no WebGL context");
    return NULL;
  }
  // SDL and GLUT would do this much.
  emscripten_run_script_int("Module.useWebGL = true; GLImmediate.init()");
  for (int unit = UNITS - 1; unit >= 0; --unit) {
    glActiveTexture(GL_TEXTURE0 + unit);
    bind_texture(GL_TEXTURE_2D, 0);
    bind_texture(GL_TEXTURE_CUBE_MAP, 0);
  }
  return &context;
}

// The emulation passes on WebGL's version. The extensions that it adds are
// those that make up OpenGL 1.3.
static const GLubyte* get_string(GLenum name) {
  return name == GL_VERSION ? (const GLubyte*)"1.3 Emscripten"
                            : glGetString(name);
}

#define LINKED(function) {#function, (void*)(function)}

// A program can link to these, though Emscripten's own table leaves them out.
static void* get_function(void* context, const char* name) {
  static const struct {
    const char* name;
    void* address;
  } linked[] = {{"glGetString", (void*)get_string},
                {"glBindTexture", (void*)bind_texture},

                LINKED(glClearDepth),
                LINKED(glDepthRange),
                LINKED(glFogf),
                LINKED(glFogfv),
                LINKED(glFogi),
                LINKED(glFogiv),
                LINKED(glGetTexEnvfv),
                LINKED(glGetTexEnviv),
                LINKED(glPointSize),
                LINKED(glShadeModel),
                LINKED(glTexCoord2f),
                LINKED(glTexCoord2fv),
                LINKED(glTexCoord2i),
                LINKED(glTexEnvf),
                LINKED(glTexEnvfv),
                LINKED(glTexEnvi)};
  (void)context;
  // It only throws, under any suffix, and texact would call it for every image.
  if (strstr(name, "glGetTexLevelParameter") == name) return NULL;
  for (size_t i = 0; i < sizeof linked / sizeof *linked; ++i) {
    if (strcmp(name, linked[i].name) == 0) return linked[i].address;
  }
  return emscripten_GetProcAddress(name);
}

static void destroy_context(void* context) {
  (void)context;
  emscripten_run_script_int("GLctx.finish()");
}

const struct texact_plugin* texact_get_plugin(void) {
  static const struct texact_plugin plugin = {TEXACT_PLUGIN_VERSION,
                                              create_context, get_function,
                                              NULL, destroy_context};
  return &plugin;
}
