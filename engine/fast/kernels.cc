#include "engine/fast/kernels.h"

#include <vector>

#include "engine/base/vector_targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fast/kernels.cc"
#include <hwy/foreach_target.h>

#include "engine/fast/points_and_lines-inl.h"
#include "engine/fast/triangles-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// Section 4.2.3.
TEXACT_STAGE void ClearBand(const Job& job, int band) {
  const Pixels pixels = job.pixels;
  const PixelRect rect = job.window.Intersect(
      {0, band * kBandRows, pixels.width, (band + 1) * kBandRows});
  const auto fill = [&](int32_t* buffer, int32_t value, int32_t mask) HWY_ATTR {
    for (int y = rect.bottom; y < rect.top && mask != 0; ++y) {
      int32_t* row = buffer + (ptrdiff_t{y} * pixels.width);
      int x = rect.left;
      for (; mask == -1 && x + kLanes <= rect.right; x += kLanes)
        Store(All(value), row + x);
      for (; x + kLanes <= rect.right; x += kLanes)
        Store(Merge(mask, All(value), Load(row + x)), row + x);
      for (; x < rect.right; ++x) row[x] = (value & mask) | (row[x] & ~mask);
    }
  };
  fill(pixels.colors, job.clear_color, job.tests.written);
  fill(pixels.depths, job.clear_depth, job.tests.writes_early ? -1 : 0);
}

TEXACT_STAGE void DrawBand(const Chunk& chunk, int band, Batch& batch) {
  const std::vector<Primitive>& primitives = chunk.bands()[band];
  for (auto each = primitives.begin(), end = primitives.end();
       each != end && !chunk.cancellation.requested();) {
    const int index = each->job;
    const Job& job = chunk.job(index);
    if (job.kind == Job::Kind::kClear) {
      ClearBand(job, band);
      ++each;
      continue;
    }
    Fragments fragments(chunk, job, band, batch);
    for (; each != end && each->job == index && !chunk.cancellation.requested();
         ++each) {
      if (job.kind == Job::Kind::kTriangles) {
        TriangleRasterizer::Draw(*each, fragments);
      } else if (job.kind == Job::Kind::kLines) {
        LineRasterizer::Draw(*each, fragments);
      } else {
        DrawPoint(*each, fragments);
      }
    }
    fragments.Shade();
  }
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texact::fast {

HWY_EXPORT(DrawBand);

void DrawBand(const Chunk& chunk, int band, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(DrawBand)(chunk, band, batch);
}

}  // namespace texact::fast
#endif
