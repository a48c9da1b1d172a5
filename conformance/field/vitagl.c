// Faults that vitaGL once had.

#include <stdlib.h>
#include <string.h>

#include "conformance/field/around_draws.h"

// vitaGL 2415396: glTexEnvx, glTexParameterx, glFogx and glFogxv divided
// enumerants by 65536 as though they were numbers. Environment settings were
// dropped, texture parameters were refused, and any fog mode became EXP2.
HOOK(fixed_enums_scaled, void, glTexEnvx,
     (GLenum target, GLenum pname, GLfixed value)) {
  const bool enumerant =
      pname == GL_TEXTURE_ENV_MODE || pname == GL_COMBINE_RGB ||
      pname == GL_COMBINE_ALPHA ||
      (pname >= GL_SRC0_RGB && pname <= GL_OPERAND2_ALPHA && pname % 8 < 3);
  if (target == GL_TEXTURE_ENV && enumerant) return;
  REAL_AS(glTexEnvx, void, (GLenum, GLenum, GLfixed))(target, pname, value);
}

HOOK(fixed_enums_scaled, void, glTexParameterx,
     (GLenum target, GLenum pname, GLfixed value)) {
  REAL(glTexParameteri)(target, pname, value / 65536);
}

HOOK(fixed_enums_scaled, void, glFogx, (GLenum pname, GLfixed value)) {
  if (pname == GL_FOG_MODE) value = GL_EXP2;
  REAL_AS(glFogx, void, (GLenum, GLfixed))(pname, value);
}

HOOK(fixed_enums_scaled, void, glFogxv, (GLenum pname, const GLfixed* values)) {
  static const GLfixed exp2_mode = GL_EXP2;
  if (pname == GL_FOG_MODE) values = &exp2_mode;
  REAL_AS(glFogxv, void, (GLenum, const GLfixed*))(pname, values);
}

// vitaGL 0915755: The palette of a 4-bit paletted image was taken to have 256
// entries, so the indices were read from too far into the data.
HOOK(palette4_indices_misplaced, void, glCompressedTexImage2D,
     (GLenum target, GLint level, GLenum internal, GLsizei width,
      GLsizei height, GLint border, GLsizei size, const void* data)) {
  static const int entry_sizes[] = {3, 4, 2, 2, 2};
  const GLenum kind = internal - GL_PALETTE4_RGB8_OES;
  GLubyte* copy = NULL;
  if (kind < 5 && data != NULL && size > 16 * entry_sizes[kind]) {
    const int palette = 16 * entry_sizes[kind];
    const int start = 256 * entry_sizes[kind];
    // Zeros stand for whatever lay beyond the data.
    copy = calloc(size, 1);
    if (copy == NULL) abort();
    memcpy(copy, data, palette);
    if (size > start)
      memcpy(copy + palette, (const GLubyte*)data + start, size - start);
    data = copy;
  }
  REAL(glCompressedTexImage2D)
  (target, level, internal, width, height, border, size, data);
  free(copy);
}

// vitaGL 26c418e: With GL_UNPACK_ROW_LENGTH set, a glTexSubImage2D that
// converted its pixels stepped from row to row by the size of the texture's
// texels instead of the size of the source's pixels.
static int texel_sizes[NAMES];

ON_NEW_CONTEXT(row_length_in_texels) {
  memset(texel_sizes, 0, sizeof texel_sizes);
}

// Returns 0 for pixels that vitaGL did not take.
static int pixel_size(GLenum format, GLenum type) {
  const bool four = format == GL_RGBA || format == GL_BGRA;
  switch (type) {
    case GL_UNSIGNED_BYTE:
      if (format == GL_RED || format == GL_ALPHA || format == GL_LUMINANCE)
        return 1;
      if (format == GL_LUMINANCE_ALPHA) return 2;
      if (format == GL_RGB || format == GL_BGR) return 3;
      return four ? 4 : 0;
    case GL_UNSIGNED_SHORT_5_6_5:
      return format == GL_RGB ? 2 : 0;
    case GL_UNSIGNED_SHORT_4_4_4_4:
    case GL_UNSIGNED_SHORT_5_5_5_1:
      return format == GL_RGBA ? 2 : 0;
    case GL_UNSIGNED_SHORT_1_5_5_5_REV:
      return four ? 2 : 0;
    case GL_UNSIGNED_INT_8_8_8_8:
    case GL_UNSIGNED_INT_8_8_8_8_REV:
      return format == GL_BGRA ? 4 : 0;
    default:
      return 0;
  }
}

