// Section 4.1.8.

#ifndef TEXACT_ENGINE_FRAGMENT_BLEND_H_
#define TEXACT_ENGINE_FRAGMENT_BLEND_H_

#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

template <typename N>
struct BlendInputs {
  Color<N> source;
  Color<N> destination;
  Color<N> constant;
};

// Table 4.2, for channel `c`.
template <typename N>
N BlendWeight(BlendFactor factor, int c, const BlendInputs<N>& in) {
  switch (factor) {
    case BlendFactor::ZERO:
      return 0;
    case BlendFactor::ONE:
      return 1;
    case BlendFactor::SRC_COLOR:
      return in.source[c];
    case BlendFactor::ONE_MINUS_SRC_COLOR:
      return 1.0 - in.source[c];
    case BlendFactor::DST_COLOR:
      return in.destination[c];
    case BlendFactor::ONE_MINUS_DST_COLOR:
      return 1.0 - in.destination[c];
    case BlendFactor::SRC_ALPHA:
      return in.source[kAlpha];
    case BlendFactor::ONE_MINUS_SRC_ALPHA:
      return 1.0 - in.source[kAlpha];
    case BlendFactor::DST_ALPHA:
      return in.destination[kAlpha];
    case BlendFactor::ONE_MINUS_DST_ALPHA:
      return 1.0 - in.destination[kAlpha];
    case BlendFactor::CONSTANT_COLOR:
      return in.constant[c];
    case BlendFactor::ONE_MINUS_CONSTANT_COLOR:
      return 1.0 - in.constant[c];
    case BlendFactor::CONSTANT_ALPHA:
      return in.constant[kAlpha];
    case BlendFactor::ONE_MINUS_CONSTANT_ALPHA:
      return 1.0 - in.constant[kAlpha];
    case BlendFactor::SRC_ALPHA_SATURATE:
      break;
  }
  return c == kAlpha ? N(1)
                     : Min(in.source[kAlpha], 1.0 - in.destination[kAlpha]);
}

// Table 4.1, for channel `c`, clamped.
template <typename N>
N BlendChannel(Arithmetic<N>& arithmetic, const Blender& blender, int c,
               const BlendInputs<N>& in) {
  const auto term = [&](N value, BlendFactor factor) {
    const bool exact =
        factor == BlendFactor::ZERO || factor == BlendFactor::ONE;
    return arithmetic.Approximately(
        value * BlendWeight(factor, c, in),
        exact ? 0 : arithmetic.precision().function);
  };
  const N s = term(in.source[c], blender.source);
  const N d = term(in.destination[c], blender.destination);
  switch (blender.equation) {
    case BlendEquation::FUNC_ADD:
      return Clamp(s + d, 0, 1);
    case BlendEquation::FUNC_SUBTRACT:
      return Clamp(s - d, 0, 1);
    case BlendEquation::FUNC_REVERSE_SUBTRACT:
      return Clamp(d - s, 0, 1);
    case BlendEquation::MIN:
      return Min(in.source[c], in.destination[c]);
    case BlendEquation::MAX:
      break;
  }
  return Max(in.source[c], in.destination[c]);
}

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_BLEND_H_
