// Which texture units take part in a draw (section 3.8.16).

#ifndef TEXACT_ENGINE_PIPELINE_ACTIVE_UNITS_H_
#define TEXACT_ENGINE_PIPELINE_ACTIVE_UNITS_H_

#include <vector>

#include "engine/gl/api.h"
#include "engine/sampling/sampler.h"
#include "engine/state/state.h"

namespace texact {

struct ActiveUnit {
  Sampler sampler;
  const TextureEnvironment* environment;
  // False if the specification does not define the unit's function. The unit is
  // then sampled, since another may read it, but its function is passed over.
  bool defined = true;
};

struct ActiveUnits {
  // `state` must outlive this.
  explicit ActiveUnits(const State& state);

  // Of the units, in order.
  std::vector<int> indices() const;

  std::vector<ActiveUnit> units;
  // Why an enabled unit is missing, or not defined.
  std::vector<gl::Diagnostic> diagnostics;
  // Whether the specification leaves every fragment's colour undefined.
  bool undefined = false;
  // Whether lighting's specular part is added after texturing.
  bool separate_specular = false;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_ACTIVE_UNITS_H_
