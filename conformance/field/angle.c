// Faults that ANGLE once had in its OpenGL ES 1.1 front end.

#include <stdbool.h>
#include <string.h>

#include "conformance/field/helpers.h"

// The desktop headers lack this name.
enum { POINT_SIZE_ARRAY = 0x8B9C };

static bool unknown_to_get(GLenum name) {
  switch (name) {
    case GL_ALPHA_TEST:
    case GL_COLOR_ARRAY:
    case GL_COLOR_LOGIC_OP:
    case GL_COLOR_MATERIAL:
    case GL_FOG:
    case GL_LIGHTING:
    case GL_LINE_SMOOTH:
    case GL_NORMAL_ARRAY:
    case GL_NORMALIZE:
    case POINT_SIZE_ARRAY:
    case GL_POINT_SMOOTH:
    case GL_POINT_SPRITE:
    case GL_RESCALE_NORMAL:
    case GL_TEXTURE_2D:
    case GL_TEXTURE_CUBE_MAP:
    case GL_TEXTURE_COORD_ARRAY:
    case GL_VERTEX_ARRAY:
      return true;
    default:
      return (name >= GL_CLIP_PLANE0 && name <= GL_CLIP_PLANE5) ||
             (name >= GL_LIGHT0 && name <= GL_LIGHT7);
  }
}

#define GET_HOOK(function, type)                                            \
  HOOK(get_rejects_enables, void, function, (GLenum name, type * values)) { \
    REAL_AS(function, void, (GLenum, type*))                                \
    (unknown_to_get(name) ? GL_NONE : name, values);                        \
  }

// ANGLE 073b651053: The fixed-function enables could be read only with
// glIsEnabled, and glGet raised INVALID_ENUM for them.
GET_HOOK(glGetBooleanv, GLboolean)
GET_HOOK(glGetIntegerv, GLint)
GET_HOOK(glGetFloatv, GLfloat)
GET_HOOK(glGetFixedv, GLfixed)

// The ambient and the diffuse colour that glMaterial last gave.
static GLfloat given[2][4];

static void note_material(GLenum face, GLenum name, const GLfloat* colour) {
  if (face != GL_FRONT_AND_BACK) return;
  for (GLenum i = 0; i < 2; ++i) {
    if (name == GL_AMBIENT + i || name == GL_AMBIENT_AND_DIFFUSE) {
      memcpy(given[i], colour, sizeof given[i]);
    }
  }
}

static bool asks_for_given(GLenum face, GLenum name) {
  return (face == GL_FRONT || face == GL_BACK) &&
         (name == GL_AMBIENT || name == GL_DIFFUSE);
}

// ANGLE ab255263ab: COLOR_MATERIAL only overrode the material while drawing.
// Queries, and lighting once it was disabled, saw what glMaterial last gave and
// not the tracked colour.
ON_NEW_CONTEXT(tracked_colour_not_kept) {
  REAL(glGetMaterialfv)(GL_FRONT, GL_AMBIENT, given[0]);
  REAL(glGetMaterialfv)(GL_FRONT, GL_DIFFUSE, given[1]);
}
HOOK(tracked_colour_not_kept, void, glMaterialfv,
     (GLenum face, GLenum name, const GLfloat* values)) {
  REAL(glMaterialfv)(face, name, values);
  note_material(face, name, values);
}
HOOK(tracked_colour_not_kept, void, glMaterialxv,
     (GLenum face, GLenum name, const GLfixed* values)) {
  REAL(glMaterialxvOES)(face, name, values);
  if (name != GL_AMBIENT && name != GL_DIFFUSE &&
      name != GL_AMBIENT_AND_DIFFUSE) {
    return;
  }
  GLfloat colour[4];
  for (int i = 0; i < 4; ++i) colour[i] = values[i] / 65536.0f;
  note_material(face, name, colour);
}
HOOK(tracked_colour_not_kept, void, glDisable, (GLenum capability)) {
  REAL(glDisable)(capability);
  if (capability != GL_COLOR_MATERIAL) return;
  REAL(glMaterialfv)(GL_FRONT_AND_BACK, GL_AMBIENT, given[0]);
  REAL(glMaterialfv)(GL_FRONT_AND_BACK, GL_DIFFUSE, given[1]);
}
HOOK(tracked_colour_not_kept, void, glGetMaterialfv,
     (GLenum face, GLenum name, GLfloat* values)) {
  REAL(glGetMaterialfv)(face, name, values);
  if (!asks_for_given(face, name)) return;
  memcpy(values, given[name - GL_AMBIENT], sizeof given[0]);
}
HOOK(tracked_colour_not_kept, void, glGetMaterialxv,
     (GLenum face, GLenum name, GLfixed* values)) {
  REAL_AS(glGetMaterialxv, void, (GLenum, GLenum, GLfixed*))
  (face, name, values);
  if (!asks_for_given(face, name)) return;
  for (int i = 0; i < 4; ++i) {
    values[i] = (GLfixed)(given[name - GL_AMBIENT][i] * 65536);
  }
}

