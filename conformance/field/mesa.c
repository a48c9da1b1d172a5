// Faults that Mesa once had in its state, display lists and drawing.

#include <stdbool.h>
#include <string.h>

#include "conformance/field/around_draws.h"

static void set_enabled(GLenum capability, bool on) {
  (on ? REAL(glEnable) : REAL(glDisable))(capability);
}

// Mesa bfc6486819: A display list stored zero when the fog coordinate's source
// was given as an integer, so running the list raised an error instead.
HOOK(list_loses_fog_source, void, glFogi, (GLenum name, GLint value)) {
  REAL(glFogi)(name, name == GL_FOG_COORD_SRC && compiling() ? 0 : value);
}
HOOK(list_loses_fog_source, void, glFogiv, (GLenum name, const GLint* values)) {
  static const GLint zero = 0;
  REAL(glFogiv)(name, name == GL_FOG_COORD_SRC && compiling() ? &zero : values);
}

enum { MOST_STRAY_DRAWS = 64 };
static struct {
  GLenum mode;
  GLint first;
  GLsizei count;
  void* vertices;
} stray_draws[MOST_STRAY_DRAWS];
static int stray_count;

static void* vertex_pointer(void) {
  void* pointer = NULL;
  REAL(glGetPointerv)(GL_VERTEX_ARRAY_POINTER, &pointer);
  return pointer;
}

// Mesa e341856294: While a display list was being compiled, glMultiDrawArrays
// drew straight away and left nothing in the list.
ON_NEW_CONTEXT(list_omits_multi_draw) { stray_count = 0; }
HOOK(list_omits_multi_draw, void, glMultiDrawArrays,
     (GLenum mode, const GLint* first, const GLsizei* count, GLsizei draws)) {
  if (!compiling()) {
    REAL(glMultiDrawArrays)(mode, first, count, draws);
    return;
  }
  // A hook cannot draw past an open list, so the draws wait for its end.
  for (int i = 0; i < draws && stray_count < MOST_STRAY_DRAWS; ++i) {
    if (count[i] <= 0) continue;
    stray_draws[stray_count].mode = mode;
    stray_draws[stray_count].first = first[i];
    stray_draws[stray_count].count = count[i];
    stray_draws[stray_count++].vertices = vertex_pointer();
  }
}
HOOK(list_omits_multi_draw, void, glEndList, (void)) {
  REAL(glEndList)();
  for (int i = 0; i < stray_count; ++i) {
    if (stray_draws[i].vertices != vertex_pointer()) continue;
    REAL(glDrawArrays)
    (stray_draws[i].mode, stray_draws[i].first, stray_draws[i].count);
  }
  stray_count = 0;
}

#define MAX_LEVEL_HOOK(function, type)                                   \
  HOOK(max_level_wrong_error, void, function,                            \
       (GLenum target, GLenum name, type value)) {                       \
    if (name == GL_TEXTURE_MAX_LEVEL) peek_error();                      \
    REAL(function)(target, name, value);                                 \
    if (name != GL_TEXTURE_MAX_LEVEL) return;                            \
    const GLenum error = REAL(glGetError)();                             \
    owe_error(error == GL_INVALID_VALUE ? GL_INVALID_OPERATION : error); \
  }

// Mesa f399a707c8: A bad TEXTURE_MAX_LEVEL, such as a negative one, raised
// INVALID_OPERATION where INVALID_VALUE is due.
ON_NEW_CONTEXT(max_level_wrong_error) { owed_error = GL_NO_ERROR; }
HOOK(max_level_wrong_error, GLenum, glGetError, (void)) { return pay_error(); }
MAX_LEVEL_HOOK(glTexParameteri, GLint)
MAX_LEVEL_HOOK(glTexParameterf, GLfloat)
MAX_LEVEL_HOOK(glTexParameteriv, const GLint*)
MAX_LEVEL_HOOK(glTexParameterfv, const GLfloat*)

#define HINT_HOOK(function, type)                                  \
  HOOK(compression_hint_read_wide, void, function,                 \
       (GLenum name, type * values)) {                             \
    REAL(function)(name, values);                                  \
    if (name != GL_TEXTURE_COMPRESSION_HINT) return;               \
    *values += (type)(get_integer(GL_GENERATE_MIPMAP_HINT) << 16); \
  }

