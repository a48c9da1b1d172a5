// Points in feedback mode (section 5.3), which shows what the vertex stages
// make of them.

#ifndef TEXACT_ENGINE_PIPELINE_FEEDBACK_H_
#define TEXACT_ENGINE_PIPELINE_FEEDBACK_H_

#include "engine/gl/api.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/stages.h"
#include "engine/state/state.h"

namespace texact {

// Answers with the buffer. Each point within the clip volume has a token, its
// window coordinates and clip w, its colour and unit 0's coordinates.
template <typename N>
gl::Reply FeedBack(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                   const State& state, const gl::Draw& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_FEEDBACK_H_
