// Section 3.8.13, tables 3.21 and 3.22. The results are not yet clamped.

#ifndef TEXACT_ENGINE_FRAGMENT_TEXTURE_FUNCTION_H_
#define TEXACT_ENGINE_FRAGMENT_TEXTURE_FUNCTION_H_

#include <array>

#include "engine/gl/calls.h"
#include "engine/gl/typed_enums.h"
#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

// What one unit's texture function can read.
template <typename N>
struct UnitInputs {
  const Color<N>& source() const { return sources[unit]; }

  int unit = 0;
  BaseFormat format = BaseFormat::RGBA;
  // (Cf, Af), (Cp, Ap) and (Cc, Ac).
  Color<N> primary = {};
  Color<N> previous = {};
  Color<N> constant = {};
  // (Cs, As) of every unit.
  std::array<Color<N>, gl::kUnitCount> sources = {};
};

constexpr bool IsDefined(EnvMode mode, BaseFormat format) {
  return mode != EnvMode::DECAL || format == BaseFormat::RGB ||
         format == BaseFormat::RGBA;
}

// A component that the texture lacks passes through.
constexpr bool PassesThrough(BaseFormat format, int c) {
  return c == kAlpha
             ? format == BaseFormat::LUMINANCE || format == BaseFormat::RGB
             : format == BaseFormat::ALPHA;
}

// For the five modes other than COMBINE. Where it is not defined, the previous
// colour passes through.
template <typename N>
Color<N> ApplyFunction(Arithmetic<N>& arithmetic, EnvMode mode,
                       const UnitInputs<N>& in) {
  if (!IsDefined(mode, in.format)) return in.previous;
  const auto computed = [&](const N& value) {
    return arithmetic.Approximately(value, arithmetic.precision().function);
  };
  const Color<N>& p = in.previous;
  const Color<N>& s = in.source();
  return PerComponent([&](int c) {
    if (PassesThrough(in.format, c)) return p[c];
    if (mode == EnvMode::REPLACE) return s[c];
    if (mode == EnvMode::DECAL) {
      if (c == kAlpha) return p[c];
      return in.format == BaseFormat::RGB
                 ? s[c]
                 : computed(Lerp(p[c], s[c], s[kAlpha]));
    }
    // Only INTENSITY's alpha is treated like a colour. Any other is modulated.
    if (mode == EnvMode::MODULATE ||
        (c == kAlpha && in.format != BaseFormat::INTENSITY))
      return computed(p[c] * s[c]);
    return computed(mode == EnvMode::BLEND ? Lerp(p[c], in.constant[c], s[c])
                                           : p[c] + s[c]);
  });
}

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_TEXTURE_FUNCTION_H_
