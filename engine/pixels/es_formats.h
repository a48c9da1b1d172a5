// OpenGL ES's compressed images, as the plain ones that they stand for: the
// paletted formats of section 3.7.4, and OES_compressed_ETC1_RGB8_texture.
//
//   if (const EsFormat* format = FindEsFormat(gl::PALETTE4_RGB8_OES))
//     pixels = ExpandEsImage(*format, 8, 8, /*level=*/0, data);

#ifndef TEXACT_ENGINE_PIXELS_ES_FORMATS_H_
#define TEXACT_ENGINE_PIXELS_ES_FORMATS_H_

#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "engine/gl/enum.h"

namespace texact {

struct EsFormat {
  gl::Enum name;
  // Of the plain pixels.
  gl::Enum format;
  gl::Enum type;
  int pixel_bytes;
  // Of a texel's index into the palette. Zero for ETC1.
  int index_bits;
};

// Null if it is none of those.
const EsFormat* FindEsFormat(gl::Enum name);

// The bytes of an image of that size, with the palette and that many levels.
double EsImageBytes(const EsFormat& format, int width, int height, int levels);

// One level of `data`, in rows with no padding. The size is that of its first
// level, and `data` is long enough. Nothing if the texels are undefined.
std::optional<std::string> ExpandEsImage(const EsFormat& format, int width,
                                         int height, int level,
                                         absl::string_view data);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_ES_FORMATS_H_
