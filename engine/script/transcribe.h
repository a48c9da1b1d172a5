// The inverse of Compile: a GL call as a step of a scene.

#ifndef TEXACT_ENGINE_SCRIPT_TRANSCRIBE_H_
#define TEXACT_ENGINE_SCRIPT_TRANSCRIBE_H_

#include <optional>

#include "engine/gl/calls.h"
#include "engine/state/state.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// `call` raised no error, and `state` is what it left. Nothing for a call that
// leaves no trace in a picture, as a query does, or whose effect a later step
// carries, as ClearColor's is carried by `clear`.
//
// Unlike Draw, the step leaves each array's last element as the current value.
std::optional<v1::Step> Transcribe(const gl::Call& call, const State& state);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_TRANSCRIBE_H_
