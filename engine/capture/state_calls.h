// The shortest way from GL's initial state to a given one.
//
//   for (const gl::Call& call : StateCalls(state)) fresh.Execute(call);

#ifndef TEXACT_ENGINE_CAPTURE_STATE_CALLS_H_
#define TEXACT_ENGINE_CAPTURE_STATE_CALLS_H_

#include <vector>

#include "engine/gl/calls.h"
#include "engine/state/state.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// All but the textures themselves. The raster position comes through
// WindowPos, so only `with_raster_position`.
std::vector<gl::Call> StateCalls(const State& state,
                                 bool with_raster_position = false);

// For the texture that is bound to `target`.
std::vector<gl::Call> ParameterCalls(TextureTarget target,
                                     const TextureParameters& from,
                                     const TextureParameters& to);

// Appends the steps of calls that take no pixels, or take them under GL's
// initial store.
template <typename Call>
void AddSteps(const std::vector<Call>& calls, std::vector<v1::Step>& steps);

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_STATE_CALLS_H_
