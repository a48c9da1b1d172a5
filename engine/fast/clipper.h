// Section 2.12, for the few primitives that cross a plane.

#ifndef TEXACT_ENGINE_FAST_CLIPPER_H_
#define TEXACT_ENGINE_FAST_CLIPPER_H_

#include <array>
#include <span>
#include <vector>

#include "engine/fast/chunk.h"
#include "engine/fast/vertices.h"

namespace texact::fast {

// A vertex, by its index in ClipSpace and in the chunk.
struct Corner {
  uint32_t index;
  VertexId id;
};

class Clipper {
 public:
  // What is left of a segment or a triangle, as vertices of the chunk, in
  // order. It lasts until the next call. A triangle's sides are cut only where
  // the grid ends.
  std::span<const VertexId> Clip(const VertexProgram& program,
                                 const ClipSpace& space,
                                 std::span<const Corner> corners, Chunk& chunk);

 private:
  struct Point {
    // Clip coordinates, then each corner's share.
    std::array<double, 7> numbers;
    // The corner that it is, or negative.
    int corner;
  };

  // Keeps the part where `distance` is not negative.
  void Cut(const auto& distance, bool closed);
  static void Fill(const VertexProgram& program, const Point& point,
                   std::span<const Corner> corners, double reach, VertexId id,
                   Chunk& chunk);

  std::vector<Point> points_;
  std::vector<Point> kept_;
  std::vector<VertexId> result_;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_CLIPPER_H_