// Mesa 030821a873: The query of the compression hint read 32 bits from a 16-bit
// field, so the answer's upper half held the mipmap generation hint.
HINT_HOOK(glGetIntegerv, GLint)
HINT_HOOK(glGetFloatv, GLfloat)
HINT_HOOK(glGetDoublev, GLdouble)

// Mesa 0c5c1392ab: glTexEnviv scaled every parameter as if it were a colour, so
// modes, sources and scales all arrived as nearly zero.
HOOK(env_integers_normalized, void, glTexEnviv,
     (GLenum target, GLenum name, const GLint* values)) {
  if (name == GL_TEXTURE_ENV_COLOR) {
    REAL(glTexEnviv)(target, name, values);
  } else {
    REAL(glTexEnvf)(target, name, (GLfloat)(values[0] / 2147483647.0));
  }
}

enum { MOST_PUSHES = 64 };
static GLbitfield pushed_masks[MOST_PUSHES];

// Mesa d82876e850: Popping the transform group gave all six clip planes the
// enable that was saved for plane 1. The enable group, if it was popped too,
// put them right again.
ON_NEW_CONTEXT(pop_copies_clip_enable) {
  memset(pushed_masks, 0, sizeof pushed_masks);
}
HOOK(pop_copies_clip_enable, void, glPushAttrib, (GLbitfield mask)) {
  const GLint depth = get_integer(GL_ATTRIB_STACK_DEPTH);
  REAL(glPushAttrib)(mask);
  if (!compiling() && depth < MOST_PUSHES) pushed_masks[depth] = mask;
}
HOOK(pop_copies_clip_enable, void, glPopAttrib, (void)) {
  const GLint top = get_integer(GL_ATTRIB_STACK_DEPTH) - 1;
  REAL(glPopAttrib)();
  if (compiling() || top < 0 || top >= MOST_PUSHES) return;
  const GLbitfield mask = pushed_masks[top];
  pushed_masks[top] = 0;
  if (!(mask & GL_TRANSFORM_BIT) || (mask & GL_ENABLE_BIT)) return;
  const bool on = REAL(glIsEnabled)(GL_CLIP_PLANE1);
  for (int i = 0; i < 6; ++i) set_enabled(GL_CLIP_PLANE0 + i, on);
}

// Mesa 7cc5522f86: Popping the lighting group restored the materials before the
// colour material's face and mode. If those changed while tracking was still
// on, the current colour overwrote a restored material.
HOOK(pop_tracks_colour_into_material, void, glPopAttrib, (void)) {
  const bool tracked = REAL(glIsEnabled)(GL_COLOR_MATERIAL);
  const GLint old_face = get_integer(GL_COLOR_MATERIAL_FACE);
  const GLint old_mode = get_integer(GL_COLOR_MATERIAL_PARAMETER);
  GLfloat colour[4] = {0};
  REAL(glGetFloatv)(GL_CURRENT_COLOR, colour);
  REAL(glPopAttrib)();
  if (!tracked || compiling() || REAL(glIsEnabled)(GL_COLOR_MATERIAL)) return;
  const GLint face = get_integer(GL_COLOR_MATERIAL_FACE);
  const GLint mode = get_integer(GL_COLOR_MATERIAL_PARAMETER);
  if (face != old_face || mode != old_mode) {
    REAL(glMaterialfv)(face, mode, colour);
  }
}

static void flip_sprites_in_framebuffer(void) {
  if (get_integer(GL_DRAW_FRAMEBUFFER_BINDING) == 0) return;
  const bool upper = get_integer(GL_POINT_SPRITE_COORD_ORIGIN) == GL_UPPER_LEFT;
  REAL(glPointParameteri)
  (GL_POINT_SPRITE_COORD_ORIGIN, upper ? GL_LOWER_LEFT : GL_UPPER_LEFT);
}

static void flip_sprites(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  flip_sprites_in_framebuffer();
}

// Mesa 0e8a5a8474: Point sprites came out upside down in a framebuffer object,
// whose rows run the other way from a window's.
AROUND_DRAWS(sprite_flipped_in_framebuffer, flip_sprites,
             flip_sprites_in_framebuffer)

static struct {
  bool changed;
  bool s_enabled;
  GLint s_mode;
  GLfloat t_plane[4];
} saved_texgen[UNITS];

static bool reflects(int coordinate) {
  if (!REAL(glIsEnabled)(GL_TEXTURE_GEN_S + coordinate)) return false;
  GLint mode = 0;
  REAL(glGetTexGeniv)(GL_S + coordinate, GL_TEXTURE_GEN_MODE, &mode);
  return mode == GL_REFLECTION_MAP;
}

