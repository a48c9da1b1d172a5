// Sections 3.8 to 3.10, for one fragment: texturing, colour sum and fog.

#ifndef TEXACT_ENGINE_PIPELINE_FRAGMENT_PROCESSOR_H_
#define TEXACT_ENGINE_PIPELINE_FRAGMENT_PROCESSOR_H_

#include <array>

#include "engine/fragment/fog.h"
#include "engine/fragment/texture_function.h"
#include "engine/math/alternatives.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/active_units.h"
#include "engine/pipeline/stages.h"
#include "engine/raster/interpolator.h"
#include "engine/state/state.h"

namespace texact {

// Each unit's, since a point sprite may replace only some units' coordinates.
using Footprints = std::array<Footprint, gl::kUnitCount>;

// Combinations of the units' alternatives that are kept apart.
inline constexpr int kMostCombinations = 20;

// The factor may be computed from |ze| or from the distance, and for each
// fragment or for each vertex.
template <typename N, typename Sample>
N FogFactorAt(Arithmetic<N>& arithmetic, const Fog& fog, const Sample& sample) {
  const auto datum = [&](int index) {
    return arithmetic.Load(sample.Get(index).range());
  };
  const N nearest = datum(VertexData::kFogCoord);
  const N ideal = Clamp(
      FogFactor(arithmetic, fog,
                fog.source == FogSource::FOG_COORD ? nearest : Abs(nearest)),
      0, 1);
  N least = ideal;
  N most = ideal;
  for (const N& other :
       {FogFactor(arithmetic, fog, datum(VertexData::kFogCoord + 1)),
        datum(VertexData::kFogFactor), datum(VertexData::kFogFactor + 1)}) {
    least = Min(least, other);
    most = Max(most, other);
  }
  return arithmetic.Between(ideal, least, most);
}

template <typename N>
class FragmentProcessor {
 public:
  // The references must outlive this.
  FragmentProcessor(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                    const State& state, const ActiveUnits& active);

  // Sets `colors` to those that the fragment may have.
  void Process(const Interpolator::Sample& sample, const Footprints& footprints,
               Alternatives<N>& colors);

 private:
  Color<N> Interpolated(const Interpolator::Sample& sample, int first,
                        int count);
  void LookUpAll(const Interpolator::Sample& sample,
                 const Footprints& footprints);
  Color<N> ApplyUnits();

  Arithmetic<N>* arithmetic_;
  const Stages<N>* stages_;
  const State* state_;
  const ActiveUnits* active_;
  // Both by unit.
  std::array<Color<N>, gl::kUnitCount> constants_;
  std::array<Alternatives<N>, gl::kUnitCount> sources_;
  UnitInputs<N> inputs_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_FRAGMENT_PROCESSOR_H_
