// Makes a scene's images smaller.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_SHRINK_IMAGES_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_SHRINK_IMAGES_H_

#include "texact/v1/scene.pb.h"

namespace texact {

// Keeps the lower half of the step's image along each axis that has a bit in
// `axes`. A PNG becomes `data`. False if the step has no image with tight rows
// that can lose a half.
bool HalveImage(unsigned axes, v1::Step& step);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_SHRINK_IMAGES_H_
