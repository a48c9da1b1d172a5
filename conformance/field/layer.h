// A texact plug-in over Mesa's EGL, with one fault that the variable FAULT
// names. With ES set, it is OpenGL ES 1.1. A fault is some hooks:
//
//   HOOK(no_decal, void, glTexEnvi, (GLenum target, GLenum pname, GLint value))
//   {
//     REAL(glTexEnvi)(target, pname, value == GL_DECAL ? GL_REPLACE : value);
//   }

#ifndef TEXACT_CONFORMANCE_FIELD_LAYER_H_
#define TEXACT_CONFORMANCE_FIELD_LAYER_H_

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <stddef.h>

// Mesa's own function.
void* real_function(const char* name);
#define REAL(name) ((__typeof__(&(name)))real_function(#name))
// For a function that the desktop headers lack, such as glTexEnvx.
#define REAL_AS(name, result, parameters) \
  ((result(*) parameters)real_function(#name))

void add_hook(const char* fault, const char* function, void (*hook)(void));

// It also stands in for the function's ARB, EXT and OES names.
#define HOOK(fault, result, name, parameters)                           \
  static result fault##_##name parameters;                              \
  __attribute__((constructor)) static void add_##fault##_##name(void) { \
    add_hook(#fault, #name, (void (*)(void))fault##_##name);            \
  }                                                                     \
  static result fault##_##name parameters

// Runs in each new context, to reset whatever the fault remembers.
#define ON_NEW_CONTEXT(fault) HOOK(fault, void, on_new_context, (void))

#endif  // TEXACT_CONFORMANCE_FIELD_LAYER_H_
