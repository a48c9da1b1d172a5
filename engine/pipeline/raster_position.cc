#include "engine/pipeline/raster_position.h"

#include <numeric>
#include <vector>

#include "engine/geometry/viewport.h"
#include "engine/gl/calls.h"
#include "engine/math/arithmetic.h"
#include "engine/math/interval.h"
#include "engine/pipeline/active_units.h"
#include "engine/pipeline/primitives.h"
#include "engine/pipeline/stages.h"
#include "engine/pipeline/vertex_processor.h"
#include "engine/state/state.h"
#include "engine/state/vertex_data.h"

namespace texact {

template <typename N>
void SetRasterPosition(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                       State& state, const gl::RasterPos& call) {
  std::vector<int> units(gl::kUnitCount);
  std::iota(units.begin(), units.end(), 0);
  VertexAttributes attributes = state.current;
  attributes.position = {call.x, call.y, call.z, call.w};
  const VertexData data =
      VertexProcessor<N>(arithmetic, stages, state, units,
                         ActiveUnits(state).separate_specular)
          .Process(attributes);

  RasterPosition& raster = state.raster_position;
  if (!HasPosition(data)) {
    raster = {.vertex = {.position = {.error = kInfinity}},
              .may_be_valid = true,
              .may_be_invalid = true};
    return;
  }
  const Containment containment = Contain(data);
  raster.may_be_valid =
      containment.may_be_inside && data[VertexData::kPosition + 3].value > 0;
  raster.may_be_invalid = containment.may_be_outside || !raster.may_be_valid;
  if (raster.may_be_valid)
    raster.vertex = {ToWindow(arithmetic, state.transformation, data), data};
}

WindowVertex VertexAt(const State& state, const gl::WindowPos& call) {
  const auto [n, f] = state.transformation.depth_range;
  WindowVertex vertex = {.position = {.x = call.x,
                                      .y = call.y,
                                      .z = {Lerp(n, f, Clamp(call.z, 0, 1))}}};
  const VertexAttributes& current = state.current;
  for (int i = 0; i < VertexData::kColors; ++i) {
    vertex.data[VertexData::kPrimary + i] = Datum::Of(
        Clamp(i < 4 ? current.color[i] : current.secondary_color[i - 4], 0, 1));
  }
  for (int i = 0; i < 4 * gl::kUnitCount; ++i)
    vertex.data[VertexData::kTexCoord + i] =
        Datum::Of(current.tex_coords[i / 4][i % 4]);
  if (state.fog.source == FogSource::FOG_COORD) {
    vertex.data[VertexData::kFogCoord] =
        vertex.data[VertexData::kFogCoord + 1] =
            Datum::Of(current.fog_coord[0]);
  }
  return vertex;
}

template void SetRasterPosition(Arithmetic<double>&, const Stages<double>&,
                                State&, const gl::RasterPos&);
template void SetRasterPosition(Arithmetic<Interval>&, const Stages<Interval>&,
                                State&, const gl::RasterPos&);

}  // namespace texact
