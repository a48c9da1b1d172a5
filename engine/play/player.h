// Plays a script on any implementation, and records what it did.
//
//   Context<double> context(Arithmetic<double>(), script.width, script.height);
//   ASSIGN_OR_RETURN(v1::Rendering rendering, Play(script, context));

#ifndef TEXACT_ENGINE_PLAY_PLAYER_H_
#define TEXACT_ENGINE_PLAY_PLAYER_H_

#include <functional>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/base/cancellation.h"
#include "engine/gl/api.h"
#include "engine/script/script.h"
#include "texact/v1/rendering.pb.h"

namespace texact {

struct PlayOptions {
  // Each is optional, and is called for every instruction. One that is
  // not for this kind of implementation has an empty reply.
  std::function<void(const Instruction&)> before;
  std::function<void(const Instruction&, const gl::Reply&)> after;
  // Ends the play with CANCELLED.
  Cancellation cancellation;
  // Nothing will use the context afterwards.
  bool last_use = false;
};

// `api` is a fresh context of the script's size. An error names the step.
absl::StatusOr<v1::Rendering> Play(const Script& script, gl::Api& api,
                                   const PlayOptions& options = {});

// The numbers of an answer to `instruction`, as in Answer.values.
std::vector<double> AnswerValues(const Instruction& instruction,
                                 const gl::Answer& answer);

}  // namespace texact

#endif  // TEXACT_ENGINE_PLAY_PLAYER_H_
