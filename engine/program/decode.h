// The commands that stand for one call of the engine each, in every type and
// size that they come in. glRotated and glRotatex both give a gl::Rotate.

#ifndef TEXACT_ENGINE_PROGRAM_DECODE_H_
#define TEXACT_ENGINE_PROGRAM_DECODE_H_

#include <optional>

#include "engine/gl/calls.h"
#include "engine/gl/entry_points.h"
#include "engine/pixels/layout.h"
#include "engine/program/arguments.h"
#include "engine/program/errors.h"

namespace texact {

// Whether the behaviour is one of those. commands.txt lists them first.
inline bool IsOneCall(gl::Behaviour behaviour) {
  return behaviour < gl::Behaviour::kBegin;
}

// Nothing after an error.
std::optional<gl::Call> Decode(const Arguments& arguments,
                               const PixelStore& unpack, Errors& errors);

// A count, and the names that the next argument points to.
std::optional<std::vector<uint32_t>> NamesOf(const Arguments& arguments,
                                             Errors& errors);

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_DECODE_H_
