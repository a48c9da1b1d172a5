// How `texact run` tells the GL library what to do.

#ifndef TEXACT_CLIENTS_GL_ENVIRONMENT_H_
#define TEXACT_CLIENTS_GL_ENVIRONMENT_H_

namespace texact {

// For GL_VERSION: "2.1".
inline constexpr char kVersionVariable[] = "TEXACT_GL_VERSION";
// The absolute path of the scene to write.
inline constexpr char kCaptureVariable[] = "TEXACT_CAPTURE";

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_ENVIRONMENT_H_
