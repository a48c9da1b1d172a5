#include "clients/gl/egl_configs.h"

#include <algorithm>
#include <tuple>

namespace texact {

namespace {

// The class of an X visual.
constexpr EGLint kTrueColor = 4;

enum class Match : uint8_t { kAtLeast, kExact, kMask, kIgnored };

struct Rule {
  EGLint attribute;
  Match match;
  // What is asked for if the list does not say, and what the configurations
  // have.
  EGLint fallback;
  EGLint value;
};

using enum Match;

constexpr Rule kRules[] = {
    {EGL_BUFFER_SIZE, kAtLeast, 0, 24},
    {EGL_RED_SIZE, kAtLeast, 0, 8},
    {EGL_GREEN_SIZE, kAtLeast, 0, 8},
    {EGL_BLUE_SIZE, kAtLeast, 0, 8},
    {EGL_LUMINANCE_SIZE, kAtLeast, 0, 0},
    {EGL_ALPHA_SIZE, kAtLeast, 0, 0},
    {EGL_ALPHA_MASK_SIZE, kAtLeast, 0, 0},
    {EGL_DEPTH_SIZE, kAtLeast, 0, 0},
    {EGL_STENCIL_SIZE, kAtLeast, 0, 0},
    {EGL_SAMPLE_BUFFERS, kAtLeast, 0, 0},
    {EGL_SAMPLES, kAtLeast, 0, 0},
    {EGL_BIND_TO_TEXTURE_RGB, kExact, EGL_DONT_CARE, EGL_FALSE},
    {EGL_BIND_TO_TEXTURE_RGBA, kExact, EGL_DONT_CARE, EGL_FALSE},
    {EGL_COLOR_BUFFER_TYPE, kExact, EGL_RGB_BUFFER, EGL_RGB_BUFFER},
    {EGL_CONFIG_CAVEAT, kExact, EGL_DONT_CARE, EGL_NONE},
    {EGL_CONFIG_ID, kExact, EGL_DONT_CARE, 0},
    {EGL_LEVEL, kExact, 0, 0},
    {EGL_MAX_SWAP_INTERVAL, kExact, EGL_DONT_CARE, 1},
    {EGL_MIN_SWAP_INTERVAL, kExact, EGL_DONT_CARE, 0},
    {EGL_MATCH_NATIVE_PIXMAP, kExact, EGL_NONE, EGL_NONE},
    {EGL_NATIVE_RENDERABLE, kExact, EGL_DONT_CARE, EGL_FALSE},
    {EGL_TRANSPARENT_TYPE, kExact, EGL_NONE, EGL_NONE},
    {EGL_CONFORMANT, kMask, 0, 0},
    {EGL_RENDERABLE_TYPE, kMask, EGL_OPENGL_ES_BIT,
     EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT},
    {EGL_SURFACE_TYPE, kMask, EGL_WINDOW_BIT, EGL_PBUFFER_BIT},
    {EGL_NATIVE_VISUAL_TYPE, kIgnored, 0, EGL_NONE},
    {EGL_NATIVE_VISUAL_ID, kIgnored, 0, 0},
    {EGL_TRANSPARENT_RED_VALUE, kIgnored, 0, 0},
    {EGL_TRANSPARENT_GREEN_VALUE, kIgnored, 0, 0},
    {EGL_TRANSPARENT_BLUE_VALUE, kIgnored, 0, 0},
    {EGL_MAX_PBUFFER_WIDTH, kIgnored, 0, kLargestSurface},
    {EGL_MAX_PBUFFER_HEIGHT, kIgnored, 0, kLargestSurface},
    {EGL_MAX_PBUFFER_PIXELS, kIgnored, 0, kLargestSurface* kLargestSurface},
};

bool Satisfies(const Config& config, const std::map<EGLint, EGLint>& asked) {
  const auto id = asked.find(EGL_CONFIG_ID);
  if (id != asked.end() && id->second != EGL_DONT_CARE)
    return config.at(EGL_CONFIG_ID) == id->second;
  return std::ranges::all_of(kRules, [&](const Rule& rule) {
    const EGLint wanted = asked.contains(rule.attribute)
                              ? asked.at(rule.attribute)
                              : rule.fallback;
    const EGLint value = config.at(rule.attribute);
    if (wanted == EGL_DONT_CARE || rule.match == kIgnored) return true;
    return rule.match == kAtLeast
               ? value >= wanted
               : (rule.match == kMask ? value & wanted : value) == wanted;
  });
}

}  // namespace

// In the order of section 3.4.1: the smaller buffer first, then the smaller
// depth, then the smaller stencil.
std::vector<Config> MakeConfigs(std::optional<uint32_t> visual) {
  constexpr EGLint kIds[] = {1, 2, 5, 3, 4, 6};
  std::vector<Config> configs(std::size(kIds));
  for (int i = 0; i < std::ssize(kIds); ++i) {
    Config& config = configs[i];
    for (const Rule& rule : kRules) config[rule.attribute] = rule.value;
    config[EGL_CONFIG_ID] = kIds[i];
    config[EGL_BUFFER_SIZE] += config[EGL_ALPHA_SIZE] = 8 * (i / 3);
    config[EGL_DEPTH_SIZE] = i % 3 == 0 ? 0 : 24;
    config[EGL_STENCIL_SIZE] = i % 3 == 2 ? 8 : 0;
    if (!visual) continue;
    config[EGL_SURFACE_TYPE] |= EGL_WINDOW_BIT;
    config[EGL_NATIVE_VISUAL_ID] = static_cast<EGLint>(*visual);
    config[EGL_NATIVE_VISUAL_TYPE] = kTrueColor;
  }
  return configs;
}

SurfaceFormat FormatOf(const Config& config, bool double_buffered) {
  return {config.at(EGL_ALPHA_SIZE), config.at(EGL_DEPTH_SIZE),
          config.at(EGL_STENCIL_SIZE), double_buffered};
}

std::map<EGLint, EGLint> ReadAttributes(const EGLint* list) {
  std::map<EGLint, EGLint> attributes;
  for (; list != nullptr && list[0] != EGL_NONE; list += 2)
    attributes[list[0]] = list[1];
  return attributes;
}

std::optional<std::vector<const Config*>> ChooseConfigs(
    std::span<const Config> configs, const EGLint* list) {
  const std::map<EGLint, EGLint> asked = ReadAttributes(list);
  for (const auto& [attribute, value] : asked) {
    if (!configs[0].contains(attribute)) return std::nullopt;
  }
  std::vector<const Config*> chosen;
  for (const Config& config : configs) {
    if (Satisfies(config, asked)) chosen.push_back(&config);
  }
  return chosen;
}

}  // namespace texact
