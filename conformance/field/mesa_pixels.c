// Faults that Mesa once had in moving pixel rectangles.

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "conformance/field/helpers.h"

static GLfloat get_float(GLenum name) {
  GLfloat value = 0;
  REAL(glGetFloatv)(name, &value);
  return value;
}

// Whether a hook may run commands of its own and save state on the stacks.
static bool free_to_act(void) {
  return get_integer(GL_LIST_INDEX) == 0 &&
         get_integer(GL_ATTRIB_STACK_DEPTH) <
             get_integer(GL_MAX_ATTRIB_STACK_DEPTH) &&
         get_integer(GL_CLIENT_ATTRIB_STACK_DEPTH) <
             get_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH);
}

// Saves the pixel store state, and selects tightly packed client memory.
static void push_plain_store(void) {
  static const GLenum zeroed[] = {
      GL_PACK_SWAP_BYTES,    GL_PACK_ROW_LENGTH,     GL_PACK_SKIP_ROWS,
      GL_PACK_SKIP_PIXELS,   GL_PACK_IMAGE_HEIGHT,   GL_PACK_SKIP_IMAGES,
      GL_UNPACK_SWAP_BYTES,  GL_UNPACK_ROW_LENGTH,   GL_UNPACK_SKIP_ROWS,
      GL_UNPACK_SKIP_PIXELS, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES};
  REAL(glPushClientAttrib)(GL_CLIENT_PIXEL_STORE_BIT);
  for (size_t i = 0; i < sizeof zeroed / sizeof *zeroed; ++i) {
    REAL(glPixelStorei)(zeroed[i], 0);
  }
  REAL(glPixelStorei)(GL_PACK_ALIGNMENT, 1);
  REAL(glPixelStorei)(GL_UNPACK_ALIGNMENT, 1);
  REAL(glBindBuffer)(GL_PIXEL_PACK_BUFFER, 0);
  REAL(glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, 0);
}

static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE,
                                GL_ALPHA_SCALE};
static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS,
                                GL_ALPHA_BIAS};

// Saves the pixel transfer state, and makes it leave colours alone.
static void push_plain_transfer(void) {
  REAL(glPushAttrib)(GL_PIXEL_MODE_BIT);
  REAL(glPixelTransferi)(GL_MAP_COLOR, GL_FALSE);
  for (int i = 0; i < 4; ++i) {
    REAL(glPixelTransferf)(scales[i], 1);
    REAL(glPixelTransferf)(biases[i], 0);
  }
}

static bool transfer_is_plain(void) {
  for (int i = 0; i < 4; ++i) {
    if (get_float(scales[i]) != 1 || get_float(biases[i]) != 0) return false;
  }
  return !get_integer(GL_MAP_COLOR) && !get_integer(GL_INDEX_SHIFT) &&
         !get_integer(GL_INDEX_OFFSET);
}

static bool texturing(void) {
  static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                   GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE};
  const GLint active = get_integer(GL_ACTIVE_TEXTURE);
  const GLint units = get_integer(GL_MAX_TEXTURE_UNITS);
  bool on = false;
  for (int unit = 0; unit < units; ++unit) {
    REAL(glActiveTexture)(GL_TEXTURE0 + unit);
    for (size_t i = 0; i < sizeof targets / sizeof *targets; ++i) {
      on |= REAL(glIsEnabled)(targets[i]);
    }
  }
  REAL(glActiveTexture)(active);
  return on;
}

static GLfloat* new_pixels(size_t count) {
  GLfloat* rgba = calloc(count + 1, 4 * sizeof *rgba);
  if (rgba == NULL) abort();
  return rgba;
}

static void sum_into_red(GLfloat* rgba, size_t count) {
  for (size_t i = 0; i < count; ++i, rgba += 4) {
    const GLfloat sum = rgba[0] + rgba[1] + rgba[2];
    rgba[0] = sum < 1 ? sum : 1;
  }
}

static bool is_luminance(GLenum format) {
  return format == GL_LUMINANCE ||
         (format >= GL_LUMINANCE4 && format <= GL_LUMINANCE16) ||
         format == GL_COMPRESSED_LUMINANCE || format == GL_SLUMINANCE ||
         format == GL_SLUMINANCE8 || format == GL_COMPRESSED_SLUMINANCE;
}

