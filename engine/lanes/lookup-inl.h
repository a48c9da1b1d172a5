// LookUpTexture, for several fragments at once.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_LANES_LOOKUP_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_LANES_LOOKUP_INL_H_
#undef TEXACT_ENGINE_LANES_LOOKUP_INL_H_
#else
#define TEXACT_ENGINE_LANES_LOOKUP_INL_H_
#endif

#include <algorithm>
#include <array>

#include "engine/lanes/arithmetic-inl.h"
#include "engine/pipeline/lookup.h"
#include "engine/pixels/layout.h"
#include "engine/sampling/level_of_detail.h"
#include "engine/sampling/texel.h"
#include "engine/sampling/wrap.h"

#if TEXACT_HAS_LANES
HWY_BEFORE_NAMESPACE();
namespace texact::lanes::HWY_NAMESPACE {

using Sample = Interpolator::SampleOf<Varyings>;

class LaneLookup {
 public:
  static bool Takes(const Sampler& sampler) {
    const auto is_plain = [](Wrap wrap) {
      return wrap == Wrap::REPEAT || wrap == Wrap::CLAMP ||
             wrap == Wrap::CLAMP_TO_EDGE || wrap == Wrap::CLAMP_TO_BORDER ||
             wrap == Wrap::MIRRORED_REPEAT;
    };
    return sampler.target != TextureTarget::TEXTURE_CUBE_MAP &&
           !sampler.depth && !sampler.srgb &&
           !(sampler.parameters.max_anisotropy > 1) &&
           std::ranges::all_of(sampler.parameters.wrap, is_plain) &&
           std::ranges::all_of(sampler.images[0], [](const Image* image) {
             return image->texels.channel_bytes() <= 2;
           });
  }

  // The references must outlive this.
  LaneLookup(Arithmetic<Ranges>& arithmetic, const Sampler& sampler)
      : arithmetic_(arithmetic), sampler_(sampler) {}

  TEXACT_STAGE void Run(const Sample& sample, Footprint footprint,
                        LaneAlternatives& source) {
    const bool derivatives = NeedsLevelOfDetail(sampler_);
    const int first = VertexData::kTexCoord + (4 * sampler_.unit);
    const Varyings q = sample.GetVarying(first + 3);
    arithmetic_.GiveUp(~(q.datum.range().lo > 0));
    Location<Ranges> location;
    for (int axis = 0; axis < sampler_.dimensions; ++axis)
      Project(arithmetic_, sample.GetVarying(first + axis), q, derivatives,
              axis, location);
    // A polygon's has no forks.
    const Ranges lambda =
        derivatives ? LevelOfDetail(arithmetic_, sampler_, location, footprint)
                    : 0;
    source.Clear();
    arithmetic_.ForEachPath([&]() HWY_ATTR {
      LevelChoice<Ranges> choice = {
          .linear = IsLinear(sampler_.parameters.mag_filter)};
      if (derivatives) choice = ChooseLevels(arithmetic_, sampler_, lambda);
      if (!Any(arithmetic_.on_path())) return;
      Colors tau = FilterLevel(location, choice.level, choice.linear);
      if (choice.blended)
        Mix(tau, FilterLevel(location, choice.level + 1, choice.linear),
            choice.weight);
      source.Add(arithmetic_, SourceColor(sampler_, tau));
    });
  }

 private:
  using Indices = std::array<Reals, 2 * kMostTexelsRead>;

  struct LaneTaps {
    Reals first;
    Reals second;
    Ranges weight;
  };

  void Mix(Colors& a, const Colors& b, const Ranges& weight) const {
    const double error = arithmetic_.precision().filter;
    for (int c = 0; c < 4; ++c) {
      a[c] = Lerp(a[c], b[c], weight);
      if (error != 0)
        a[c] = Clamp(LaneArithmetic::Approximately(a[c], error), 0, 1);
    }
  }

