#include "engine/pipeline/pixel_rectangles.h"

#include <array>
#include <cmath>
#include <numeric>

#include "engine/pipeline/raster_position.h"
#include "engine/pipeline/vertex_processor.h"
#include "engine/pixels/layout.h"
#include "engine/pixels/transfer.h"
#include "engine/raster/rectangle.h"

namespace texact {

namespace {

template <typename N>
Surface RasterSurface(Painter<N>& painter) {
  const RasterPosition& raster = painter.state().raster_position;
  WindowVertex vertex = painter.stages().RasterVertex(painter.state());
  VertexProcessor<N>(painter.arithmetic(), painter.stages(), painter.state(),
                     {}, false)
      .SetFogFactors(vertex.data);
  Surface surface = {
      .data = Interpolator::Constant(
          std::array<const WindowVertex*, 1>{&vertex}, painter.Latitude(0)),
      .doubtful = raster.may_be_invalid,
      .undefined = vertex.data.undefined};
  surface.footprints.fill(Footprint::kPoint);
  return surface;
}

// Whether there is anything to draw from.
template <typename N>
bool CanDraw(Painter<N>& painter) {
  const RasterPosition& raster = painter.state().raster_position;
  const WindowPosition& position = raster.vertex.position;
  if (!raster.may_be_valid) return false;
  if (IsFinite({position.x, position.y}) && std::isfinite(position.error) &&
      !painter.state().given_non_finite)
    return true;
  painter.Spoil(
      painter.window(),
      "the raster position or the zoom is not finite (section 2.1.1)");
  return false;
}

// `color_of` gives a pixel's colour or, with `depth`, its depth in red.
template <typename N>
void DrawRectangle(Painter<N>& painter, int width, int height, bool depth,
                   const std::function<Color<N>(const gl::Int3&)>& color_of) {
  const State& state = painter.state();
  const WindowPosition& origin = state.raster_position.vertex.position;
  const std::array<double, 2>& zoom = state.rasterization.zoom;
  Arithmetic<N>& arithmetic = painter.arithmetic();
  const Surface base = RasterSurface(painter);
  Surface surface = base;
  // A pixel's edges are where the implementation's arithmetic puts them.
  const double slack =
      Arithmetic<N>::kBounds
          ? origin.error + (arithmetic.precision().relative *
                            (painter.window().right + painter.window().top))
          : 0;
  ForEachPixel({width, height, 1}, [&](const gl::Int3& pixel) {
    if (arithmetic.cancellation().requested()) return;
    const Color<N> color = color_of(pixel);
    if (depth) {
      surface.data = base.data;
      surface.data.OffsetDepth(color[0] - origin.z.value);
    }
    for (int c = 0; c < 4 && !depth; ++c) {
      // Section 2.14.9 rounds it as it does a vertex's colour.
      const Datum datum = Datum::Of(arithmetic.MaybeRounded(color[c], 8));
      surface.data.Override(VertexData::kPrimary + c, {datum.value},
                            datum.error);
    }
    const auto span = [&](double start, int axis) {
      return Hull(start + (zoom[axis] * pixel[axis]),
                  start + (zoom[axis] * (pixel[axis] + 1)));
    };
    RasterizeRectangle(
        span(origin.x, 0), span(origin.y, 1), OwnedEdges::kBottomLeft, slack,
        painter.window(),
        [&](const Fragment& fragment) { painter.Paint(surface, fragment); });
  });
}

}  // namespace

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::DrawPixels& call) {
  const State& state = painter.state();
  gl::Error error = gl::ValidateSize(call.width, call.height);
  error.Add(ValidateFormatAndType(call.pixels.format, call.pixels.type));
  const bool depth = call.pixels.format == gl::DEPTH_COMPONENT;
  if (depth && state.implementation->Limit(gl::DEPTH_BITS) == 0)
    error.Add(gl::INVALID_OPERATION, "there is no depth buffer");
  if (error || !call.pixels.bytes || !CanDraw(painter)) return error;

  const absl::string_view memory = *call.pixels.bytes;
  const PixelLayout layout(*FindPixelFormat(call.pixels.format),
                           *FindDataType(call.pixels.type), state.unpack,
                           {call.width, call.height, 1}, 2);
  DrawRectangle<N>(painter, call.width, call.height, depth,
                   [&](const gl::Int3& pixel) {
                     return UnpackPixel(painter.arithmetic(), layout,
                                        state.transfer, memory, pixel);
                   });
  return {};
}

