// A fault that RasterIX once had.

#include <string.h>

#include "conformance/field/around_draws.h"

// RasterIX 92f7694: The wrap modes and the magnification filter were state of
// the unit, which glTexImage2D copied into the texture. Setting them after the
// image had no effect on it, and they carried over to the next image.
enum { LATCHED = 3 };

static const GLenum pnames[LATCHED] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T,
                                       GL_TEXTURE_MAG_FILTER};
static GLint of_unit[UNITS][LATCHED];
static GLint of_texture[NAMES][LATCHED];
static GLint saved[UNITS][LATCHED];

static bool is_tracked(GLenum target) {
  return target == GL_TEXTURE_2D && !compiling() && active_unit() < UNITS;
}

static void note_parameter(GLenum target, GLenum pname) {
  for (int i = 0; i < LATCHED; ++i) {
    if (pname == pnames[i] && is_tracked(target))
      of_unit[active_unit()][i] = get_parameter(target, pname);
  }
}

#define PARAMETER(name, type)                       \
  HOOK(parameters_latched_by_image, void, name,     \
       (GLenum target, GLenum pname, type value)) { \
    REAL(name)(target, pname, value);               \
    note_parameter(target, pname);                  \
  }
PARAMETER(glTexParameteri, GLint)
PARAMETER(glTexParameterf, GLfloat)
PARAMETER(glTexParameteriv, const GLint*)
PARAMETER(glTexParameterfv, const GLfloat*)

HOOK(parameters_latched_by_image, void, glTexImage2D,
     (GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
      GLint border, GLenum format, GLenum type, const void* pixels)) {
  REAL(glTexImage2D)
  (target, level, internal, width, height, border, format, type, pixels);
  if (level == 0 && is_tracked(target))
    memcpy(of_texture[bound_slot()], of_unit[active_unit()], sizeof *of_unit);
}

HOOK(parameters_latched_by_image, void, glDeleteTextures,
     (GLsizei count, const GLuint* names)) {
  for (int i = 0; i < count; ++i) {
    if (names[i] != 0) of_texture[names[i] % NAMES][0] = 0;
  }
  REAL(glDeleteTextures)(count, names);
}

static void set_parameters(const GLint* values) {
  for (int i = 0; i < LATCHED; ++i)
    REAL(glTexParameteri)(GL_TEXTURE_2D, pnames[i], values[i]);
}

static void save_unit(int unit) {
  saved[unit][0] = 0;
  if (!enabled(GL_TEXTURE_2D) || of_texture[bound_slot()][0] == 0) return;
  for (int i = 0; i < LATCHED; ++i)
    saved[unit][i] = get_parameter(GL_TEXTURE_2D, pnames[i]);
}

static void latch_unit(int unit) {
  if (saved[unit][0] != 0) set_parameters(of_texture[bound_slot()]);
}

static void restore_unit(int unit) {
  if (saved[unit][0] != 0) set_parameters(saved[unit]);
}

static void use_latched(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  // Two units may share a texture, so all are saved before any is changed.
  each_unit(save_unit);
  each_unit(latch_unit);
}

static void restore_units(void) { each_unit(restore_unit); }

AROUND_DRAWS(parameters_latched_by_image, use_latched, restore_units)

ON_NEW_CONTEXT(parameters_latched_by_image) {
  static const GLint initial[LATCHED] = {GL_REPEAT, GL_REPEAT, GL_LINEAR};
  for (int unit = 0; unit < UNITS; ++unit)
    memcpy(of_unit[unit], initial, sizeof initial);
  memset(of_texture, 0, sizeof of_texture);
  parameters_latched_by_image_begun = false;
}
