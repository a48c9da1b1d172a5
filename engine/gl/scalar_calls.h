// The GL commands whose arguments are all plain numbers. Each struct's members
// are the C function's arguments, in order and with their types, so a driver
// can make any of these calls without knowing which one it is.

#ifndef TEXACT_ENGINE_GL_SCALAR_CALLS_H_
#define TEXACT_ENGINE_GL_SCALAR_CALLS_H_

#include <cstdint>

#include "engine/gl/enum.h"

namespace texact::gl {

struct Enable {
  static constexpr auto kFunction = "glEnable";
  Enum cap;
};

struct Disable {
  static constexpr auto kFunction = "glDisable";
  Enum cap;
};

struct ActiveTexture {
  static constexpr auto kFunction = "glActiveTexture";
  Enum texture;
};

struct BindTexture {
  static constexpr auto kFunction = "glBindTexture";
  Enum target;
  uint32_t name;
};

struct MatrixMode {
  static constexpr auto kFunction = "glMatrixMode";
  Enum mode;
};

struct LoadIdentity {
  static constexpr auto kFunction = "glLoadIdentity";
};

struct PushMatrix {
  static constexpr auto kFunction = "glPushMatrix";
};

struct PopMatrix {
  static constexpr auto kFunction = "glPopMatrix";
};

struct Translate {
  static constexpr auto kFunction = "glTranslatef";
  float x, y, z;
};

struct Scale {
  static constexpr auto kFunction = "glScalef";
  float x, y, z;
};

struct Rotate {
  static constexpr auto kFunction = "glRotatef";
  float angle, x, y, z;
};

struct Ortho {
  static constexpr auto kFunction = "glOrtho";
  double left, right, bottom, top, near, far;
};

struct Frustum {
  static constexpr auto kFunction = "glFrustum";
  double left, right, bottom, top, near, far;
};

struct Viewport {
  static constexpr auto kFunction = "glViewport";
  int x, y, width, height;
};

struct DepthRange {
  static constexpr auto kFunction = "glDepthRange";
  double near, far;
};

struct ColorMaterial {
  static constexpr auto kFunction = "glColorMaterial";
  Enum face, mode;
};

struct ShadeModel {
  static constexpr auto kFunction = "glShadeModel";
  Enum mode;
};

struct CullFace {
  static constexpr auto kFunction = "glCullFace";
  Enum mode;
};

struct FrontFace {
  static constexpr auto kFunction = "glFrontFace";
  Enum mode;
};

struct PointSize {
  static constexpr auto kFunction = "glPointSize";
  float size;
};

struct LineWidth {
  static constexpr auto kFunction = "glLineWidth";
  float width;
};

struct PolygonOffset {
  static constexpr auto kFunction = "glPolygonOffset";
  float factor, units;
};

struct PixelZoom {
  static constexpr auto kFunction = "glPixelZoom";
  float x, y;
};

struct Scissor {
  static constexpr auto kFunction = "glScissor";
  int x, y, width, height;
};

struct AlphaFunc {
  static constexpr auto kFunction = "glAlphaFunc";
  Enum func;
  float ref;
};

struct DepthFunc {
  static constexpr auto kFunction = "glDepthFunc";
  Enum func;
};

struct DepthMask {
  static constexpr auto kFunction = "glDepthMask";
  bool flag;
};

struct ColorMask {
  static constexpr auto kFunction = "glColorMask";
  bool red, green, blue, alpha;
};

struct BlendFunc {
  static constexpr auto kFunction = "glBlendFunc";
  Enum src, dst;
};

struct BlendFuncSeparate {
  static constexpr auto kFunction = "glBlendFuncSeparate";
  Enum src_rgb, dst_rgb, src_alpha, dst_alpha;
};

struct BlendEquation {
  static constexpr auto kFunction = "glBlendEquation";
  Enum mode;
};

struct BlendEquationSeparate {
  static constexpr auto kFunction = "glBlendEquationSeparate";
  Enum mode_rgb, mode_alpha;
};

struct BlendColor {
  static constexpr auto kFunction = "glBlendColor";
  float red, green, blue, alpha;
};

struct ClearColor {
  static constexpr auto kFunction = "glClearColor";
  float red, green, blue, alpha;
};

struct ClearDepth {
  static constexpr auto kFunction = "glClearDepth";
  double depth;
};

struct Clear {
  static constexpr auto kFunction = "glClear";
  static constexpr uint32_t kDepthBufferBit = 0x0100;
  static constexpr uint32_t kColorBufferBit = 0x4000;
  uint32_t mask;
};

struct RasterPos {
  static constexpr auto kFunction = "glRasterPos4f";
  float x, y, z, w;
};

struct WindowPos {
  static constexpr auto kFunction = "glWindowPos3f";
  float x, y, z;
};

struct PushAttrib {
  static constexpr auto kFunction = "glPushAttrib";
  // The groups of table 6.2 that hold state which the engine has.
  static constexpr uint32_t kCurrent = 0x1;
  static constexpr uint32_t kPoint = 0x2;
  static constexpr uint32_t kLine = 0x4;
  static constexpr uint32_t kPolygon = 0x8;
  static constexpr uint32_t kPixelMode = 0x20;
  static constexpr uint32_t kLighting = 0x40;
  static constexpr uint32_t kFog = 0x80;
  static constexpr uint32_t kDepthBuffer = 0x100;
  static constexpr uint32_t kViewport = 0x800;
  static constexpr uint32_t kTransform = 0x1000;
  static constexpr uint32_t kEnable = 0x2000;
  static constexpr uint32_t kColorBuffer = 0x4000;
  static constexpr uint32_t kTexture = 0x40000;
  static constexpr uint32_t kScissor = 0x80000;
  uint32_t mask;
};

struct PopAttrib {
  static constexpr auto kFunction = "glPopAttrib";
};

// ARB_framebuffer_object's.
struct GenerateMipmap {
  static constexpr auto kFunction = "glGenerateMipmap";
  Enum target;
};

struct RenderMode {
  static constexpr auto kFunction = "glRenderMode";
  Enum mode;
};

template <typename T>
concept ScalarCall = requires { T::kFunction; };

namespace internal {

struct AnyNumber {
  template <typename T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

template <typename T, typename... Members>
constexpr int MemberCount() {
  if constexpr (requires { T{Members{}..., AnyNumber{}}; }) {
    return MemberCount<T, Members..., AnyNumber>();
  } else {
    return sizeof...(Members);
  }
}

}  // namespace internal

// Calls `function` with the call's arguments.
template <ScalarCall Call, typename Function>
auto WithArguments(const Call& call, Function function) {
  constexpr int kCount = internal::MemberCount<Call>();
  if constexpr (kCount == 0) {
    return function();
  } else if constexpr (kCount == 1) {
    const auto& [a] = call;
    return function(a);
  } else if constexpr (kCount == 2) {
    const auto& [a, b] = call;
    return function(a, b);
  } else if constexpr (kCount == 3) {
    const auto& [a, b, c] = call;
    return function(a, b, c);
  } else if constexpr (kCount == 4) {
    const auto& [a, b, c, d] = call;
    return function(a, b, c, d);
  } else {
    const auto& [a, b, c, d, e, f] = call;
    return function(a, b, c, d, e, f);
  }
}

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_SCALAR_CALLS_H_
