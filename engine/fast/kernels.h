// Rasterises and shades, with the widest vectors that the processor has.
//
// The bytes depend neither on the vectors' width nor on how the bands are
// shared out: a pixel is a function of its primitive and its band alone, and
// only operations that IEEE 754 rounds exactly are used, so no fused or
// approximate ones.

#ifndef TEXACT_ENGINE_FAST_KERNELS_H_
#define TEXACT_ENGINE_FAST_KERNELS_H_

#include "engine/fast/batch.h"
#include "engine/fast/chunk.h"
#include "engine/fast/lookup.h"

namespace texact::fast {

// Draws what the chunk has for that band. It touches no other row.
void DrawBand(const Chunk& chunk, int band, Batch& batch);

// For Lookup::Method::kFloats. It is in float_lookups.cc.
void SampleFloats(const Lookup& lookup, Batch& batch);

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_KERNELS_H_
