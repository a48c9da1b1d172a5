// Appends the calls of one step at a time to a script. Every call passes a
// front end on its way, which decides what the engine is given for it.
//
//   emitter.BeginStep(3, "fog");
//   emitter.Emit(gl::Enable{gl::FOG});
//   RETURN_IF_ERROR(emitter.EndStep());

#ifndef TEXACT_ENGINE_SCRIPT_EMITTER_H_
#define TEXACT_ENGINE_SCRIPT_EMITTER_H_

#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "engine/base/cancellation.h"
#include "engine/gl/calls.h"
#include "engine/gl/enum.h"
#include "engine/limits/limits.h"
#include "engine/pixels/layout.h"
#include "engine/program/front_end.h"
#include "engine/script/scene_memory.h"
#include "engine/script/script.h"
#include "engine/script/unread_values.h"

namespace texact {

class Emitter final : private Backend {
 public:
  // The script must outlive this.
  Emitter(Script& script, const Limits& limits, Cancellation cancellation);

  const Limits& limits() const { return limits_; }

  // To be called before the script takes that many bytes more.
  absl::Status Reserve(double bytes) const;

  // Says that the scene is not const, and that nobody will read it again.
  void SpendScene() { spends_scene_ = true; }
  // The bytes of one of the scene's fields, which may then be empty.
  std::string Take(const std::string& field) const;

  void BeginStep(int step, std::string name);
  // Gives the reason if one of the step's calls was refused.
  absl::Status EndStep();

  // `field` tells apart the calls of a step that makes several.
  Instruction& Emit(gl::Call call, absl::string_view field = "");
  // For a current value that a draw's array implies. It is left out if nothing
  // reads it. With `redundant`, a driver has that value already.
  void EmitIfRead(gl::SetCurrent call, absl::string_view field, bool redundant);

  // Gives a driver the command, under that label. Between Begin and End it
  // joins the commands before it instead. The caller then runs it on the front
  // end.
  gl::Verbatim& Send(gl::Command command, std::string label);
  // Gives the engine the front end's error, if the last command raised one.
  void Settle(gl::Error error);

  void UseContext(int index);

  FrontEnd& front_end() { return front_end_; }
  SceneMemory& memory() { return memory_; }
  // A driver generates its own name for each framebuffer and renderbuffer. By
  // gl::Use and the scene's name: where in memory that is kept, and whether it
  // is there now.
  std::map<std::pair<int, uint32_t>, std::pair<int, bool>>& names() {
    return names_;
  }

  // The store as GL has it after the calls so far.
  const PixelStore& unpack() const { return state_.unpack; }
  bool scene_set_alignment() const { return scene_set_alignment_; }

  // Emits the calls that change the unpack state to `store`.
  void SetUnpack(const PixelStore& store);

  // For Scene.read_after. It leaves all state as it was.
  void ReadAfter(int step);

  // Emits the calls that put back whatever would disturb reading the picture,
  // and then reads it.
  void Finish();

 private:
  bool is_strict() const override { return true; }
  const State& state() const override { return state_; }
  gl::Reply Run(const gl::Call& call, int origin) override;
  bool Covers(const void* first, double size, bool read) override;
  bool Affords(double bytes) override;

  Instruction& Append(gl::Call call, Audience audience);
  // Follows the state that compiling depends on.
  void Track(const gl::Call& call);
  void TrackTextures(const gl::Call& call);
  void TrackFramebuffers(const gl::Call& call);
  void BorrowArrays(const gl::Draw& draw);
  void ResetTransfer();
  void ProbeStorage(const gl::Call& call);

  Script* script_;
  Limits limits_;
  Cancellation cancellation_;
  State state_;
  FrontEnd front_end_;
  SceneMemory memory_;
  UnreadValues unread_;
  std::map<std::pair<int, uint32_t>, std::pair<int, bool>> names_;
  int step_ = 0;
  std::string name_;
  std::string label_;
  // The index of the last Verbatim.
  size_t sent_ = 0;
  // What the front end has asked for, in bytes.
  double afforded_ = 0;
  bool spends_scene_ = false;
  bool scene_set_alignment_ = false;
  bool other_set_alignment_ = false;
  bool borrowed_buffers_ = false;
  bool bound_framebuffer_ = false;
  bool uses_stencil_ = false;
  uint32_t draw_framebuffer_ = 0;
  uint32_t read_framebuffer_ = 0;
  std::set<gl::Enum> changed_transfer_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_EMITTER_H_
