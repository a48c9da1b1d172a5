#include "engine/pipeline/polygons.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "engine/geometry/clipping.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/viewport.h"
#include "engine/pipeline/coverage.h"
#include "engine/pipeline/primitives.h"
#include "engine/pipeline/projection.h"
#include "engine/raster/triangle.h"

namespace texact {

namespace {

// Equations 3.9 to 3.11. r is at least a step of the depth buffer, and no
// implementation known needs more than a few.
template <typename N>
Interval DepthOffset(Arithmetic<N>& arithmetic, const Rasterization& raster,
                     const Interpolator& data) {
  const Plane& z = data.depth_plane();
  const double exact = std::hypot(z.dx, z.dy);
  const double error = data.depth_slope_error();
  const N m = arithmetic.Between(
      exact, Max(Max(Abs(z.dx), Abs(z.dy)) - error, 0.0), exact + error);
  const N r =
      arithmetic.Between(1, 1, 8) /
      Max(FixedOne(arithmetic.implementation().Limit(gl::DEPTH_BITS)), 1.0);
  return Clamp((m * raster.offset_factor) + (r * raster.offset_units), -1, 1);
}

// A rasteriser may find coverage from snapped vertices, and data from exact
// ones. A pixel then lies up to a subpixel step outside the triangle, where the
// data go beyond their range at the corners by this many times that range.
template <typename N>
double Overshoot(Painter<N>& painter,
                 const std::array<const WindowVertex*, 3>& corners) {
  const Box& viewport = painter.state().transformation.viewport;
  std::array<WindowPosition, 3> exact;
  Interval x = corners[0]->position.x;
  Interval y = corners[0]->position.y;
  for (int i = 0; i < 3; ++i) {
    const Datum* clip = &corners[i]->data[VertexData::kPosition];
    exact[i] = {.x = clip[0].value / clip[3].value * viewport.width / 2,
                .y = clip[1].value / clip[3].value * viewport.height / 2};
    x = Hull(x, corners[i]->position.x);
    y = Hull(y, corners[i]->position.y);
  }
  const double step = SubpixelStep(painter.arithmetic().implementation());
  const double extent = x.hi - x.lo + y.hi - y.lo + (2 * step);
  const double area = Abs(SignedArea({exact.data(), &exact[1], &exact[2]}));
  // Beyond this, the bounds of any datum that varies admit everything.
  constexpr double kMost = 1e4;
  return Min(step * extent / area, kMost);
}

template <typename N>
void DrawTriangle(Painter<N>& painter, const Projected& polygon,
                  std::array<const WindowVertex*, 3> corners, bool front,
                  bool doubtful) {
  const auto [a, b, c] = corners;
  const Triangle triangle = {&a->position, &b->position, &c->position};
  // Vertices that only share a subpixel cell may still span a sliver.
  const auto same = [](const WindowVertex* p, const WindowVertex* q) {
    return p->position.x == q->position.x && p->position.y == q->position.y &&
           (p->position.error + q->position.error == 0 ||
            p->data.name == q->data.name);
  };
  if (same(a, b) || same(b, c) || same(c, a)) return;
  PixelRect rest = painter.window()
                       .Intersect(ViewportRect(painter.state()))
                       .Intersect(Bounds(triangle, polygon.slack));
  PixelRect band = painter.operations().TakeBand(rest);
  if (band.empty()) return;
  const RasterLatitude latitude = painter.Latitude(polygon.slack);
  const bool sliver = IsSliver(triangle, polygon.slack);
  const double overshoot = doubtful ? Overshoot(painter, corners) : 0;
  Surface surface =
      MakeSurface(sliver ? Interpolator::Constant(corners, latitude, overshoot)
                         : Interpolator::Triangle(*a, *b, *c, latitude),
                  polygon, Footprint::kPolygon);
  surface.doubtful = doubtful;
  surface.back = !front;
  const Rasterization& raster = painter.state().rasterization;
  if (Arithmetic<N>::kBounds && raster.polygon_smooth) LeaveSmoothOpen(surface);
  if (raster.polygon_offset) {
    surface.data.OffsetDepth(
        sliver ? Interval(-1, 1)
               : DepthOffset(painter.arithmetic(), raster, surface.data));
  }
  for (; !band.empty(); band = painter.operations().TakeBand(rest)) {
    RasterizeTriangle(triangle, polygon.slack, band,
                      [&](const Fragment& fragment) {
                        if (PolygonStippleKeeps(raster, fragment))
                          painter.Queue(surface, fragment);
                      });
  }
  painter.Flush(surface);
}

// The offset that the polygon's fragments would have if it were filled.
template <typename N>
Interval OffsetOfOutline(Painter<N>& painter, const Projected& polygon) {
  const std::vector<WindowVertex>& corners = polygon.vertices;
  std::optional<Interval> all;
  for (size_t i = 2; i < corners.size(); ++i) {
    const bool sliver = IsSliver(
        {&corners[0].position, &corners[i - 1].position, &corners[i].position},
        polygon.slack);
    if (sliver && !Arithmetic<N>::kBounds) continue;
    const Interval offset =
        sliver
            ? Interval(-1, 1)
            : DepthOffset(
                  painter.arithmetic(), painter.state().rasterization,
                  Interpolator::Triangle(corners[0], corners[i - 1], corners[i],
                                         painter.Latitude(polygon.slack)));
    if (!Arithmetic<N>::kBounds) return offset;
    all = Hull(all.value_or(offset), offset);
  }
  return all.value_or(0);
}

bool LieOnOnePlane(const VertexData& a, const VertexData& b) {
  const auto on = [](const VertexData& vertex, int plane) {
    const Datum& distance = vertex[VertexData::kClipDistance + plane];
    return Abs(distance.value) <=
           distance.error +
               (1e-9 * Abs(vertex[VertexData::kPosition + 3].value));
  };
  for (int plane = 0; plane < VertexData::kClipPlanes; ++plane) {
    if (on(a, plane) && on(b, plane)) return true;
  }
  return false;
}

// Section 3.5.4. `whole` is the polygon before it was clipped.
template <typename N>
void DrawUnfilled(Painter<N>& painter, const std::vector<VertexData>& whole,
                  const Projected& polygon, FillMode fill, Outline outline) {
  const Rasterization& raster = painter.state().rasterization;
  if (fill == FillMode::LINE ? raster.line_offset : raster.point_offset)
    outline.depth_offset = OffsetOfOutline(painter, polygon);
  const auto draw = [&](const VertexData& from, const VertexData& to) {
    DrawOutline(
        painter, outline,
        fill == FillMode::LINE ? std::vector{from, to} : std::vector{from});
  };
  painter.stipple_counter() = 0;
  for (size_t i = 0; i < whole.size(); ++i) {
    if (whole[i].boundary) draw(whole[i], whole[(i + 1) % whole.size()]);
  }
  // Section 2.12 flags the edges that clipping makes. Hardware that clips by
  // scissoring has no such edges, and one that cuts triangles has more corners.
  outline.doubtful = Arithmetic<N>::kBounds;
  const std::vector<WindowVertex>& cut = polygon.vertices;
  for (size_t i = 0; polygon.clipped && i < cut.size(); ++i) {
    const VertexData& next = cut[(i + 1) % cut.size()].data;
    if (!LieOnOnePlane(cut[i].data, next)) continue;
    if (fill == FillMode::POINT && Arithmetic<N>::kBounds) {
      const double reach =
          Min(raster.point_size_max,
              raster.point_attenuation[0] == 1
                  ? Max(raster.point_size, raster.point_size_min)
                  : kInfinity) +
          1 + polygon.slack;
      const WindowPosition& a = cut[i].position;
      const WindowPosition& b = cut[(i + 1) % cut.size()].position;
      painter.Spoil(
          PixelRect::Covering(Hull(a.x, b.x) + Interval(-reach, reach),
                              Hull(a.y, b.y) + Interval(-reach, reach)),
          "clipping gives new corners to a polygon that is drawn as points");
    } else {
      draw(cut[i].data, next);
    }
  }
}

// Sections 2.14.1 and 3.5.1. `whole` is empty if both sides are filled.
template <typename N>
void DrawSide(Painter<N>& painter, std::vector<VertexData> whole,
              Projected polygon, bool front, bool doubtful) {
  const State& state = painter.state();
  if (state.rasterization.cull &&
      state.rasterization.cull_face != (front ? Face::BACK : Face::FRONT))
    return;
  if (!front && state.lighting.enabled && state.lighting.two_side) {
    const auto turn = [](VertexData& vertex) {
      std::copy_n(&vertex[VertexData::kBackColors], VertexData::kColors,
                  &vertex[VertexData::kPrimary]);
    };
    for (WindowVertex& vertex : polygon.vertices) turn(vertex.data);
    std::ranges::for_each(whole, turn);
  }
  if (const FillMode fill = state.rasterization.fill[front ? 0 : 1];
      fill != FillMode::FILL)
    return DrawUnfilled(painter, whole, polygon, fill, {!front, doubtful});
  const std::vector<WindowVertex>& corners = polygon.vertices;
  for (size_t i = 2; i < corners.size(); ++i)
    DrawTriangle(painter, polygon,
                 {corners.data(), &corners[i - 1], &corners[i]}, front,
                 doubtful);
}

}  // namespace

template <typename N>
void DrawPolygon(Painter<N>& painter, PrimitiveMode mode,
                 std::vector<VertexData>& corners) {
  const bool convex = corners.size() == 3 || IsConvex(corners);
  std::vector<VertexData> whole;
  if (painter.state().Reads(gl::Attribute::kEdgeFlag, 0)) whole = corners;
  if (corners.size() > 3 && Arithmetic<N>::kBounds)
    AllowAnyTriangulation(corners);
  Projected polygon =
      ClipAndProject(painter, mode, corners, ViewportRect(painter.state()));
  if (polygon.vertices.size() < 3) return;
  if (Arithmetic<N>::kBounds && painter.state().rasterization.polygon_smooth)
    polygon.slack += kSmoothReach;
  // Inside the viewport, a pixel is inside the view volume's sides.
  polygon.doubtful_planes &= ~0U << kSidePlanes;

  double area = 0;
  bool thin = true;
  const WindowPosition& first = polygon.vertices[0].position;
  Interval x = first.x;
  Interval y = first.y;
  for (size_t i = 1; i < polygon.vertices.size(); ++i) {
    const Triangle part = {&first, &polygon.vertices[i - 1].position,
                           &polygon.vertices[i].position};
    area += SignedArea(part);
    thin = thin && IsSliver(part, polygon.slack);
    x = Hull(x, part[2]->x);
    y = Hull(y, part[2]->y);
  }
  const bool front =
      (area > 0) == (painter.state().rasterization.front_face == Winding::CCW);
  const Interval margin(-1 - polygon.slack, 1 + polygon.slack);
  const PixelRect reach = polygon.clipped
                              ? painter.window()
                              : PixelRect::Covering(x + margin, y + margin);
  // So thin a polygon may face either way.
  const bool doubtful = Arithmetic<N>::kBounds && thin;
  if (doubtful) DrawSide(painter, whole, polygon, !front, doubtful);
  DrawSide(painter, std::move(whole), std::move(polygon), front, doubtful);
  if (!convex) painter.Spoil(reach, "a polygon is not convex (section 2.6.1)");
}

template void DrawPolygon(Painter<double>&, PrimitiveMode,
                          std::vector<VertexData>&);
template void DrawPolygon(Painter<Interval>&, PrimitiveMode,
                          std::vector<VertexData>&);

}  // namespace texact
