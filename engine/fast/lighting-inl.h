// Section 2.14.1 for a vector of vertices, as engine/geometry/lighting.h has
// it.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_LIGHTING_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_LIGHTING_INL_H_
#undef TEXACT_ENGINE_FAST_LIGHTING_INL_H_
#else
#define TEXACT_ENGINE_FAST_LIGHTING_INL_H_
#endif

#include <cmath>
#include <numbers>

#include "engine/fast/vectors-inl.h"
#include "engine/state/state.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

using Vectors3 = std::array<Floats, 3>;
using Vectors4 = std::array<Floats, 4>;

HWY_INLINE Floats Spread(double value) {
  return All(static_cast<float>(value));
}

template <typename Make>
HWY_INLINE Vectors3 Three(Make make) {
  return {make(0), make(1), make(2)};
}

template <typename Make>
HWY_INLINE Vectors4 Four(Make make) {
  return {make(0), make(1), make(2), make(3)};
}

HWY_INLINE Floats Dot(const Vectors3& a, const Vectors3& b) {
  return (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);
}

// Zero stays so.
HWY_INLINE Vectors3 Unit(const Vectors3& v) {
  const Floats squared = Dot(v, v);
  const Floats scale =
      hn::IfThenElseZero(squared > All(0.0F), All(1.0F) / hn::Sqrt(squared));
  return Three([&](int i) HWY_ATTR { return v[i] * scale; });
}

HWY_INLINE Floats NotBelowZero(Floats x) {
  return hn::IfThenElseZero(x > All(0.0F), x);
}

// Of the greater of x and 0. The logarithm is within 1e-7.
HWY_INLINE Floats Power(Floats x, double exponent) {
  if (exponent == 0) return All(1.0F);
  // The mantissa lies between the square roots of a half and of two.
  const Ints whole = hn::ShiftRight<23>(BitsOf(x) - All(0x3F3504F3));
  const Floats mantissa = FromBits(BitsOf(x) - hn::ShiftLeft<23>(whole));
  const Floats t = (mantissa - All(1.0F)) / (mantissa + All(1.0F));
  Floats series = All(2.0F / 7);
  for (const float coefficient : {2.0F / 5, 2.0F / 3, 2.0F})
    series = (series * (t * t)) + All(coefficient);
  const Floats logarithm =
      (series * t) + (ToFloats(whole) * All(std::numbers::ln2_v<float>));
  return hn::IfThenElseZero(x > All(0.0F), Exp(logarithm * Spread(exponent)));
}

// Before they are clamped.
struct Lit {
  Vectors4 primary;
  Vectors3 specular;
};

// `side` is 0 for the front and 1 for the back, for which `n` is negated
// already. `color` is what the material may track.
HWY_INLINE Lit LightVertices(const Lighting& lighting, int side,
                             const Vectors4& color, const Vectors4& eye,
                             const Vectors3& n) {
  using enum MaterialColor;
  const Material<double>& material = lighting.materials[side];
  const bool tracks =
      lighting.color_material &&
      lighting.color_material_face != (side == 0 ? Face::BACK : Face::FRONT);
  const auto of = [&](const Vec4& stored, MaterialColor part,
                      MaterialColor parts) HWY_ATTR {
    const MaterialColor mode = lighting.color_material_mode;
    return tracks && (mode == part || mode == parts)
               ? color
               : Four([&](int c) HWY_ATTR { return Spread(stored[c]); });
  };
  const Vectors4 ambient = of(material.ambient, AMBIENT, AMBIENT_AND_DIFFUSE);
  const Vectors4 diffuse = of(material.diffuse, DIFFUSE, AMBIENT_AND_DIFFUSE);
  const Vectors4 specular = of(material.specular, SPECULAR, SPECULAR);
  const Vectors4 emission = of(material.emission, EMISSION, EMISSION);
  const auto shows = [](const Vec4& each) {
    return each[0] != 0 || each[1] != 0 || each[2] != 0;
  };
  const bool shines = shows(material.specular) ||
                      (tracks && lighting.color_material_mode == SPECULAR);

  const Floats inverse_w = All(1.0F) / eye[3];
  const Vectors3 vertex =
      Three([&](int i) HWY_ATTR { return eye[i] * inverse_w; });
  Vectors3 to_viewer = {All(0.0F), All(0.0F), All(1.0F)};
  if (lighting.local_viewer && shines)
    to_viewer = Unit(Three([&](int i) HWY_ATTR { return hn::Neg(vertex[i]); }));

  // The lights' sums, before the material.
  Vectors3 ambients =
      Three([&](int c) HWY_ATTR { return Spread(lighting.ambient[c]); });
  Vectors3 diffuses = {All(0.0F), All(0.0F), All(0.0F)};
  Vectors3 speculars = diffuses;
  for (const Light& light : lighting.lights) {
    if (!light.enabled) continue;
    const Vec4& position = light.position.value;
    const bool far = position[3] == 0;
    const Vectors3 path = Three([&](int i) HWY_ATTR {
      return far ? Spread(position[i])
                 : Spread(position[i] / position[3]) - vertex[i];
    });
    const Vectors3 to_light = Unit(path);
    Floats strength = All(1.0F);
    if (!far) {  // Equation 2.4.
      const auto [k0, k1, k2] = light.attenuation;
      const Floats d = Dot(path, to_light);
      strength /= Spread(k0) + (d * (Spread(k1) + (d * Spread(k2))));
    }
    if (light.spot_cutoff != 180) {  // Equation 2.5.
      const Vec4 axis = Normalize3(light.spot_direction.value);
      const Floats cosine = NotBelowZero(Dot(
          to_light, Three([&](int i) HWY_ATTR { return Spread(-axis[i]); })));
      strength = hn::IfThenZeroElse(
          cosine < Spread(std::cos(light.spot_cutoff * std::numbers::pi / 180)),
          strength * Power(cosine, light.spot_exponent));
    }
    const Floats facing = Dot(n, to_light);
    const auto add = [](Vectors3& sums, Floats share, const Vec4& given)
                         HWY_ATTR {
                           sums = Three([&](int c) HWY_ATTR {
                             return sums[c] + (share * Spread(given[c]));
                           });
                         };
    add(ambients, strength, light.ambient);
    add(diffuses, strength * NotBelowZero(facing), light.diffuse);
    if (!shines || !shows(light.specular)) continue;
    // Equations 2.2 and 2.3.
    const Vectors3 h =
        Unit(Three([&](int i) HWY_ATTR { return to_light[i] + to_viewer[i]; }));
    add(speculars,
        hn::IfThenElseZero(facing > All(0.0F),
                           strength * Power(Dot(n, h), material.shininess)),
        light.specular);
  }
  return {Four([&](int c) HWY_ATTR {
            return c == kAlpha ? diffuse[c]
                               : emission[c] + (ambient[c] * ambients[c]) +
                                     (diffuse[c] * diffuses[c]);
          }),
          Three([&](int c) HWY_ATTR { return specular[c] * speculars[c]; })};
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