  Ranges Wrapped(Wrap wrap, const Ranges& u, double size) {
    if (wrap == Wrap::REPEAT) return u;
    if (wrap == Wrap::CLAMP) return Clamp(u, 0, size);
    if (wrap == Wrap::CLAMP_TO_BORDER) return Clamp(u, -0.5, size + 0.5);
    if (wrap == Wrap::CLAMP_TO_EDGE) return Clamp(u, 0.5, size - 0.5);
    const Reals whole = arithmetic_.FloorEach(u / size);
    const Ranges fraction = Clamp(u - (whole * size), 0, size);
    return Clamp(
        Select(Equal(Floor(whole / 2) * 2, whole), fraction, size - fraction),
        0.5, size - 0.5);
  }

  LaneTaps AxisTaps(Wrap wrap, bool linear, const Ranges& given, double size) {
    const Ranges u = Wrapped(wrap, given, size);
    const Reals i = arithmetic_.FloorEach(linear ? u - 0.5 : u);
    LaneTaps taps = {i, i + 1, Clamp(u - (i + 0.5), 0, 1)};
    if (wrap == Wrap::REPEAT) {
      taps.first = i - (Floor(i / size) * size);
      taps.second = Select(taps.first + 1 < size, taps.first + 1, Reals(0));
    } else if (!linear) {
      taps.first =
          Select(Equal(i, size) & Equal(u.hi, size), Reals(size - 1), i);
    }
    return taps;
  }

  // TexelArray's Read, of each channel.
  static std::array<Reals, 4> Channels(const TexelArray& texels,
                                       const uint8_t* codes, Ints at) {
    const auto* words = reinterpret_cast<const int32_t*>(codes);
    const bool wide = texels.channel_bytes() == 2;
    const Ints front = hn::GatherIndex(kInts, words, wide ? at + at : at);
    const Ints back = wide ? hn::GatherIndex(kInts, words + 1, at + at)
                           : hn::ShiftRight<16>(front);
    const int bits = wide ? 16 : 8;
    const std::array pairs = {front, hn::ShiftRightSame(front, bits), back,
                              hn::ShiftRightSame(back, bits)};
    std::array<Reals, 4> channels;
#pragma GCC unroll 4
    for (int c = 0; c < 4; ++c) {
      channels[c] = Reals(hn::PromoteTo(
                        kDoubles, pairs[c] & hn::Set(kInts, (1 << bits) - 1))) /
                    texact::Max(FixedOne(texels.bits()[c]), 1.0);
    }
    return channels;
  }

  TEXACT_STAGE Colors Texel(const Image& image,
                            const std::array<Reals, 3>& index) {
    Mask inside = arithmetic_.on_path();
    Reals offset = 0;
    for (int axis = sampler_.dimensions - 1; axis >= 0; --axis) {
      const Reals at = index[axis] + image.border[axis];
      inside = inside & (at >= 0) & (at < image.size[axis]);
      offset = (offset * image.size[axis]) + at;
    }
    const Ints at = hn::DemoteTo(kInts, Select(inside, offset, Reals(0)).lanes);
    const TexelArray& texels = image.texels;
    const std::array<Reals, 4> low = Channels(texels, texels.codes(), at);
    Colors texel = {low[0], low[1], low[2], low[3]};
    if (!texels.is_exact()) {
      const std::array<Reals, 4> high =
          Channels(texels, texels.high_codes(), at);
      for (int c = 0; c < 4; ++c) texel[c].hi = high[c];
    }
    if (!Any(arithmetic_.on_path() & ~inside)) return texel;
    const Colors border =
        Everywhere(BorderColor(arithmetic_.plain(), sampler_, image));
    for (int c = 0; c < 4; ++c) texel[c] = Select(inside, texel[c], border[c]);
    return texel;
  }

  // Equation 3.26 and its like, one axis at a time. `index` has the later axes.
  template <int kAxes>
  Colors Interpolate(const Image& image, const std::array<LaneTaps, 3>& taps,
                     std::array<Reals, 3>& index) {
    if constexpr (kAxes == 0) {
      return Texel(image, index);
    } else {
      const LaneTaps& along = taps[kAxes - 1];
      index[kAxes - 1] = along.first;
      Colors color = Interpolate<kAxes - 1>(image, taps, index);
      if (kAxes > sampler_.dimensions) return color;
      index[kAxes - 1] = along.second;
      Mix(color, Interpolate<kAxes - 1>(image, taps, index), along.weight);
      return color;
    }
  }

