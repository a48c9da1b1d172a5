#include "engine/fast/geometry.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/geometry/assembly.h"

namespace texact::fast {

// The waiting primitives, on their way into one chunk.
class Geometry::Part {
 public:
  Part(Geometry& geometry, const VertexProgram& program, const Job& job,
       Chunk& chunk)
      : geometry_(geometry),
        space_(geometry.space_),
        program_(program),
        job_(job),
        chunk_(chunk),
        rows_(program.plan.row_count) {
    const Rasterization& raster = program.state.rasterization;
    counterclockwise_is_back_ = raster.front_face != Winding::CCW;
    culls_ = {raster.cull && raster.cull_face != Face::BACK,
              raster.cull && raster.cull_face != Face::FRONT};
  }

  [[gnu::flatten]] void Run(std::span<Elements4> primitives) {
    chunk_.Add(job_);
    const Elements elements = Gather(primitives);
    first_ = chunk_.AddVertices(elements.count, rows_);
    ProcessVertices(program_, elements, chunk_.numbers(first_),
                    geometry_.space_);
    const auto corner = [&](uint32_t element) {
      return Corner{element - elements.first,
                    NthVertex(first_, element - elements.first, rows_)};
    };
    const bool triangles = job_.kind == Job::Kind::kTriangles;
    // A triangle is cut off at the viewport as it is rasterised.
    const int32_t clipped = triangles ? ~kSides : ~0;
    for (const Elements4& each : primitives) {
      const std::array corners = {corner(each[0]), corner(each[1]),
                                  corner(each[2])};
      const auto outside = [&](int i) {
        return space_.outside[static_cast<int>(corners[i].index)];
      };
      const int32_t any = outside(0) | outside(1) | outside(2);
      if ((outside(0) & outside(1) & outside(2) & kPlanes) != 0 ||
          (any & kTooLarge) != 0)
        continue;
      provoking_ = corner(each[3]).id;
      if ((any & clipped) != 0) {
        AddClipped(corners);
      } else if (triangles) {
        AddTriangle({corners[0].id, corners[1].id, corners[2].id});
      } else if (job_.kind == Job::Kind::kLines) {
        AddLine(corners[0].id, corners[1].id);
      } else {
        AddPoint(corners[0]);
      }
    }
  }

 private:
  // Takes a range of the arrays if that is short, and else each corner by
  // itself.
  Elements Gather(std::span<Elements4> primitives) {
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (const auto& [a, b, c, d] : primitives) {
      low = std::min(low, std::min(std::min(a, b), std::min(c, d)));
      high = std::max(high, std::max(std::max(a, b), std::max(c, d)));
    }
    if (high - low <
        std::min<size_t>(kMostVertices, kMostLanes + (8 * primitives.size())))
      return {nullptr, low, static_cast<int>(high - low + 1)};
    uint32_t count = 0;
    for (Elements4& each : primitives) {
      const Elements4 given = each;
      for (int i = 0; i < 4; ++i) {
        const auto same = std::ranges::find(given, given[i]) - given.begin();
        if (same == i) geometry_.list_[count++] = given[i];
        each[i] = same == i ? count - 1 : each[same];
      }
    }
    return {geometry_.list_.data(), 0, static_cast<int>(count)};
  }

  [[gnu::noinline]] void AddClipped(const std::array<Corner, 3>& corners) {
    if (job_.kind == Job::Kind::kPoints) return;
    const bool line = job_.kind == Job::Kind::kLines;
    const std::span<const VertexId> left = geometry_.clipper_.Clip(
        program_, space_, {corners.data(), line ? 2U : 3U}, chunk_);
    if (line && left.size() == 2) AddLine(left[0], left[1]);
    for (size_t i = 2; i < left.size(); ++i)
      AddTriangle({left[0], left[i - 1], left[i]});
  }

  void Add(const Primitive& primitive, const PixelRect& box) {
    const PixelRect shown = box.Intersect(job_.window);
    if (!shown.empty()) chunk_.Add(primitive, shown);
  }

  void AddTriangle(const std::array<VertexId, 3>& ids) {
    const std::array corners = {chunk_.vertex(ids[0]), chunk_.vertex(ids[1]),
                                chunk_.vertex(ids[2])};
    const std::array x = {corners[0].x(), corners[1].x(), corners[2].x()};
    const std::array y = {corners[0].y(), corners[1].y(), corners[2].y()};
    const int64_t area = TwiceTheArea(x, y);
    const bool back = (area > 0) == counterclockwise_is_back_;
    if (area != 0 && !culls_[back ? 1 : 0])
      Add({.vertices = ids, .provoking = provoking_, .back = back},
          BoxOf(x, y));
  }

