// The name under which an implementation has a function. Many loaders return a
// stub for any name at all, so asking for one name after another is only a last
// resort.

#ifndef TEXACT_CONFORMANCE_DRIVERS_ENTRY_POINTS_H_
#define TEXACT_CONFORMANCE_DRIVERS_ENTRY_POINTS_H_

#include <string>

#include "engine/gl/implementation.h"

namespace texact {

// "glActiveTexture" is "glActiveTextureARB" before OpenGL 1.3.
std::string EntryPointName(const std::string& function,
                           const gl::Implementation& implementation);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_ENTRY_POINTS_H_