static void spoil_unit_texgen(int unit) {
  static const GLfloat zero[4] = {0};
  saved_texgen[unit].changed =
      reflects(1) &&
      !(reflects(0) && reflects(2) && !REAL(glIsEnabled)(GL_TEXTURE_GEN_Q));
  if (!saved_texgen[unit].changed) return;
  saved_texgen[unit].s_enabled = REAL(glIsEnabled)(GL_TEXTURE_GEN_S);
  REAL(glGetTexGeniv)(GL_S, GL_TEXTURE_GEN_MODE, &saved_texgen[unit].s_mode);
  REAL(glGetTexGenfv)(GL_T, GL_OBJECT_PLANE, saved_texgen[unit].t_plane);
  REAL(glEnable)(GL_TEXTURE_GEN_S);
  REAL(glTexGeni)(GL_S, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
  REAL(glTexGeni)(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
  REAL(glTexGenfv)(GL_T, GL_OBJECT_PLANE, zero);
}

static void restore_unit_texgen(int unit) {
  if (!saved_texgen[unit].changed) return;
  set_enabled(GL_TEXTURE_GEN_S, saved_texgen[unit].s_enabled);
  REAL(glTexGeni)(GL_S, GL_TEXTURE_GEN_MODE, saved_texgen[unit].s_mode);
  REAL(glTexGeni)(GL_T, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
  REAL(glTexGenfv)(GL_T, GL_OBJECT_PLANE, saved_texgen[unit].t_plane);
}

static void spoil_texgen(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  each_unit(spoil_unit_texgen);
}
static void restore_texgen(void) { each_unit(restore_unit_texgen); }

// Mesa 8fee8dfcaa: REFLECTION_MAP on T wrote the reflection's x to S and never
// set T, which is zero here. The usual case, with just S, T and R all
// reflecting, had its own code and was right.
AROUND_DRAWS(reflection_t_writes_s, spoil_texgen, restore_texgen)

enum { ALPHA_SETTINGS = 5 };
static const GLenum alpha_settings[ALPHA_SETTINGS] = {
    GL_SRC0_ALPHA, GL_SRC1_ALPHA, GL_OPERAND0_ALPHA, GL_OPERAND1_ALPHA,
    GL_ALPHA_SCALE};
static struct {
  bool changed;
  GLint values[ALPHA_SETTINGS];
} saved_alpha[UNITS];

static void spoil_unit_alpha(int unit) {
  saved_alpha[unit].changed = get_env(GL_TEXTURE_ENV_MODE) == GL_COMBINE &&
                              get_env(GL_COMBINE_ALPHA) == GL_SUBTRACT;
  if (!saved_alpha[unit].changed) return;
  for (int i = 0; i < ALPHA_SETTINGS; ++i) {
    saved_alpha[unit].values[i] = get_env(alpha_settings[i]);
  }
  for (int i = 0; i < 2; ++i) {
    // Other operands went through scratch memory with no alpha to speak of.
    if (get_env(GL_OPERAND0_RGB + i) != GL_SRC_COLOR) continue;
    set_env(GL_SRC0_ALPHA + i, get_env(GL_SRC0_RGB + i));
    set_env(GL_OPERAND0_ALPHA + i, GL_SRC_ALPHA);
  }
  set_env(GL_ALPHA_SCALE, get_env(GL_RGB_SCALE));
}

static void restore_unit_alpha(int unit) {
  if (!saved_alpha[unit].changed) return;
  for (int i = 0; i < ALPHA_SETTINGS; ++i) {
    set_env(alpha_settings[i], saved_alpha[unit].values[i]);
  }
}

static void spoil_alpha(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  each_unit(spoil_unit_alpha);
}
static void restore_alpha(void) { each_unit(restore_unit_alpha); }

// Mesa 486734a5d5: The alpha combiner's SUBTRACT took the arguments and the
// scale of the RGB combiner.
AROUND_DRAWS(alpha_subtract_uses_rgb, spoil_alpha, restore_alpha)

ON_NEW_CONTEXT(sprite_flipped_in_framebuffer) {
  sprite_flipped_in_framebuffer_begun = false;
}

ON_NEW_CONTEXT(reflection_t_writes_s) { reflection_t_writes_s_begun = false; }

ON_NEW_CONTEXT(alpha_subtract_uses_rgb) {
  alpha_subtract_uses_rgb_begun = false;
}
