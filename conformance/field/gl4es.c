// Faults that gl4es once had.

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/field/around_draws.h"

// gl4es 6d108d50: glCopyTexImage2D made an RGB image whatever format was asked
// for, if the texture was new or had last been loaded as 8-bit RGBA.
static bool loaded_otherwise[NAMES];

ON_NEW_CONTEXT(copy_always_rgb) {
  memset(loaded_otherwise, 0, sizeof loaded_otherwise);
}

static int image_slot(GLenum target) {
  if (target == GL_TEXTURE_2D) return bound_slot();
  if (target == GL_TEXTURE_RECTANGLE)
    return (GLuint)get_integer(GL_TEXTURE_BINDING_RECTANGLE) % NAMES;
  if (target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
      target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
    return (GLuint)get_integer(GL_TEXTURE_BINDING_CUBE_MAP) % NAMES;
  return -1;
}

HOOK(copy_always_rgb, void, glTexImage2D,
     (GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
      GLint border, GLenum format, GLenum type, const void* pixels)) {
  const int slot = image_slot(target);
  if (slot >= 0 && !compiling()) {
    loaded_otherwise[slot] =
        internal != 4 && internal != GL_RGBA && internal != GL_RGBA8;
  }
  REAL(glTexImage2D)
  (target, level, internal, width, height, border, format, type, pixels);
}

HOOK(copy_always_rgb, void, glDeleteTextures,
     (GLsizei count, const GLuint* names)) {
  for (int i = 0; i < count; ++i) loaded_otherwise[names[i] % NAMES] = false;
  REAL(glDeleteTextures)(count, names);
}

HOOK(copy_always_rgb, void, glCopyTexImage2D,
     (GLenum target, GLint level, GLenum internal, GLint x, GLint y,
      GLsizei width, GLsizei height, GLint border)) {
  const int slot = image_slot(target);
  const bool colour =
      (internal >= GL_ALPHA && internal <= GL_LUMINANCE_ALPHA) ||
      (internal >= GL_ALPHA4 && internal <= GL_INTENSITY16) ||
      (internal >= GL_RGBA2 && internal <= GL_RGBA16);
  if (colour && slot >= 0 && !loaded_otherwise[slot]) internal = GL_RGB;
  REAL(glCopyTexImage2D)(target, level, internal, x, y, width, height, border);
}

// gl4es 509d3843: glLoadMatrix decided whether the texture matrix was the
// identity from the matrix that it replaced. A matrix loaded over the identity
// had no effect until the next change to it.
static struct {
  bool ignored;
  bool swapped;
  GLfloat matrix[16];
} loaded[UNITS];

static bool texture_matrix_is(const GLfloat* wanted) {
  GLfloat matrix[16] = {0};
  REAL(glGetFloatv)(GL_TEXTURE_MATRIX, matrix);
  for (int i = 0; i < 16; ++i) {
    if (matrix[i] != (wanted == NULL ? i % 5 == 0 : wanted[i])) return false;
  }
  return true;
}

// Returns the unit whose matrix a command would now change, or -1.
static int matrix_unit(void) {
  if (get_integer(GL_MATRIX_MODE) != GL_TEXTURE || compiling()) return -1;
  return active_unit() < UNITS ? active_unit() : -1;
}

#define LOAD_MATRIX(name, type)                                               \
  HOOK(loaded_matrix_unused, void, name, (const type* matrix)) {              \
    const int unit = matrix_unit();                                           \
    if (unit >= 0) loaded[unit].ignored = texture_matrix_is(NULL);            \
    REAL(name)(matrix);                                                       \
    if (unit >= 0) REAL(glGetFloatv)(GL_TEXTURE_MATRIX, loaded[unit].matrix); \
  }
LOAD_MATRIX(glLoadMatrixf, GLfloat)
LOAD_MATRIX(glLoadMatrixd, GLdouble)
LOAD_MATRIX(glLoadTransposeMatrixf, GLfloat)
LOAD_MATRIX(glLoadTransposeMatrixd, GLdouble)

#define REFRESH_MATRIX(name)                       \
  HOOK(loaded_matrix_unused, void, name, (void)) { \
    const int unit = matrix_unit();                \
    if (unit >= 0) loaded[unit].ignored = false;   \
    REAL(name)();                                  \
  }
REFRESH_MATRIX(glLoadIdentity)
REFRESH_MATRIX(glPopMatrix)

static void hide_matrix(int unit) {
  loaded[unit].swapped =
      loaded[unit].ignored && texture_matrix_is(loaded[unit].matrix);
  if (loaded[unit].swapped) load_texture_matrix(NULL);
}

static void show_matrix(int unit) {
  if (loaded[unit].swapped) load_texture_matrix(loaded[unit].matrix);
}

static void hide_matrices(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  each_unit(hide_matrix);
}

static void show_matrices(void) { each_unit(show_matrix); }

AROUND_DRAWS(loaded_matrix_unused, hide_matrices, show_matrices)

ON_NEW_CONTEXT(loaded_matrix_unused) {
  memset(loaded, 0, sizeof loaded);
  loaded_matrix_unused_begun = false;
}

// gl4es c93a456f: When glDrawElements took the emulated path, as it did for
// quads, texgen and display lists, it subtracted the least index from the
// application's own array of unsigned shorts. The next use of it was wrong.
static bool unit_is_emulated;

static void note_emulated_unit(int unit) {
  (void)unit;
  const GLenum target = enabled_target();
  if (target == GL_TEXTURE_RECTANGLE) unit_is_emulated = true;
  if (target == 0 || target == GL_TEXTURE_CUBE_MAP) return;
  for (int i = 0; i < 4; ++i) unit_is_emulated |= enabled(GL_TEXTURE_GEN_S + i);
}

static bool is_emulated(GLenum mode) {
  if (mode == GL_QUADS || compiling()) return true;
  if (mode == GL_LINES && enabled(GL_LINE_STIPPLE)) return true;
  GLint polygon_modes[2] = {0};
  REAL(glGetIntegerv)(GL_POLYGON_MODE, polygon_modes);
  if (mode >= GL_TRIANGLES && polygon_modes[0] == GL_LINE) return true;
  if (enabled(GL_COLOR_ARRAY) && (get_integer(GL_COLOR_ARRAY_SIZE) != 4 ||
                                  enabled(GL_SECONDARY_COLOR_ARRAY)))
    return true;
  const GLint type = get_integer(GL_VERTEX_ARRAY_TYPE);
  if (enabled(GL_VERTEX_ARRAY) && (type == GL_INT || type == GL_DOUBLE))
    return true;
  unit_is_emulated = false;
  each_unit(note_emulated_unit);
  return unit_is_emulated;
}

static void subtract_least(GLushort* indices, GLsizei count) {
  GLushort least = UINT16_MAX;
  for (int i = 0; i < count; ++i) {
    if (indices[i] < least) least = indices[i];
  }
  for (int i = 0; least != 0 && i < count; ++i) indices[i] -= least;
}

static void rebase_indices(GLenum mode, GLsizei count, GLenum type,
                           const void* indices) {
  if (type != GL_UNSIGNED_SHORT || count <= 0 || mode > GL_POLYGON ||
      !is_emulated(mode))
    return;
  if (get_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING) == 0) {
    if (indices != NULL) subtract_least((GLushort*)indices, count);
    return;
  }
  const GLenum target = GL_ELEMENT_ARRAY_BUFFER;
  const GLintptr offset = (GLintptr)indices;
  const GLsizeiptr size = 2 * (GLsizeiptr)count;
  GLint room = 0;
  GLint mapped = 0;
  REAL(glGetBufferParameteriv)(target, GL_BUFFER_SIZE, &room);
  REAL(glGetBufferParameteriv)(target, GL_BUFFER_MAPPED, &mapped);
  if (mapped || offset + size > room) return;
  GLushort* copy = malloc(size);
  if (copy == NULL) abort();
  REAL(glGetBufferSubData)(target, offset, size, copy);
  subtract_least(copy, count);
  REAL(glBufferSubData)(target, offset, size, copy);
  free(copy);
}

