// Measures how finely a driver places a linear filter and computes lambda.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_MEASURE_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_MEASURE_H_

#include "engine/play/renderer.h"
#include "texact/v1/results.pb.h"

namespace texact {

// The figures come through 8-bit colours, so they are lower bounds that are
// good to 1/255. One that cannot be measured is left unset.
v1::MeasuredPrecision MeasurePrecision(
    Renderer& renderer, const gl::Implementation& implementation);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_MEASURE_H_
