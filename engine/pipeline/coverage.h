// What takes fragments from a primitive, or leaves them open: stipples and
// antialiasing (sections 3.2, 3.4.2 and 3.5.2).

#ifndef TEXACT_ENGINE_PIPELINE_COVERAGE_H_
#define TEXACT_ENGINE_PIPELINE_COVERAGE_H_

#include "engine/pipeline/painter.h"
#include "engine/raster/fragment.h"
#include "engine/state/state.h"

namespace texact {

// How many pixels beyond a plain point or polygon a smooth one may reach.
inline constexpr double kSmoothReach = 1.5;

// The engine draws a smooth primitive plainly, and does not judge its pixels.
void LeaveSmoothOpen(Surface& surface);

inline bool PolygonStippleKeeps(const Rasterization& raster,
                                const Fragment& fragment) {
  return !raster.polygon_stipple ||
         (raster.polygon_pattern[fragment.y & 31] >> (fragment.x & 31) & 1) !=
             0;
}

// For one segment.
class LineStipple {
 public:
  // It moves `counter` past the segment. For bounds, `slack` is how far a
  // fragment may lie along the segment from where it is counted; for the ideal
  // it is negative. The first three must outlive this.
  LineStipple(const Rasterization& raster, const WindowPosition& from,
              const WindowPosition& to, double slack, Interval& counter);

  // False if the fragment is dropped. If it may be, it is made uncertain.
  bool Keeps(Fragment& fragment) const;

 private:
  const Rasterization& raster_;
  bool x_major_;
  // On the major axis: where the segment starts, and 1 or -1 for its direction.
  double start_;
  double direction_;
  double slack_;
  Interval first_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_COVERAGE_H_
