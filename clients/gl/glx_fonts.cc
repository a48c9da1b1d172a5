#include "clients/gl/glx_fonts.h"

#include <vector>

#include "clients/gl/entry_points.h"
// Xlib's macros clash with the engine's names, so its headers come last.
#include <X11/Xlib.h>
#include <X11/Xutil.h>

namespace texact {

namespace {

template <typename... Arguments>
void Call(const char* name, Arguments... arguments) {
  reinterpret_cast<void (*)(Arguments...)>(FindEntryPoint(name))(arguments...);
}

// Rows of whole bytes, from the bottom.
std::vector<uint8_t> Glyph(::Display* display, Font font, XChar2b character,
                           const XCharStruct& box) {
  const int width = box.rbearing - box.lbearing;
  const int height = box.ascent + box.descent;
  if (width <= 0 || height <= 0) return {};
  const Pixmap pixmap =
      XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
  XGCValues values = {.foreground = 0, .font = font};
  GC graphics = XCreateGC(display, pixmap, GCForeground | GCFont, &values);
  XFillRectangle(display, pixmap, graphics, 0, 0, width, height);
  XSetForeground(display, graphics, 1);
  XDrawString16(display, pixmap, graphics, -box.lbearing, box.ascent,
                &character, 1);
  XImage* image = XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);
  const int stride = (width + 7) / 8;
  std::vector<uint8_t> bits(static_cast<size_t>(stride) * height);
  for (int i = 0; image != nullptr && i < width * height; ++i) {
    const int x = i % width;
    const int y = i / width;
    if (XGetPixel(image, x, height - 1 - y) != 0)
      bits[(y * stride) + (x / 8)] |= 0x80 >> (x % 8);
  }
  if (image != nullptr) XDestroyImage(image);
  XFreeGC(display, graphics);
  XFreePixmap(display, pixmap);
  return bits;
}

}  // namespace

void UseXFont(void* display, uint64_t font, int first, int count,
              int first_list) {
  auto* server = static_cast<::Display*>(display);
  XFontStruct* metrics = XQueryFont(server, font);
  if (metrics == nullptr) return;
  Call("glPushClientAttrib", GL_CLIENT_PIXEL_STORE_BIT);
  for (const int pname : {GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH,
                          GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS})
    Call("glPixelStorei", pname, 0);
  Call("glPixelStorei", GL_UNPACK_ALIGNMENT, 1);
  for (int i = 0; i < count; ++i) {
    XChar2b character = {static_cast<uint8_t>((first + i) >> 8),
                         static_cast<uint8_t>(first + i)};
    int unused = 0;
    XCharStruct box = {};
    XTextExtents16(metrics, &character, 1, &unused, &unused, &unused, &box);
    const std::vector<uint8_t> bits = Glyph(server, font, character, box);
    Call("glNewList", first_list + i, GL_COMPILE);
    Call("glBitmap", bits.empty() ? 0 : box.rbearing - box.lbearing,
         bits.empty() ? 0 : box.ascent + box.descent, -1.0F * box.lbearing,
         box.descent - 1.0F, 1.0F * box.width, 0.0F, bits.data());
    Call("glEndList");
  }
  Call("glPopClientAttrib");
  XFreeFontInfo(nullptr, metrics, 1);
}

}  // namespace texact
