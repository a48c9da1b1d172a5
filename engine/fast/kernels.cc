#include "engine/fast/kernels.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "engine/sampling/texel.h"

// A template's lanes must be counted at compile time.
#define HWY_DISABLED_TARGETS \
  (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fast/kernels.cc"
#include <hwy/foreach_target.h>

#include "engine/fast/combine-inl.h"
#include "engine/fast/interpolate-inl.h"
#include "engine/fast/output-inl.h"
#include "engine/fast/sample-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

HWY_NOINLINE void Shade(const Plan& plan, const Pixels& pixels, Batch& batch) {
  if (plan.copies_texels) {
    CopyTexels(plan.lookups[0], batch);
  } else {
    for (const Lookup& lookup : plan.lookups) Sample(lookup, batch);
    for (const Operation& operation : plan.operations) Apply(operation, batch);
  }
  Output(plan, pixels, batch);
  batch.size = batch.run_count = 0;
}

// The columns that some rows of a triangle cover, within its box: from `first`
// up to but without `end`.
struct Rows {
  static constexpr hn::CappedTag<double, 8> kDoubles = {};
  static constexpr int kCount = hn::MaxLanes(kDoubles);

  // The quotients are exact enough: the divisor is below 2^30, and only those
  // below 2^14 matter.
  HWY_INLINE Rows(const Triangle& triangle, int first_row) {
    const auto all = [](double value)
                         HWY_ATTR { return hn::Set(kDoubles, value); };
    const auto rows = hn::Iota(kDoubles, 0) + all(first_row);
    auto low = all(0);
    auto high = all(triangle.box.right - triangle.box.left);
    for (const Plane& edge : triangle.edges) {
      // A level edge is the top or the bottom of the box, and so is within it.
      const auto steps = hn::Floor((all(edge.origin) + (all(edge.dy) * rows)) /
                                   all(std::max(std::abs(edge.dx), 1.0)));
      low = hn::IfThenElse(all(edge.dx) > all(0), hn::Max(low, hn::Neg(steps)),
                           low);
      high = hn::IfThenElse(all(edge.dx) < all(0),
                            hn::Min(high, steps + all(1)), high);
    }
    hn::StoreU(low, kDoubles, first.data());
    hn::StoreU(high, kDoubles, end.data());
  }

  std::array<double, kCount> first;
  std::array<double, kCount> end;
};

HWY_INLINE void DrawSpan(const Plan& plan, Span span, uint32_t pixel,
                         const Pixels& pixels, Batch& batch) {
  for (const int length = span.count; span.skipped < length;
       span.skipped += span.count) {
    span.first_lane = batch.size;
    span.count = std::min(length - span.skipped, kBatchSize - batch.size);
    Interpolate(plan, span, batch);
    if (plan.fragment_operations->depth_test) InterpolateDepth(span, batch);
    batch.runs[batch.run_count++] = {pixel + span.skipped, span.count};
    batch.size += span.count;
    if (batch.size == kBatchSize) Shade(plan, pixels, batch);
  }
}

// Calls `visit` with each row from `bottom` up to `top` that the triangle
// covers, and its first pixel in the canvas.
template <typename Visit>
HWY_INLINE void ForEachSpan(const Triangle& triangle, const Plane* planes,
                            int bottom, int top, int width,
                            Cancellation cancellation, Visit visit) {
  const PixelRect& box = triangle.box;
  const int end_row = std::min(top, box.top) - box.bottom;
  for (int row = std::max(bottom - box.bottom, 0);
       row < end_row && !cancellation.requested();) {
    const Rows rows(triangle, row);
    for (int i = 0; i < Rows::kCount && row < end_row; ++i, ++row) {
      if (rows.first[i] >= rows.end[i]) continue;
      visit(Span{planes, rows.first[i], static_cast<double>(row), 0,
                 static_cast<int>(rows.end[i] - rows.first[i])},
            static_cast<uint32_t>(((box.bottom + row) * width) + box.left +
                                  static_cast<int>(rows.first[i])));
    }
  }
}

// Adds a span to a patch, which the batch has room for.
HWY_INLINE void Collect(const Plan& plan, Span span, uint32_t pixel,
                        Batch& batch) {
  span.first_lane = batch.size;
  span.ForEachVector([&](int lane, Floats x) HWY_ATTR {
    Store(x + All(static_cast<float>(span.column)),
          &batch.columns.values[lane]);
    Store(All(static_cast<float>(span.row)), &batch.rows.values[lane]);
  });
  if (plan.fragment_operations->depth_test) InterpolateDepth(span, batch);
  batch.runs[batch.run_count++] = {pixel, span.count};
  batch.size += span.count;
}

void DrawRows(const Plan& plan, const TriangleList& triangles, int bottom,
              int top, const Pixels& pixels, Batch& batch,
              Cancellation cancellation) {
  static_assert(kCompactSide * kCompactSide <= kBatchSize);
  for (const Triangle& triangle : triangles.triangles()) {
    const Plane* planes = triangles.planes(triangle);
    if (!triangle.compact) {
      ForEachSpan(triangle, planes, bottom, top, pixels.width, cancellation,
                  [&](const Span& span, uint32_t pixel)
                      HWY_ATTR { DrawSpan(plan, span, pixel, pixels, batch); });
      continue;
    }
    const PixelRect& box = triangle.box;
    if (batch.size + ((box.right - box.left) * (box.top - box.bottom)) >=
        kBatchSize)
      Shade(plan, pixels, batch);
    const int first = batch.size;
    ForEachSpan(triangle, planes, bottom, top, pixels.width, {},
                [&](const Span& span, uint32_t pixel)
                    HWY_ATTR { Collect(plan, span, pixel, batch); });
    Interpolate(plan,
                Patch{planes, batch.columns.values.data(),
                      batch.rows.values.data(), batch.size - first, first},
                batch);
  }
  Shade(plan, pixels, batch);
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texact::fast {

HWY_EXPORT(DrawRows);

void DrawRows(const Plan& plan, const TriangleList& triangles, int bottom,
              int top, const Pixels& pixels, Batch& batch,
              Cancellation cancellation) {
  HWY_DYNAMIC_DISPATCH(DrawRows)(plan, triangles, bottom, top, pixels, batch,
                                 cancellation);
}

}  // namespace texact::fast
#endif
