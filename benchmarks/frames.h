// Frames like those of games, at 1024x768: thousands of draws, with changes of
// state between them.
//
// Each scene defines its textures, and its frame starts at its first clear. The
// frame leaves the state as it found it, so it can be repeated.

#ifndef TEXACT_BENCHMARKS_FRAMES_H_
#define TEXACT_BENCHMARKS_FRAMES_H_

#include "texact/v1/scene.pb.h"

namespace texact {

// Indoors: light-mapped walls in fog, lit models, grates and sparks.
v1::Scene Arena();
// Outdoors: lit and fogged ground, cut-out trees, water, snow and wires.
v1::Scene Hills();
// In space: stars, many small lit ships, their trails, and explosions.
v1::Scene Swarm();

}  // namespace texact

#endif  // TEXACT_BENCHMARKS_FRAMES_H_