  void AddLine(VertexId first, VertexId second) {
    const Vertex a = chunk_.vertex(first);
    const Vertex b = chunk_.vertex(second);
    const PixelRect box = BoxOf({a.x(), b.x(), b.x()}, {a.y(), b.y(), b.y()});
    const int more = (job_.line_width / 2) + 1;
    Add({{first, second}, provoking_},
        {box.left - more, box.bottom - more, box.right + more, box.top + more});
  }

  [[gnu::noinline]] void AddPoint(const Corner& corner) {
    const State& state = program_.state;
    if (largest_point_ == 0)
      largest_point_ =
          state.implementation->RealLimit(gl::ALIASED_POINT_SIZE_RANGE);
    const bool sprite = state.rasterization.point_sprite;
    const double asked =
        Clamp(1.0 * space_.point_sizes[static_cast<int>(corner.index)], 1,
              largest_point_);
    const auto size =
        static_cast<int32_t>((sprite ? asked : Round(asked)) * kPixel);
    const Vertex centre = chunk_.vertex(corner.id);
    const PixelRect box = SquareOf(centre.x(), centre.y(), size);
    Add({sprite ? SpriteCorners(corner.id)
                : std::array{corner.id, corner.id, corner.id},
         corner.id, size},
        box);
  }

  // Equations 3.3 and 3.4.
  std::array<VertexId, 3> SpriteCorners(VertexId centre) {
    constexpr VertexId kPerBlock = kMostLanes / 3;
    if (sprites_ % kPerBlock == 0)
      sprite_block_ = chunk_.AddVertices(kMostLanes, rows_);
    const VertexId first = sprite_block_ + (3 * (sprites_++ % kPerBlock));
    const auto row_at = [&](ptrdiff_t row) {
      return chunk_.numbers(first) + (row * kMostLanes);
    };
    for (int row = 0; row < rows_; ++row)
      std::fill_n(row_at(row), 3, chunk_.vertex(centre)[row]);
    const State& state = program_.state;
    const float bottom =
        state.rasterization.sprite_origin == SpriteOrigin::LOWER_LEFT ? 0 : 1;
    const std::array<std::array<float, 3>, 4> coords = {
        {{0, 1, 0}, {bottom, bottom, 1 - bottom}, {0, 0, 0}, {1, 1, 1}}};
    for (const Lookup& lookup : program_.plan.lookups) {
      if (!state.units[lookup.sampler->unit].environment.coord_replace)
        continue;
      for (int axis = 0; axis < lookup.coordinate_count; ++axis)
        std::ranges::copy(coords[axis], row_at(lookup.first_row + axis));
      if (lookup.projective)
        std::ranges::copy(coords[3],
                          row_at(lookup.first_row + lookup.coordinate_count));
    }
    return {first, first + 1, first + 2};
  }

  Geometry& geometry_;
  const ClipSpace& space_;
  const VertexProgram& program_;
  const Job& job_;
  Chunk& chunk_;
  int rows_;
  bool counterclockwise_is_back_;
  // Front and back.
  std::array<bool, 2> culls_;
  VertexId first_ = 0;
  VertexId provoking_ = 0;
  double largest_point_ = 0;
  VertexId sprites_ = 0;
  VertexId sprite_block_ = 0;
};

[[gnu::flatten]] void Geometry::Draw(const VertexProgram& program,
                                     const Job& job, Cancellation cancellation,
                                     Queue& queue) {
  const gl::Draw& call = program.draw;
  size_t count = 0;
  const auto send = [&]() __attribute__((noinline)) {
    if (count > 0 && !cancellation.requested()) {
      queue.open().cancellation = cancellation;
      Part(*this, program, job, queue.open()).Run({waiting_.data(), count});
      queue.SubmitIfDue();
    }
    count = 0;
  };
  const uint32_t* indices =
      call.indices.empty() ? nullptr : call.indices.data();
  const auto add = [&](size_t a, size_t b, size_t c, size_t provoking) {
    const auto element = [&](size_t vertex) {
      return indices != nullptr ? indices[vertex]
                                : static_cast<uint32_t>(vertex);
    };
    waiting_[count++] = {element(a), element(b), element(c),
                         element(job.flat ? provoking : a)};
    if (count == kMostPrimitives) send();
  };
  if (call.mode == gl::TRIANGLES) {
    // The usual mode is worth a loop with no call in it.
    for (size_t i = 2, end = call.vertex_count(); i < end; i += 3)
      add(i - 2, i - 1, i, i);
    return send();
  }
  Assemble(static_cast<PrimitiveMode>(call.mode), call.vertex_count(),
           [&](std::span<const size_t> corners, size_t provoking) {
             if (corners.size() < 3)
               add(corners.front(), corners.back(), corners.back(), provoking);
             for (size_t i = 2; i < corners.size(); ++i)
               add(corners[0], corners[i - 1], corners[i], provoking);
           });
  send();
}

}  // namespace texact::fast
