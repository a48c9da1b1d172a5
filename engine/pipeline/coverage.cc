#include "engine/pipeline/coverage.h"

#include <cmath>

namespace texact {

void LeaveSmoothOpen(Surface& surface) {
  surface.doubtful = true;
  surface.undefined =
      "a primitive is antialiased, and section 3.2 leaves its coverage open";
}

LineStipple::LineStipple(const Rasterization& raster,
                         const WindowPosition& from, const WindowPosition& to,
                         double slack, Interval& counter)
    : raster_(raster),
      x_major_(Abs(to.x - from.x) >= Abs(to.y - from.y)),
      start_(x_major_ ? from.x : from.y),
      direction_((x_major_ ? to.x : to.y) < start_ ? -1 : 1),
      slack_(slack),
      first_(counter) {
  const double end = x_major_ ? to.x : to.y;
  const double fragments = Abs(std::floor(end) - std::floor(start_));
  // Section 3.4.1 lets the count differ by one from the diamond-exit rule's.
  const double doubt = slack < 0 ? 0 : 2 + (2 * slack);
  counter = counter + Interval(fragments - doubt, fragments + doubt);
}

bool LineStipple::Keeps(Fragment& fragment) const {
  if (!raster_.line_stipple) return true;
  const double along = Max(
      direction_ * ((x_major_ ? fragment.x : fragment.y) - std::floor(start_)),
      0.0);
  const double doubt = slack_ < 0 ? 0 : 2 + (2 * slack_);
  const double first =
      std::floor(Max(first_.lo + along - doubt, 0.0) / raster_.line_repeat);
  const double last =
      std::floor((first_.hi + along + doubt) / raster_.line_repeat);
  const int count = ToInt(Min(last - first + 1, 16.0));
  int kept = 0;
  for (int i = 0; i < count; ++i)
    kept += raster_.line_pattern >> ToInt(std::fmod(first + i, 16)) & 1;
  if (kept < count) fragment.coverage.certain = false;
  return kept > 0;
}

}  // namespace texact
