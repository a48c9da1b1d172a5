// State that programs set, and that cannot change a picture here: it matters
// only with samples or colour indices. It keeps its initial value.

#ifndef TEXACT_ENGINE_PROGRAM_IDLE_STATE_H_
#define TEXACT_ENGINE_PROGRAM_IDLE_STATE_H_

#include <optional>

#include "engine/gl/calls.h"
#include "engine/program/gl_types.h"

namespace texact {

// Whether the call sets such state, or turns off what is never on.
bool IsIdle(const gl::Call& call);

// Whether `cap` is such state, or turns on what is not implemented.
bool IsNeverOn(GLenum cap);

// The value of such state, or of a capability that is never on.
std::optional<double> IdleValue(GLenum pname);

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_IDLE_STATE_H_
