// Reduces a failing scene to what it takes to fail.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_SHRINK_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_SHRINK_H_

#include <functional>

#include "conformance/diagnosis/diagnose.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// Drops steps, fields, primitives and halves of images, for as long as
// `still_fails` and there is time.
v1::Scene Shrink(v1::Scene scene,
                 const std::function<bool(const v1::Scene&)>& still_fails,
                 const Deadline& deadline);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_SHRINK_H_
