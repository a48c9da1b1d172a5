// What a scene needs of an implementation. It follows from the scene's calls,
// so a user's scene is treated like a case of the suite.

#ifndef TEXACT_CONFORMANCE_JUDGE_REQUIREMENTS_H_
#define TEXACT_CONFORMANCE_JUDGE_REQUIREMENTS_H_

#include <string>

#include "engine/gl/implementation.h"
#include "engine/script/script.h"

namespace texact {

// "needs OpenGL 1.3 or GL_ARB_texture_border_clamp, for CLAMP_TO_BORDER", or
// empty if the implementation claims everything that the script uses.
std::string MissingRequirement(const Script& script,
                               const gl::Implementation& implementation);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_REQUIREMENTS_H_
