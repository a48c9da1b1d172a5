// Commands as C writes them, which is how the `call` step holds them.
//
//   ASSIGN_OR_RETURN(std::vector<gl::Command> commands,
//                    ParseCalls("glBegin(GL_POINTS); glVertex2sv({1, 2})",
//                    {}));
//   FormatCall(commands[1]);  // "glVertex2sv({1, 2})"

#ifndef TEXACT_ENGINE_SCRIPT_CALL_TEXT_H_
#define TEXACT_ENGINE_SCRIPT_CALL_TEXT_H_

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/gl/command.h"

namespace texact {

// The memory that a call may point to, by name.
using Blocks = std::map<std::string, std::shared_ptr<gl::Block>>;

// Each number fits its parameter's type. INVALID_ARGUMENT names the function,
// the parameter, and what would do.
absl::StatusOr<std::vector<gl::Command>> ParseCalls(absl::string_view text,
                                                    const Blocks& blocks);

// The inverse, for one command.
std::string FormatCall(const gl::Command& command);

// The shortest literal that gives `value`, as a float if `single`.
std::string CNumber(double value, bool single = false);

// "GLubyte" for UNSIGNED_BYTE. The type must be a DataType.
std::string CType(gl::Enum type);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_CALL_TEXT_H_
