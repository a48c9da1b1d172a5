#include "engine/pipeline/invariance.h"

#include <variant>

#include "engine/math/hash.h"

namespace texact {

bool MayChangeFragments(const gl::Call& call) {
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    return set->family != gl::Family::kMaterial &&
           set->family != gl::Family::kPixelStore &&
           set->family != gl::Family::kPixelTransfer;
  }
  const bool keeps_state =
      gl::Is<gl::Draw, gl::DrawPixels, gl::Clear, gl::ReadTarget,
             gl::GetParameter, gl::IsEnabled, gl::IsTexture, gl::GetTexImage,
             gl::GetCompressedTexImage, gl::CopyPixels, gl::Flush, gl::Finish,
             gl::Verbatim, gl::Outcome>(call);
  const bool required =
      gl::Is<gl::Scissor, gl::ColorMask, gl::DepthMask, gl::ClearColor,
             gl::ClearDepth, gl::ClearStencil, gl::StencilMask,
             gl::StencilMaskSeparate, gl::SetCurrent>(call);
  // Corollary 1 covers what rule 2 strongly suggests too.
  const bool suggested =
      gl::Is<gl::MatrixMode, gl::PushMatrix, gl::AlphaFunc, gl::DepthFunc,
             gl::BlendFunc, gl::BlendFuncSeparate, gl::BlendEquation,
             gl::BlendEquationSeparate, gl::BlendColor, gl::PixelMap,
             gl::PolygonOffset, gl::StencilFunc, gl::StencilFuncSeparate,
             gl::StencilOp, gl::StencilOpSeparate, gl::LogicOp>(call);
  return !keeps_state && !required && !suggested;
}

uint64_t VertexName(const State& state, const Precision& precision,
                    const Vec4& object) {
  const Transformation& transformation = state.transformation;
  const auto [x, y, width, height] = transformation.viewport;
  uint64_t name = JoinHashes(transformation.modelview.back().name(),
                             transformation.projection.back().name());
  if (!precision.invariant_across_state) name = JoinHashes(name, state.changes);
  return Hash(name, {object[0], object[1], object[2], object[3], 1.0 * x,
                     1.0 * y, 1.0 * width, 1.0 * height});
}

uint64_t PrimitiveName(const State& state, PrimitiveMode mode,
                       std::span<const VertexData> corners) {
  const Transformation& transformation = state.transformation;
  const Rasterization& raster = state.rasterization;
  uint64_t name = Hash(gl::Untyped(mode), {transformation.depth_range[0],
                                           transformation.depth_range[1]});
  if (corners.size() == 2) name = Hash(name, {raster.line_width});
  if (corners.size() > 2 && raster.polygon_offset)
    name = Hash(name, {raster.offset_factor, raster.offset_units});
  for (int i = 0; i < kUserClipPlanes; ++i) {
    const auto [a, b, c, d] = transformation.clip_planes[i].value;
    if (transformation.clip_plane_enabled[i]) name = Hash(name, {a, b, c, d});
  }
  for (const VertexData& corner : corners) name = JoinHashes(name, corner.name);
  return name;
}

}  // namespace texact
