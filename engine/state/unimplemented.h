// What OpenGL has and the engine lacks. It is refused, never ignored.

#ifndef TEXACT_ENGINE_STATE_UNIMPLEMENTED_H_
#define TEXACT_ENGINE_STATE_UNIMPLEMENTED_H_

#include <string>

#include "absl/status/status.h"
#include "engine/gl/calls.h"
#include "engine/pixels/imaging.h"

namespace texact {

// The feature that `cap` turns on, or null if the engine has it or GL does not.
const char* UnimplementedCapability(gl::Enum cap);

// "antialiasing (LINE_SMOOTH)", or empty if the call needs nothing that is
// lacking.
std::string UnimplementedFeature(const gl::Call& call);

// UNIMPLEMENTED, naming the feature, if the call needs one.
absl::Status RefuseUnimplemented(const gl::Call& call);

// UNIMPLEMENTED if it would apply to pixels other than a texture's.
absl::Status RefuseImaging(const Imaging& imaging);

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_UNIMPLEMENTED_H_
