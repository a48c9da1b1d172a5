#include "engine/fast/clipper.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace texact::fast {

void Clipper::Cut(const auto& distance, bool closed) {
  if (std::ranges::all_of(
          points_, [&](const Point& point) { return distance(point) >= 0; }))
    return;
  // Always from the inside out, so that neighbours cut a shared edge alike.
  const auto cut = [&](const Point& inside, const Point& outside) {
    const double t = distance(inside) / (distance(inside) - distance(outside));
    Point& point = kept_.emplace_back(Point{.corner = -1});
    for (size_t i = 0; i < point.numbers.size(); ++i)
      point.numbers[i] = Lerp(inside.numbers[i], outside.numbers[i], t);
  };
  kept_.clear();
  for (size_t i = 0; i < points_.size(); ++i) {
    const Point& from = points_[i];
    const Point& to = points_[i + 1 < points_.size() ? i + 1 : 0];
    const bool inside = distance(from) >= 0;
    if (inside) kept_.push_back(from);
    if (inside == (distance(to) >= 0) || (!closed && i == 1)) continue;
    inside ? cut(from, to) : cut(to, from);
  }
  points_.swap(kept_);
}

void Clipper::Fill(const VertexProgram& program, const Point& point,
                   std::span<const Corner> corners, double reach, VertexId id,
                   Chunk& chunk) {
  const Plan& plan = program.plan;
  const Viewport& viewport = program.viewport;
  const auto set = [&](ptrdiff_t row, auto value) {
    chunk.numbers(id)[row * kMostLanes] = std::bit_cast<float>(value);
  };
  const double inverse_w = 1 / point.numbers[3];
  for (int axis = 0; axis < 2; ++axis)
    set(kXRow + axis,
        viewport.centre[axis] +
            static_cast<int32_t>(std::lround(
                Clamp(point.numbers[axis] * inverse_w, -reach, reach) *
                viewport.half[axis])));
  set(kZRow,
      static_cast<float>(Clamp(
          (Clamp(point.numbers[2] * inverse_w, -1, 1) * viewport.depth_half) +
              viewport.depth_centre,
          0, 1)));
  set(kInverseWRow, static_cast<float>(inverse_w));
  const auto mixed = [&](const auto& datum) {
    double sum = 0;
    for (size_t i = 0; i < corners.size(); ++i)
      sum += point.numbers[4 + i] * datum(chunk.vertex(corners[i].id));
    return sum;
  };
  const int pairs =
      plan.paired ? static_cast<int>(plan.color_rows.size()) + plan.back_rows
                  : 0;
  for (int row = kFirstColorRow; row < kFirstColorRow + pairs; ++row) {
    const auto half = [&](int shift) {
      return mixed([&](const Vertex& vertex) {
               return vertex.bits(row) >> shift & 0xFFFF;
             }) /
             kHalfOne;
    };
    set(row, ToPair(half(0), half(16)));
  }
  for (int row = kFirstColorRow + pairs; row < plan.row_count; ++row)
    set(row, static_cast<float>(
                 mixed([&](const Vertex& vertex) { return vertex[row]; })));
}

std::span<const VertexId> Clipper::Clip(const VertexProgram& program,
                                        const ClipSpace& space,
                                        std::span<const Corner> corners,
                                        Chunk& chunk) {
  const bool closed = corners.size() > 2;
  const double reach = closed ? program.viewport.reach : 1;
  points_.clear();
  for (int i = 0; i < std::ssize(corners); ++i) {
    Point& point = points_.emplace_back(Point{.corner = i});
    for (int axis = 0; axis < 4; ++axis)
      point.numbers[axis] =
          space.position[axis][static_cast<int>(corners[i].index)];
    point.numbers[4 + i] = 1;
  }
  for (const int axis : {2, 0, 1}) {
    for (const double sign : {1, -1}) {
      Cut(
          [&](const Point& point) {
            return ((axis == 2 ? 1 : reach) * point.numbers[3]) +
                   (sign * point.numbers[axis]);
          },
          closed);
    }
  }
  for (int plane = 0; plane < kUserClipPlanes; ++plane) {
    if (!program.state.transformation.clip_plane_enabled[plane]) continue;
    Cut(
        [&](const Point& point) {
          double sum = 0;
          for (size_t i = 0; i < corners.size(); ++i)
            sum +=
                point.numbers[4 + i] *
                space.user_distances[plane][static_cast<int>(corners[i].index)];
          return sum;
        },
        closed);
  }
  result_.clear();
  // Only a primitive through the eye itself has such a vertex.
  if (std::ranges::any_of(points_, [](const Point& point) {
        return !(point.numbers[3] > 1 / kLargestCoordinate);
      }))
    return {};
  const int rows = program.plan.row_count;
  const VertexId first =
      chunk.AddVertices(static_cast<int>(points_.size()), rows);
  for (const Point& point : points_) {
    result_.push_back(point.corner >= 0
                          ? corners[point.corner].id
                          : NthVertex(first, result_.size(), rows));
    if (point.corner < 0)
      Fill(program, point, corners, reach, result_.back(), chunk);
  }
  return result_;
}

}  // namespace texact::fast
