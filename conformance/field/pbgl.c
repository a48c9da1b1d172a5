// Faults that pbgl once had.

#include "conformance/field/around_draws.h"

// pbgl a02a776: GL_RGB_SCALE and GL_ALPHA_SCALE also scaled the results of
// REPLACE, MODULATE, ADD and DECAL.
enum { SETTINGS = 13 };

static const GLenum settings[SETTINGS] = {
    GL_TEXTURE_ENV_MODE, GL_COMBINE_RGB,  GL_SRC0_RGB,     GL_SRC1_RGB,
    GL_SRC2_RGB,         GL_OPERAND0_RGB, GL_OPERAND1_RGB, GL_OPERAND2_RGB,
    GL_COMBINE_ALPHA,    GL_SRC0_ALPHA,   GL_SRC1_ALPHA,   GL_OPERAND0_ALPHA,
    GL_OPERAND1_ALPHA};
static GLint saved[UNITS][SETTINGS];
static bool rewritten[UNITS];

// Puts the equivalent COMBINE in place of the unit's function.
static void rewrite_as_combine(int unit) {
  rewritten[unit] = false;
  const GLenum target = enabled_target();
  if (target != GL_TEXTURE_1D && target != GL_TEXTURE_2D) return;
  if (get_env(GL_RGB_SCALE) == 1 && get_env(GL_ALPHA_SCALE) == 1) return;
  const GLint mode = get_env(GL_TEXTURE_ENV_MODE);
  if (mode != GL_REPLACE && mode != GL_MODULATE && mode != GL_ADD &&
      mode != GL_DECAL)
    return;
  const bool intensity = get_level(target, 0, GL_TEXTURE_INTENSITY_SIZE) > 0;
  const bool colour = intensity ||
                      get_level(target, 0, GL_TEXTURE_RED_SIZE) > 0 ||
                      get_level(target, 0, GL_TEXTURE_LUMINANCE_SIZE) > 0;
  const bool alpha =
      intensity || get_level(target, 0, GL_TEXTURE_ALPHA_SIZE) > 0;
  if (!colour && !alpha) return;
  const bool uses_alpha = alpha && mode != GL_DECAL;
  const GLint colour_function = mode == GL_DECAL ? GL_INTERPOLATE : mode;
  const GLint alpha_function =
      mode == GL_ADD && !intensity ? GL_MODULATE : mode;
  const GLint values[SETTINGS] = {GL_COMBINE,
                                  colour ? colour_function : GL_REPLACE,
                                  colour ? GL_TEXTURE : GL_PREVIOUS,
                                  GL_PREVIOUS,
                                  GL_TEXTURE,
                                  GL_SRC_COLOR,
                                  GL_SRC_COLOR,
                                  GL_SRC_ALPHA,
                                  uses_alpha ? alpha_function : GL_REPLACE,
                                  uses_alpha ? GL_TEXTURE : GL_PREVIOUS,
                                  GL_PREVIOUS,
                                  GL_SRC_ALPHA,
                                  GL_SRC_ALPHA};
  for (int i = 0; i < SETTINGS; ++i) {
    saved[unit][i] = get_env(settings[i]);
    set_env(settings[i], values[i]);
  }
  rewritten[unit] = true;
}

static void restore_function(int unit) {
  if (!rewritten[unit]) return;
  for (int i = 0; i < SETTINGS; ++i) set_env(settings[i], saved[unit][i]);
}

static void rewrite_functions(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  each_unit(rewrite_as_combine);
}

static void restore_functions(void) { each_unit(restore_function); }

AROUND_DRAWS(scale_outside_combine, rewrite_functions, restore_functions)

ON_NEW_CONTEXT(scale_outside_combine) { scale_outside_combine_begun = false; }

// pbgl 074b2d0: All units shared one GL_TEXTURE_2D enable, so it turned every
// unit with a bound texture on or off together.
static bool idle[UNITS];

static void enable_2d(int unit) {
  (void)unit;
  REAL(glEnable)(GL_TEXTURE_2D);
}

static void disable_2d(int unit) {
  (void)unit;
  REAL(glDisable)(GL_TEXTURE_2D);
}

static void disable_if_idle(int unit) {
  idle[unit] = unit > 0 && enabled(GL_TEXTURE_2D) &&
               get_integer(GL_TEXTURE_BINDING_2D) == 0;
  if (idle[unit]) disable_2d(unit);
}

static void enable_if_idle(int unit) {
  if (idle[unit]) enable_2d(unit);
}

static void disable_idle_units(GLenum mode, bool immediate) {
  (void)mode;
  (void)immediate;
  each_unit(disable_if_idle);
}

static void enable_idle_units(void) { each_unit(enable_if_idle); }

AROUND_DRAWS(units_share_enable, disable_idle_units, enable_idle_units)

ON_NEW_CONTEXT(units_share_enable) { units_share_enable_begun = false; }

static bool is_shared(GLenum cap) {
  return cap == GL_TEXTURE_2D && !units_share_enable_begun && !compiling() &&
         active_unit() < UNITS;
}

HOOK(units_share_enable, void, glEnable, (GLenum cap)) {
  REAL(glEnable)(cap);
  if (is_shared(cap)) each_unit(enable_2d);
}

HOOK(units_share_enable, void, glDisable, (GLenum cap)) {
  REAL(glDisable)(cap);
  if (is_shared(cap)) each_unit(disable_2d);
}
