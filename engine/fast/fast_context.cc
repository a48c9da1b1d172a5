#include "engine/fast/fast_context.h"

#include <algorithm>
#include <bit>
#include <variant>

#include "engine/base/status_macros.h"
#include "engine/fast/geometry.h"
#include "engine/fast/plan_cache.h"
#include "engine/fast/queue.h"
#include "engine/fragment/operations.h"
#include "engine/gl/version_rules.h"
#include "engine/pipeline/projection.h"

namespace texact::fast {

namespace {

// Whether the call leaves all pixels and images alone.
bool OnlySetsState(const gl::Call& call) {
  return gl::Is<gl::SetCurrent, gl::SetParameter, gl::Enable, gl::Disable,
                gl::BindTexture, gl::ActiveTexture, gl::MatrixMode,
                gl::LoadIdentity, gl::LoadMatrix, gl::MultMatrix,
                gl::PushMatrix, gl::PopMatrix, gl::Translate, gl::Scale,
                gl::Rotate, gl::Ortho, gl::Frustum, gl::Viewport,
                gl::DepthRange, gl::ClipPlane, gl::ColorMaterial,
                gl::ShadeModel, gl::CullFace, gl::FrontFace, gl::PointSize,
                gl::LineWidth, gl::PolygonOffset, gl::PolygonMode, gl::Scissor,
                gl::AlphaFunc, gl::DepthFunc, gl::DepthMask, gl::ColorMask,
                gl::BlendFunc, gl::BlendFuncSeparate, gl::BlendEquation,
                gl::BlendEquationSeparate, gl::BlendColor, gl::ClearColor,
                gl::ClearDepth, gl::StencilFunc, gl::StencilOp, gl::StencilMask,
                gl::Hint, gl::PushAttrib, gl::PopAttrib, gl::IsEnabled,
                gl::GetParameter, gl::RasterPos, gl::Verbatim, gl::Outcome>(
      call);
}

Job::Kind KindOf(const gl::Draw& call) {
  if (call.mode == gl::POINTS) return Job::Kind::kPoints;
  return call.mode < gl::TRIANGLES ? Job::Kind::kLines : Job::Kind::kTriangles;
}

// Null if the kernels can draw it.
const char* WhyNot(const gl::Draw& call, const State& state) {
  const FragmentOperations& operations = state.operations;
  if (operations.logic) return "with a logical operation";
  if (operations.stencil_test && operations.stencil[0] != operations.stencil[1])
    return "with a stencil test for each face";
  const Rasterization& raster = state.rasterization;
  if (KindOf(call) == Job::Kind::kLines && raster.line_stipple)
    return "stippled lines";
  if (KindOf(call) == Job::Kind::kTriangles &&
      (raster.polygon_stipple || state.Reads(gl::Attribute::kEdgeFlag, 0)))
    return "polygons that are stippled or not filled";
  return call.materials.empty() ? nullptr
                                : "with materials that change between vertices";
}

bool IsProjective(const State& state, const gl::Draw& call, int index) {
  const TextureUnit& unit = state.units[index];
  const gl::VertexArray* array =
      FindArray(call, gl::Attribute::kTexCoord, index);
  return unit.generation[3].enabled ||
         unit.matrices.back().Row(3) != Vec4{0, 0, 0, 1} ||
         (array != nullptr ? array->size == 4
                           : state.current.tex_coords[index][3] != Interval(1));
}

bool IsMeasuredSprite(const State& state, int unit) {
  return state.rasterization.point_sprite &&
         state.units[unit].environment.coord_replace &&
         gl::Follows(*state.implementation, gl::Rule::kSpritesAreMeasured);
}

Pixels PixelsOf(Canvas& canvas, bool with_depths, bool with_stencils) {
  return {canvas.width(), reinterpret_cast<int32_t*>(canvas.colors().data()),
          with_depths ? reinterpret_cast<int32_t*>(canvas.depths().data())
                      : nullptr,
          with_stencils ? canvas.stencils().data() : nullptr,
          static_cast<int32_t>(canvas.farthest())};
}

}  // namespace

struct Workshop::Parts {
  explicit Parts(int threads) : queue(threads) {}

