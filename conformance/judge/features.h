// The versions and extensions that brought each constant to fixed-function
// texturing. The registry cannot say that: it knows when a name first appeared,
// and ADD was a name long before it was a texture function.

#ifndef TEXACT_CONFORMANCE_JUDGE_FEATURES_H_
#define TEXACT_CONFORMANCE_JUDGE_FEATURES_H_

#include "engine/gl/entry_points.h"
#include "engine/gl/enum.h"

namespace texact {

// What a constant needs when it is used. Null if every implementation has it.
const gl::Support* FeatureOf(gl::Enum name);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_FEATURES_H_
