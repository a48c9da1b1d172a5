// The steps that commands.txt names. A field of such a step is an argument of
// its command, so both ways follow from the table.
//
//   // For `scale { x: 2 }`, glScalef(2, 1, 1).
//   absl::StatusOr<gl::Command> command = CommandOf(step);
//   std::optional<v1::Step> again = StepOf(*command);

#ifndef TEXACT_ENGINE_SCRIPT_TABLE_STEPS_H_
#define TEXACT_ENGINE_SCRIPT_TABLE_STEPS_H_

#include <optional>

#include "absl/status/statusor.h"
#include "engine/gl/command.h"
#include "engine/gl/enum.h"
#include "texact/v1/scene.pb.h"

namespace texact {

bool IsInTable(const v1::Step& step);

// Of the step's commands, the first that has every field that it sets.
absl::StatusOr<gl::Command> CommandOf(const v1::Step& step);

// The matrix mode that the step selects before its command, if any.
std::optional<gl::Enum> MatrixModeOf(const v1::Step& step);

// Nothing unless a step makes that very call, and no other.
std::optional<v1::Step> StepOf(const gl::Command& command);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_TABLE_STEPS_H_
