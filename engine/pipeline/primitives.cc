#include "engine/pipeline/primitives.h"

#include <algorithm>
#include <cmath>

#include "engine/pipeline/coverage.h"
#include "engine/pipeline/polygons.h"
#include "engine/pipeline/projection.h"
#include "engine/raster/line.h"
#include "engine/raster/rectangle.h"

namespace texact {

namespace {

// A wide point or line reaches past the viewport, but hardware that clips by
// scissoring cuts it there.
template <typename N>
void PaintWide(Painter<N>& painter, const Surface& surface, Fragment fragment) {
  if (Arithmetic<N>::kBounds &&
      !ViewportRect(painter.state()).Contains(fragment.x, fragment.y))
    fragment.coverage.certain = false;
  painter.Paint(surface, fragment);
}

void Finish(const Outline* outline, bool smooth, Surface& surface) {
  if (smooth) LeaveSmoothOpen(surface);
  if (outline == nullptr) return;
  surface.back = outline->back;
  surface.doubtful = surface.doubtful || outline->doubtful;
  if (outline->depth_offset == Interval(0)) return;
  surface.data.OffsetDepth(outline->depth_offset);
  surface.depth_source = 0;
}

// Equations 3.3 and 3.4.
void ReplaceSpriteCoords(const State& state, const Datum& size,
                         Surface& surface) {
  const double up =
      state.rasterization.sprite_origin == SpriteOrigin::LOWER_LEFT ? 1 : -1;
  for (int unit = 0; unit < gl::kUnitCount; ++unit) {
    if (!state.units[unit].environment.coord_replace) continue;
    const std::array<Plane, 4> planes = {Plane{0.5, 1 / size.value, 0},
                                         Plane{0.5, 0, up / size.value},
                                         Plane{0}, Plane{1}};
    for (int i = 0; i < 4; ++i)
      surface.data.Override(VertexData::kTexCoord + (4 * unit) + i, planes[i],
                            i < 2 ? size.error / size.value : 0);
    surface.footprints[unit] = Footprint::kSprite;
  }
}

// For a point whose centre is beyond a side of the clip volume, but whose
// square reaches into it: leaves open on which side the centre is.
void DoubtSides(const State& state, VertexData& point) {
  const Box& viewport = state.transformation.viewport;
  const double w = point[VertexData::kPosition + 3].value;
  const double size =
      Min(point[VertexData::kPointSize].range().hi,
          state.implementation->RealLimit(gl::ALIASED_POINT_SIZE_RANGE));
  for (int plane = 0; plane < 4; ++plane) {
    Datum& distance = point[VertexData::kClipDistance + plane];
    const int extent = plane < 2 ? viewport.width : viewport.height;
    if (distance.value < 0 && -distance.range().hi * extent < w * (size + 1))
      distance = {0, -distance.value};
  }
}

template <typename N>
void DrawPoint(Painter<N>& painter, PrimitiveMode mode,
               std::vector<VertexData>& vertices,
               const Outline* outline = nullptr) {
  if (Arithmetic<N>::kBounds &&
      painter.arithmetic().precision().points_outlast_their_centre)
    DoubtSides(painter.state(), vertices[0]);
  Projected point = ClipAndProject(painter, mode, vertices, painter.window());
  if (point.vertices.empty()) return;
  if (const Rasterization& raster = painter.state().rasterization;
      Arithmetic<N>::kBounds && raster.point_size_min > raster.point_size_max) {
    painter.Spoil(painter.window(),
                  "POINT_SIZE_MIN is above POINT_SIZE_MAX (section 3.3)");
    return;
  }
  const State& state = painter.state();
  const VertexData& vertex = vertices[0];
  const bool sprite = state.rasterization.point_sprite;
  const bool smooth =
      Arithmetic<N>::kBounds && state.rasterization.point_smooth && !sprite;
  if (smooth) point.slack += kSmoothReach;
  const Interval asked =
      Clamp(vertex[VertexData::kPointSize].range(), 1,
            state.implementation->RealLimit(gl::ALIASED_POINT_SIZE_RANGE));
  WindowVertex centre = point.vertices[0];
  const double held = sprite ? 0 : painter.arithmetic().precision().point_size;
  const PointSquare square =
      painter.stages().Point(painter.arithmetic(), sprite,
                             {centre.position.x, centre.position.y,
                              Max(asked + Interval(-held, held), Interval(1))});
  centre.position.x = square.x;
  centre.position.y = square.y;
  Datum size = Datum::Of(square.size);
  // A sprite takes the nearest size that the implementation has. Whole ones are
  // always among them in practice.
  if (Arithmetic<N>::kBounds && square.size != Round(square.size))
    size.error += 1.0 / 8;

  Surface surface = MakeSurface(
      Interpolator::Constant(std::array<const WindowVertex*, 1>{&centre},
                             painter.Latitude(point.slack)),
      point, Footprint::kPoint);
  Finish(outline, smooth, surface);
  if (sprite) ReplaceSpriteCoords(state, size, surface);
  const Interval half(-size.value / 2, size.value / 2);
  RasterizeRectangle(
      half + square.x, half + square.y, OwnedEdges::kTopRight,
      point.slack + (size.error / 2), painter.window(),
      [&](const Fragment& fragment) { PaintWide(painter, surface, fragment); });
}

template <typename N>
void DrawSegment(Painter<N>& painter, PrimitiveMode mode,
                 std::vector<VertexData>& ends,
                 const Outline* outline = nullptr) {
  const bool whole =
      !Contain(ends[0]).may_be_outside && !Contain(ends[1]).may_be_outside;
  // Section 3.4.2 leaves the counter open once a segment is clipped.
  if (Arithmetic<N>::kBounds && (!whole || outline != nullptr))
    painter.stipple_counter() = {0, kInfinity};
  Projected segment = ClipAndProject(painter, mode, ends, painter.window());
  if (segment.vertices.size() != 2) return;
  const State& state = painter.state();
  const bool smooth = Arithmetic<N>::kBounds && state.rasterization.line_smooth;
  // A smooth line's width is measured across it, and not along an axis.
  if (smooth)
    segment.slack +=
        (kSmoothReach / 3) +
        (Min(state.rasterization.line_width,
             state.implementation->RealLimit(gl::ALIASED_LINE_WIDTH_RANGE)) /
         4);
  const Interval widths =
      Clamp(painter.arithmetic().Nearest(state.rasterization.line_width), 1,
            state.implementation->Limit(gl::ALIASED_LINE_WIDTH_RANGE));
  const WindowVertex& a = segment.vertices[0];
  const WindowVertex& b = segment.vertices[1];
  Surface surface = MakeSurface(
      Interpolator::Line(
          a, b, ToInt(widths.hi),
          painter.Latitude(segment.slack +
                           painter.arithmetic().precision().line_position)),
      segment, Footprint::kLine);
  Finish(outline, smooth, surface);
  const LineStipple stipple(
      state.rasterization, a.position, b.position,
      Arithmetic<N>::kBounds ? segment.slack + widths.hi - 1 : -1,
      painter.stipple_counter());
  RasterizeLine(a.position, b.position, widths, segment.slack, painter.window(),
                [&](Fragment fragment) {
                  if (stipple.Keeps(fragment))
                    PaintWide(painter, surface, fragment);
                });
}

}  // namespace

bool HasPosition(const VertexData& vertex) {
  return std::all_of(
      &vertex[0], &vertex[VertexData::kPrimary],
      [](const Datum& datum) { return IsFinite(datum.range()); });
}

Containment Contain(const VertexData& point) {
  Containment containment;
  for (int plane = 0; plane < VertexData::kClipPlanes; ++plane) {
    const Interval distance = point[VertexData::kClipDistance + plane].range();
    if (distance.lo < 0) containment.may_be_outside = true;
    if (distance.hi < 0) containment.may_be_inside = false;
  }
  return containment;
}

template <typename N>
void DrawPrimitive(Painter<N>& painter, PrimitiveMode mode,
                   std::vector<VertexData>& vertices) {
  if (!std::ranges::all_of(vertices, HasPosition)) {
    painter.Spoil(
        painter.window(),
        "a vertex's position is not finite, or is beyond 2^32 (section 2.1.1)");
  } else if (vertices.size() == 1) {
    DrawPoint(painter, mode, vertices);
  } else if (vertices.size() == 2) {
    DrawSegment(painter, mode, vertices);
  } else {
    DrawPolygon(painter, mode, vertices);
  }
}

template <typename N>
void DrawOutline(Painter<N>& painter, const Outline& outline,
                 std::vector<VertexData> vertices) {
  if (vertices.size() == 1) {
    DrawPoint(painter, PrimitiveMode::POLYGON, vertices, &outline);
  } else {
    DrawSegment(painter, PrimitiveMode::POLYGON, vertices, &outline);
  }
}

template void DrawOutline(Painter<double>&, const Outline&,
                          std::vector<VertexData>);
template void DrawOutline(Painter<Interval>&, const Outline&,
                          std::vector<VertexData>);
template void DrawPrimitive(Painter<double>&, PrimitiveMode,
                            std::vector<VertexData>&);
template void DrawPrimitive(Painter<Interval>&, PrimitiveMode,
                            std::vector<VertexData>&);

}  // namespace texact
