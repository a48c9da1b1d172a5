// Rasterises and shades triangles, with the widest vectors that the processor
// has.
//
// The bytes depend neither on the vectors' width nor on how the rows are shared
// out: a pixel is a function of its own span alone, and only operations that
// IEEE 754 rounds exactly are used, so no fused or approximate ones.

#ifndef TEXACT_ENGINE_FAST_KERNELS_H_
#define TEXACT_ENGINE_FAST_KERNELS_H_

#include "engine/base/cancellation.h"
#include "engine/fast/batch.h"
#include "engine/fast/plan.h"
#include "engine/fast/triangles.h"
#include "engine/fragment/canvas.h"

namespace texact::fast {

// The canvas's memory. `depths` may be null without a depth test.
struct Pixels {
  int width;
  Rgba8* colors;
  uint32_t* depths;
};

// Draws the triangles, in order, on the rows from `bottom` up to but without
// `top`. It touches no other row. `batch` has been prepared.
void DrawRows(const Plan& plan, const TriangleList& triangles, int bottom,
              int top, const Pixels& pixels, Batch& batch,
              Cancellation cancellation);

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_KERNELS_H_