  // The indices that a filter may read along one axis. Gives their count.
  int Reach(int axis, bool linear, const Ranges& u, int size,
            Indices& indices) {
    if (axis >= sampler_.dimensions) return 1;
    const Reals steps = -Floor(u.lo - u.hi);
    int count = 0;
    for (int step = 0;
         step == 0 || Any(arithmetic_.on_path() & (steps >= step)); ++step) {
      const LaneTaps taps =
          AxisTaps(sampler_.parameters.wrap[axis], linear,
                   Min(u.lo + Min(Reals(step), steps), u.hi), size);
      for (const Reals& index :
           {taps.first, linear ? taps.second : taps.first}) {
        if (count == 0 ||
            Any(arithmetic_.on_path() & ~Equal(indices[count - 1], index)))
          indices[count++] = index;
      }
    }
    return count;
  }

  // Anything among the texels that coordinates in `u` may read.
  TEXACT_STAGE Colors Among(const Image& image, const std::array<Ranges, 3>& u,
                            bool linear) {
    Reals count = 1;
    bool may_leave = false;
    for (int axis = 0; axis < sampler_.dimensions; ++axis) {
      count = count * (u[axis].hi - u[axis].lo + 2);
      may_leave = may_leave || MayReadBorder(sampler_.parameters.wrap[axis]);
      arithmetic_.GiveUp(u[axis].hi < u[axis].lo);
    }
    Colors hull;
    hull.fill({kInfinity, -kInfinity});
    const auto add = [&](const Colors& texel) HWY_ATTR {
      for (int c = 0; c < 4; ++c) hull[c] = Hull(hull[c], texel[c]);
    };
    const Mask few = count <= kMostTexelsRead;
    if (arithmetic_.Branch(few, ~few)) {
      hull = Everywhere(sampler_.Range(image));
      if (may_leave)
        add(Everywhere(BorderColor(arithmetic_.plain(), sampler_, image)));
    } else {
      std::array<Indices, 3> indices;
      gl::Int3 counts = {};
      for (int axis = 0; axis < 3; ++axis)
        counts[axis] = Reach(axis, linear, u[axis], image.inner_size()[axis],
                             indices[axis]);
      ForEachPixel(counts, [&](const gl::Int3& at) HWY_ATTR {
        add(Texel(image,
                  {indices[0][at[0]], indices[1][at[1]], indices[2][at[2]]}));
      });
    }
    for (Ranges& each : hull)
      each = LaneArithmetic::Approximately(
          each,
          linear ? sampler_.dimensions * arithmetic_.precision().filter : 0);
    return hull;
  }

  TEXACT_STAGE Colors FilterLevel(const Location<Ranges>& location, int level,
                                  bool linear) {
    const Image& image = sampler_.image(0, level);
    std::array<Ranges, 3> u;
    Reals choices = 1;
    Mask narrow = ~NoLanes();
    for (int axis = 0; axis < sampler_.dimensions; ++axis) {
      u[axis] = LaneArithmetic::Approximately(
          location.coordinate[axis] * TexelsPerUnit(sampler_, image, axis),
          arithmetic_.precision().texel_coordinate);
      if (linear) narrow = narrow & (u[axis].hi - u[axis].lo < 1);
      choices = choices * (1 + u[axis].hi - u[axis].lo);
    }
    narrow = narrow & (choices <= kMostTexelChoices);
    if (arithmetic_.Branch(narrow, ~narrow)) return Among(image, u, linear);
    std::array<LaneTaps, 3> taps;
    std::array<Reals, 3> index;
    for (int axis = 0; axis < sampler_.dimensions; ++axis) {
      taps[axis] = AxisTaps(sampler_.parameters.wrap[axis], linear, u[axis],
                            image.inner_size()[axis]);
      index[axis] = taps[axis].first;
    }
    return linear ? Interpolate<3>(image, taps, index) : Texel(image, index);
  }

  Arithmetic<Ranges>& arithmetic_;
  const Sampler& sampler_;
};

}  // namespace texact::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
