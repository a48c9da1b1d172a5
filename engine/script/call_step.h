// The steps that make commands exactly as they are written: `call`, `memory`,
// and those that the front end carries out, such as `new_list`.

#ifndef TEXACT_ENGINE_SCRIPT_CALL_STEP_H_
#define TEXACT_ENGINE_SCRIPT_CALL_STEP_H_

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "engine/gl/command.h"
#include "engine/script/emitter.h"
#include "texact/v1/call_steps.pb.h"

namespace texact {

absl::Status EmitCalls(Emitter& emitter, absl::string_view text);

// Its pointers' blocks are the emitter's.
absl::Status EmitCommand(Emitter& emitter, gl::Command command,
                         std::string label);

// The emitter's memory has declared the step.
absl::Status EmitMemory(Emitter& emitter, const v1::Memory& step);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_CALL_STEP_H_
