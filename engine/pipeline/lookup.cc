#include "engine/pipeline/lookup.h"

#include <array>
#include <cmath>

#include "absl/container/inlined_vector.h"
#include "engine/sampling/texel.h"
#include "engine/sampling/wrap.h"

namespace texact {

namespace {

// Whether the coordinates are too uncertain to follow each choice of texels. A
// linear filter over more than a texel can give all that lies between them
// anyway.
bool IsWide(const std::array<Interval, 3>& u, bool linear) {
  double choices = 1;
  for (const Interval& axis : u) {
    if (linear && !(axis.hi - axis.lo < 1)) return true;
    choices *= 1 + axis.hi - axis.lo;
  }
  return !(choices <= kMostTexelChoices);
}

template <typename N>
class Lookup {
 public:
  Lookup(Arithmetic<N>& arithmetic, const Stages<N>& stages,
         const Sampler& sampler, const TexCoords& coords)
      : arithmetic_(arithmetic),
        stages_(stages),
        sampler_(sampler),
        location_(stages.Place(arithmetic, sampler, coords)),
        compares_(sampler.depth &&
                  sampler.parameters.compare_mode != CompareMode::NONE),
        decodes_late_(arithmetic.Either(sampler.srgb)) {}

  // tau.
  Color<N> Filtered(Footprint footprint) {
    if constexpr (Arithmetic<N>::kBounds) {
      if (sampler_.parameters.max_anisotropy > 1) return Anisotropic();
    }
    LevelChoice<N> choice = {.linear =
                                 IsLinear(sampler_.parameters.mag_filter)};
    if (NeedsLevelOfDetail(sampler_)) {
      choice = stages_.Levels(
          arithmetic_, sampler_,
          stages_.Lambda(arithmetic_, sampler_, location_, footprint));
    }
    Color<N> tau = FilterLevel(choice.level, choice.linear);
    if (choice.blended)
      tau =
          Mix(tau, FilterLevel(choice.level + 1, choice.linear), choice.weight);
    return decodes_late_ ? DecodeSrgb(arithmetic_, tau) : tau;
  }

 private:
  Color<N> Mix(const Color<N>& a, const Color<N>& b, N weight) {
    // How comparisons are weighted is the implementation's choice.
    if (compares_)
      weight = arithmetic_.Between(weight, Lo(weight) < 1 ? 0 : 1,
                                   Hi(weight) > 0 ? 1 : 0);
    const double error = arithmetic_.precision().filter;
    return PerComponent([&](int c) {
      const N mixed = Lerp(a[c], b[c], weight);
      return error == 0 ? mixed
                        : Clamp(arithmetic_.Approximately(mixed, error), 0, 1);
    });
  }

  Color<N> Texel(const Image& image, const gl::Int3& index) {
    Color<N> texel = stages_.Texel(arithmetic_, sampler_, image, index);
    if (compares_)
      texel[0] = CompareDepth(
          arithmetic_, sampler_,
          DepthReference(arithmetic_, image, location_.coordinate[2]),
          texel[0]);
    if (!sampler_.srgb || decodes_late_) return texel;
    // EXT_texture_sRGB takes the border colour as linear. The core text does
    // not say.
    return IsBorderColor(image, index) && !arithmetic_.Either(true)
               ? texel
               : DecodeSrgb(arithmetic_, texel);
  }

  // Equation 3.26 and its like, one axis at a time. `index` has the later axes.
  template <int kAxes>
  Color<N> Interpolate(const Image& image, const std::array<Taps<N>, 3>& taps,
                       gl::Int3 index) {
    if constexpr (kAxes == 0) {
      return Texel(image, index);
    } else {
      const Taps<N>& along = taps[kAxes - 1];
      index[kAxes - 1] = along.first;
      const Color<N> first = Interpolate<kAxes - 1>(image, taps, index);
      if (kAxes > sampler_.dimensions) return first;
      index[kAxes - 1] = along.second;
      return Mix(first, Interpolate<kAxes - 1>(image, taps, index),
                 along.weight);
    }
  }

  // The indices that a filter may read along one axis, some more than once.
  absl::InlinedVector<int, 16> Reach(int axis, bool linear, Interval u,
                                     int size) {
    if (axis >= sampler_.dimensions) return {0};
    absl::InlinedVector<int, 16> indices;
    const int steps = ToInt(std::ceil(u.hi - u.lo));
    for (int step = 0; step <= steps; ++step) {
      const Taps<N> taps = stages_.AxisTaps(arithmetic_, sampler_, axis, linear,
                                            Min(u.lo + step, u.hi), size);
      for (const int index : {taps.first, taps.second}) {
        if (indices.empty() || indices.back() != index)
          indices.push_back(index);
      }
    }
    return indices;
  }

