// The latitude of polygons with more than three corners (section 3.5.1).

#ifndef TEXACT_ENGINE_GEOMETRY_POLYGON_H_
#define TEXACT_ENGINE_GEOMETRY_POLYGON_H_

#include <span>

#include "engine/state/vertex_data.h"

namespace texact {

// Such a polygon may be cut into triangles in any way, or filled by scan lines.
// These agree only where the data is planar, so each datum's error grows by how
// far it is from that.
void AllowAnyTriangulation(std::span<VertexData> corners);

// Only a convex polygon need be drawn correctly (section 2.6.1). Corners that
// are all but in line count as convex.
bool IsConvex(std::span<const VertexData> corners);

}  // namespace texact

#endif  // TEXACT_ENGINE_GEOMETRY_POLYGON_H_
