// A scene, with what diagnosis needs to know of it before any driver runs it.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_SUBJECT_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_SUBJECT_H_

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "conformance/diagnosis/traits.h"
#include "engine/gl/implementation.h"
#include "engine/script/script.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// Phrases for what a call is given: "GL_DOT3_RGBA", "the pixel type GL_FLOAT".
using Phrases = std::set<std::string>;

struct CallInfo {
  // "glTexEnv" for every form of that setter, but "glGetTexEnvfv" for a query.
  std::string function;
  // The C functions that make the call.
  std::set<std::string> entry_points;
  Phrases arguments;
  // Whether the reference raises no error.
  bool valid = true;
};

struct Subject {
  // Traits that only playing a scene shows.
  static constexpr auto kBadCall = "a call that raises an error";
  static constexpr auto kIncomplete = "an incomplete texture";

  // Null if the scene does not compile, or needs more than `implementation`
  // claims.
  static std::shared_ptr<const Subject> Make(
      v1::Scene scene, const gl::Implementation& implementation);

  v1::Scene scene;
  Script script;
  Traits traits;
  // One for each instruction.
  std::vector<CallInfo> calls;
};

using SubjectPtr = std::shared_ptr<const Subject>;

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_SUBJECT_H_
