// Scenes as files: text proto, proto JSON or binary.

#ifndef TEXACT_ENGINE_SCENE_SCENE_FILE_H_
#define TEXACT_ENGINE_SCENE_SCENE_FILE_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/scene/names.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// Reads the scene, and replaces each `file` with the PNG that it names. The
// extension gives the format: `.json`, `.binpb` or `.pb`; any other is JSON if
// it starts with a brace, and otherwise text. Errors start with the path.
absl::StatusOr<v1::Scene> LoadScene(const std::string& path);

// In the format that LoadScene takes for that extension.
absl::Status SaveScene(const std::string& path, const v1::Scene& scene);

// An error starts "LINE:COLUMN: " where that is known.
absl::StatusOr<v1::Scene> ParseScene(absl::string_view text,
                                     Syntax syntax = Syntax::kText);

// Text proto, with one step a line.
std::string FormatScene(const v1::Scene& scene);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCENE_SCENE_FILE_H_