HOOK(indices_rebased_in_place, void, glDrawElements,
     (GLenum mode, GLsizei count, GLenum type, const void* indices)) {
  REAL(glDrawElements)(mode, count, type, indices);
  rebase_indices(mode, count, type, indices);
}

HOOK(indices_rebased_in_place, void, glDrawRangeElements,
     (GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
      const void* indices)) {
  REAL(glDrawRangeElements)(mode, start, end, count, type, indices);
  if (start <= end) rebase_indices(mode, count, type, indices);
}

// gl4es 2cc38d26: A width or height of 0 was reported as 1, so a refused 2D
// proxy seemed to have been accepted.
static bool raises_zero(GLenum target, GLint level, GLenum pname) {
  return (pname == GL_TEXTURE_WIDTH || pname == GL_TEXTURE_HEIGHT) &&
         (target == GL_PROXY_TEXTURE_2D ||
          (target == GL_TEXTURE_2D && level == 0));
}

#define GET_LEVEL(name, type)                                      \
  HOOK(empty_level_size_one, void, name,                           \
       (GLenum target, GLint level, GLenum pname, type * value)) { \
    if (!raises_zero(target, level, pname)) {                      \
      REAL(name)(target, level, pname, value);                     \
      return;                                                      \
    }                                                              \
    type size = -1;                                                \
    REAL(name)(target, level, pname, &size);                       \
    if (size >= 0) *value = size == 0 ? 1 : size;                  \
  }