template <typename N>
void Draw(Painter<N>& painter, const gl::CopyPixels& call,
          const std::function<Color<N>(int x, int y)>& read) {
  if (!CanDraw(painter)) return;
  const bool depth = call.type == gl::DEPTH;
  DrawRectangle<N>(
      painter, call.width, call.height, depth, [&](const gl::Int3& pixel) {
        return TransferComponents(painter.arithmetic(),
                                  painter.state().transfer,
                                  read(ToInt(1.0 * call.x + pixel[0]),
                                       ToInt(1.0 * call.y + pixel[1])),
                                  depth);
      });
}

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::Bitmap& call) {
  if (gl::Error error = gl::ValidateSize(call.width, call.height);
      error || !CanDraw(painter))
    return error;
  const State& state = painter.state();
  const PixelLayout layout(*FindPixelFormat(gl::COLOR_INDEX),
                           *FindDataType(gl::BITMAP), state.unpack,
                           {call.width, call.height, 1}, 2);
  const WindowPosition& origin = state.raster_position.vertex.position;
  const Surface surface = RasterSurface(painter);
  ForEachPixel(layout.size(), [&](const gl::Int3& pixel) {
    if (layout.Read(call.bits, pixel)[0] == 0) return;
    // The pixel at the floor of a coordinate is the one with its centre within
    // a half of it.
    const Interval unit(-0.5, 0.5);
    RasterizeRectangle(
        unit + (origin.x - call.xorig + pixel[0]),
        unit + (origin.y - call.yorig + pixel[1]), OwnedEdges::kTopRight,
        origin.error, painter.window(),
        [&](const Fragment& fragment) { painter.Paint(surface, fragment); });
  });
  return {};
}

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::DrawTex& call) {
  if (call.width <= 0 || call.height <= 0)
    return gl::Error(gl::INVALID_VALUE,
                     "the width and height must be positive");
  const State& state = painter.state();
  if (state.given_non_finite) {
    painter.Spoil(painter.window(),
                  "the rectangle may not be finite (section 2.1.1)");
    return {};
  }
  WindowVertex corner = VertexAt(state, {call.x, call.y, call.z});
  VertexProcessor<N>(painter.arithmetic(), painter.stages(), state, {}, false)
      .SetFogFactors(corner.data);
  Surface surface = {
      .data = Interpolator::Constant(
          std::array<const WindowVertex*, 1>{&corner}, painter.Latitude(0))};
  surface.footprints.fill(Footprint::kPolygon);
  const Interval x(call.x, 1.0 * call.x + call.width);
  const Interval y(call.y, 1.0 * call.y + call.height);
  // A pixel that the rectangle only overlaps has a fragment by the text, and
  // none where it is drawn as a polygon, whose corners are snapped too.
  const bool whole = Round(x) == x && Round(y) == y;
  const double snap = whole || !Arithmetic<N>::kBounds ? 0 : 1.0 / 16;
  for (const ActiveUnit& unit : painter.active().units) {
    const auto [u, v, across, up] = unit.sampler.parameters.crop;
    const gl::Int3 size = unit.sampler.image(0, 0).inner_size();
    const std::array<Plane, 4> planes = {
        Plane{u / size[0], across / call.width / size[0], 0},
        Plane{v / size[1], 0, up / call.height / size[1]}, Plane{0}, Plane{1}};
    for (int i = 0; i < 4; ++i)
      surface.data.Override(VertexData::kTexCoord + (4 * unit.sampler.unit) + i,
                            planes[i], snap * Abs(planes[i].dx + planes[i].dy));
  }
  RasterizeRectangle(
      x, y, OwnedEdges::kBottomLeft, snap == 0 ? 0 : 0.5, painter.window(),
      [&](const Fragment& fragment) { painter.Paint(surface, fragment); });
  return {};
}

template gl::Error Draw(Painter<double>&, const gl::DrawTex&);
template gl::Error Draw(Painter<Interval>&, const gl::DrawTex&);
template gl::Error Draw(Painter<double>&, const gl::DrawPixels&);
template gl::Error Draw(Painter<Interval>&, const gl::DrawPixels&);
template void Draw(Painter<double>&, const gl::CopyPixels&,
                   const std::function<Color<double>(int, int)>&);
template void Draw(Painter<Interval>&, const gl::CopyPixels&,
                   const std::function<Color<Interval>(int, int)>&);
template gl::Error Draw(Painter<double>&, const gl::Bitmap&);
template gl::Error Draw(Painter<Interval>&, const gl::Bitmap&);

}  // namespace texact
