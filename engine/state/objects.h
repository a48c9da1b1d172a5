// The commands on texture objects (section 3.8.12).

#ifndef TEXACT_ENGINE_STATE_OBJECTS_H_
#define TEXACT_ENGINE_STATE_OBJECTS_H_

#include <cstdint>
#include <span>

#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/state/state.h"

namespace texact {

gl::Error Apply(State& state, const gl::BindTexture& call);
gl::Error Apply(State& state, const gl::DeleteTextures& call);
gl::Error Apply(State& state, const gl::PrioritizeTextures& call);
gl::Error Apply(State& state, const gl::UseContext& call);

gl::Reply Query(State& state, const gl::IsTexture& call);
gl::Reply Query(State& state, const gl::AreTexturesResident& call);

// Answers with `preferred` if those are legal names, else with the lowest free.
gl::Reply GenTextures(State& state, const gl::GenTextures& call,
                      std::span<const double> preferred);

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_OBJECTS_H_
