// How `texact run` tells the GL library what to do.

#ifndef TEXACT_CLIENTS_GL_ENVIRONMENT_H_
#define TEXACT_CLIENTS_GL_ENVIRONMENT_H_

namespace texact {

// For GL_VERSION: "2.1".
inline constexpr char kVersionVariable[] = "TEXACT_GL_VERSION";
// The absolute path of the scene to write.
inline constexpr char kCaptureVariable[] = "TEXACT_CAPTURE";
// The frame to write, from 1. Without it, the whole program is written.
inline constexpr char kFrameVariable[] = "TEXACT_FRAME";
// "FIRST-LAST": the program replays a trace, and the frame is those calls.
inline constexpr char kCallsVariable[] = "TEXACT_TRACE_CALLS";
// If set, the program is ended once its frame is written.
inline constexpr char kExitVariable[] = "TEXACT_EXIT";
// If set, the fast engine draws.
inline constexpr char kFastVariable[] = "TEXACT_FAST";
// A file that gets a byte for each context, to show that texact was used.
inline constexpr char kWitnessVariable[] = "TEXACT_WITNESS";

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_ENVIRONMENT_H_
