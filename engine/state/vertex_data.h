// A vertex after transformation, lighting and texgen: everything that clipping
// and rasterisation interpolate.

#ifndef TEXACT_ENGINE_STATE_VERTEX_DATA_H_
#define TEXACT_ENGINE_STATE_VERTEX_DATA_H_

#include <array>
#include <cstdint>

#include "engine/gl/calls.h"
#include "engine/math/interval.h"
#include "engine/math/vector.h"

namespace texact {

// A value, and how far from it an implementation's may lie.
struct Datum {
  static Datum Of(Interval range) {
    return {Mid(range), (range.hi - range.lo) / 2};
  }
  Interval range() const { return {value - error, value + error}; }

  double value = 0;
  double error = 0;
};

inline constexpr int kUserClipPlanes = 6;

struct VertexData {
  // Where each quantity starts.
  static constexpr int kPosition = 0;  // Clip coordinates.
  // The distances inside the view volume's left, right, bottom, top, near and
  // far planes, then inside the user's.
  static constexpr int kClipDistance = kPosition + 4;
  static constexpr int kClipPlanes = 6 + kUserClipPlanes;
  static constexpr int kPrimary = kClipDistance + kClipPlanes;
  static constexpr int kSecondary = kPrimary + 4;
  static constexpr int kColors = 4 + 3;
  static constexpr int kBackColors = kPrimary + kColors;
  // The fog coordinate c at its least (signed) and its greatest, then the fog
  // factor f at each of the two.
  static constexpr int kFogCoord = kBackColors + kColors;
  static constexpr int kFogFactor = kFogCoord + 2;
  static constexpr int kPointSize = kFogFactor + 2;
  static constexpr int kTexCoord = kPointSize + 1;  // Four for each unit.
  static constexpr int kCount = kTexCoord + (4 * gl::kUnitCount);

  Datum& operator[](int index) { return data[index]; }
  const Datum& operator[](int index) const { return data[index]; }

  std::array<Datum, kCount> data;
  // Only bounds need these: the object coordinates, and a number that is equal
  // for vertices that an implementation must put in the same place.
  Vec4 object = {};
  uint64_t name = 0;
  // The edge flag (section 2.6.2).
  bool boundary = true;
  // Why the colour of the vertex's fragments is undefined, or null.
  const char* undefined = nullptr;
};

// Section 2.11.1.
struct WindowPosition {
  double x = 0;
  double y = 0;
  // In pixels, on either axis.
  double error = 0;
  Datum z;
  double clip_w = 1;
  // The vertex's.
  uint64_t name = 0;
};

struct WindowVertex {
  WindowPosition position;
  VertexData data;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_VERTEX_DATA_H_
