// One step of a scene as GL calls.

#ifndef TEXACT_ENGINE_SCRIPT_STEPS_H_
#define TEXACT_ENGINE_SCRIPT_STEPS_H_

#include "absl/status/status.h"
#include "engine/script/emitter.h"
#include "texact/v1/scene.pb.h"

namespace texact {

absl::Status EmitStep(Emitter& emitter, const v1::Step& step);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_STEPS_H_
