// The library is built twice, with either of two definitions of this. Only the
// one that captures links Protocol Buffers, which ends a process that has the
// same schema twice.

#ifndef TEXACT_CLIENTS_GL_RECORDING_H_
#define TEXACT_CLIENTS_GL_RECORDING_H_

#include <memory>

#include "engine/pipeline/context.h"
#include "engine/program/front_end.h"
#include "engine/program/recorder.h"

namespace texact {

// As in ProgramContext::Options. Null for no recording.
std::unique_ptr<Recorder> MakeRecorder(Context<double>& engine,
                                       FrontEnd& front_end, Recorder* shared);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_RECORDING_H_
