// The EGL configurations: RGB8, with or without alpha, depth and stencil.

#ifndef TEXACT_CLIENTS_GL_EGL_CONFIGS_H_
#define TEXACT_CLIENTS_GL_EGL_CONFIGS_H_

#define EGL_NO_X11
#include <EGL/egl.h>

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/program/program_surface.h"

namespace texact {

// Every attribute of table 3.1 of EGL 1.4.
using Config = std::map<EGLint, EGLint>;

// With an X visual they serve windows, and not only pbuffers.
std::vector<Config> MakeConfigs(std::optional<uint32_t> visual);

SurfaceFormat FormatOf(const Config& config, bool double_buffered);

// As pairs, up to EGL_NONE. The list may be null.
std::map<EGLint, EGLint> ReadAttributes(const EGLint* list);

// Those that match, best first (section 3.4.1). Nothing if an attribute is
// unknown.
std::optional<std::vector<const Config*>> ChooseConfigs(
    std::span<const Config> configs, const EGLint* list);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_EGL_CONFIGS_H_
