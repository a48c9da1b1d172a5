// Faults that opengx once had.

#include <string.h>

#include "conformance/field/around_draws.h"

// opengx 0d8ac37: A unit that generated its coordinates did not apply its
// texture matrix to them.
static bool generates[UNITS];
static GLfloat matrices[UNITS][16];

static void hide_matrix(int unit) {
  generates[unit] = false;
  for (int i = 0; i < 4; ++i) generates[unit] |= enabled(GL_TEXTURE_GEN_S + i);
  if (!generates[unit]) return;
  REAL(glGetFloatv)(GL_TEXTURE_MATRIX, matrices[unit]);
  load_texture_matrix(NULL);
}

static void show_matrix(int unit) {
  if (generates[unit]) load_texture_matrix(matrices[unit]);
}

static void hide_matrices(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  each_unit(hide_matrix);
}

static void show_matrices(void) { each_unit(show_matrix); }

AROUND_DRAWS(texgen_skips_matrix, hide_matrices, show_matrices)

ON_NEW_CONTEXT(texgen_skips_matrix) { texgen_skips_matrix_begun = false; }

// opengx b9914d2: Disabling a clip plane cleared its bit in the stencil test's
// flag. The plane went on clipping, and plane 0 turned the stencil test off.
HOOK(clip_plane_stays_on, void, glDisable, (GLenum cap)) {
  if (cap > GL_CLIP_PLANE0 && cap <= GL_CLIP_PLANE5) return;
  REAL(glDisable)(cap == GL_CLIP_PLANE0 ? GL_STENCIL_TEST : cap);
}

// opengx a95baa0: A display list did not record a glColor outside glBegin and
// glEnd. The call set the current colour during compilation instead.
static struct {
  bool compiling, begun, coloured;
  GLfloat colour[4];
} list;

ON_NEW_CONTEXT(list_drops_colour) { memset(&list, 0, sizeof list); }

HOOK(list_drops_colour, void, glNewList, (GLuint name, GLenum mode)) {
  REAL(glNewList)(name, mode);
  list.compiling = !list.begun && get_integer(GL_LIST_MODE) == GL_COMPILE;
}

HOOK(list_drops_colour, void, glEndList, (void)) {
  REAL(glEndList)();
  if (list.coloured) REAL(glColor4fv)(list.colour);
  memset(&list, 0, sizeof list);
}

HOOK(list_drops_colour, void, glBegin, (GLenum mode)) {
  list.begun = true;
  REAL(glBegin)(mode);
}

HOOK(list_drops_colour, void, glEnd, (void)) {
  list.begun = false;
  REAL(glEnd)();
}

static bool divert(double r, double g, double b, double a, double one) {
  if (!list.compiling || list.begun) return false;
  const GLfloat colour[] = {r / one, g / one, b / one, a / one};
  memcpy(list.colour, colour, sizeof colour);
  list.coloured = true;
  return true;
}

#define COLOUR(name, parameters, arguments, ...)    \
  HOOK(list_drops_colour, void, name, parameters) { \
    if (!divert(__VA_ARGS__)) REAL(name) arguments; \
  }
#define COLOURS(suffix, T, one)                                              \
  COLOUR(glColor3##suffix, (T r, T g, T b), (r, g, b), r, g, b, one, one)    \
  COLOUR(glColor4##suffix, (T r, T g, T b, T a), (r, g, b, a), r, g, b, a,   \
         one)                                                                \
  COLOUR(glColor3##suffix##v, (const T* v), (v), v[0], v[1], v[2], one, one) \
  COLOUR(glColor4##suffix##v, (const T* v), (v), v[0], v[1], v[2], v[3], one)
COLOURS(b, GLbyte, 127.0)
COLOURS(ub, GLubyte, 255.0)
COLOURS(s, GLshort, 32767.0)
COLOURS(us, GLushort, 65535.0)
COLOURS(i, GLint, 2147483647.0)
COLOURS(ui, GLuint, 4294967295.0)
COLOURS(f, GLfloat, 1.0)
COLOURS(d, GLdouble, 1.0)