// A draw with fog is split at the eye plane, by a clip plane that is not in
// use.
static struct {
  GLenum plane;
  GLfloat equation[4];
  GLfloat start;
  GLfloat end;
} split;

static void set_eye_plane(const GLfloat* equation) {
  const GLint mode = get_integer(GL_MATRIX_MODE);
  REAL(glMatrixMode)(GL_MODELVIEW);
  REAL(glPushMatrix)();
  REAL(glLoadIdentity)();
  REAL(glClipPlanefOES)(split.plane, equation);
  REAL(glPopMatrix)();
  REAL(glMatrixMode)(mode);
}

static bool select_front_half(void) {
  if (!REAL(glIsEnabled)(GL_FOG) || get_integer(GL_FOG_MODE) == GL_EXP2 ||
      get_integer(GL_MODELVIEW_STACK_DEPTH) ==
          get_integer(GL_MAX_MODELVIEW_STACK_DEPTH)) {
    return false;
  }
  for (split.plane = GL_CLIP_PLANE0; REAL(glIsEnabled)(split.plane);
       ++split.plane) {
    if (split.plane == GL_CLIP_PLANE5) return false;
  }
  REAL(glGetClipPlanefOES)(split.plane, split.equation);
  set_eye_plane((const GLfloat[]){0, 0, -1, 1.1e-4f});
  REAL(glEnable)(split.plane);
  return true;
}

static void select_back_half(void) {
  set_eye_plane((const GLfloat[]){0, 0, 1, -1.1e-4f});
  REAL(glGetFloatv)(GL_FOG_START, &split.start);
  REAL(glGetFloatv)(GL_FOG_END, &split.end);
  REAL(glFogf)(GL_FOG_START, -split.start);
  REAL(glFogf)(GL_FOG_END, -split.end);
  if (get_integer(GL_FOG_MODE) == GL_EXP) REAL(glDisable)(GL_FOG);
}

static void end_split(void) {
  REAL(glEnable)(GL_FOG);
  REAL(glFogf)(GL_FOG_START, split.start);
  REAL(glFogf)(GL_FOG_END, split.end);
  REAL(glDisable)(split.plane);
  set_eye_plane(split.equation);
}

#define FOG_HOOK(function, parameters, arguments)         \
  HOOK(fog_distance_signed, void, function, parameters) { \
    const bool halved = select_front_half();              \
    REAL(function) arguments;                             \
    if (!halved) return;                                  \
    select_back_half();                                   \
    REAL(function) arguments;                             \
    end_split();                                          \
  }

// ANGLE f4e776a8c1: Fog took the negated eye z as the distance, and not its
// magnitude, so LINEAR and EXP fog were wrong where z is positive.
FOG_HOOK(glDrawArrays, (GLenum mode, GLint first, GLsizei count),
         (mode, first, count))
