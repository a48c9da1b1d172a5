// The raster position, and what is drawn at it (sections 2.13, 3.6.4 and 3.7).

#ifndef TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_
#define TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/painter.h"
#include "engine/pipeline/stages.h"
#include "engine/state/state.h"

namespace texact {

template <typename N>
void SetRasterPosition(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                       State& state, const gl::RasterPos& call);

void SetWindowPosition(State& state, const gl::WindowPos& call);

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::DrawPixels& call);

// Does not move the raster position.
template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::Bitmap& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_
