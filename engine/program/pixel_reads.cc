#include "engine/program/pixel_reads.h"

namespace texact {

void ReadPixels(const Drawable<double>& source, int x, int y,
                const PixelLayout& layout, const PixelTransfer& transfer,
                std::string& memory) {
  const bool depth = layout.format().kind == PixelFormat::Kind::kDepth;
  const double farthest = FixedOne(source.depth_bits());
  Arithmetic<double> arithmetic;
  const PixelRect asked = {x, y, ToInt(1.0 * x + layout.size()[0]),
                           ToInt(1.0 * y + layout.size()[1])};
  source.pixels().rect().Intersect(asked).ForEach([&](int column, int row) {
    const PixelValue pixel = source.pixels().At(column, row)[0];
    const Vec4 stored =
        depth ? Vec4{pixel.depth_low / farthest}
              : PerComponent([&](int c) { return pixel.low[c] / 255.0; });
    Vec4 color = TransferComponents(arithmetic, transfer, stored, depth);
    // Unlike GetTexImage, which takes red.
    if (layout.format().kind == PixelFormat::Kind::kLuminance)
      color[0] += color[1] + color[2];
    layout.Write(PackGroup(arithmetic, layout, color), {column - x, row - y, 0},
                 memory);
  });
}

}  // namespace texact
