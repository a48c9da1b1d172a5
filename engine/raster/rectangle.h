// Axis-aligned rectangles: points, and the pixels of DrawPixels and Bitmap
// (sections 3.3.1, 3.6.4 and 3.7).

#ifndef TEXACT_ENGINE_RASTER_RECTANGLE_H_
#define TEXACT_ENGINE_RASTER_RECTANGLE_H_

#include <cstdint>

#include "engine/math/interval.h"
#include "engine/raster/fragment.h"

namespace texact {

// Which edges own the pixel centres that lie on them.
enum class OwnedEdges : uint8_t { kBottomLeft, kTopRight };

// Gives each pixel of `window` that is covered, or could be if the edges moved
// by `slack` pixels.
inline void RasterizeRectangle(Interval x, Interval y, OwnedEdges owned,
                               double slack, const PixelRect& window,
                               FragmentSink sink) {
  const Interval reach(-slack, slack);
  window.Intersect(PixelRect::Covering(x + reach, y + reach))
      .ForEach([&](int column, int row) {
        const auto within = [&](Interval range, double centre) {
          if (slack > 0)
            return centre > range.lo + slack && centre < range.hi - slack;
          return centre !=
                 (owned == OwnedEdges::kBottomLeft ? range.hi : range.lo);
        };
        const bool certain = within(x, column + 0.5) && within(y, row + 0.5);
        if (certain || slack > 0) sink({column, row, {.certain = certain}});
      });
}

}  // namespace texact

#endif  // TEXACT_ENGINE_RASTER_RECTANGLE_H_
