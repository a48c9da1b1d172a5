// From a draw's vertices to the primitives that may show: assembly, clipping
// and culling.

#ifndef TEXACT_ENGINE_FAST_GEOMETRY_H_
#define TEXACT_ENGINE_FAST_GEOMETRY_H_

#include <array>
#include <cstdint>

#include "engine/fast/clipper.h"
#include "engine/fast/queue.h"
#include "engine/fast/vertices.h"

namespace texact::fast {

// It is large, and meant to serve many draws.
class Geometry {
 public:
  // Gives the queue the program's draw, as primitives of `job`.
  void Draw(const VertexProgram& program, const Job& job,
            Cancellation cancellation, Queue& queue);

 private:
  // The corners, of which a point or a segment repeats one, and the provoking
  // vertex.
  using Elements4 = std::array<uint32_t, 4>;
  static constexpr int kMostPrimitives = kMostVertices / 4;

  class Part;

  // Those whose vertices have yet to be processed.
  std::array<Elements4, kMostPrimitives> waiting_;
  std::array<uint32_t, kMostVertices> list_;
  ClipSpace space_;
  Clipper clipper_;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_GEOMETRY_H_
