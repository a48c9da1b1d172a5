#include "engine/pipeline/fragment_processor.h"

#include "engine/pipeline/lookup.h"

namespace texact {

template <typename N>
FragmentProcessor<N>::FragmentProcessor(Arithmetic<N>& arithmetic,
                                        const Stages<N>& stages,
                                        const State& state,
                                        const ActiveUnits& active)
    : arithmetic_(&arithmetic),
      stages_(&stages),
      state_(&state),
      active_(&active) {
  // A disabled unit reads as white (NV_texture_env_combine4).
  inputs_.sources.fill({1, 1, 1, 1});
  for (const ActiveUnit& unit : active.units) {
    constants_[unit.sampler.unit] = Saturate(PerComponent([&](int c) {
      return arithmetic.Approximately(unit.environment->color[c],
                                      arithmetic.precision().color);
    }));
  }
}

template <typename N>
Color<N> FragmentProcessor<N>::Interpolated(const Interpolator::Sample& sample,
                                            int first, int count) {
  Color<N> color = {};
  for (int c = 0; c < count; ++c) {
    color[c] = arithmetic_->Approximately(
        arithmetic_->Load(sample.Get(first + c).range()),
        arithmetic_->precision().color);
  }
  return stages_->ClampedColor(color);
}

template <typename N>
void FragmentProcessor<N>::LookUpAll(const Interpolator::Sample& sample,
                                     const Footprints& footprints) {
  int combinations = 1;
  for (const ActiveUnit& unit : active_->units) {
    const int index = unit.sampler.unit;
    const TexCoords coords = PerComponent([&](int i) {
      return sample.GetVarying(VertexData::kTexCoord + (4 * index) + i);
    });
    Alternatives<N>& source = sources_[index];
    source.Clear();
    arithmetic_->ForEachPath([&] {
      source.Add(LookUpTexture(*arithmetic_, *stages_, unit.sampler, coords,
                               footprints[index]));
    });
    if (combinations * source.size() > kMostCombinations) source.Collapse();
    combinations *= source.size();
  }
}

// Figure 3.11.
template <typename N>
Color<N> FragmentProcessor<N>::ApplyUnits() {
  for (const ActiveUnit& unit : active_->units) {
    const Alternatives<N>& source = sources_[unit.sampler.unit];
    inputs_.sources[unit.sampler.unit] =
        source[arithmetic_->Choose(0, 0, source.size() - 1)];
  }
  inputs_.previous = inputs_.primary;
  for (const ActiveUnit& unit : active_->units) {
    if (!unit.defined) continue;
    inputs_.unit = unit.sampler.unit;
    inputs_.format = unit.sampler.format;
    inputs_.constant = constants_[inputs_.unit];
    inputs_.previous = stages_->UnitResult(
        stages_->TextureFunction(*arithmetic_, *unit.environment, inputs_));
  }
  return inputs_.previous;
}

template <typename N>
void FragmentProcessor<N>::Process(const Interpolator::Sample& sample,
                                   const Footprints& footprints,
                                   Alternatives<N>& colors) {
  LookUpAll(sample, footprints);
  inputs_.primary = Interpolated(sample, VertexData::kPrimary, 4);
  const bool sum = state_->color_sum ||
                   (state_->lighting.enabled && active_->separate_specular);
  const Color<N> secondary =
      Interpolated(sample, VertexData::kSecondary, sum ? 3 : 0);
  const Fog* fog = state_->fog.enabled ? &state_->fog : nullptr;
  const N fog_factor =
      fog != nullptr ? FogFactorAt(*arithmetic_, *fog, sample) : N(1);
  colors.Clear();
  arithmetic_->ForEachPath([&] {
    colors.Add(stages_->AfterTexturing(*arithmetic_, ApplyUnits(),
                                       sum ? &secondary : nullptr, fog,
                                       fog_factor));
  });
}

template class FragmentProcessor<double>;
template class FragmentProcessor<Interval>;

}  // namespace texact
