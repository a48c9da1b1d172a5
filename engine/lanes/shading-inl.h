// FragmentProcessor, for several fragments at once.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_LANES_SHADING_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_LANES_SHADING_INL_H_
#undef TEXACT_ENGINE_LANES_SHADING_INL_H_
#else
#define TEXACT_ENGINE_LANES_SHADING_INL_H_
#endif

#include <array>
#include <vector>

#include "engine/fragment/combine.h"
#include "engine/lanes/lookup-inl.h"
#include "engine/pipeline/fragment_processor.h"

#if TEXACT_HAS_LANES
HWY_BEFORE_NAMESPACE();
namespace texact::lanes::HWY_NAMESPACE {

class LaneShader {
 public:
  // The references must outlive this.
  LaneShader(Arithmetic<Ranges>& arithmetic, const State& state,
             const ActiveUnits& active)
      : arithmetic_(arithmetic),
        state_(state),
        active_(active),
        units_(active.units.size()) {
    for (Colors& source : inputs_.sources) source.fill(1);
    for (size_t i = 0; i < units_.size(); ++i) {
      for (int c = 0; c < 4; ++c)
        units_[i].constant[c] = Clamp(
            LaneArithmetic::Approximately(active.units[i].environment->color[c],
                                          arithmetic.precision().color),
            0, 1);
    }
  }

  TEXACT_STAGE const LaneAlternatives& Shade(const Sample& sample,
                                             const Footprints& footprints) {
    int combinations = 1;
    for (size_t i = 0; i < units_.size(); ++i) {
      const Sampler& sampler = active_.units[i].sampler;
      LaneAlternatives& source = units_[i].source;
      LaneLookup(arithmetic_, sampler)
          .Run(sample, footprints[sampler.unit], source);
      if (combinations * source.size() > kMostCombinations) {
        arithmetic_.GiveUp(source.lanes(1));
      } else {
        combinations *= source.size();
      }
    }
    Interpolate(sample, VertexData::kPrimary, 4, inputs_.primary);
    const bool sum = state_.color_sum ||
                     (state_.lighting.enabled && active_.separate_specular);
    if (sum) Interpolate(sample, VertexData::kSecondary, 3, secondary_);
    const Fog& fog = state_.fog;
    const Ranges fog_factor =
        fog.enabled ? FogFactorAt(arithmetic_, fog, sample) : 1;
    colors_.Clear();
    arithmetic_.ForEachPath([&]() HWY_ATTR {
      ApplyUnits();
      Colors& color = inputs_.previous;
      if (sum) color = ColorSum(color, secondary_);
      if (fog.enabled) color = ApplyFog(arithmetic_, fog, fog_factor, color);
      colors_.Add(arithmetic_, color);
    });
    return colors_;
  }

 private:
  struct Unit {
    Colors constant;
    LaneAlternatives source;
  };

  void Interpolate(const Sample& sample, int first, int count,
                   Colors& color) const {
    for (int c = 0; c < count; ++c)
      color[c] = Clamp(LaneArithmetic::Approximately(
                           LaneArithmetic::Load(sample.Get(first + c).range()),
                           arithmetic_.precision().color),
                       0, 1);
  }

  TEXACT_STAGE Ranges Combined(const TextureEnvironment& environment, int c) {
    return CombineAndScale(arithmetic_, environment, c, inputs_);
  }

  // Figure 3.11. It leaves the colour in `inputs_.previous`.
  void ApplyUnits() {
    for (size_t i = 0; i < units_.size(); ++i) {
      const LaneAlternatives& source = units_[i].source;
      int taken = 0;
      while (arithmetic_.Branch(~NoLanes(), source.lanes(taken + 1))) ++taken;
      inputs_.sources[active_.units[i].sampler.unit] = source[taken];
    }
    inputs_.previous = inputs_.primary;
    for (size_t i = 0; i < units_.size(); ++i) {
      const auto& [sampler, environment, defined] = active_.units[i];
      if (!defined) continue;
      inputs_.unit = sampler.unit;
      inputs_.format = sampler.format;
      inputs_.constant = units_[i].constant;
      inputs_.previous = Saturate(
          environment->combines()
              ? Colors{Combined(*environment, 0), Combined(*environment, 1),
                       Combined(*environment, 2), Combined(*environment, 3)}
              : ApplyFunction(arithmetic_, environment->mode, inputs_));
    }
  }

  Arithmetic<Ranges>& arithmetic_;
  const State& state_;
  const ActiveUnits& active_;
  // In the order of the active ones.
  std::vector<Unit> units_;
  UnitInputs<Ranges> inputs_;
  Colors secondary_;
  LaneAlternatives colors_;
};

}  // namespace texact::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
