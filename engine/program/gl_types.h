// The types and constants of GL's C interface.

#ifndef TEXACT_ENGINE_PROGRAM_GL_TYPES_H_
#define TEXACT_ENGINE_PROGRAM_GL_TYPES_H_

#include <GL/gl.h>
#include <GL/glext.h>

#include "engine/gl/enum.h"

namespace texact {

inline gl::Enum AsEnum(GLenum name) { return static_cast<gl::Enum>(name); }

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_GL_TYPES_H_
