#include "engine/fast/fast_context.h"

#include <algorithm>
#include <optional>
#include <variant>

#include "engine/base/status_macros.h"
#include "engine/fast/kernels.h"
#include "engine/fast/plan.h"
#include "engine/fast/polygons.h"
#include "engine/fragment/operations.h"
#include "engine/geometry/assembly.h"

namespace texact::fast {

namespace {

// Triangles are drawn once there are this many, while they are still in the
// cache.
constexpr size_t kMostTriangles = 512;
// A tile is as wide as the target, so that no span is ever cut.
constexpr int kTileRows = 16;
// Fewer pixels than this take less time than waking a thread.
constexpr int64_t kLeastSharedArea = 32768;

bool Swizzles(const State& state) {
  for (int unit = 0; unit < gl::kUnitCount; ++unit) {
    const std::optional<TextureTarget> target =
        EnabledTarget(state.units[unit]);
    if (target && state.Bound(unit, *target).parameters.swizzle != kNoSwizzle)
      return true;
  }
  return false;
}

// Null if the call draws no fragments, or if the vectors can draw them.
const char* WhyItFallsBack(const gl::Call& call, const State& state,
                           bool on_target) {
  if (gl::Is<gl::DrawPixels, gl::CopyPixels, gl::Bitmap, gl::DrawTex>(call))
    return "pixel rectangles and bitmaps";
  const auto* draw = std::get_if<gl::Draw>(&call);
  if (draw == nullptr) return nullptr;
  if (Swizzles(state)) return "with swizzled textures";
  if (!on_target) return "on framebuffer objects";
  if (state.given_non_finite)
    return "everything after a value that is not finite";
  if (draw->mode < gl::TRIANGLES || draw->mode > gl::POLYGON)
    return "points and lines";
  if (state.operations.stencil_test || state.operations.logic)
    return "with the stencil test or a logical operation";
  if (state.rasterization.polygon_stipple ||
      state.Reads(gl::Attribute::kEdgeFlag, 0))
    return "polygons that are stippled or not filled";
  return draw->materials.empty()
             ? nullptr
             : "with materials that change between vertices";
}

}  // namespace

absl::StatusOr<gl::Reply> FastContext::Execute(const gl::Call& call) {
  const FramebufferObjects& framebuffers = reference_.framebuffers();
  const char* what =
      WhyItFallsBack(call, reference_.state(),
                     framebuffers.draw_name() == 0 &&
                         framebuffers.drawn().draw_buffer != gl::NONE);
  if (const auto* draw = std::get_if<gl::Draw>(&call);
      draw != nullptr && what == nullptr) {
    gl::Reply reply = reference_.DrawWith([&](Drawable<double>& drawable) {
      return DrawPolygons(static_cast<PrimitiveMode>(draw->mode), *draw,
                          drawable.pixels());
    });
    RETURN_IF_ERROR(reference_.arithmetic().cancellation().Check());
    return reply;
  }
  ASSIGN_OR_RETURN(gl::Reply reply, reference_.Execute(call));
  if (what != nullptr && !reply.error)
    reply.diagnostics.push_back({gl::Diagnostic::Kind::kFellBack,
                                 absl::StrCat("the reference draws ", what)});
  return reply;
}

gl::Reply FastContext::DrawPolygons(PrimitiveMode mode, const gl::Draw& call,
                                    Canvas& canvas) {
  const State& state = reference_.state();
  const Cancellation cancellation = reference_.arithmetic().cancellation();
  ActiveUnits active(state);
  const Plan plan(state, active,
                  state.lighting.enabled ||
                      std::ranges::count(call.arrays, gl::Attribute::kColor,
                                         &gl::VertexArray::attribute) > 0);
  const PixelRect window = Window(state.operations, canvas.rect());
  const Pixels pixels = {
      canvas.width(), canvas.colors().data(),
      state.operations.depth_test ? canvas.depths().data() : nullptr};

  auto& [pool, batches] = *workshop_;
  size_t prepared = 0;
  TriangleList triangles(state, plan, window);
  const auto draw = [&] {
    const bool shared = pool.size() > 1 && triangles.area() >= kLeastSharedArea;
    for (; prepared < (shared ? batches.size() : 1); ++prepared)
      batches[prepared].Prepare(plan);
    if (shared) {
      pool.ForEach((window.top - window.bottom + kTileRows - 1) / kTileRows,
                   [&](int tile, int thread) {
                     const int bottom = window.bottom + (tile * kTileRows);
                     DrawRows(plan, triangles, bottom, bottom + kTileRows,
                              pixels, batches[thread], cancellation);
                   });
    } else {
      DrawRows(plan, triangles, window.bottom, window.top, pixels, batches[0],
               cancellation);
    }
    triangles.Clear();
  };

  Polygons polygons(state, active, plan, call);
  Assemble(mode, call.vertex_count(),
           [&](std::span<const size_t> corners, size_t provoking) {
             if (cancellation.requested()) return;
             polygons.Add(corners, provoking, triangles);
             if (triangles.triangles().size() >= kMostTriangles) draw();
           });
  draw();
  return gl::Reply{.diagnostics = std::move(active.diagnostics)};
}

}  // namespace texact::fast
