// What the translators of a scene's steps share.

#ifndef TEXACT_ENGINE_SCRIPT_EMITTER_H_
#define TEXACT_ENGINE_SCRIPT_EMITTER_H_

#include <set>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "engine/gl/calls.h"
#include "engine/gl/enum.h"
#include "engine/limits/limits.h"
#include "engine/pixels/layout.h"
#include "engine/script/script.h"

namespace texact {

// Appends the calls of one step at a time to a script.
class Emitter {
 public:
  Emitter(Script& script, const Limits& limits)
      : script_(&script), limits_(limits) {}

  const Limits& limits() const { return limits_; }

  // To be called before the script takes that many bytes more.
  absl::Status Reserve(double bytes) const;

  void BeginStep(int step, std::string name) {
    step_ = step;
    name_ = std::move(name);
  }

  // `field` tells apart the calls of a step that makes several.
  Instruction& Emit(gl::Call call, absl::string_view field = "");

  // The store as GL has it after the calls so far.
  const PixelStore& unpack() const { return unpack_; }
  bool scene_set_alignment() const { return scene_set_alignment_; }

  // Emits the calls that change the unpack state to `store`.
  void SetUnpack(const PixelStore& store);

  // Emits the calls that put back whatever would disturb reading the picture.
  void ResetReadState();

 private:
  void Track(const gl::SetParameter& call);

  Script* script_;
  Limits limits_;
  int step_ = 0;
  std::string name_;
  PixelStore unpack_;
  PixelStore pack_;
  bool scene_set_alignment_ = false;
  std::set<gl::Enum> changed_transfer_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_EMITTER_H_
