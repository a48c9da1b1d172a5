// The EGL configurations: RGB8, with or without alpha and depth, for pbuffers.

#ifndef TEXACT_CLIENTS_GL_EGL_CONFIGS_H_
#define TEXACT_CLIENTS_GL_EGL_CONFIGS_H_

#define EGL_NO_X11
#include <EGL/egl.h>

#include <map>
#include <optional>
#include <span>
#include <vector>

namespace texact {

inline constexpr int kLargestPbuffer = 8192;

// Every attribute of table 3.1 of EGL 1.4.
using Config = std::map<EGLint, EGLint>;

std::span<const Config> Configs();

// As pairs, up to EGL_NONE. The list may be null.
std::map<EGLint, EGLint> ReadAttributes(const EGLint* list);

// Those that match, best first (section 3.4.1). Nothing if an attribute is
// unknown.
std::optional<std::vector<const Config*>> ChooseConfigs(const EGLint* list);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_EGL_CONFIGS_H_
