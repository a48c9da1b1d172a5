// The sets of constants that each piece of state accepts, as types. A value of
// one of these has been validated, so behaviour can switch over it in full.
//
//   std::optional<Wrap> wrap = gl::As<Wrap>(gl::CLAMP);
//   for (Wrap wrap : gl::All<Wrap>()) ...

#ifndef TEXACT_ENGINE_GL_TYPED_ENUMS_H_
#define TEXACT_ENGINE_GL_TYPED_ENUMS_H_

#include <array>
#include <optional>

#include "engine/gl/enum.h"

// Applies `f` to each of up to 16 further arguments.
#define TEXACT_EACH(f, ...) TEXACT_RESCAN(TEXACT_EACH_STEP(f, __VA_ARGS__))
#define TEXACT_EACH_STEP(f, first, ...) \
  f(first) __VA_OPT__(TEXACT_EACH_AGAIN TEXACT_NO_ARGUMENTS(f, __VA_ARGS__))
#define TEXACT_EACH_AGAIN() TEXACT_EACH_STEP
#define TEXACT_NO_ARGUMENTS ()
#define TEXACT_RESCAN(...) \
  TEXACT_RESCAN4(TEXACT_RESCAN4(TEXACT_RESCAN4(TEXACT_RESCAN4(__VA_ARGS__))))
#define TEXACT_RESCAN4(...) \
  TEXACT_RESCAN1(TEXACT_RESCAN1(TEXACT_RESCAN1(TEXACT_RESCAN1(__VA_ARGS__))))
#define TEXACT_RESCAN1(...) __VA_ARGS__

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names.
#define TEXACT_ENUMERATOR(name) name = gl::name,
#define TEXACT_MEMBER(name) Type::name,
#define TEXACT_TYPED_ENUM(Name, ...)                                          \
  enum class Name : uint32_t { TEXACT_EACH(TEXACT_ENUMERATOR, __VA_ARGS__) }; \
  constexpr auto Members(Name /*tag*/) {                                      \
    using Type = Name;                                                        \
    return std::array{TEXACT_EACH(TEXACT_MEMBER, __VA_ARGS__)};               \
  }
// NOLINTEND(bugprone-macro-parentheses)

