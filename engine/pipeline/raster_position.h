// The raster position (section 2.13).

#ifndef TEXACT_ENGINE_PIPELINE_RASTER_POSITION_H_
#define TEXACT_ENGINE_PIPELINE_RASTER_POSITION_H_

#include "engine/math/arithmetic.h"
#include "engine/pipeline/stages.h"
#include "engine/state/state.h"

namespace texact {

template <typename N>
void SetRasterPosition(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                       State& state, const gl::RasterPos& call);

// The raster position that WindowPos makes of the current values.
WindowVertex VertexAt(const State& state, const gl::WindowPos& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_RASTER_POSITION_H_
