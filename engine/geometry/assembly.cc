#include "engine/geometry/assembly.h"

#include <array>
#include <numeric>
#include <vector>

namespace texact {

void Assemble(PrimitiveMode mode, size_t count, PrimitiveSink sink) {
  switch (mode) {
    case PrimitiveMode::POINTS:
      for (size_t i = 0; i < count; ++i) sink(std::array{i}, i);
      break;
    case PrimitiveMode::LINES:
      for (size_t i = 1; i < count; i += 2) sink(std::array{i - 1, i}, i);
      break;
    case PrimitiveMode::LINE_STRIP:
    case PrimitiveMode::LINE_LOOP:
      for (size_t i = 1; i < count; ++i) sink(std::array{i - 1, i}, i);
      if (mode == PrimitiveMode::LINE_LOOP && count > 1)
        sink(std::array{count - 1, size_t{0}}, 0);
      break;
    case PrimitiveMode::TRIANGLES:
      for (size_t i = 2; i < count; i += 3)
        sink(std::array{i - 2, i - 1, i}, i);
      break;
    case PrimitiveMode::TRIANGLE_STRIP:
      // Every other triangle is reversed, so that all face the same way.
      for (size_t i = 2; i < count; ++i)
        sink(std::array{i - 2 + (i % 2), i - 1 - (i % 2), i}, i);
      break;
    case PrimitiveMode::TRIANGLE_FAN:
      for (size_t i = 2; i < count; ++i)
        sink(std::array{size_t{0}, i - 1, i}, i);
      break;
    case PrimitiveMode::QUADS:
      for (size_t i = 3; i < count; i += 4)
        sink(std::array{i - 3, i - 2, i - 1, i}, i);
      break;
    case PrimitiveMode::QUAD_STRIP:
      for (size_t i = 3; i < count; i += 2)
        sink(std::array{i - 3, i - 2, i, i - 1}, i);
      break;
    case PrimitiveMode::POLYGON:
      if (count >= 3) {
        std::vector<size_t> corners(count);
        std::iota(corners.begin(), corners.end(), 0);
        sink(corners, 0);
      }
      break;
  }
}

}  // namespace texact
