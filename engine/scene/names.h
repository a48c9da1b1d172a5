// Checks the names in a written scene, as a person would want them checked.

#ifndef TEXACT_ENGINE_SCENE_NAMES_H_
#define TEXACT_ENGINE_SCENE_NAMES_H_

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "google/protobuf/descriptor.h"

namespace texact {

enum class Syntax : uint8_t { kText, kJson };

// Returns `text`, a message of type `root`, with each enum name as the schema
// spells it: `gl_clamp` becomes `CLAMP`. Everything else keeps its line and
// column. An unknown field or enum name is an error that starts "LINE:COLUMN: "
// and suggests the nearest one. Other mistakes are left to the parser.
absl::StatusOr<std::string> NormalizeNames(
    absl::string_view text, Syntax syntax,
    const google::protobuf::Descriptor& root);

// For JSON that the parser has refused: an error of the same form for a value
// of the wrong kind, or a missing comma. OK if it is neither.
absl::Status LocateJsonMistake(absl::string_view text,
                               const google::protobuf::Descriptor& root);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCENE_NAMES_H_
