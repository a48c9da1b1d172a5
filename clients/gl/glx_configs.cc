#include <algorithm>
#include <tuple>

#include "engine/program/errors.h"
// It brings Xlib's macros.
#include "clients/gl/glx_configs.h"

namespace texact {

namespace {

constexpr int kMinimums[] = {
    GLX_BUFFER_SIZE,      GLX_RED_SIZE,        GLX_GREEN_SIZE,
    GLX_BLUE_SIZE,        GLX_ALPHA_SIZE,      GLX_DEPTH_SIZE,
    GLX_STENCIL_SIZE,     GLX_AUX_BUFFERS,     GLX_ACCUM_RED_SIZE,
    GLX_ACCUM_GREEN_SIZE, GLX_ACCUM_BLUE_SIZE, GLX_ACCUM_ALPHA_SIZE,
    GLX_SAMPLE_BUFFERS,   GLX_SAMPLES};

std::vector<VisualID> UsableVisuals(::Display* display, int screen) {
  XVisualInfo wanted = {.screen = screen,
                        .depth = 24,
                        .c_class = TrueColor,
                        .red_mask = 0xFF0000};
  int count = 0;
  XVisualInfo* found = XGetVisualInfo(
      display,
      VisualScreenMask | VisualDepthMask | VisualClassMask | VisualRedMaskMask,
      &wanted, &count);
  std::vector<VisualID> visuals(count);
  for (int i = 0; i < count; ++i) visuals[i] = found[i].visualid;
  XFree(found);
  return visuals;
}

GlxConfig MakeConfig(int id, const SurfaceFormat& format, int screen,
                     VisualID visual) {
  std::map<int, int> attributes = {
      {GLX_FBCONFIG_ID, id},
      {GLX_VISUAL_ID, static_cast<int>(visual)},
      {GLX_SCREEN, screen},
      {GLX_USE_GL, 1},
      {GLX_RGBA, 1},
      {GLX_X_RENDERABLE, 1},
      {GLX_BUFFER_SIZE, 24 + format.alpha_bits},
      {GLX_RED_SIZE, 8},
      {GLX_GREEN_SIZE, 8},
      {GLX_BLUE_SIZE, 8},
      {GLX_ALPHA_SIZE, format.alpha_bits},
      {GLX_DEPTH_SIZE, format.depth_bits},
      {GLX_STENCIL_SIZE, format.stencil_bits},
      {GLX_DOUBLEBUFFER, format.double_buffered ? 1 : 0},
      {GLX_RENDER_TYPE, GLX_RGBA_BIT},
      {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PBUFFER_BIT},
      {GLX_X_VISUAL_TYPE, GLX_TRUE_COLOR},
      {GLX_CONFIG_CAVEAT, GLX_NONE},
      {GLX_TRANSPARENT_TYPE, GLX_NONE},
      {GLX_MAX_PBUFFER_WIDTH, kLargestSurface},
      {GLX_MAX_PBUFFER_HEIGHT, kLargestSurface},
      {GLX_MAX_PBUFFER_PIXELS, kLargestSurface * kLargestSurface}};
  for (const int none : kMinimums) attributes.try_emplace(none, 0);
  for (const int none :
       {GLX_LEVEL, GLX_STEREO, GLX_TRANSPARENT_INDEX_VALUE,
        GLX_TRANSPARENT_RED_VALUE, GLX_TRANSPARENT_GREEN_VALUE,
        GLX_TRANSPARENT_BLUE_VALUE, GLX_TRANSPARENT_ALPHA_VALUE,
        GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB})
    attributes[none] = 0;
  return {format, screen, std::move(attributes)};
}

bool Meets(const GlxConfig& config, int attribute, int wanted) {
  if (wanted == static_cast<int>(GLX_DONT_CARE)) return true;
  const auto found = config.attributes.find(attribute);
  if (found == config.attributes.end()) return wanted == 0;
  if (std::ranges::count(kMinimums, attribute) != 0)
    return found->second >= wanted;
  const bool mask =
      attribute == GLX_RENDER_TYPE || attribute == GLX_DRAWABLE_TYPE;
  return (mask ? found->second & wanted : found->second) == wanted;
}

}  // namespace

// The fullest comes first, since the first visual is the screen's default.
GlxScreen::GlxScreen(::Display* display, int screen) {
  const std::vector<VisualID> visuals = UsableVisuals(display, screen);
  if (visuals.empty()) return;
  for (const bool double_buffered : {true, false}) {
    for (const int alpha : {8, 0}) {
      for (const auto& [depth, stencil] : {std::pair(24, 8), {24, 0}, {0, 0}}) {
        const int index = static_cast<int>(configs_.size());
        configs_.push_back(MakeConfig(index + 1,
                                      {alpha, depth, stencil, double_buffered},
                                      screen, visuals[index % visuals.size()]));
      }
    }
  }
  for (size_t i = 0; i < visuals.size(); ++i)
    by_visual_[visuals[i]] = &configs_[i < configs_.size() ? i : 0];
}

std::vector<const GlxConfig*> GlxScreen::Choose(
    const std::map<int, int>& asked) const {
  const auto wants = [&](int attribute) {
    return asked.contains(attribute) && asked.at(attribute) > 0;
  };
  std::vector<const GlxConfig*> chosen;
  for (const GlxConfig& config : configs_) {
    if (wants(GLX_FBCONFIG_ID)
            ? Meets(config, GLX_FBCONFIG_ID, asked.at(GLX_FBCONFIG_ID))
            : std::ranges::all_of(asked, [&](const auto& each) {
                return Meets(config, each.first, each.second);
              }))
      chosen.push_back(&config);
  }
  std::ranges::sort(chosen, {}, [](const GlxConfig* config) {
    const SurfaceFormat& format = config->format;
    return std::tuple(format.alpha_bits, format.double_buffered,
                      format.depth_bits, format.stencil_bits);
  });
  static bool told = false;
  // SDL asks for a DirectColor visual first, and then for any.
  if (chosen.empty() && !wants(GLX_X_VISUAL_TYPE) && !std::exchange(told, true))
    Tell(
        "no GLX configuration matches; they need an X screen of depth 24, and "
        "have no samples, accumulation buffer, colour indices or stereo");
  return chosen;
}

XVisualInfo* GlxScreen::VisualOf(::Display* display, const GlxConfig& config) {
  XVisualInfo wanted = {
      .visualid = static_cast<VisualID>(config.attributes.at(GLX_VISUAL_ID)),
      .screen = config.screen};
  by_visual_[wanted.visualid] = &config;
  int count = 0;
  return XGetVisualInfo(display, VisualIDMask | VisualScreenMask, &wanted,
                        &count);
}

const GlxConfig* GlxScreen::ConfigOf(VisualID visual) const {
  return by_visual_.contains(visual) ? by_visual_.at(visual) : nullptr;
}

std::map<int, int> ReadPairs(const int* list) {
  std::map<int, int> pairs;
  for (; list != nullptr && list[0] != None; list += 2)
    pairs[list[0]] = list[1];
  return pairs;
}

std::map<int, int> ReadVisualList(const int* list) {
  std::map<int, int> pairs = {{GLX_RGBA, 0}, {GLX_DOUBLEBUFFER, 0}};
  while (list != nullptr && *list != None) {
    const int attribute = *list++;
    const bool bare = attribute == GLX_USE_GL || attribute == GLX_RGBA ||
                      attribute == GLX_DOUBLEBUFFER || attribute == GLX_STEREO;
    pairs[attribute] = bare ? 1 : *list++;
  }
  return pairs;
}

}  // namespace texact
