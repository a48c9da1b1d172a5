// The commands that set and get state by name, with the conversions of
// sections 2.3 and 6.1.2.

#ifndef TEXACT_ENGINE_STATE_PARAMETERS_H_
#define TEXACT_ENGINE_STATE_PARAMETERS_H_

#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/math/precision.h"
#include "engine/state/state.h"

namespace texact {

gl::Error Apply(State& state, const gl::SetParameter& call);

// The reply's bounds are those of `precision`.
gl::Reply Query(State& state, const gl::GetParameter& call,
                const Precision& precision);

// Applies the call's conversion to its reply (section 6.1.2, also of OpenGL
// ES).
void Convert(const gl::GetParameter& call, gl::Reply& reply);

gl::Reply Query(State& state, const gl::IsEnabled& call);

// The calls that change the unpack or the pack state from one store to another.
std::vector<gl::SetParameter> UnpackCalls(const PixelStore& from,
                                          const PixelStore& to);
std::vector<gl::SetParameter> PackCalls(const PixelStore& from,
                                        const PixelStore& to);

// The call that gives a pixel transfer parameter its initial value, if there is
// one of that name.
std::optional<gl::SetParameter> ResetTransferCall(gl::Enum pname);

// A reply with one number, which is the only legal one.
gl::Reply ExactAnswer(double value);

// Between a colour's component and the GLint that stands for it (table 2.9).
inline double NormalizedOfInteger(double integer) {
  return ((2 * integer) + 1) / FixedOne(32);
}
inline double IntegerOfNormalized(double value) {
  return ToInt(Round(((value * FixedOne(32)) - 1) / 2));
}

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_PARAMETERS_H_
