// The GL commands whose arguments are all plain numbers. commands.txt has a row
// for each, from which its struct is generated:
//
//   struct PolygonOffset {
//     static constexpr auto kFunction = "glPolygonOffset";
//     static constexpr int kEntryPoint = ...;  // Its place in EntryPoints().
//     float factor;
//     float units;
//   };
//
// The members are the C function's arguments, in order and with their types, so
// a driver can make any of these calls without knowing which one it is. The
// bits of the commands' masks are here too, such as gl::COLOR_BUFFER_BIT.

#ifndef TEXACT_ENGINE_GL_SCALAR_CALLS_H_
#define TEXACT_ENGINE_GL_SCALAR_CALLS_H_

#include <cstdint>

#include "engine/gl/enum.h"

namespace texact::gl {

#include "engine/gl/scalar_calls.inc"

template <typename T>
concept ScalarCall = requires { T::kFunction; };

// Calls `function` with the call's arguments.
template <ScalarCall Call, typename Function>
auto WithArguments(const Call& call, Function function) {
  return call.Pass(function);
}

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_SCALAR_CALLS_H_
