#include "engine/program/pixel_reads.h"

#include <algorithm>
#include <cmath>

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
    if (layout.format().name == gl::STENCIL_INDEX) {
      const double index =
          std::floor(std::ldexp(pixel.stencil_low,
                                std::clamp(transfer.index_shift, -16, 16))) +
          transfer.index_offset;
      const DataType& type = layout.type();
      // Table 4.6 masks an integer.
      const double wrap = std::ldexp(
          1, (8 * type.bytes) - (type.kind == DataType::Kind::kSigned ? 1 : 0));
      layout.Write({type.kind == DataType::Kind::kReal
                        ? index
                        : index - (wrap * std::floor(index / wrap))},
                   {column - x, row - y, 0}, memory);
      return;
    }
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
