// What is drawn at the raster position (sections 3.6.4 and 3.7).

#ifndef TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_
#define TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_

#include <functional>

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/pipeline/painter.h"

namespace texact {

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::DrawPixels& call);

// The call is valid. `read` gives the source's colour or depth at a window
// pixel, as it was before the call.
template <typename N>
void Draw(Painter<N>& painter, const gl::CopyPixels& call,
          const std::function<Color<N>(int x, int y)>& read);

// Does not move the raster position.
template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::Bitmap& call);

// OES_draw_texture, section 5.7.
template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::DrawTex& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_PIXEL_RECTANGLES_H_
