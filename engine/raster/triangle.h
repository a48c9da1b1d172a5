// Point sampling of triangles (section 3.5.1).

#ifndef TEXACT_ENGINE_RASTER_TRIANGLE_H_
#define TEXACT_ENGINE_RASTER_TRIANGLE_H_

#include <array>

#include "engine/raster/fragment.h"
#include "engine/state/vertex_data.h"

namespace texact {

using Triangle = std::array<const WindowPosition*, 3>;

// Vertices are snapped to a grid this fine, so that coverage is computed
// exactly and a mesh covers each pixel once.
inline constexpr double kRasterGrid = 1.0 / (1 << 14);

// Equation 2.6: positive if the vertices run counter-clockwise.
double SignedArea(const Triangle& triangle);

// Whether moving the vertices by `slack` could turn the triangle over.
bool IsSliver(const Triangle& triangle, double slack);

// No pixel outside this can be covered.
PixelRect Bounds(const Triangle& triangle, double slack);

// Gives each pixel of `window` that is covered, or could be if every vertex
// moved by `slack` pixels. With no slack, a centre on an edge belongs to the
// triangle to its right, or above it. The vertices must lie in or near one
// viewport.
void RasterizeTriangle(const Triangle& triangle, double slack,
                       const PixelRect& window, FragmentSink sink);

}  // namespace texact

#endif  // TEXACT_ENGINE_RASTER_TRIANGLE_H_
