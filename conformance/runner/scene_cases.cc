#include "conformance/runner/scene_cases.h"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "conformance/cases/suite.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/gl/implementation.h"
#include "engine/scene/scene_file.h"
#include "engine/script/compile.h"
#include "engine/script/script.h"
#include "engine/state/unimplemented.h"
#include "texact/v1/scene.pb.h"

namespace texact {

namespace {

// A name that CSV readers and spreadsheets take as plain text.
std::string NameFor(const std::string& path,
                    const std::vector<std::string>& paths) {
  const std::filesystem::path file = std::filesystem::path(path).filename();
  const bool ambiguous =
      file.empty() || std::ranges::any_of(paths, [&](const std::string& other) {
        return other != path && std::filesystem::path(other).filename() == file;
      });
  const std::string name = ToValidUtf8(ambiguous ? path : file.string());
  return absl::StrCat(absl::StrContains("=+-@# \t", name.front()) ? "./" : "",
                      absl::StrReplaceAll(name, {{"\n", " "}}));
}

}  // namespace

absl::StatusOr<std::vector<Case>> LoadSceneCases(
    const std::vector<std::string>& paths) {
  std::vector<Case> cases;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    if (!seen.insert(path).second) continue;
    ASSIGN_OR_RETURN(v1::Scene scene, LoadScene(path));
    ASSIGN_OR_RETURN(const Script script, At(path, Compile(scene)));
    for (const Instruction& instruction : script.instructions) {
      RETURN_IF_ERROR(At(path, At(Place(instruction.step, instruction.label),
                                  RefuseUnimplemented(instruction.call))));
    }
    const auto shared = std::make_shared<const v1::Scene>(std::move(scene));
    cases.push_back({NameFor(path, paths),
                     [shared](const gl::Implementation&) { return *shared; },
                     /*built_in=*/false});
  }
  return cases;
}

std::map<std::string, std::string> SceneFilesByName(
    const std::vector<std::string>& paths) {
  std::map<std::string, std::string> files;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!path.empty())
      files[NameFor(path, paths)] = std::filesystem::absolute(path, ignored);
  }
  return files;
}

}  // namespace texact
