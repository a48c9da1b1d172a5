// Takes fragments the rest of the way, through texturing to the framebuffer,
// for the length of one command.

#ifndef TEXACT_ENGINE_PIPELINE_PAINTER_H_
#define TEXACT_ENGINE_PIPELINE_PAINTER_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "engine/fragment/framebuffer.h"
#include "engine/fragment/operations.h"
#include "engine/gl/api.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/active_units.h"
#include "engine/pipeline/fragment_processor.h"
#include "engine/pipeline/stages.h"
#include "engine/raster/fragment.h"
#include "engine/raster/interpolator.h"
#include "engine/state/state.h"

namespace texact {

// What the fragments of one primitive share.
struct Surface {
  Interpolator data;
  Footprints footprints;
  // A bit for each clip plane that may pass through the primitive.
  uint32_t doubtful_planes = 0;
  // Whether the primitive may not be drawn at all.
  bool doubtful = false;
  const char* undefined = nullptr;
  uint32_t depth_source = 0;
  // Whether it is of a polygon that faces back.
  bool back = false;
};

template <typename N>
class Painter {
 public:
  // The references must outlive this.
  Painter(Arithmetic<N>& arithmetic, const Stages<N>& stages,
          const State& state, Target<N>& framebuffer);
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;

  Arithmetic<N>& arithmetic() const { return *arithmetic_; }
  const Stages<N>& stages() const { return *stages_; }
  const State& state() const { return *state_; }
  const ActiveUnits& active() const { return active_; }
  Operations<N>& operations() { return operations_; }
  const PixelRect& window() const { return operations_.window(); }

  // For a primitive whose vertices may move by `slack` pixels.
  RasterLatitude Latitude(double slack) const;

  // The fragment must lie in window().
  void Paint(const Surface& surface, const Fragment& fragment);

  // The same, but it may wait until Flush. Those in between must have one
  // surface, and different pixels.
  void Queue(const Surface& surface, const Fragment& fragment);
  void Flush(const Surface& surface);

  // Makes every fragment's colour undefined.
  void Doubt(const char* reason) {
    active_.undefined = true;
    Note(reason);
  }

  // For a primitive that could cover anything in `rect`.
  void Spoil(const PixelRect& rect, const char* reason);

  // The stipple counter of section 3.4.2. It may lie anywhere in the range.
  Interval& stipple_counter() { return stipple_counter_; }

  std::vector<gl::Diagnostic> TakeDiagnostics() {
    return std::move(active_.diagnostics);
  }

 private:
  // Fewer fragments are painted sooner one by one.
  static constexpr int kLeastBatch = 2;
  static constexpr int kMostBatch = 64;

  void Note(const char* reason);
  // Starts `shaded_`. False if the fragment can have no effect.
  bool Begin(const Surface& surface, const Fragment& fragment);

  Arithmetic<N>* arithmetic_;
  const Stages<N>* stages_;
  const State* state_;
  ActiveUnits active_;
  FragmentProcessor<N> processor_;
  Operations<N> operations_;
  ShadedFragment<N> shaded_ = {};
  Interval stipple_counter_ = 0;
  std::vector<const char*> noted_;
  // It is asked for when it is first needed.
  std::optional<std::unique_ptr<BatchPainter>> batch_painter_;
  std::array<Fragment, kMostBatch> queue_;
  int queued_ = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_PAINTER_H_