FOG_HOOK(glDrawElements,
         (GLenum mode, GLsizei count, GLenum type, const void* at),
         (mode, count, type, at))

enum { MOST_TEXTURES = 1024, MOST_LEVELS = 16 };

// The images of the two-dimensional textures. OpenGL ES cannot query them.
static struct texture {
  bool used;
  GLuint name;
  struct image {
    GLsizei width;
    GLsizei height;
    GLenum format;
  } levels[MOST_LEVELS];
} textures[MOST_TEXTURES];

// Returns the bound texture's record, or null if there is no room for it.
static struct texture* bound_texture(void) {
  const GLuint name = get_integer(GL_TEXTURE_BINDING_2D);
  struct texture* spare = NULL;
  for (int i = 0; i < MOST_TEXTURES; ++i) {
    if (textures[i].used && textures[i].name == name) return &textures[i];
    if (!textures[i].used && spare == NULL) spare = &textures[i];
  }
  if (spare != NULL) *spare = (struct texture){.used = true, .name = name};
  return spare;
}

static struct image halve(struct image image) {
  if (image.width > 1) image.width /= 2;
  if (image.height > 1) image.height /= 2;
  return image;
}

static void note_chain(struct texture* texture, int last) {
  for (int i = 1; i <= last && i < MOST_LEVELS; ++i) {
    texture->levels[i] = halve(texture->levels[i - 1]);
  }
}

// Records the command that just ran. A null `image` is a partial update.
static void note_update(GLenum target, GLint level, const struct image* image) {
  if (peek_error() || target != GL_TEXTURE_2D || level >= MOST_LEVELS) return;
  struct texture* texture = bound_texture();
  if (texture == NULL) return;
  if (image != NULL) texture->levels[level < 0 ? 0 : level] = *image;
  // A paletted image gives its number of further levels as a negative level.
  note_chain(texture, -level);
  if (level <= 0 && get_parameter(GL_TEXTURE_2D, GL_GENERATE_MIPMAP)) {
    note_chain(texture, MOST_LEVELS);
  }
}

static bool has_all_levels(const struct texture* texture) {
  struct image due = texture->levels[0];
  if (due.width == 0 || due.height == 0) return false;
  for (int i = 1; i < MOST_LEVELS && (due.width > 1 || due.height > 1); ++i) {
    due = halve(due);
    if (memcmp(&due, &texture->levels[i], sizeof due) != 0) return false;
  }
  return true;
}

static struct {
  GLuint black;
  GLuint original;
} swapped[UNITS];

static void swap_in_black(int unit) {
  static const GLubyte rgba[] = {0, 0, 0, 255};
  swapped[unit].black = 0;
  if (!REAL(glIsEnabled)(GL_TEXTURE_2D) ||
      REAL(glIsEnabled)(GL_TEXTURE_CUBE_MAP)) {
    return;
  }
  const GLint filter = get_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER);
  if (filter == GL_NEAREST || filter == GL_LINEAR) return;
  const struct texture* texture = bound_texture();
  if (texture == NULL || has_all_levels(texture)) return;
  GLenum format = texture->levels[0].format;
  if (format < GL_ALPHA || format > GL_LUMINANCE_ALPHA) format = GL_RGBA;
  const int skipped = format == GL_ALPHA             ? 3
                      : format == GL_LUMINANCE_ALPHA ? 2
                                                     : 0;
  swapped[unit].original = texture->name;
  REAL(glGenTextures)(1, &swapped[unit].black);
  REAL(glBindTexture)(GL_TEXTURE_2D, swapped[unit].black);
  REAL(glTexImage2D)
  (GL_TEXTURE_2D, 0, format, 1, 1, 0, format, GL_UNSIGNED_BYTE, rgba + skipped);
}

static void swap_back(int unit) {
  if (swapped[unit].black == 0) return;
  REAL(glBindTexture)(GL_TEXTURE_2D, swapped[unit].original);
  REAL(glDeleteTextures)(1, &swapped[unit].black);
}

