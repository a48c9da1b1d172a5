// One texel as a filter sees it, and the filtered result as a texture function
// does (sections 3.8.8, 3.8.14 and 3.8.15, and table 3.20).

#ifndef TEXACT_ENGINE_SAMPLING_TEXEL_H_
#define TEXACT_ENGINE_SAMPLING_TEXEL_H_

#include <cmath>

#include "engine/gl/version_rules.h"
#include "engine/math/arithmetic.h"
#include "engine/math/compare.h"
#include "engine/math/vector.h"
#include "engine/sampling/sampler.h"

namespace texact {

// The border colour, which may be kept at the texture's own precision.
template <typename N>
Color<N> BorderColor(Arithmetic<N>& arithmetic, const Sampler& sampler,
                     const Image& image) {
  return PerComponent([&](int c) {
    const N exact = sampler.parameters.border_color[c];
    if (image.bits[c] == 0) return N(0);
    if (const double given = sampler.parameters.given_border_color[c];
        (given < 0 || given > 1) &&
        gl::Follows(arithmetic.implementation(),
                    gl::Rule::kBorderOutOfRangeIsUndefined))
      return arithmetic.Between(exact, Min(given, 0.0), Max(given, 1.0));
    const N stored =
        arithmetic.ToFixed(exact, image.bits[c], /*either_neighbor=*/true) /
        FixedOne(image.bits[c]);
    return arithmetic.Between(exact, Min(exact, stored), Max(exact, stored));
  });
}

inline bool IsBorderColor(const Image& image, const gl::Int3& index) {
  for (int axis = 0; axis < 3; ++axis) {
    if (index[axis] < -image.border[axis] ||
        index[axis] >= image.size[axis] - image.border[axis])
      return true;
  }
  return false;
}

// tau_ijk. Border texels have index -1 and the inner size.
template <typename N>
Color<N> FetchTexel(Arithmetic<N>& arithmetic, const Sampler& sampler,
                    const Image& image, const gl::Int3& index) {
  if (IsBorderColor(image, index))
    return BorderColor(arithmetic, sampler, image);
  return image.texels.Load(
      arithmetic, {index[0] + image.border[0], index[1] + image.border[1],
                   index[2] + image.border[2]});
}

// Equation 3.30.
inline double SrgbToLinear(double cs) {
  return cs <= 0.04045 ? cs / 12.92 : std::pow((cs + 0.055) / 1.055, 2.4);
}
inline Interval SrgbToLinear(Interval cs) {
  return {SrgbToLinear(cs.lo), SrgbToLinear(cs.hi)};
}

template <typename N>
Color<N> DecodeSrgb(Arithmetic<N>& arithmetic, Color<N> color) {
  for (int c = 0; c < 3; ++c)
    color[c] = Clamp(arithmetic.Approximately(SrgbToLinear(color[c]),
                                              arithmetic.precision().decoding),
                     0, 1);
  return color;
}

// R of section 3.8.14, which may be rounded to the texture's precision.
template <typename N>
N DepthReference(Arithmetic<N>& arithmetic, const Image& image, N r) {
  return Clamp(arithmetic.Approximately(r, 1 / FixedOne(image.bits[0])), 0, 1);
}

// Table 3.26.
template <typename N>
N CompareDepth(Arithmetic<N>& arithmetic, const Sampler& sampler, N reference,
               N depth) {
  return Compare(arithmetic, sampler.parameters.compare_function, reference,
                 depth)
             ? 1
             : 0;
}

// Table 3.20: (Cs, As) from a filtered texel.
template <typename N>
Color<N> Unswizzled(const Sampler& sampler, const Color<N>& tau) {
  const N& first = tau[0];
  switch (sampler.format) {
    case BaseFormat::ALPHA:
      return {0, 0, 0, sampler.depth ? first : tau[kAlpha]};
    case BaseFormat::LUMINANCE:
      return {first, first, first, 1};
    case BaseFormat::LUMINANCE_ALPHA:
      return {first, first, first, tau[kAlpha]};
    case BaseFormat::INTENSITY:
      return {first, first, first, first};
    case BaseFormat::RGB:
      return {first, tau[1], tau[2], 1};
    default:
      return tau;
  }
}

// The same, after EXT_texture_swizzle.
template <typename N>
Color<N> SourceColor(const Sampler& sampler, const Color<N>& tau) {
  Color<N> color = Unswizzled(sampler, tau);
  if (sampler.parameters.swizzle == kNoSwizzle) return color;
  return PerComponent([&](int c) {
    const int from = gl::Ordinal(sampler.parameters.swizzle[c]);
    return from < 4 ? color[from] : N(from - 4);
  });
}

}  // namespace texact

#endif  // TEXACT_ENGINE_SAMPLING_TEXEL_H_
