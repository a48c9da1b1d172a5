// What is drawn at the raster position (sections 3.6.4 and 3.7).

#ifndef TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_
#define TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/pipeline/painter.h"

namespace texact {

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::DrawPixels& call);

// Does not move the raster position.
template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::Bitmap& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_