static void copy_sums(GLenum target, GLint level, GLenum format, GLint x,
                      GLint y, GLsizei width, GLsizei height, GLint border) {
  if (!is_luminance(format) || peek_error() || !free_to_act()) return;
  const size_t count = (size_t)width * height;
  GLfloat* rgba = new_pixels(count);
  push_plain_store();
  push_plain_transfer();
  REAL(glReadPixels)(x, y, width, height, GL_RGBA, GL_FLOAT, rgba);
  REAL(glPopAttrib)();
  sum_into_red(rgba, count);
  if (target == GL_TEXTURE_1D) {
    REAL(glTexImage1D)
    (target, level, format, width, border, GL_RGBA, GL_FLOAT, rgba);
  } else {
    REAL(glTexImage2D)
    (target, level, format, width, height, border, GL_RGBA, GL_FLOAT, rgba);
  }
  REAL(glPopClientAttrib)();
  free(rgba);
}

// Mesa 296e6b9038: glCopyTexImage made a LUMINANCE texture from the sum of red,
// green and blue, as glReadPixels would, and not from red alone.
ON_NEW_CONTEXT(copy_sums_luminance) { owed_error = GL_NO_ERROR; }
HOOK(copy_sums_luminance, GLenum, glGetError, (void)) { return pay_error(); }
HOOK(copy_sums_luminance, void, glCopyTexImage1D,
     (GLenum target, GLint level, GLenum format, GLint x, GLint y,
      GLsizei width, GLint border)) {
  peek_error();
  REAL(glCopyTexImage1D)(target, level, format, x, y, width, border);
  copy_sums(target, level, format, x, y, width, 1, border);
}
HOOK(copy_sums_luminance, void, glCopyTexImage2D,
     (GLenum target, GLint level, GLenum format, GLint x, GLint y,
      GLsizei width, GLsizei height, GLint border)) {
  peek_error();
  REAL(glCopyTexImage2D)(target, level, format, x, y, width, height, border);
  copy_sums(target, level, format, x, y, width, height, border);
}

// Mesa f5d0ced242: glGetTexImage gave the sum of red, green and blue as the
// luminance of an uncompressed RGB or RGBA texture, and not red alone.
ON_NEW_CONTEXT(readback_sums_luminance) { owed_error = GL_NO_ERROR; }
HOOK(readback_sums_luminance, GLenum, glGetError, (void)) {
  return pay_error();
}
HOOK(readback_sums_luminance, void, glGetTexImage,
     (GLenum target, GLint level, GLenum format, GLenum type, void* pixels)) {
  peek_error();
  REAL(glGetTexImage)(target, level, format, type, pixels);
  if (format != GL_LUMINANCE && format != GL_LUMINANCE_ALPHA) return;
  if (peek_error() || !free_to_act() ||
      get_level(target, level, GL_TEXTURE_BLUE_SIZE) == 0 ||
      get_level(target, level, GL_TEXTURE_COMPRESSED)) {
    return;
  }
  const GLint width = get_level(target, level, GL_TEXTURE_WIDTH);
  const GLint height = get_level(target, level, GL_TEXTURE_HEIGHT);
  const GLint depth = get_level(target, level, GL_TEXTURE_DEPTH);
  const size_t count = (size_t)width * height * depth;
  const bool solid = target == GL_TEXTURE_3D || depth > 1;
  const GLenum spare = solid ? GL_TEXTURE_3D : GL_TEXTURE_2D;
  const GLint bound =
      get_integer(solid ? GL_TEXTURE_BINDING_3D : GL_TEXTURE_BINDING_2D);
  GLfloat* rgba = new_pixels(count);
  GLuint texture = 0;
  push_plain_store();
  push_plain_transfer();
  REAL(glGetTexImage)(target, level, GL_RGBA, GL_FLOAT, rgba);
  sum_into_red(rgba, count);
  REAL(glGenTextures)(1, &texture);
  REAL(glBindTexture)(spare, texture);
  if (solid) {
    REAL(glTexImage3D)
    (spare, 0, GL_RGBA32F, width, height, depth, 0, GL_RGBA, GL_FLOAT, rgba);
  } else {
    REAL(glTexImage2D)
    (spare, 0, GL_RGBA32F, width, height, 0, GL_RGBA, GL_FLOAT, rgba);
  }
  REAL(glPopAttrib)();
  REAL(glPopClientAttrib)();
  REAL(glGetTexImage)(spare, 0, format, type, pixels);
  REAL(glBindTexture)(spare, bound);
  REAL(glDeleteTextures)(1, &texture);
  free(rgba);
}

