// Clips, projects and rasterises points, segments and polygons (sections 2.12
// and 3.3 to 3.5).

#ifndef TEXACT_ENGINE_PIPELINE_PRIMITIVES_H_
#define TEXACT_ENGINE_PIPELINE_PRIMITIVES_H_

#include <vector>

#include "engine/pipeline/painter.h"
#include "engine/state/vertex_data.h"

namespace texact {

// One vertex is a point, two a segment, and more a polygon. `vertices` is left
// in no particular state.
template <typename N>
void DrawPrimitive(Painter<N>& painter, PrimitiveMode mode,
                   std::vector<VertexData>& vertices);

// How a polygon that is not filled hands on its edges and corners.
struct Outline {
  bool back = false;
  // Whether it may not be drawn at all.
  bool doubtful = false;
  Interval depth_offset = 0;
};

// One vertex or two, as for DrawPrimitive.
template <typename N>
void DrawOutline(Painter<N>& painter, const Outline& outline,
                 std::vector<VertexData> vertices);

// Whether the position and the clip distances are all finite.
bool HasPosition(const VertexData& vertex);

// Where a point lies relative to the clip volume.
struct Containment {
  bool may_be_inside = true;
  bool may_be_outside = false;
};

Containment Contain(const VertexData& point);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_PRIMITIVES_H_
