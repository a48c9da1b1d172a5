// Collects the fragments of one job in one band. It drops those that the early
// depth test hides, and shades the rest a batch at a time.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_FRAGMENTS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_FRAGMENTS_INL_H_
#undef TEXACT_ENGINE_FAST_FRAGMENTS_INL_H_
#else
#define TEXACT_ENGINE_FAST_FRAGMENTS_INL_H_
#endif

#include <algorithm>
#include <cmath>

#include "engine/fast/bilinear-inl.h"
#include "engine/fast/combine-inl.h"
#include "engine/fast/interpolate-inl.h"
#include "engine/fast/kernels.h"
#include "engine/fast/output-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// A primitive's depths. Each is a function of the primitive and the pixel
// alone, so every pass over a polygon gives the same. The whole steps are kept
// apart, so that a float loses none of a polygon's offset.
class DepthRamp {
 public:
  DepthRamp() = default;
  // All in steps of the depth buffer.
  HWY_INLINE DepthRamp(const Vertex& at, double depth, double dx, double dy,
                       int32_t farthest)
      : whole_(static_cast<int32_t>(texact::Clamp(depth + 0.5, 0, farthest))),
        least_(static_cast<float>(-whole_)),
        most_(static_cast<float>(farthest - whole_)),
        excess_(static_cast<float>(depth - texact::Clamp(depth, 0, farthest))),
        dx_(static_cast<float>(dx)),
        dy_(static_cast<float>(dy)),
        x_((static_cast<float>(at.x()) / kPixel) - 0.5F),
        y_((static_cast<float>(at.y()) / kPixel) - 0.5F) {}

  HWY_INLINE float OfRow(int y) const {
    return excess_ + (dy_ * (static_cast<float>(y) - y_));
  }

  template <typename Vector>
  HWY_INLINE Vector OfColumns(Vector x) const {
    const hn::DFromV<Vector> tag;
    return hn::Set(tag, dx_) * (x - hn::Set(tag, x_));
  }

  template <typename Vector>
  HWY_INLINE auto At(Vector of_columns, float of_row) const {
    const hn::DFromV<Vector> tag;
    const auto beyond = Truncate(hn::Min(
        hn::Max(of_columns + hn::Set(tag, of_row), hn::Set(tag, least_)),
        hn::Set(tag, most_)));
    return beyond + hn::Set(hn::DFromV<decltype(beyond)>(), whole_);
  }

 private:
  int32_t whole_ = 0;
  float least_ = 0;
  float most_ = 0;
  float excess_ = 0;
  float dx_ = 0;
  float dy_ = 0;
  float x_ = 0;
  float y_ = 0;
};

class Fragments {
 public:
  HWY_INLINE Fragments(const Chunk& chunk, const Job& job, int band,
                       Batch& batch)
      : chunk_(chunk),
        job_(job),
        batch_(batch),
        pixels_(job.pixels),
        window_(job.window.Intersect(
            {0, band * kBandRows, pixels_.width, (band + 1) * kBandRows})),
        end_(window_.top * pixels_.width),
        tests_depth_(job.tests.depth_test),
        writes_depth_(job.tests.writes_early),
        depth_test_(job.tests.early_depth) {
    if (std::ssize(batch.registers) < job.plan->register_count)
      batch.registers.resize(job.plan->register_count);
  }

  const Job& job() const { return job_; }
  Batch& batch() { return batch_; }
  const Pixels& pixels() const { return pixels_; }
  const PixelRect& window() const { return window_; }
  bool tests_depth() const { return tests_depth_; }
  Vertex vertex(VertexId id) const { return chunk_.vertex(id); }

  // The caller fills in the weights, adds fragments, and calls End.
  HWY_INLINE Piece& Begin(const Primitive& primitive,
                          const std::array<VertexId, 3>& order, bool placed) {
    Piece& piece = batch_.pieces[batch_.piece_count];
    piece.first = batch_.size;
    piece.placed = placed;
    const VertexId side =
        primitive.back ? job_.plan->back_rows * kMostLanes : 0;
    HWY_UNROLL(3)
    for (int i = 0; i < 3; ++i) {
      piece.vertices[i] = vertex(order[i]);
      piece.colors[i] =
          vertex((job_.flat ? primitive.provoking : order[i]) + side);
    }
    return piece;
  }

  // `scattered` is whether the fragments are in no run yet.
  HWY_INLINE void End(bool scattered) {
    Piece& piece = batch_.pieces[batch_.piece_count];
    piece.end = batch_.size;
    const int count = piece.end - piece.first;
    if (count == 0) return;
    ++batch_.piece_count;
    if (!scattered) return;
    // Pixels that are only written may come twice in a run.
    if (job_.tests.overwrites && batch_.run_count > 0 &&
        batch_.runs[batch_.run_count - 1].pixel == Run::kScattered) {
      batch_.runs[batch_.run_count - 1].count += count;
    } else {
      batch_.runs[batch_.run_count++] = {Run::kScattered, count};
    }
  }

