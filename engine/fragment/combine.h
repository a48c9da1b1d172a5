// Section 3.8.13, tables 3.23 to 3.25, with ATI_texture_env_combine3,
// NV_texture_env_combine4 and EXT_texture_env_dot3. The results are not yet
// clamped.

#ifndef TEXACT_ENGINE_FRAGMENT_COMBINE_H_
#define TEXACT_ENGINE_FRAGMENT_COMBINE_H_

#include <array>

#include "engine/fragment/texture_function.h"
#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

// Whether the RGB function gives alpha too, in place of the alpha function.
constexpr bool GivesAlpha(CombineFunction function) {
  return function == CombineFunction::DOT3_RGBA ||
         function == CombineFunction::DOT3_RGBA_EXT;
}

constexpr int ArgumentCount(EnvMode mode, CombineFunction function) {
  using enum CombineFunction;
  if (mode == EnvMode::COMBINE4_NV) return 4;
  if (function == REPLACE) return 1;
  const bool three = function == INTERPOLATE || function == MODULATE_ADD_ATI ||
                     function == MODULATE_SIGNED_ADD_ATI ||
                     function == MODULATE_SUBTRACT_ATI;
  return three ? 3 : 2;
}

// The unit that TEXTUREn names, or -1 for another source.
constexpr int SourceUnit(Source source) {
  return gl::IndexOf(gl::Untyped(source), gl::TEXTURE0, gl::kUnitCount);
}

// Channel `c` of Arg`n`: tables 3.24 and 3.25.
template <typename N>
N Argument(const Combiner& combiner, int n, int c, const UnitInputs<N>& in) {
  const Operand operand = combiner.operand[n];
  if (operand == Operand::SRC_ALPHA || operand == Operand::ONE_MINUS_SRC_ALPHA)
    c = kAlpha;
  N value = 0;
  switch (combiner.source[n]) {
    case Source::TEXTURE:
      value = in.source()[c];
      break;
    case Source::CONSTANT:
      value = in.constant[c];
      break;
    case Source::PRIMARY_COLOR:
      value = in.primary[c];
      break;
    case Source::PREVIOUS:
      value = in.previous[c];
      break;
    case Source::ZERO:
      break;
    case Source::ONE:
      value = 1;
      break;
    default:
      value = in.sources.at(SourceUnit(combiner.source[n]))[c];
  }
  return operand == Operand::ONE_MINUS_SRC_COLOR ||
                 operand == Operand::ONE_MINUS_SRC_ALPHA
             ? 1.0 - value
             : value;
}

// Channel `c` of table 3.23, before the scale.
template <typename N>
N CombineChannel(Arithmetic<N>& arithmetic, EnvMode mode,
                 const Combiner& combiner, int c, const UnitInputs<N>& in) {
  const auto computed = [&](const N& value) {
    return arithmetic.Approximately(value, arithmetic.precision().function);
  };
  const auto arg = [&](int n) { return Argument(combiner, n, c, in); };
  if (mode == EnvMode::COMBINE4_NV) {
    const N sum = computed(arg(0) * arg(1)) + computed(arg(2) * arg(3));
    return combiner.function == CombineFunction::ADD_SIGNED ? sum - 0.5 : sum;
  }
  switch (combiner.function) {
    case CombineFunction::REPLACE:
      return arg(0);
    case CombineFunction::MODULATE:
      return computed(arg(0) * arg(1));
    case CombineFunction::ADD:
      return computed(arg(0) + arg(1));
    case CombineFunction::ADD_SIGNED:
      return computed(arg(0) + arg(1) - 0.5);
    case CombineFunction::INTERPOLATE:
      return computed(Lerp(arg(1), arg(0), arg(2)));
    case CombineFunction::SUBTRACT:
      return computed(arg(0) - arg(1));
    case CombineFunction::MODULATE_ADD_ATI:
      return computed((arg(0) * arg(2)) + arg(1));
    case CombineFunction::MODULATE_SIGNED_ADD_ATI:
      return computed((arg(0) * arg(2)) + arg(1) - 0.5);
    case CombineFunction::MODULATE_SUBTRACT_ATI:
      return computed((arg(0) * arg(2)) - arg(1));
    default:
      break;
  }
  N dot = 0;
  for (int k = 0; k < 3; ++k)
    dot = dot + computed(4.0 * ((Argument(combiner, 0, k, in) - 0.5) *
                                (Argument(combiner, 1, k, in) - 0.5)));
  return dot;
}

// Channel `c` of the result.
template <typename N>
N CombineAndScale(Arithmetic<N>& arithmetic,
                  const TextureEnvironment& environment, int c,
                  const UnitInputs<N>& in) {
  const CombineFunction function = environment.rgb.function;
  // The extension's DOT3 functions take no scale.
  const bool scaled = function != CombineFunction::DOT3_RGB_EXT &&
                      function != CombineFunction::DOT3_RGBA_EXT;
  const bool own_alpha = c == kAlpha && !GivesAlpha(function);
  N value =
      CombineChannel(arithmetic, environment.mode,
                     own_alpha ? environment.alpha : environment.rgb, c, in);
  if (!scaled && !own_alpha) return value;
  return value *
         (c == kAlpha ? environment.alpha.scale : environment.rgb.scale);
}

template <typename N>
Color<N> Combine(Arithmetic<N>& arithmetic,
                 const TextureEnvironment& environment,
                 const UnitInputs<N>& in) {
  return PerComponent(
      [&](int c) { return CombineAndScale(arithmetic, environment, c, in); });
}

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_COMBINE_H_
