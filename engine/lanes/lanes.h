// The legal bounds of several fragments at once, in the lanes of vectors.
//
//   Context<Interval> bounds(arithmetic, 64, 64, &LaneStages());
//
// Every pixel ends with exactly the values that the plain stages give it. What
// is rare, such as a cube map or an undefined colour, is left to those.

#ifndef TEXACT_ENGINE_LANES_LANES_H_
#define TEXACT_ENGINE_LANES_LANES_H_

#include "engine/pipeline/stages.h"

namespace texact {

const Stages<Interval>& LaneStages();

}  // namespace texact

#endif  // TEXACT_ENGINE_LANES_LANES_H_