  // Anything among the texels that coordinates in `u` may read.
  [[gnu::noinline]] Color<Interval> Among(const Image& image,
                                          const std::array<Interval, 3>& u,
                                          bool linear) {
    if (compares_) return PerComponent([](int) { return Interval(0, 1); });
    Color<Interval> hull =
        PerComponent([](int) { return Interval(kInfinity, -kInfinity); });
    bool bordered = false;
    const auto add = [&](const gl::Int3& index) {
      const Color<N> texel = stages_.Texel(arithmetic_, sampler_, image, index);
      for (int c = 0; c < 4; ++c) hull[c] = Hull(hull[c], texel[c]);
      bordered = bordered || IsBorderColor(image, index);
    };
    double count = 1;
    bool may_leave = false;
    for (int axis = 0; axis < sampler_.dimensions; ++axis) {
      count *= u[axis].hi - u[axis].lo + 2;
      may_leave = may_leave || MayReadBorder(sampler_.parameters.wrap[axis]);
    }
    if (count <= kMostTexelsRead) {
      const gl::Int3 size = image.inner_size();
      const auto columns = Reach(0, linear, u[0], size[0]);
      const auto rows = Reach(1, linear, u[1], size[1]);
      for (const int k : Reach(2, linear, u[2], size[2])) {
        for (const int j : rows) {
          for (const int i : columns) add({i, j, k});
        }
      }
    } else {
      hull = sampler_.Range(image);
      if (may_leave) add({-2, 0, 0});
    }
    const Color<Interval> decoded =
        sampler_.srgb && !decodes_late_ ? DecodeSrgb(arithmetic_, hull) : hull;
    const double error =
        linear ? sampler_.dimensions * arithmetic_.precision().filter : 0;
    return PerComponent([&](int c) {
      return arithmetic_.Approximately(
          bordered ? Hull(decoded[c], hull[c]) : decoded[c], error);
    });
  }

  // EXT_texture_filter_anisotropic leaves the scheme open, and says only which
  // levels it may read. The reference's own scheme is the isotropic one.
  [[gnu::noinline]] Color<Interval> Anisotropic() {
    constexpr Interval kAnywhere = {-1e6, 1e6};
    Color<Interval> hull =
        PerComponent([](int) { return Interval(kInfinity, -kInfinity); });
    for (const std::vector<const Image*>& levels : sampler_.images) {
      for (const Image* image : levels) {
        const Color<Interval> range =
            Among(*image, {kAnywhere, kAnywhere, kAnywhere}, /*linear=*/true);
        for (int c = 0; c < 4; ++c) hull[c] = Hull(hull[c], range[c]);
      }
    }
    // Mixing two levels is one more step of the filter.
    for (Interval& each : hull)
      each = arithmetic_.Approximately(each, arithmetic_.precision().filter);
    return decodes_late_ ? DecodeSrgb(arithmetic_, hull) : hull;
  }

  Color<N> FilterLevel(int level, bool linear) {
    const Image& image = sampler_.image(location_.face, level);
    const gl::Int3 size = image.inner_size();
    std::array<N, 3> u = {};
    for (int axis = 0; axis < sampler_.dimensions; ++axis)
      u[axis] = stages_.TexelCoordinate(arithmetic_, sampler_, image, axis,
                                        location_.coordinate[axis]);
    if constexpr (Arithmetic<N>::kBounds) {
      if (IsWide(u, linear)) return Among(image, u, linear);
    }
    std::array<Taps<N>, 3> taps = {};
    for (int axis = 0; axis < sampler_.dimensions; ++axis) {
      taps[axis] = stages_.AxisTaps(arithmetic_, sampler_, axis, linear,
                                    u[axis], size[axis]);
    }
    return linear ? Interpolate<3>(image, taps, {})
                  : Texel(image, {taps[0].first, taps[1].first, taps[2].first});
  }

  Arithmetic<N>& arithmetic_;
  const Stages<N>& stages_;
  const Sampler& sampler_;
  Location<N> location_;
  bool compares_;
  // sRGB may be decoded after filtering, though before is better.
  bool decodes_late_;
};

}  // namespace

template <typename N>
[[gnu::flatten]] Color<N> LookUpTexture(Arithmetic<N>& arithmetic,
                                        const Stages<N>& stages,
                                        const Sampler& sampler,
                                        const TexCoords& coords,
                                        Footprint footprint) {
  return stages.TextureSource(
      sampler,
      Lookup<N>(arithmetic, stages, sampler, coords).Filtered(footprint));
}

template Color<double> LookUpTexture(Arithmetic<double>&, const Stages<double>&,
                                     const Sampler&, const TexCoords&,
                                     Footprint);
template Color<Interval> LookUpTexture(Arithmetic<Interval>&,
                                       const Stages<Interval>&, const Sampler&,
                                       const TexCoords&, Footprint);

}  // namespace texact
