// PushAttrib and PopAttrib (section 6.1.15).

#ifndef TEXACT_ENGINE_STATE_ATTRIBUTE_STACK_H_
#define TEXACT_ENGINE_STATE_ATTRIBUTE_STACK_H_

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/state/state.h"

namespace texact {

// The least that the specification allows.
inline constexpr int kAttributeStackDepth = 16;

gl::Error Apply(State& state, const gl::PushAttrib& call);
gl::Error Apply(State& state, const gl::PopAttrib& call);

// Whether PopAttrib would now bind a texture that has been deleted. No version
// says what follows. The reference binds the default, and others a new one.
bool WouldRestoreDeleted(const State& state);

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_ATTRIBUTE_STACK_H_
