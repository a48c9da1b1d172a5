// What lies behind a FrontEnd. For a program that is the engine itself, and for
// a scene the script that is being written.

#ifndef TEXACT_ENGINE_PROGRAM_BACKEND_H_
#define TEXACT_ENGINE_PROGRAM_BACKEND_H_

#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/state/state.h"

namespace texact {

class Backend {
 public:
  // For Run's `origin`, when the call does not come from a display list.
  static constexpr int kDirect = -1;

  virtual ~Backend() = default;

  // Whether what GL leaves undefined is to be refused, as it is in a scene. A
  // program gets whatever is most likely to keep it running.
  virtual bool is_strict() const = 0;

  // After the calls so far. The front end reads the enables, the current
  // values, the pixel store and the attribute stack.
  virtual const State& state() const = 0;

  // Sees each call before it runs or joins a list. If false, it does neither.
  virtual bool Takes(const gl::Call& /*call*/) { return true; }

  // Before the commands of that display list run.
  virtual void Calls(uint32_t /*list*/) {}

  // `origin` is what FrontEnd::SetOrigin said when a list took the call. Errors
  // are the back end's to raise.
  virtual gl::Reply Run(const gl::Call& call, int origin) = 0;

  // Whether the client's memory has those bytes. With `read` they are about to
  // be read; without, a driver might read them to no effect.
  virtual bool Covers(const void* first, double size, bool read) = 0;

  // Whether the front end may go on, and take that many bytes more. If not, the
  // back end has refused the command.
  virtual bool Affords(double /*bytes*/) { return true; }
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_BACKEND_H_