// Mesa 7831994868: glBitmap's fragments had an alpha of 1, whatever the raster
// colour's was. Texturing, fog, the alpha test or a pixel transfer operation
// chose another path, which was right.
HOOK(bitmap_is_opaque, void, glBitmap,
     (GLsizei width, GLsizei height, GLfloat x, GLfloat y, GLfloat dx,
      GLfloat dy, const GLubyte* bits)) {
  static const GLubyte opaque = 255;
  if (width <= 0 || height <= 0 || !free_to_act() ||
      get_integer(GL_RENDER_MODE) != GL_RENDER ||
      REAL(glIsEnabled)(GL_ALPHA_TEST) || REAL(glIsEnabled)(GL_FOG) ||
      !transfer_is_plain() || texturing()) {
    REAL(glBitmap)(width, height, x, y, dx, dy, bits);
    return;
  }
  GLuint texture = 0;
  REAL(glFlush)();
  REAL(glPushAttrib)(GL_TEXTURE_BIT);
  REAL(glActiveTexture)(GL_TEXTURE0);
  REAL(glGenTextures)(1, &texture);
  REAL(glBindTexture)(GL_TEXTURE_2D, texture);
  push_plain_store();
  REAL(glTexImage2D)
  (GL_TEXTURE_2D, 0, GL_ALPHA, 1, 1, 0, GL_ALPHA, GL_UNSIGNED_BYTE, &opaque);
  REAL(glPopClientAttrib)();
  REAL(glTexEnvi)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  REAL(glEnable)(GL_TEXTURE_2D);
  REAL(glBitmap)(width, height, x, y, dx, dy, bits);
  // Mesa queues bitmaps, and must draw this one while its texture exists.
  REAL(glFlush)();
  REAL(glPopAttrib)();
  REAL(glDeleteTextures)(1, &texture);
}

// Mesa 26c1c04fd0: An untextured glDrawPixels of colours divided its window
// rectangle by the raster position's w once more, which moved and resized it.
HOOK(draw_pixels_divided_by_w, void, glDrawPixels,
     (GLsizei width, GLsizei height, GLenum format, GLenum type,
      const void* pixels)) {
  GLfloat at[4] = {0, 0, 0, 1};
  REAL(glGetFloatv)(GL_CURRENT_RASTER_POSITION, at);
  const GLfloat w = at[3];
  const bool divided =
      w != 1 && w > 0 && format != GL_COLOR_INDEX &&
      format != GL_STENCIL_INDEX && format != GL_DEPTH_COMPONENT &&
      format != GL_DEPTH_STENCIL && get_integer(GL_RENDER_MODE) == GL_RENDER &&
      free_to_act() && !texturing();
  if (divided) {
    REAL(glPushAttrib)(GL_CURRENT_BIT | GL_PIXEL_MODE_BIT);
    REAL(glBitmap)(0, 0, 0, 0, at[0] / w - at[0], at[1] / w - at[1], NULL);
    REAL(glPixelZoom)(get_float(GL_ZOOM_X) / w, get_float(GL_ZOOM_Y) / w);
  }
  REAL(glDrawPixels)(width, height, format, type, pixels);
  if (divided) REAL(glPopAttrib)();
}

static size_t datum_size(GLenum type) {
  switch (type) {
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
    case GL_UNSIGNED_SHORT_5_6_5:
    case GL_UNSIGNED_SHORT_5_6_5_REV:
    case GL_UNSIGNED_SHORT_4_4_4_4:
    case GL_UNSIGNED_SHORT_4_4_4_4_REV:
    case GL_UNSIGNED_SHORT_5_5_5_1:
    case GL_UNSIGNED_SHORT_1_5_5_5_REV:
      return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
    case GL_UNSIGNED_INT_24_8:
    case GL_UNSIGNED_INT_8_8_8_8:
    case GL_UNSIGNED_INT_8_8_8_8_REV:
    case GL_UNSIGNED_INT_10_10_10_2:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
      return 4;
    default:
      return 1;
  }
}

// A buffer that holds the tail of another, from a misaligned offset on.
struct stand_in {
  GLuint name;
  GLuint original;
  GLintptr offset;
  GLsizeiptr size;
};

