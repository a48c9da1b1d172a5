#include "engine/pixels/stipple.h"

namespace texact {

namespace {

PixelLayout LayoutUnder(const PixelStore& store) {
  return {*FindPixelFormat(gl::COLOR_INDEX),
          *FindDataType(gl::BITMAP),
          store,
          {32, 32, 1},
          2};
}

}  // namespace

double StippleBytes(const PixelStore& store) {
  return LayoutUnder(store).ByteCount();
}

gl::PolygonStipple UnpackStipple(const PixelStore& store,
                                 absl::string_view memory) {
  const PixelLayout layout = LayoutUnder(store);
  gl::PolygonStipple stipple = {};
  ForEachPixel(layout.size(), [&](const gl::Int3& at) {
    if (layout.Read(memory, at)[0] != 0) stipple.rows[at[1]] |= 1U << at[0];
  });
  return stipple;
}

void PackStipple(const gl::PolygonStipple& stipple, const PixelStore& store,
                 std::string& memory) {
  const PixelLayout layout = LayoutUnder(store);
  ForEachPixel(layout.size(), [&](const gl::Int3& at) {
    const size_t column = static_cast<size_t>(store.skip_pixels) + at[0];
    const size_t index = static_cast<size_t>((1.0 * store.skip_rows + at[1]) *
                                             layout.row_stride()) +
                         (column / 8);
    if (index >= memory.size()) return;
    const int bit = 1 << (store.lsb_first ? column % 8 : 7 - (column % 8));
    const bool set = (stipple.rows[at[1]] >> at[0] & 1) != 0;
    memory[index] =
        static_cast<char>(set ? memory[index] | bit : memory[index] & ~bit);
  });
}

}  // namespace texact
