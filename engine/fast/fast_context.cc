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

// Null if the call draws no fragments.
const char* WhyItFallsBack(const gl::Call& call, const State& state,
                           bool on_target) {
  if (gl::Is<gl::DrawPixels, gl::CopyPixels, gl::Bitmap, gl::DrawTex>(call))
    return "pixel rectangles and bitmaps";
  if (!std::holds_alternative<gl::Draw>(call)) return nullptr;
  if (Swizzles(state)) return "with swizzled textures";
  if (!on_target) return "on framebuffer objects";
  return state.given_non_finite ? "everything after a value that is not finite"
                                : "points and lines";
}

}  // namespace

absl::StatusOr<gl::Reply> FastContext::Execute(const gl::Call& call) {
  const State& state = reference_.state();
  const FramebufferObjects& framebuffers = reference_.framebuffers();
  const bool on_target = framebuffers.draw_name() == 0 &&
                         framebuffers.drawn().draw_buffer != gl::NONE;
  if (const auto* draw = std::get_if<gl::Draw>(&call);
      draw != nullptr && on_target && !state.given_non_finite &&
      !Swizzles(state)) {
    const std::optional<PrimitiveMode> mode = gl::As<PrimitiveMode>(draw->mode);
    if (mode && *mode >= PrimitiveMode::TRIANGLES)
      return DrawPolygons(*mode, *draw);
  }
  ASSIGN_OR_RETURN(gl::Reply reply, reference_.Execute(call));
  if (const char* what = WhyItFallsBack(call, state, on_target);
      what != nullptr && !reply.error)
    reply.diagnostics.push_back({gl::Diagnostic::Kind::kFellBack,
                                 absl::StrCat("the reference draws ", what)});
  return reply;
}

absl::StatusOr<gl::Reply> FastContext::DrawPolygons(PrimitiveMode mode,
                                                    const gl::Draw& call) {
  const State& state = reference_.state();
  const Cancellation cancellation = reference_.arithmetic().cancellation();
  reference_.drawables().ReleaseSampled();
  Canvas& canvas = reference_.target();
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
  RETURN_IF_ERROR(cancellation.Check());
  return gl::Reply{.diagnostics = std::move(active.diagnostics)};
}

}  // namespace texact::fast