static struct stand_in bind_stand_in(GLenum target, GLenum type,
                                     const void* pixels) {
  struct stand_in buffer = {.offset = (GLintptr)pixels};
  if ((uintptr_t)pixels % datum_size(type) == 0) return buffer;
  buffer.original = get_integer(target == GL_PIXEL_PACK_BUFFER
                                    ? GL_PIXEL_PACK_BUFFER_BINDING
                                    : GL_PIXEL_UNPACK_BUFFER_BINDING);
  if (buffer.original == 0) return buffer;
  GLint size = 0;
  GLint mapped = 0;
  REAL(glGetBufferParameteriv)(target, GL_BUFFER_SIZE, &size);
  REAL(glGetBufferParameteriv)(target, GL_BUFFER_MAPPED, &mapped);
  if (mapped || buffer.offset < 0 || buffer.offset >= size) return buffer;
  buffer.size = size - buffer.offset;
  void* bytes = malloc(buffer.size);
  if (bytes == NULL) abort();
  REAL(glGetBufferSubData)(target, buffer.offset, buffer.size, bytes);
  REAL(glGenBuffers)(1, &buffer.name);
  REAL(glBindBuffer)(target, buffer.name);
  REAL(glBufferData)(target, buffer.size, bytes, GL_STREAM_COPY);
  free(bytes);
  return buffer;
}

static void release_stand_in(GLenum target, struct stand_in buffer) {
  if (buffer.name == 0) return;
  void* bytes = malloc(buffer.size);
  if (bytes == NULL) abort();
  REAL(glGetBufferSubData)(target, 0, buffer.size, bytes);
  REAL(glBindBuffer)(target, buffer.original);
  REAL(glBufferSubData)(target, buffer.offset, buffer.size, bytes);
  REAL(glDeleteBuffers)(1, &buffer.name);
  free(bytes);
}

#define OFFSET_HOOK(way, function, parameters, arguments)                \
  HOOK(misaligned_offset_accepted, void, function, parameters) {         \
    const GLenum binding = GL_PIXEL_##way##_BUFFER;                      \
    const struct stand_in buffer = bind_stand_in(binding, type, pixels); \
    if (buffer.name != 0) pixels = NULL;                                 \
    REAL(function) arguments;                                            \
    release_stand_in(binding, buffer);                                   \
  }

// Mesa 9024d8af0a: An offset into a pixel buffer that was no multiple of the
// type's size raised no error, and the transfer went ahead.
OFFSET_HOOK(UNPACK, glTexImage1D,
            (GLenum target, GLint level, GLint internal, GLsizei w,
             GLint border, GLenum format, GLenum type, const void* pixels),
            (target, level, internal, w, border, format, type, pixels))
OFFSET_HOOK(UNPACK, glTexImage2D,
            (GLenum target, GLint level, GLint internal, GLsizei w, GLsizei h,
             GLint border, GLenum format, GLenum type, const void* pixels),
            (target, level, internal, w, h, border, format, type, pixels))
OFFSET_HOOK(UNPACK, glTexImage3D,
            (GLenum target, GLint level, GLint internal, GLsizei w, GLsizei h,
             GLsizei d, GLint border, GLenum format, GLenum type,
             const void* pixels),
            (target, level, internal, w, h, d, border, format, type, pixels))
OFFSET_HOOK(UNPACK, glTexSubImage1D,
            (GLenum target, GLint level, GLint x, GLsizei w, GLenum format,
             GLenum type, const void* pixels),
            (target, level, x, w, format, type, pixels))
OFFSET_HOOK(UNPACK, glTexSubImage2D,
            (GLenum target, GLint level, GLint x, GLint y, GLsizei w, GLsizei h,
             GLenum format, GLenum type, const void* pixels),
            (target, level, x, y, w, h, format, type, pixels))
OFFSET_HOOK(UNPACK, glTexSubImage3D,
            (GLenum target, GLint level, GLint x, GLint y, GLint z, GLsizei w,
             GLsizei h, GLsizei d, GLenum format, GLenum type,
             const void* pixels),
            (target, level, x, y, z, w, h, d, format, type, pixels))
OFFSET_HOOK(UNPACK, glDrawPixels,
            (GLsizei w, GLsizei h, GLenum format, GLenum type,
             const void* pixels),
            (w, h, format, type, pixels))
OFFSET_HOOK(PACK, glReadPixels,
            (GLint x, GLint y, GLsizei w, GLsizei h, GLenum format, GLenum type,
             void* pixels),
            (x, y, w, h, format, type, pixels))
OFFSET_HOOK(PACK, glGetTexImage,
            (GLenum target, GLint level, GLenum format, GLenum type,
             void* pixels),
            (target, level, format, type, pixels))
