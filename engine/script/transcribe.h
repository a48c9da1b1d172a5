// The inverse of Compile: a GL call as a step of a scene.
//
//   Transcribe(gl::Enable{gl::FOG}, unpack);  // enable: FOG
//   Transcribe(gl::LoadIdentity{}, unpack);   // call: "glLoadIdentity()"

#ifndef TEXACT_ENGINE_SCRIPT_TRANSCRIBE_H_
#define TEXACT_ENGINE_SCRIPT_TRANSCRIBE_H_

#include <optional>

#include "engine/gl/calls.h"
#include "engine/gl/command.h"
#include "engine/pixels/layout.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// A step with the call's effect, for an image under that store. Nothing for a
// call that has no step, as most queries have not. Unlike Draw, the step leaves
// each array's last element as the current value.
std::optional<v1::Step> Transcribe(const gl::Call& call,
                                   const PixelStore& unpack);

// The step other than `call` that makes the command through its very entry
// point, if there is one. `call` is the one that it stands for, or null.
std::optional<v1::Step> ShortForm(const gl::Command& command,
                                  const gl::Call* call);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_TRANSCRIBE_H_