  PlanCache plans;
  Geometry geometry;
  Queue queue;
};

Workshop::Workshop(int threads) : parts_(std::make_unique<Parts>(threads)) {}

Workshop::~Workshop() = default;

FastContext::FastContext(int width, int height, Workshop& workshop)
    : own_(std::make_unique<Context<double>>(Arithmetic<double>(), width,
                                             height)),
      reference_(*own_),
      parts_(*workshop.parts_) {
  reference_.state().bounds_matrices = false;
}

FastContext::FastContext(Context<double>& reference, Workshop& workshop)
    : reference_(reference), parts_(*workshop.parts_) {
  reference_.state().bounds_matrices = false;
}

FastContext::~FastContext() {
  parts_.queue.open().Clear();
  parts_.queue.Finish();
  parts_.plans.Clear();
}

const char* FastContext::WhyNotHere(const EnabledUnits& enabled) {
  const FramebufferObjects& framebuffers = reference_.framebuffers();
  // Such a texture is brought up to date before each draw, from pixels that the
  // queue might still be drawing.
  for (const EnabledUnits::Unit& unit : enabled) {
    const uint32_t name =
        reference_.state().units[unit.index].binding[gl::Ordinal(unit.target)];
    if (name != 0 && (framebuffers.drawn().color.texture == name ||
                      framebuffers.drawn().depth.texture == name))
      return "on a texture that is enabled";
  }
  gl::Error error;
  const Drawable<double>* drawable = reference_.drawables().ForDrawing(error);
  if (drawable == nullptr) return "without a complete framebuffer";
  if (drawable->id() != suitable_) {
    const auto bits = [&](int c) {
      return drawable->implementation().Limit(gl::Nth(gl::RED_BITS, c));
    };
    if (bits(0) != 8 || bits(1) != 8 || bits(2) != 8 || bits(kAlpha) % 8 != 0 ||
        drawable->depth_bits() > 24 ||
        (drawable->stencil_bits() != 0 && drawable->stencil_bits() != 8))
      return "on surfaces of unusual depth";
    suitable_ = drawable->id();
  }
  return reference_.state().given_non_finite
             ? "everything after a value that is not finite"
             : nullptr;
}

absl::StatusOr<gl::Reply> FastContext::Execute(const gl::Call& call) {
  if (OnlySetsState(call)) return reference_.Execute(call);
  const auto* draw = std::get_if<gl::Draw>(&call);
  const auto* clear = std::get_if<gl::Clear>(&call);
  const char* what = nullptr;
  if (draw != nullptr && !draw->feedback && draw->mode <= gl::POLYGON) {
    const EnabledUnits enabled(reference_.state());
    what = WhyNotHere(enabled);
    if (what == nullptr) what = WhyNot(*draw, reference_.state());
    if (what == nullptr) {
      gl::Reply reply = reference_.DrawWith([&](Drawable<double>& drawable) {
        return Draw(*draw, enabled, drawable.pixels());
      });
      RETURN_IF_ERROR(reference_.arithmetic().cancellation().Check());
      return reply;
    }
  }
  if (clear != nullptr &&
      (clear->mask & ~(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT)) == 0 &&
      WhyNotHere(EnabledUnits(reference_.state())) == nullptr) {
    return reference_.DrawWith([&](Drawable<double>& drawable) {
      Clear(clear->mask, drawable.pixels());
      return gl::Reply{};
    });
  }
  if (gl::Is<gl::DrawPixels, gl::CopyPixels, gl::Bitmap, gl::DrawTex>(call))
    what = "pixel rectangles and bitmaps";
  parts_.queue.Finish();
  ASSIGN_OR_RETURN(gl::Reply reply, reference_.Execute(call));
  if (what != nullptr && !reply.error)
    reply.diagnostics.push_back({gl::Diagnostic::Kind::kFellBack,
                                 absl::StrCat("the reference draws ", what)});
  return reply;
}

gl::Reply FastContext::Draw(const gl::Draw& call, const EnabledUnits& enabled,
                            Canvas& canvas) {
  const State& state = reference_.state();
  const Rasterization& raster = state.rasterization;
  const bool stencils = state.operations.stencil_test &&
                        state.implementation->Limit(gl::STENCIL_BITS) > 0;
  Job job = {KindOf(call),
             PixelsOf(canvas, state.operations.depth_test, stencils),
             Window(state.operations, canvas.rect()),
             Tests(state.operations, stencils)};
  const bool varies = state.lighting.enabled ||
                      FindArray(call, gl::Attribute::kColor) != nullptr;
  job.flat =
      state.lighting.shade_model == ShadeModel::FLAT ||
      (!varies && FindArray(call, gl::Attribute::kSecondaryColor) == nullptr);
  if (raster.polygon_offset) {
    job.offset_factor = static_cast<float>(raster.offset_factor);
    job.offset_units = static_cast<float>(raster.offset_units);
  }
  if (job.kind == Job::Kind::kLines)
    job.line_width =
        ToInt(Clamp(Round(raster.line_width), 1,
                    state.implementation->Limit(gl::ALIASED_LINE_WIDTH_RANGE)));

  Terms terms = {
      .white = !varies && std::ranges::all_of(
                              state.current.color,
                              [](Interval channel) { return channel.lo >= 1; }),
      .two_sided = state.lighting.enabled && state.lighting.two_side &&
                   job.kind == Job::Kind::kTriangles,
      .tolerance = job.tests.tolerance};
  for (const EnabledUnits::Unit& unit : enabled) {
    if (IsProjective(state, call, unit.index))
      terms.projective |= 1U << unit.index;
    if (job.kind == Job::Kind::kPoints && !IsMeasuredSprite(state, unit.index))
      job.unmeasured |= 1U << unit.index;
  }
  if (parts_.plans.full()) {
    parts_.queue.Finish();
    parts_.plans.Clear();
  }
  const PlanCache::Entry& entry = parts_.plans.Find(state, enabled, terms);
  job.plan = &entry.plan();

  // A wide point or line reaches past the viewport, but no further than this.
  constexpr int kOverhang = 256;
  const PixelRect viewport = ViewportRect(state);
  if (job.kind == Job::Kind::kTriangles)
    job.window = job.window.Intersect(viewport);
  const bool near = viewport.left < canvas.width() + kOverhang &&
                    viewport.right > -kOverhang &&
                    viewport.bottom < canvas.height() + kOverhang &&
                    viewport.top > -kOverhang;
  if (near && !job.window.empty())
    parts_.geometry.Draw(
        VertexProgram(state, entry.active(), entry.plan(), call), job,
        reference_.arithmetic().cancellation(), parts_.queue);
  return gl::Reply{.diagnostics = entry.active().diagnostics};
}

// Section 4.2.3.
void FastContext::Clear(uint32_t mask, Canvas& canvas) {
  const FragmentOperations& state = reference_.state().operations;
  const auto depth =
      static_cast<int32_t>(Round(state.clear_depth * canvas.farthest()));
  const bool depths =
      (mask & gl::DEPTH_BUFFER_BIT) != 0 && state.depth_mask &&
      (canvas.has_depths() || std::cmp_not_equal(depth, canvas.farthest()));
  Job job = {.kind = Job::Kind::kClear,
             .pixels = PixelsOf(canvas, depths, /*with_stencils=*/false),
             .window = Window(state, canvas.rect()),
             .clear_color = std::bit_cast<int32_t>(PerComponent([&](int c) {
               return static_cast<uint8_t>(Round(state.clear_color[c] * 255));
             })),
             .clear_depth = depth};
  job.tests.written = (mask & gl::COLOR_BUFFER_BIT) != 0
                          ? Tests(state, /*stencils=*/false).written
                          : 0;
  job.tests.writes_early = depths;
  if (job.window.empty()) return;
  Chunk& chunk = parts_.queue.open();
  chunk.cancellation = reference_.arithmetic().cancellation();
  chunk.Add(job);
  chunk.Add({}, job.window);
  parts_.queue.SubmitIfDue();
}

}  // namespace texact::fast
