// Faults that GLdc once had.

#include <string.h>

#include "conformance/field/around_draws.h"

// GLdc c30b16b: Points and lines were drawn as clockwise quads, so face culling
// removed them.
static bool discarding;

static void start_culling(GLenum mode, bool immediate) {
  (void)immediate;
  const GLint clockwise =
      get_integer(GL_FRONT_FACE) == GL_CW ? GL_FRONT : GL_BACK;
  discarding = mode <= GL_LINE_STRIP && enabled(GL_CULL_FACE) &&
               get_integer(GL_CULL_FACE_MODE) == clockwise;
  if (discarding) REAL(glEnable)(GL_RASTERIZER_DISCARD);
}

static void stop_culling(void) {
  if (discarding) REAL(glDisable)(GL_RASTERIZER_DISCARD);
}

AROUND_DRAWS(points_and_lines_culled, start_culling, stop_culling)

ON_NEW_CONTEXT(points_and_lines_culled) {
  points_and_lines_culled_begun = false;
}

// GLdc 462eb40: glDeleteTextures unbound a texture only from the active unit.
// Other units kept the name, and sampled the next texture that was given it.
static GLuint kept[UNITS];
static GLuint name_in_hand;
static int acting_unit;

ON_NEW_CONTEXT(delete_unbinds_one_unit) { memset(kept, 0, sizeof kept); }

static void keep_name(int unit) {
  if ((GLuint)get_integer(GL_TEXTURE_BINDING_2D) == name_in_hand &&
      unit != acting_unit)
    kept[unit] = name_in_hand;
}

static void revive_name(int unit) {
  if (kept[unit] != name_in_hand) return;
  REAL(glBindTexture)(GL_TEXTURE_2D, name_in_hand);
  kept[unit] = 0;
}

HOOK(delete_unbinds_one_unit, void, glDeleteTextures,
     (GLsizei count, const GLuint* names)) {
  for (int i = 0; i < count && !compiling(); ++i) {
    name_in_hand = names[i];
    acting_unit = active_unit();
    if (name_in_hand != 0) each_unit(keep_name);
  }
  REAL(glDeleteTextures)(count, names);
}

HOOK(delete_unbinds_one_unit, void, glBindTexture,
     (GLenum target, GLuint name)) {
  REAL(glBindTexture)(target, name);
  if (target != GL_TEXTURE_2D || compiling() ||
      (GLuint)get_integer(GL_TEXTURE_BINDING_2D) != name)
    return;
  if (active_unit() < UNITS) kept[active_unit()] = 0;
  name_in_hand = name;
  if (name != 0) each_unit(revive_name);
}

HOOK(delete_unbinds_one_unit, void, glGetIntegerv,
     (GLenum pname, GLint* value)) {
  REAL(glGetIntegerv)(pname, value);
  if (pname == GL_TEXTURE_BINDING_2D && *value == 0 && active_unit() < UNITS)
    *value = kept[active_unit()];
}
