// Fits the one hypothesis whose numbers come from the picture: that each
// channel of a texel is stored as a weighted sum of the channels given.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_CHANNEL_MIX_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_CHANNEL_MIX_H_

#include <optional>

#include "conformance/faults/fault.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

// For a script that shows the texels of one RGBA upload as they are. Nothing if
// `drawn` is no such sum of them.
std::optional<Fault> FitChannelMix(const Script& script,
                                   const v1::Image& drawn);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_CHANNEL_MIX_H_
