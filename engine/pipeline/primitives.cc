#include "engine/pipeline/primitives.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/geometry/clipping.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/viewport.h"
#include "engine/math/hash.h"
#include "engine/raster/line.h"
#include "engine/raster/rectangle.h"
#include "engine/raster/triangle.h"

namespace texact {

namespace {

// A primitive in window coordinates.
struct Projected {
  std::vector<WindowVertex> vertices;
  // How far any of them may move. Zero unless bounds are wanted.
  double slack = 0;
  uint32_t doubtful_planes = 0;
  const char* undefined = nullptr;
};

template <typename N>
Projected Project(Painter<N>& painter, std::span<const VertexData> vertices,
                  bool was_clipped) {
  Projected result;
  for (const VertexData& vertex : vertices) {
    // Only a primitive through the eye itself has such a vertex. It has no
    // area.
    if (!(vertex[VertexData::kPosition + 3].value > 0)) return {};
    result.vertices.push_back(
        {ToWindow(painter.arithmetic(), painter.state().transformation, vertex),
         vertex});
    result.slack = Max(result.slack, result.vertices.back().position.error);
    if (vertex.undefined != nullptr) result.undefined = vertex.undefined;
    for (int plane = kSidePlanes; plane < VertexData::kClipPlanes; ++plane) {
      const Datum& distance = vertex[VertexData::kClipDistance + plane];
      if (distance.error > 0 && distance.value < distance.error)
        result.doubtful_planes |= 1U << plane;
    }
  }
  if constexpr (Arithmetic<N>::kBounds) {
    // An implementation that clips elsewhere snaps other vertices to its grid.
    result.slack +=
        kRasterGrid +
        (was_clipped ? SubpixelStep(painter.arithmetic().implementation()) : 0);
  }
  return result;
}

Surface MakeSurface(const Interpolator& data, const Projected& primitive,
                    Footprint footprint) {
  Surface surface = {.data = data,
                     .doubtful_planes = primitive.doubtful_planes,
                     .undefined = primitive.undefined};
  surface.footprints.fill(data.degenerate() ? Footprint::kUnknown : footprint);
  return surface;
}

// A wide point or line reaches past the viewport, but hardware that clips by
// scissoring cuts it there.
template <typename N>
void PaintWide(Painter<N>& painter, const Surface& surface, Fragment fragment) {
  const auto [x, y, width, height] = painter.state().transformation.viewport;
  const bool inside = fragment.x >= x && fragment.y >= y &&
                      int64_t{fragment.x} - x < width &&
                      int64_t{fragment.y} - y < height;
  if (Arithmetic<N>::kBounds && !inside) fragment.coverage.certain = false;
  painter.Paint(surface, fragment);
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

template <typename N>
void DrawPoint(Painter<N>& painter, const VertexData& vertex) {
  const Containment containment = Contain(vertex);
  if (!containment.may_be_inside) return;
  const Projected point = Project(painter, {&vertex, 1}, /*was_clipped=*/false);
  if (point.vertices.empty()) return;
  const State& state = painter.state();
  const bool sprite = state.rasterization.point_sprite;
  const Interval asked =
      Clamp(vertex[VertexData::kPointSize].range(), 1,
            state.implementation->RealLimit(gl::ALIASED_POINT_SIZE_RANGE));
  const WindowVertex& centre = point.vertices[0];
  const PointSquare square = painter.stages().Point(
      sprite, {centre.position.x, centre.position.y, asked});
  Datum size = Datum::Of(square.size);
  // A sprite takes the nearest size that the implementation has. Whole ones are
  // always among them in practice.
  if (Arithmetic<N>::kBounds && size.value != Round(size.value))
    size.error += 1.0 / 8;

  Surface surface =
      MakeSurface(Interpolator::Constant(std::array{&centre},
                                         painter.Latitude(point.slack)),
                  point, Footprint::kPoint);
  surface.doubtful = containment.may_be_outside;
  if (sprite) ReplaceSpriteCoords(state, size, surface);
  const Interval half(-size.value / 2, size.value / 2);
  RasterizeRectangle(
      half + square.x, half + square.y, OwnedEdges::kTopRight,
      point.slack + (size.error / 2), painter.window(),
      [&](const Fragment& fragment) { PaintWide(painter, surface, fragment); });
}

template <typename N>
void DrawSegment(Painter<N>& painter, std::vector<VertexData>& ends) {
  // A segment along a side of the view volume may be inside it or outside.
  bool doubtful = false;
  for (int plane = 0; plane < kSidePlanes; ++plane) {
    const int index = VertexData::kClipDistance + plane;
    if (Max(ends[0][index].range().lo, ends[1][index].range().lo) >= 0)
      continue;
    if (Max(ends[0][index].range().hi, ends[1][index].range().hi) < 0) return;
    doubtful = true;
    for (VertexData& end : ends) end[index].value += end[index].error;
  }
  const bool was_clipped = Clip(ends);
  const Projected segment = Project(painter, ends, was_clipped);
  if (segment.vertices.size() != 2) return;
  const State& state = painter.state();
  const int width =
      ToInt(Clamp(Round(state.rasterization.line_width), 1,
                  state.implementation->Limit(gl::ALIASED_LINE_WIDTH_RANGE)));
  const WindowVertex& a = segment.vertices[0];
  const WindowVertex& b = segment.vertices[1];
  Surface surface = MakeSurface(
      Interpolator::Line(
          a, b, width,
          painter.Latitude(segment.slack +
                           painter.arithmetic().precision().line_position)),
      segment, Footprint::kLine);
  surface.doubtful = doubtful;
  RasterizeLine(
      a.position, b.position, width, segment.slack, painter.window(),
      [&](const Fragment& fragment) { PaintWide(painter, surface, fragment); });
}

// Equations 3.9 to 3.11. r is at least a step of the depth buffer, and no
// implementation known needs more than a few.
template <typename N>
Interval DepthOffset(Arithmetic<N>& arithmetic, const Rasterization& raster,
                     const Plane& z) {
  const double exact = std::hypot(z.dx, z.dy);
  const N m = arithmetic.Between(exact, Max(Abs(z.dx), Abs(z.dy)), exact);
  const N r =
      arithmetic.Between(1, 1, 8) /
      Max(FixedOne(arithmetic.implementation().Limit(gl::DEPTH_BITS)), 1.0);
  return Clamp((m * raster.offset_factor) + (r * raster.offset_units), -1, 1);
}

template <typename N>
void DrawTriangle(Painter<N>& painter, const Projected& polygon,
                  std::array<const WindowVertex*, 3> corners, bool doubtful) {
  const auto [a, b, c] = corners;
  const Triangle triangle = {&a->position, &b->position, &c->position};
  const auto same = [](const WindowPosition& p, const WindowPosition& q) {
    return p.x == q.x && p.y == q.y;
  };
  if (same(a->position, b->position) || same(b->position, c->position) ||
      same(c->position, a->position))
    return;

  const RasterLatitude latitude = painter.Latitude(polygon.slack);
  const bool sliver = IsSliver(triangle, polygon.slack);
  Surface surface =
      MakeSurface(sliver ? Interpolator::Constant(corners, latitude)
                         : Interpolator::Triangle(*a, *b, *c, latitude),
                  polygon, Footprint::kPolygon);
  surface.doubtful = doubtful;
  const Rasterization& raster = painter.state().rasterization;
  Interval offset = 0;
  if (raster.polygon_offset) {
    offset = sliver ? Interval(-1, 1)
                    : DepthOffset(painter.arithmetic(), raster,
                                  surface.data.depth_plane());
    surface.data.OffsetDepth(offset);
  }
  uint64_t name = Hash(0, {offset.lo, offset.hi});
  for (const WindowPosition* p : triangle)
    name = Hash(name, {p->x, p->y, p->z.value});
  surface.depth_source = static_cast<uint32_t>(name) | 1;
  RasterizeTriangle(
      triangle, polygon.slack, painter.window(),
      [&](const Fragment& fragment) { painter.Paint(surface, fragment); });
}

// Sections 2.14.1 and 3.5.1.
template <typename N>
void DrawSide(Painter<N>& painter, Projected polygon, bool front,
              bool doubtful) {
  const State& state = painter.state();
  if (state.rasterization.cull &&
      state.rasterization.cull_face != (front ? Face::BACK : Face::FRONT))
    return;
  if (!front && state.lighting.enabled && state.lighting.two_side) {
    for (WindowVertex& vertex : polygon.vertices) {
      std::copy_n(&vertex.data[VertexData::kBackColors], VertexData::kColors,
                  &vertex.data[VertexData::kPrimary]);
    }
  }
  const std::vector<WindowVertex>& corners = polygon.vertices;
  for (size_t i = 2; i < corners.size(); ++i)
    DrawTriangle(painter, polygon,
                 {corners.data(), &corners[i - 1], &corners[i]}, doubtful);
}

template <typename N>
void DrawPolygon(Painter<N>& painter, std::vector<VertexData>& corners) {
  const bool convex = corners.size() == 3 || IsConvex(corners);
  if (corners.size() > 3 && Arithmetic<N>::kBounds)
    AllowAnyTriangulation(corners);
  const bool was_clipped = Clip(corners);
  Projected polygon = Project(painter, corners, was_clipped);
  if (polygon.vertices.size() < 3) return;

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
  // So thin a polygon may face either way.
  const bool doubtful = Arithmetic<N>::kBounds && thin;
  if (doubtful) DrawSide(painter, polygon, !front, doubtful);
  DrawSide(painter, std::move(polygon), front, doubtful);
  if (!convex) {
    const PixelRect reach =
        was_clipped
            ? painter.window()
            : PixelRect::Covering(x + Interval(-1, 1), y + Interval(-1, 1));
    painter.Spoil(reach, "a polygon is not convex (section 2.6.1)");
  }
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
void DrawPrimitive(Painter<N>& painter, std::vector<VertexData>& vertices) {
  if (!std::ranges::all_of(vertices, HasPosition)) {
    painter.Spoil(
        painter.window(),
        "a vertex's position is not finite, or is beyond 2^32 (section 2.1.1)");
  } else if (vertices.size() == 1) {
    DrawPoint(painter, vertices[0]);
  } else if (vertices.size() == 2) {
    DrawSegment(painter, vertices);
  } else {
    DrawPolygon(painter, vertices);
  }
}

template void DrawPrimitive(Painter<double>&, std::vector<VertexData>&);
template void DrawPrimitive(Painter<Interval>&, std::vector<VertexData>&);

}  // namespace texact
