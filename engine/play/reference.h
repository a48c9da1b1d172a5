// The reference engine as a driver and as a renderer.

#ifndef TEXACT_ENGINE_PLAY_REFERENCE_H_
#define TEXACT_ENGINE_PLAY_REFERENCE_H_

#include <memory>

#include "engine/pipeline/stages.h"
#include "engine/play/renderer.h"

namespace texact {

// `stages`, if given, must outlive the driver. Any number of its contexts may
// be open at once, on any threads.
std::unique_ptr<Driver> MakeReferenceDriver(
    const Stages<double>* stages = nullptr);

// Any number of threads may use it at once.
std::unique_ptr<Renderer> MakeReferenceRenderer();

}  // namespace texact

#endif  // TEXACT_ENGINE_PLAY_REFERENCE_H_
