// The fast engine as a driver and as a renderer. Its pictures are legal under
// the strict profile, and the same for any number of threads and on any
// processor.

#ifndef TEXACT_ENGINE_FAST_FAST_DRIVER_H_
#define TEXACT_ENGINE_FAST_FAST_DRIVER_H_

#include <memory>

#include "engine/play/renderer.h"

namespace texact {

std::unique_ptr<Driver> MakeFastDriver(int threads = 1);

std::unique_ptr<Renderer> MakeFastRenderer(int threads = 1);

}  // namespace texact

#endif  // TEXACT_ENGINE_FAST_FAST_DRIVER_H_
