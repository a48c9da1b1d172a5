// One unit's texture lookup (sections 3.8.6 to 3.8.9, 3.8.14 and 3.8.15).

#ifndef TEXACT_ENGINE_PIPELINE_LOOKUP_H_
#define TEXACT_ENGINE_PIPELINE_LOOKUP_H_

#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/pipeline/stages.h"
#include "engine/sampling/level_of_detail.h"
#include "engine/sampling/location.h"
#include "engine/sampling/sampler.h"

namespace texact {

// A lookup with more ways to choose its texels is bounded by their range.
inline constexpr double kMostTexelChoices = 12;
// One that may reach more texels is bounded by the whole image.
inline constexpr int kMostTexelsRead = 32;

// (Cs, As) along one path through the choices.
template <typename N>
Color<N> LookUpTexture(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                       const Sampler& sampler, const TexCoords& coords,
                       Footprint footprint);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_LOOKUP_H_