  // Shades the batch in the middle of a primitive, which then goes on.
  TEXACT_STAGE void MakeRoom(bool scattered) {
    const int index = batch_.piece_count;
    End(scattered);
    Shade();
    if (index > 0) batch_.pieces[0] = batch_.pieces[index];
    batch_.pieces[0].first = 0;
  }

  // Narrows `covered` to the fragments that pass.
  template <typename Tag>
  HWY_INLINE hn::Mask<Tag> TestDepth(Tag tag, hn::Mask<Tag> covered,
                                     hn::Vec<Tag> depths, int32_t pixel) const {
    int32_t* stored = pixels_.depths + pixel;
    const hn::Mask<Tag> passes = hn::AndNot(
        Fails(depth_test_, depths - LoadPixels(tag, stored, end_ - pixel)),
        covered);
    if (writes_depth_) StorePixels(tag, passes, depths, stored, end_ - pixel);
    return passes;
  }

  HWY_INLINE bool TestDepth(int32_t depth, int32_t pixel) const {
    if (!depth_test_.Passes(depth - pixels_.depths[pixel])) return false;
    if (writes_depth_) pixels_.depths[pixel] = depth;
    return true;
  }

  // Of the pixels from (x, y) on, at which the weights are `start`, those from
  // `from` up to but without `end`.
  HWY_INLINE void AddSpan(int x, int y, int from, int end, const Weights& start,
                          const Weights& by_x, const DepthRamp& ramp) {
    // No store can be taken to change a local.
    Batch& batch = batch_;
    const int32_t first = (y * pixels_.width) + x;
    const float of_row = ramp.OfRow(y);
    Floats along = hn::Iota(kFloats, 0) + All(static_cast<float>(from));
    int size = batch.size;
    // Where the run at hand starts, in the batch and in the canvas.
    int run_lane = size;
    int32_t run_pixel = first + from;
    const auto end_run = [&](int32_t next) {
      batch.runs[batch.run_count] = {run_pixel, size - run_lane};
      batch.run_count += size > run_lane ? 1 : 0;
      batch.size = run_lane = size;
      run_pixel = next;
    };
    for (int done = from; done < end;
         done += kLanes, along += All(1.0F * kLanes)) {
      const int lanes = std::min(kLanes, end - done);
      hwy::Prefetch(pixels_.colors + first + done + lanes - 1);
      if (tests_depth_) {
        if (y + 2 < window_.top)
          hwy::Prefetch(pixels_.depths + first + done + (2 * pixels_.width));
        const Ints depths =
            ramp.At(ramp.OfColumns(along + All(static_cast<float>(x))), of_row);
        const auto passes =
            TestDepth(kInts, hn::FirstN(kInts, lanes), depths, first + done);
        if (hn::AllFalse(kInts, passes)) {
          end_run(first + done + kLanes);
          continue;
        }
        Store(hn::IfThenElse(passes, depths, All(-1)), batch.depths + size);
      }
      HWY_UNROLL(3)
      for (int i = 0; i < 3; ++i)
        Store(All(start[i]) + (All(by_x[i]) * along), batch.weights[i] + size);
      size += lanes;
      if (size < kBatchSize) continue;
      end_run(first + done + kLanes);
      MakeRoom(/*scattered=*/false);
      run_lane = size = 0;
    }
    end_run(0);
  }

  TEXACT_STAGE void Shade() {
    if (batch_.size == 0) return;
    const Plan& plan = *job_.plan;
    Interpolation::Run(job_, batch_);
    for (const Lookup& lookup : plan.lookups) {
      switch (lookup.method) {
        case Lookup::Method::kFloats:
          fast::SampleFloats(lookup, batch_);
          break;
        case Lookup::Method::kPairs:
          BilinearSampler::Sample(lookup, batch_);
          break;
        case Lookup::Method::kBytes:
          SampleBytes(lookup, batch_);
      }
    }
    if (!plan.bytes || !job_.tests.overwrites) TakeSteps(plan, batch_);
    Output::Write(job_, end_, batch_);
    batch_.size = batch_.piece_count = batch_.run_count = 0;
  }

 private:
  const Chunk& chunk_;
  const Job& job_;
  Batch& batch_;
  const Pixels pixels_;
  const PixelRect window_;
  // The first pixel that is not this thread's.
  const int32_t end_;
  const bool tests_depth_;
  const bool writes_depth_;
  const Comparison depth_test_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
