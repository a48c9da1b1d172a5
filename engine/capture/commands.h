// A program's command, as a scene writes it.

#ifndef TEXACT_ENGINE_CAPTURE_COMMANDS_H_
#define TEXACT_ENGINE_CAPTURE_COMMANDS_H_

#include <functional>
#include <string>
#include <vector>

#include "engine/gl/command.h"
#include "engine/program/arguments.h"

namespace texact {

// Memory that the command used, as in Backend::Covers.
struct Access {
  const void* first;
  size_t size;
  bool read;
};

// What a typed pointer points to is short, so it is written in the call and
// taken from `accesses`. `point` gives the other pointers.
gl::Command CommandOf(const Arguments& a, std::vector<Access>& accesses,
                      const std::function<gl::Given(const void*)>& point);

// With semicolons between them.
std::string FormatCalls(const std::vector<gl::Command>& commands);

// The call that a step must not make, since a scene's target has no buffers to
// choose among.
bool ChoosesWindowBuffer(const gl::Call& call, uint32_t read_framebuffer);

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_COMMANDS_H_
