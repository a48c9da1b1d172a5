// Measures the resolution at which an OpenGL ES driver keeps its images. It may
// choose any (ES 1.1, section 3.7.1), and has no query that tells.
//
//   auto renderer = WithStorageProbes(std::move(driver));
//   renderer->Describe()->texel_sizes();  // RGBA bytes: 4, 4, 4, 4; ...
//
// A probe draws a ramp of 256 values and counts the different ones that come
// back. A channel whose values no resolution accounts for is taken to keep what
// it was given, so that a fault is never mistaken for coarse storage.

#ifndef TEXACT_CONFORMANCE_DRIVERS_STORAGE_PROBES_H_
#define TEXACT_CONFORMANCE_DRIVERS_STORAGE_PROBES_H_

#include <memory>
#include <vector>

#include "engine/play/renderer.h"
#include "proto/texact/v1/scene.pb.h"

namespace texact {

// Describes `renderer` with its `texel_sizes`, if it is OpenGL ES and gives
// none itself. The probes run once, when it is first described.
std::unique_ptr<Renderer> WithStorageProbes(std::unique_ptr<Renderer> renderer);

// Every scene that the probes render. Exports hold these and are searched for
// them, so a scene here must never change.
std::vector<v1::Scene> StorageProbes();

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_STORAGE_PROBES_H_
