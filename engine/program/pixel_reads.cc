#include "engine/program/pixel_reads.h"

#include <algorithm>
#include <cmath>

#include "engine/fragment/operations.h"

namespace texact {

namespace {

Vec4 ColorAt(const Canvas& canvas, int x, int y) {
  const Rgba8 color = canvas
                          .At(std::clamp(x, 0, canvas.width() - 1),
                              std::clamp(y, 0, canvas.height() - 1))[0]
                          .low;
  return PerComponent([&](int c) { return color[c] / 255.0; });
}

Vec4 Bilinear(const Canvas& canvas, double u, double v) {
  const int i = ToInt(std::floor(u - 0.5));
  const int j = ToInt(std::floor(v - 0.5));
  return PerComponent([&](int c) {
    const auto row = [&](int y) {
      return Lerp(ColorAt(canvas, i, y)[c], ColorAt(canvas, i + 1, y)[c],
                  u - 0.5 - i);
    };
    return Lerp(row(j), row(j + 1), v - 0.5 - j);
  });
}

}  // namespace

void ReadPixels(const Drawable& source, int x, int y, const PixelLayout& layout,
                const PixelTransfer& transfer, std::string& memory) {
  const bool depth = layout.format().kind == PixelFormat::Kind::kDepth;
  const double farthest = FixedOne(source.implementation.Limit(gl::DEPTH_BITS));
  Arithmetic<double> arithmetic;
  const PixelRect asked = {x, y, ToInt(1.0 * x + layout.size()[0]),
                           ToInt(1.0 * y + layout.size()[1])};
  source.canvas.rect().Intersect(asked).ForEach([&](int column, int row) {
    const Vec4 stored =
        depth ? Vec4{source.canvas.At(column, row)[0].depth_low / farthest}
              : ColorAt(source.canvas, column, row);
    Vec4 color = TransferComponents(arithmetic, transfer, stored, depth);
    // Unlike GetTexImage, which takes red.
    if (layout.format().kind == PixelFormat::Kind::kLuminance)
      color[0] += color[1] + color[2];
    layout.Write(PackGroup(arithmetic, layout, color), {column - x, row - y, 0},
                 memory);
  });
}

void BlitPixels(const Blit& blit, const Canvas& source,
                const FragmentOperations& operations, Drawable& destination) {
  Arithmetic<double> arithmetic(destination.implementation);
  const FragmentOperations scissor = {.scissor_test = operations.scissor_test,
                                      .scissor = operations.scissor};
  Operations<double> writer(arithmetic, scissor, destination.canvas);
  const auto [x0, y0, x1, y1] = blit.to;
  const auto along = [&](int axis, int pixel) {
    return Lerp(blit.from[axis], blit.from[axis + 2],
                (pixel + 0.5 - blit.to[axis]) /
                    (1.0 * blit.to[axis + 2] - blit.to[axis]));
  };
  ShadedFragment<double> shaded = {};
  writer.window()
      .Intersect({std::min(x0, x1), std::min(y0, y1), std::max(x0, x1),
                  std::max(y0, y1)})
      .ForEach([&](int x, int y) {
        const int i = ToInt(std::floor(along(0, x)));
        const int j = ToInt(std::floor(along(1, y)));
        if (!source.rect().Contains(i, j)) return;
        if (blit.depth)
          destination.canvas.FillDepth({x, y, x + 1, y + 1},
                                       source.At(i, j)[0].depth_low);
        if (!blit.color) return;
        shaded.fragment = {x, y};
        shaded.colors.Clear();
        shaded.colors.Add(blit.linear
                              ? Bilinear(source, along(0, x), along(1, y))
                              : ColorAt(source, i, j));
        writer.Write(shaded);
      });
}

}  // namespace texact
