// GLX's configurations, and the X visuals that stand for them: RGB8, with or
// without alpha, depth, stencil and a back buffer.

#ifndef TEXACT_CLIENTS_GL_GLX_CONFIGS_H_
#define TEXACT_CLIENTS_GL_GLX_CONFIGS_H_

#include <map>
#include <optional>
#include <vector>

#include "engine/program/program_surface.h"
// Xlib's macros clash with the engine's names, so its headers come last.
#include <GL/glx.h>

namespace texact {

struct GlxConfig {
  SurfaceFormat format;
  int screen;
  // Every attribute of table 3.1 of GLX 1.4.
  std::map<int, int> attributes;
};

// Those of one screen.
class GlxScreen {
 public:
  GlxScreen(::Display* display, int screen);

  // Empty if the screen has no visual with 8 bits for each colour.
  const std::vector<GlxConfig>& configs() const { return configs_; }
  // Best first (section 3.3.3).
  std::vector<const GlxConfig*> Choose(const std::map<int, int>& asked) const;
  // The caller frees it with XFree.
  XVisualInfo* VisualOf(::Display* display, const GlxConfig& config);
  // Null for a visual that cannot be drawn on.
  const GlxConfig* ConfigOf(VisualID visual) const;

 private:
  std::vector<GlxConfig> configs_;
  // If there are too few visuals, one stands for the last that it was given out
  // for.
  std::map<VisualID, const GlxConfig*> by_visual_;
};

// As pairs, up to None. The list may be null.
std::map<int, int> ReadPairs(const int* list);
// The list of glXChooseVisual, in which some attributes have no value.
std::map<int, int> ReadVisualList(const int* list);

}  // namespace texact

#endif  // TEXACT_CLIENTS_GL_GLX_CONFIGS_H_
