// Hooks that change state for the length of a draw.

#ifndef TEXACT_CONFORMANCE_FIELD_AROUND_DRAWS_H_
#define TEXACT_CONFORMANCE_FIELD_AROUND_DRAWS_H_

#include <stdbool.h>

#include "conformance/field/helpers.h"

#define AROUND_DRAW(fault, before, after, name, parameters, arguments, mode) \
  HOOK(fault, void, name, parameters) {                                      \
    const bool wrap = !fault##_begun && !compiling();                        \
    if (wrap) before(mode, false);                                           \
    REAL(name) arguments;                                                    \
    if (wrap) after();                                                       \
  }

// Calls before(GLenum mode, bool immediate) and after() round each desktop
// draw, unless a display list is being compiled.
#define AROUND_DRAWS(fault, before, after)                                     \
  static bool fault##_begun;                                                   \
  HOOK(fault, void, glBegin, (GLenum mode)) {                                  \
    if (!fault##_begun && mode <= GL_POLYGON && !compiling()) {                \
      before(mode, true);                                                      \
      fault##_begun = true;                                                    \
    }                                                                          \
    REAL(glBegin)(mode);                                                       \
  }                                                                            \
  HOOK(fault, void, glEnd, (void)) {                                           \
    REAL(glEnd)();                                                             \
    if (fault##_begun) after();                                                \
    fault##_begun = false;                                                     \
  }                                                                            \
  AROUND_DRAW(fault, before, after, glDrawArrays,                              \
              (GLenum m, GLint f, GLsizei c), (m, f, c), m)                    \
  AROUND_DRAW(fault, before, after, glDrawElements,                            \
              (GLenum m, GLsizei c, GLenum t, const void* i), (m, c, t, i), m) \
  AROUND_DRAW(                                                                 \
      fault, before, after, glDrawRangeElements,                               \
      (GLenum m, GLuint s, GLuint e, GLsizei c, GLenum t, const void* i),      \
      (m, s, e, c, t, i), m)                                                   \
  AROUND_DRAW(fault, before, after, glMultiDrawArrays,                         \
              (GLenum m, const GLint* f, const GLsizei* c, GLsizei n),         \
              (m, f, c, n), m)                                                 \
  AROUND_DRAW(                                                                 \
      fault, before, after, glMultiDrawElements,                               \
      (GLenum m, const GLsizei* c, GLenum t, const void* const* i, GLsizei n), \
      (m, c, t, i, n), m)                                                      \
  AROUND_DRAW(fault, before, after, glRectf,                                   \
              (GLfloat a, GLfloat b, GLfloat c, GLfloat d), (a, b, c, d),      \
              GL_POLYGON)                                                      \
  AROUND_DRAW(fault, before, after, glRecti,                                   \
              (GLint a, GLint b, GLint c, GLint d), (a, b, c, d), GL_POLYGON)

#endif  // TEXACT_CONFORMANCE_FIELD_AROUND_DRAWS_H_
