// glXUseXFont, made of the current context's own commands.

#ifndef TEXACT_CLIENTS_GL_GLX_FONTS_H_
#define TEXACT_CLIENTS_GL_GLX_FONTS_H_

#include <cstdint>

namespace texact {

// `display` is Xlib's. Makes a list with a bitmap for each of `count` glyphs.
void UseXFont(void* display, uint64_t font, int first, int count,
              int first_list);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_GLX_FONTS_H_
