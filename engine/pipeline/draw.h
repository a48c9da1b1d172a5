// From a draw call's arrays to primitives (sections 2.6 to 2.8).

#ifndef TEXACT_ENGINE_PIPELINE_DRAW_H_
#define TEXACT_ENGINE_PIPELINE_DRAW_H_

#include <span>

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/painter.h"
#include "engine/state/state.h"

namespace texact {

// Copies one element of `array` into `vertex`, converting it and filling in the
// components that it lacks.
template <typename N>
void Fetch(Arithmetic<N>& arithmetic, const gl::VertexArray& array,
           size_t element, VertexAttributes& vertex);

// `materials` is empty, or has those before each of the call's changes and
// after the last.
template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::Draw& call,
               std::span<const Materials> materials);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_DRAW_H_