GET_LEVEL(glGetTexLevelParameteriv, GLint)
GET_LEVEL(glGetTexLevelParameterfv, GLfloat)

// gl4es 4429ce7a: glLightiv cast the integers of a colour to floats instead of
// mapping them to [-1, 1].
HOOK(integer_light_unscaled, void, glLightiv,
     (GLenum light, GLenum pname, const GLint* values)) {
  if (pname != GL_AMBIENT && pname != GL_DIFFUSE && pname != GL_SPECULAR) {
    REAL(glLightiv)(light, pname, values);
    return;
  }
  const GLfloat colour[] = {values[0], values[1], values[2], values[3]};
  REAL(glLightfv)(light, pname, colour);
}

// gl4es 8958f3fc: A full matrix stack took one more glPushMatrix before it
// raised GL_STACK_OVERFLOW.
typedef struct {
  bool used;
  GLfloat matrix[16];
} ExtraEntry;

static const struct {
  GLenum mode, depth, most, matrix;
} stacks[] = {{GL_MODELVIEW, GL_MODELVIEW_STACK_DEPTH,
               GL_MAX_MODELVIEW_STACK_DEPTH, GL_MODELVIEW_MATRIX},
              {GL_PROJECTION, GL_PROJECTION_STACK_DEPTH,
               GL_MAX_PROJECTION_STACK_DEPTH, GL_PROJECTION_MATRIX},
              {GL_TEXTURE, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH,
               GL_TEXTURE_MATRIX}};
static ExtraEntry extras[2 + UNITS];

ON_NEW_CONTEXT(overflow_one_late) { memset(extras, 0, sizeof extras); }

// Returns the index in `stacks` that a command would now change, or -1.
static int current_stack(void) {
  const GLenum mode = get_integer(GL_MATRIX_MODE);
  for (int i = 0; i < 3; ++i) {
    if (mode == stacks[i].mode && !compiling()) return i;
  }
  return -1;
}

static ExtraEntry* extra_entry(int stack) {
  if (stack < 0) return NULL;
  if (stack < 2) return &extras[stack];
  return active_unit() < UNITS ? &extras[2 + active_unit()] : NULL;
}

HOOK(overflow_one_late, void, glPushMatrix, (void)) {
  const int stack = current_stack();
  ExtraEntry* extra = extra_entry(stack);
  if (extra == NULL || extra->used ||
      get_integer(stacks[stack].depth) < get_integer(stacks[stack].most)) {
    REAL(glPushMatrix)();
    return;
  }
  extra->used = true;
  REAL(glGetFloatv)(stacks[stack].matrix, extra->matrix);
}

HOOK(overflow_one_late, void, glPopMatrix, (void)) {
  ExtraEntry* extra = extra_entry(current_stack());
  if (extra == NULL || !extra->used) {
    REAL(glPopMatrix)();
    return;
  }
  extra->used = false;
  REAL(glLoadMatrixf)(extra->matrix);
}

#define GET_DEPTH(name, type)                                         \
  HOOK(overflow_one_late, void, name, (GLenum pname, type * value)) { \
    REAL(name)(pname, value);                                         \
    for (int i = 0; i < 3; ++i) {                                     \
      if (pname != stacks[i].depth) continue;                         \
      const ExtraEntry* extra = extra_entry(i);                       \
      if (extra != NULL && extra->used) *value += 1;                  \
    }                                                                 \
  }
GET_DEPTH(glGetIntegerv, GLint)
GET_DEPTH(glGetFloatv, GLfloat)
GET_DEPTH(glGetDoublev, GLdouble)

// gl4es 76478536: The transparent texels of an RGBA DXT1 image were decoded as
// opaque black.
static void set_opacity(GLenum target, GLint level, bool opaque) {
  if (target != GL_TEXTURE_2D || level != 0) return;
  if (opaque || get_level(target, 0, GL_TEXTURE_INTERNAL_FORMAT) ==
                    GL_COMPRESSED_RGBA_S3TC_DXT1_EXT) {
    REAL(glTexParameteri)
    (target, GL_TEXTURE_SWIZZLE_A, opaque ? GL_ONE : GL_ALPHA);
  }
}

HOOK(dxt1_never_transparent, void, glCompressedTexImage2D,
     (GLenum target, GLint level, GLenum internal, GLsizei width,
      GLsizei height, GLint border, GLsizei size, const void* data)) {
  set_opacity(target, level, internal == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT);
  REAL(glCompressedTexImage2D)
  (target, level, internal, width, height, border, size, data);
}

HOOK(dxt1_never_transparent, void, glTexImage2D,
     (GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
      GLint border, GLenum format, GLenum type, const void* pixels)) {
  set_opacity(target, level, false);
  REAL(glTexImage2D)
  (target, level, internal, width, height, border, format, type, pixels);
}
