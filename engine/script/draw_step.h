// The `draw` step.

#ifndef TEXACT_ENGINE_SCRIPT_DRAW_STEP_H_
#define TEXACT_ENGINE_SCRIPT_DRAW_STEP_H_

#include "absl/status/status.h"
#include "engine/script/emitter.h"
#include "texact/v1/draw_steps.pb.h"

namespace texact {

// No fewer than the step's arrays will take.
double DrawBytes(const v1::Draw& step);

absl::Status EmitDraw(Emitter& emitter, const v1::Draw& step);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_DRAW_STEP_H_