HOOK(row_length_in_texels, void, glTexImage2D,
     (GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
      GLint border, GLenum format, GLenum type, const void* pixels)) {
  REAL(glTexImage2D)
  (target, level, internal, width, height, border, format, type, pixels);
  if (target != GL_TEXTURE_2D || level != 0 || compiling()) return;
  static const GLenum components[] = {
      GL_TEXTURE_RED_SIZE,   GL_TEXTURE_GREEN_SIZE,
      GL_TEXTURE_BLUE_SIZE,  GL_TEXTURE_LUMINANCE_SIZE,
      GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_INTENSITY_SIZE};
  int size = 0;
  for (int i = 0; i < 6; ++i) size += get_level(target, 0, components[i]) > 0;
  // Textures of packed 16-bit texels never converted their updates.
  if (type != GL_UNSIGNED_BYTE && pixel_size(format, type) == 2) size = 0;
  texel_sizes[bound_slot()] = size;
}

HOOK(row_length_in_texels, void, glTexSubImage2D,
     (GLenum target, GLint level, GLint x, GLint y, GLsizei width,
      GLsizei height, GLenum format, GLenum type, const void* pixels)) {
  const size_t length = get_integer(GL_UNPACK_ROW_LENGTH);
  const size_t pixel = pixel_size(format, type);
  const size_t texel = texel_sizes[bound_slot()];
  GLubyte* copy = NULL;
  if (target == GL_TEXTURE_2D && level == 0 && length != 0 && pixel != 0 &&
      texel != 0 && pixel != texel && pixels != NULL && width > 0 &&
      height > 1 && width <= get_level(target, 0, GL_TEXTURE_WIDTH) &&
      height <= get_level(target, 0, GL_TEXTURE_HEIGHT) &&
      get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING) == 0) {
    const size_t align = get_integer(GL_UNPACK_ALIGNMENT);
    const size_t stride = (length * pixel + align - 1) / align * align;
    const size_t start = get_integer(GL_UNPACK_SKIP_ROWS) * stride +
                         get_integer(GL_UNPACK_SKIP_PIXELS) * pixel;
    const size_t row = width * pixel;
    const size_t size = start + (height - 1) * stride + row;
    // Zeros stand for whatever lay beyond the pixels.
    copy = calloc(size, 1);
    if (copy == NULL) abort();
    for (int i = 0; i < height; ++i) {
      const size_t from = start + i * length * texel;
      if (from + row > size) break;
      memcpy(copy + start + i * stride, (const GLubyte*)pixels + from, row);
    }
    pixels = copy;
  }
  REAL(glTexSubImage2D)
  (target, level, x, y, width, height, format, type, pixels);
  free(copy);
}

// vitaGL 91f364c: glDrawArrays added `first` only to arrays in client memory.
// Arrays in buffer objects were read from their element 0.
enum {
  POINT_SIZE_ARRAY = 0x8B9C,
  POINT_SIZE_ARRAY_TYPE = 0x898A,
  POINT_SIZE_ARRAY_STRIDE = 0x898B,
  POINT_SIZE_ARRAY_POINTER = 0x898C,
  POINT_SIZE_ARRAY_BUFFER_BINDING = 0x8B9F
};

typedef struct {
  GLenum cap, size, type, stride, pointer, buffer;
} ArrayQueries;