#define UPDATE_HOOK(function, parameters, arguments, image)    \
  HOOK(incomplete_samples_black, void, function, parameters) { \
    peek_error();                                              \
    REAL(function) arguments;                                  \
    note_update(target, level, image);                         \
  }
#define NEW_IMAGE (&(struct image){w, h, internal})

#define BLACK_HOOK(function, parameters, arguments)            \
  HOOK(incomplete_samples_black, void, function, parameters) { \
    each_unit(swap_in_black);                                  \
    REAL_AS(function, void, parameters) arguments;             \
    each_unit(swap_back);                                      \
  }
#define BLACK_DRAW_TEX_HOOKS(letter, type)                                     \
  BLACK_HOOK(glDrawTex##letter##OES, (type x, type y, type z, type w, type h), \
             (x, y, z, w, h))                                                  \
  BLACK_HOOK(glDrawTex##letter##vOES, (const type* values), (values))

// ANGLE 2f1f95001e: A texture that lacked the mipmaps its filter needs was
// sampled as opaque black, as in OpenGL ES 2, and did not turn its unit off.
ON_NEW_CONTEXT(incomplete_samples_black) {
  memset(textures, 0, sizeof textures);
  owed_error = GL_NO_ERROR;
}
HOOK(incomplete_samples_black, GLenum, glGetError, (void)) {
  return pay_error();
}
HOOK(incomplete_samples_black, void, glDeleteTextures,
     (GLsizei count, const GLuint* names)) {
  REAL(glDeleteTextures)(count, names);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; names[i] != 0 && j < MOST_TEXTURES; ++j) {
      if (textures[j].name == names[i]) textures[j].used = false;
    }
  }
}
HOOK(incomplete_samples_black, void, glGenerateMipmap, (GLenum target)) {
  peek_error();
  REAL(glGenerateMipmap)(target);
  note_update(target, -MOST_LEVELS, NULL);
}
UPDATE_HOOK(glTexImage2D,
            (GLenum target, GLint level, GLint internal, GLsizei w, GLsizei h,
             GLint border, GLenum format, GLenum type, const void* pixels),
            (target, level, internal, w, h, border, format, type, pixels),
            NEW_IMAGE)
UPDATE_HOOK(glCopyTexImage2D,
            (GLenum target, GLint level, GLenum internal, GLint x, GLint y,
             GLsizei w, GLsizei h, GLint border),
            (target, level, internal, x, y, w, h, border), NEW_IMAGE)
UPDATE_HOOK(glCompressedTexImage2D,
            (GLenum target, GLint level, GLenum internal, GLsizei w, GLsizei h,
             GLint border, GLsizei size, const void* data),
            (target, level, internal, w, h, border, size, data), NEW_IMAGE)
UPDATE_HOOK(glTexSubImage2D,
            (GLenum target, GLint level, GLint x, GLint y, GLsizei w, GLsizei h,
             GLenum format, GLenum type, const void* pixels),
            (target, level, x, y, w, h, format, type, pixels), NULL)
UPDATE_HOOK(glCopyTexSubImage2D,
            (GLenum target, GLint level, GLint to_x, GLint to_y, GLint x,
             GLint y, GLsizei w, GLsizei h),
            (target, level, to_x, to_y, x, y, w, h), NULL)
BLACK_HOOK(glDrawArrays, (GLenum mode, GLint first, GLsizei count),
           (mode, first, count))
BLACK_HOOK(glDrawElements,
           (GLenum mode, GLsizei count, GLenum type, const void* at),
           (mode, count, type, at))
BLACK_DRAW_TEX_HOOKS(s, GLshort)
BLACK_DRAW_TEX_HOOKS(i, GLint)
BLACK_DRAW_TEX_HOOKS(x, GLfixed)
BLACK_DRAW_TEX_HOOKS(f, GLfloat)
