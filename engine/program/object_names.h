// Names for buffers, renderbuffers and framebuffers.

#ifndef TEXACT_ENGINE_PROGRAM_OBJECT_NAMES_H_
#define TEXACT_ENGINE_PROGRAM_OBJECT_NAMES_H_

#include "engine/program/errors.h"

namespace texact {

// Fills `names` with the lowest that are not yet keys of `objects`, and makes
// them keys.
template <typename Map>
void GenerateNames(GLsizei count, GLuint* names, Map& objects, Errors& errors) {
  if (errors.RaiseIf(count < 0, GL_INVALID_VALUE)) return;
  for (GLuint name = 1; count > 0; ++name) {
    if (!objects.try_emplace(name).second) continue;
    *names++ = name;
    --count;
  }
}

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_OBJECT_NAMES_H_
