// A texture image as it is now, as the steps that would give a scene the same.

#ifndef TEXACT_ENGINE_CAPTURE_IMAGE_STEPS_H_
#define TEXACT_ENGINE_CAPTURE_IMAGE_STEPS_H_

#include <vector>

#include "engine/gl/calls.h"
#include "engine/state/state.h"
#include "texact/v1/scene.pb.h"

namespace texact {

// For the texture that is bound, under GL's initial pixel state.
v1::Step StepForImage(const Image& image, TextureTarget target, int face,
                      int level);

// For the image that `region` lies in, of the texture that is bound. The steps
// leave all other state as it is.
std::vector<v1::Step> StepsForImage(const State& state,
                                    const gl::Region& region);

}  // namespace texact

#endif  // TEXACT_ENGINE_CAPTURE_IMAGE_STEPS_H_