#define QUERIES(array, size)        \
  {array,           size,           \
   array##_TYPE,    array##_STRIDE, \
   array##_POINTER, array##_BUFFER_BINDING}

// Moves an enabled array in client memory on by `count` elements.
static void advance_array(const ArrayQueries* array, GLint count) {
  if (!enabled(array->cap) || get_integer(array->buffer) != 0) return;
  GLint size = array->cap == GL_NORMAL_ARRAY ? 3 : 1;
  if (array->size != 0) size = get_integer(array->size);
  const GLenum type = get_integer(array->type);
  const GLint stride = get_integer(array->stride);
  const int bytes = type <= GL_UNSIGNED_BYTE ? 1 : type == GL_SHORT ? 2 : 4;
  void* old = NULL;
  REAL(glGetPointerv)(array->pointer, &old);
  const char* moved =
      (char*)old + (ptrdiff_t)count * (stride != 0 ? stride : size * bytes);
  if (array->cap == GL_VERTEX_ARRAY) {
    REAL(glVertexPointer)(size, type, stride, moved);
  } else if (array->cap == GL_COLOR_ARRAY) {
    REAL(glColorPointer)(size, type, stride, moved);
  } else if (array->cap == GL_NORMAL_ARRAY) {
    REAL(glNormalPointer)(type, stride, moved);
  } else if (array->cap == GL_TEXTURE_COORD_ARRAY) {
    REAL(glTexCoordPointer)(size, type, stride, moved);
  } else {
    REAL_AS(glPointSizePointerOES, void, (GLenum, GLsizei, const void*))
    (type, stride, moved);
  }
}

static void advance_client_arrays(GLint count) {
  static const ArrayQueries arrays[] = {
      QUERIES(GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE),
      QUERIES(GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE), QUERIES(GL_NORMAL_ARRAY, 0),
      QUERIES(POINT_SIZE_ARRAY, 0)};
  static const ArrayQueries coordinates =
      QUERIES(GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE);
  const GLint buffer = get_integer(GL_ARRAY_BUFFER_BINDING);
  const GLint active = get_integer(GL_CLIENT_ACTIVE_TEXTURE);
  REAL(glBindBuffer)(GL_ARRAY_BUFFER, 0);
  for (int i = 0; i < 4; ++i) advance_array(&arrays[i], count);
  for (int unit = 0; unit < UNITS; ++unit) {
    REAL(glClientActiveTexture)(GL_TEXTURE0 + unit);
    advance_array(&coordinates, count);
  }
  REAL(glClientActiveTexture)(active);
  REAL(glBindBuffer)(GL_ARRAY_BUFFER, buffer);
}

HOOK(buffer_first_ignored, void, glDrawArrays,
     (GLenum mode, GLint first, GLsizei count)) {
  if (first <= 0) {
    REAL(glDrawArrays)(mode, first, count);
    return;
  }
  advance_client_arrays(first);
  REAL(glDrawArrays)(mode, 0, count);
  advance_client_arrays(-first);
}

// vitaGL b616e86: A change of combine functions, sources or operands between
// two draws had no effect unless some other fragment state changed with it,
// such as an environment mode, the fog mode or the alpha test.
enum { COMBINE_SETTINGS = 14 };

static const GLenum combine_settings[COMBINE_SETTINGS] = {
    GL_COMBINE_RGB,    GL_COMBINE_ALPHA, GL_SRC0_RGB,     GL_SRC1_RGB,
    GL_SRC2_RGB,       GL_SRC0_ALPHA,    GL_SRC1_ALPHA,   GL_SRC2_ALPHA,
    GL_OPERAND0_RGB,   GL_OPERAND1_RGB,  GL_OPERAND2_RGB, GL_OPERAND0_ALPHA,
    GL_OPERAND1_ALPHA, GL_OPERAND2_ALPHA};

typedef struct {
  struct {
    GLint modes[UNITS];
    GLint alpha_test, fog, colours, lighting, shading;
  } key;
  GLint combine[UNITS][COMBINE_SETTINGS];
} FragmentState;

static FragmentState wanted;
static FragmentState in_use;

static void read_environment(int unit) {
  if (enabled_target() == 0) return;
  wanted.key.modes[unit] = get_env(GL_TEXTURE_ENV_MODE);
  if (wanted.key.modes[unit] != GL_COMBINE) return;
  for (int i = 0; i < COMBINE_SETTINGS; ++i)
    wanted.combine[unit][i] = get_env(combine_settings[i]);
}

static void write_combine(int unit, const FragmentState* state) {
  for (int i = 0; i < COMBINE_SETTINGS; ++i) {
    if (wanted.combine[unit][i] != in_use.combine[unit][i])
      set_env(combine_settings[i], state->combine[unit][i]);
  }
}

static void write_in_use(int unit) { write_combine(unit, &in_use); }

static void write_wanted(int unit) { write_combine(unit, &wanted); }

static void use_stale_combine(GLenum mode, bool immediate) {
  (void)mode;
  memset(&wanted, 0, sizeof wanted);
  each_unit(read_environment);
  if (enabled(GL_ALPHA_TEST))
    wanted.key.alpha_test = get_integer(GL_ALPHA_TEST_FUNC);
  if (enabled(GL_FOG)) wanted.key.fog = get_integer(GL_FOG_MODE);
  wanted.key.colours = immediate || enabled(GL_COLOR_ARRAY);
  wanted.key.lighting = enabled(GL_LIGHTING);
  wanted.key.shading = get_integer(GL_SHADE_MODEL);
  if (memcmp(&wanted.key, &in_use.key, sizeof wanted.key) != 0) in_use = wanted;
  each_unit(write_in_use);
}

static void restore_combine(void) { each_unit(write_wanted); }

AROUND_DRAWS(combine_change_missed, use_stale_combine, restore_combine)

ON_NEW_CONTEXT(combine_change_missed) {
  memset(&in_use, 0, sizeof in_use);
  combine_change_missed_begun = false;
}
