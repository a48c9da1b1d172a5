// Queries and small changes of state, for the hooks of faults.

#ifndef TEXACT_CONFORMANCE_FIELD_HELPERS_H_
#define TEXACT_CONFORMANCE_FIELD_HELPERS_H_

#include <stdbool.h>

#include "conformance/field/layer.h"

// Tables of textures are indexed by the name modulo NAMES.
enum { UNITS = 8, NAMES = 4096 };

static inline GLint get_integer(GLenum pname) {
  GLint value = 0;
  REAL(glGetIntegerv)(pname, &value);
  return value;
}

static inline GLint get_env(GLenum pname) {
  GLint value = 0;
  REAL(glGetTexEnviv)(GL_TEXTURE_ENV, pname, &value);
  return value;
}

static inline void set_env(GLenum pname, GLint value) {
  REAL(glTexEnvi)(GL_TEXTURE_ENV, pname, value);
}

static inline GLint get_parameter(GLenum target, GLenum pname) {
  GLint value = 0;
  REAL(glGetTexParameteriv)(target, pname, &value);
  return value;
}

static inline GLint get_level(GLenum target, GLint level, GLenum pname) {
  GLint value = 0;
  REAL(glGetTexLevelParameteriv)(target, level, pname, &value);
  return value;
}

static inline bool enabled(GLenum cap) { return REAL(glIsEnabled)(cap); }

static inline bool compiling(void) { return get_integer(GL_LIST_INDEX) != 0; }

static inline int active_unit(void) {
  const int unit = get_integer(GL_ACTIVE_TEXTURE) - GL_TEXTURE0;
  return unit < 0 ? 0 : unit;
}

static inline int bound_slot(void) {
  return (GLuint)get_integer(GL_TEXTURE_BINDING_2D) % NAMES;
}

// Returns the active unit's enabled target of highest precedence, or 0.
static inline GLenum enabled_target(void) {
  static const GLenum targets[] = {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D,
                                   GL_TEXTURE_RECTANGLE, GL_TEXTURE_2D,
                                   GL_TEXTURE_1D};
  for (int i = 0; i < 5; ++i) {
    if (enabled(targets[i])) return targets[i];
  }
  return 0;
}

// Calls `visit` with each unit active in turn.
static inline void each_unit(void (*visit)(int unit)) {
  const int active = active_unit();
  for (int unit = 0; unit < UNITS; ++unit) {
    REAL(glActiveTexture)(GL_TEXTURE0 + unit);
    visit(unit);
  }
  REAL(glActiveTexture)(GL_TEXTURE0 + active);
}

// Leaves the matrix mode as it was.
static inline void load_texture_matrix(const GLfloat* matrix) {
  const GLint mode = get_integer(GL_MATRIX_MODE);
  REAL(glMatrixMode)(GL_TEXTURE);
  if (matrix == NULL) {
    REAL(glLoadIdentity)();
  } else {
    REAL(glLoadMatrixf)(matrix);
  }
  REAL(glMatrixMode)(mode);
}

// An error that a hook took from the driver and still owes to the application.
extern GLenum owed_error;

static inline void owe_error(GLenum error) {
  if (owed_error == GL_NO_ERROR) owed_error = error;
}

// Returns the driver's newest error, which the application will still see.
static inline GLenum peek_error(void) {
  const GLenum error = REAL(glGetError)();
  owe_error(error);
  return error;
}

static inline GLenum pay_error(void) {
  peek_error();
  const GLenum error = owed_error;
  owed_error = GL_NO_ERROR;
  return error;
}

#endif  // TEXACT_CONFORMANCE_FIELD_HELPERS_H_