namespace texact {

// In rising order of precedence (section 3.8.16, ARB_texture_rectangle).
TEXACT_TYPED_ENUM(TextureTarget, TEXTURE_1D, TEXTURE_2D, TEXTURE_RECTANGLE,
                  TEXTURE_3D, TEXTURE_CUBE_MAP)
TEXACT_TYPED_ENUM(BaseFormat, ALPHA, LUMINANCE, LUMINANCE_ALPHA, INTENSITY, RGB,
                  RGBA, DEPTH_COMPONENT)
TEXACT_TYPED_ENUM(Wrap, REPEAT, CLAMP, CLAMP_TO_EDGE, CLAMP_TO_BORDER,
                  MIRRORED_REPEAT, MIRROR_CLAMP_EXT, MIRROR_CLAMP_TO_EDGE_EXT,
                  MIRROR_CLAMP_TO_BORDER_EXT)
TEXACT_TYPED_ENUM(Filter, NEAREST, LINEAR, NEAREST_MIPMAP_NEAREST,
                  LINEAR_MIPMAP_NEAREST, NEAREST_MIPMAP_LINEAR,
                  LINEAR_MIPMAP_LINEAR)
TEXACT_TYPED_ENUM(Swizzle, RED, GREEN, BLUE, ALPHA, ZERO, ONE)
TEXACT_TYPED_ENUM(BorderMode, REDUCE, CONSTANT_BORDER, REPLICATE_BORDER)
TEXACT_TYPED_ENUM(CompareMode, NONE, COMPARE_R_TO_TEXTURE)
TEXACT_TYPED_ENUM(CompareFunction, NEVER, LESS, EQUAL, LEQUAL, GREATER,
                  NOTEQUAL, GEQUAL, ALWAYS)
TEXACT_TYPED_ENUM(EnvMode, REPLACE, MODULATE, DECAL, BLEND, ADD, COMBINE,
                  COMBINE4_NV)
TEXACT_TYPED_ENUM(CombineFunction, REPLACE, MODULATE, ADD, ADD_SIGNED,
                  INTERPOLATE, SUBTRACT, MODULATE_ADD_ATI,
                  MODULATE_SIGNED_ADD_ATI, MODULATE_SUBTRACT_ATI, DOT3_RGB,
                  DOT3_RGBA, DOT3_RGB_EXT, DOT3_RGBA_EXT)
TEXACT_TYPED_ENUM(Source, TEXTURE, CONSTANT, PRIMARY_COLOR, PREVIOUS, ZERO, ONE,
                  TEXTURE0, TEXTURE1, TEXTURE2, TEXTURE3, TEXTURE4, TEXTURE5,
                  TEXTURE6, TEXTURE7)
TEXACT_TYPED_ENUM(Operand, SRC_COLOR, ONE_MINUS_SRC_COLOR, SRC_ALPHA,
                  ONE_MINUS_SRC_ALPHA)
TEXACT_TYPED_ENUM(LightingMode, TEXTURE_POST_SPECULAR_HP,
                  TEXTURE_PRE_SPECULAR_HP)
TEXACT_TYPED_ENUM(TexGenMode, OBJECT_LINEAR, EYE_LINEAR, REFLECTION_MAP,
                  NORMAL_MAP, SPHERE_MAP)
TEXACT_TYPED_ENUM(MatrixMode, MODELVIEW, PROJECTION, TEXTURE)
TEXACT_TYPED_ENUM(Face, FRONT, BACK, FRONT_AND_BACK)
TEXACT_TYPED_ENUM(Winding, CW, CCW)
TEXACT_TYPED_ENUM(ShadeModel, FLAT, SMOOTH)
TEXACT_TYPED_ENUM(ColorControl, SINGLE_COLOR, SEPARATE_SPECULAR_COLOR)
TEXACT_TYPED_ENUM(MaterialColor, EMISSION, AMBIENT, DIFFUSE, SPECULAR,
                  AMBIENT_AND_DIFFUSE)
TEXACT_TYPED_ENUM(SpriteOrigin, LOWER_LEFT, UPPER_LEFT)
TEXACT_TYPED_ENUM(FogMode, EXP, EXP2, LINEAR)
TEXACT_TYPED_ENUM(FogSource, FRAGMENT_DEPTH, FOG_COORD)
TEXACT_TYPED_ENUM(BlendFactor, ZERO, ONE, SRC_COLOR, ONE_MINUS_SRC_COLOR,
                  DST_COLOR, ONE_MINUS_DST_COLOR, SRC_ALPHA,
                  ONE_MINUS_SRC_ALPHA, DST_ALPHA, ONE_MINUS_DST_ALPHA,
                  CONSTANT_COLOR, ONE_MINUS_CONSTANT_COLOR, CONSTANT_ALPHA,
                  ONE_MINUS_CONSTANT_ALPHA, SRC_ALPHA_SATURATE)
TEXACT_TYPED_ENUM(BlendEquation, FUNC_ADD, FUNC_SUBTRACT, FUNC_REVERSE_SUBTRACT,
                  MIN, MAX)
TEXACT_TYPED_ENUM(FillMode, POINT, LINE, FILL)
TEXACT_TYPED_ENUM(StencilAction, KEEP, ZERO, REPLACE, INCR, DECR, INVERT,
                  INCR_WRAP, DECR_WRAP)
// In the order of their constants, whose low bits are the truth table.
TEXACT_TYPED_ENUM(LogicOperation, CLEAR, AND, AND_REVERSE, COPY, AND_INVERTED,
                  NOOP, XOR, OR, NOR, EQUIV, INVERT, OR_REVERSE, COPY_INVERTED,
                  OR_INVERTED, NAND, SET)
TEXACT_TYPED_ENUM(HintTarget, PERSPECTIVE_CORRECTION_HINT, POINT_SMOOTH_HINT,
                  LINE_SMOOTH_HINT, POLYGON_SMOOTH_HINT, FOG_HINT,
                  GENERATE_MIPMAP_HINT, TEXTURE_COMPRESSION_HINT)
TEXACT_TYPED_ENUM(HintMode, DONT_CARE, FASTEST, NICEST)
TEXACT_TYPED_ENUM(PrimitiveMode, POINTS, LINES, LINE_LOOP, LINE_STRIP,
                  TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP,
                  POLYGON)

namespace gl {

template <typename Typed>
constexpr auto All() {
  return Members(Typed{});
}

template <typename Typed>
constexpr Enum Untyped(Typed value) {
  return static_cast<Enum>(value);
}

template <typename Typed>
constexpr std::optional<Typed> As(Enum value) {
  for (const Typed member : All<Typed>()) {
    if (Untyped(member) == value) return member;
  }
  return std::nullopt;
}

// The position of `value` in All<Typed>().
template <typename Typed>
constexpr int Ordinal(Typed value) {
  int index = 0;
  while (All<Typed>()[index] != value) ++index;
  return index;
}

}  // namespace gl

}  // namespace texact

#endif  // TEXACT_ENGINE_GL_TYPED_ENUMS_H_
