// Section 2.11.4, "Generating Texture Coordinates".

#ifndef TEXACT_ENGINE_GEOMETRY_TEXGEN_H_
#define TEXACT_ENGINE_GEOMETRY_TEXGEN_H_

#include "engine/geometry/transform.h"
#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

template <typename N>
struct VertexGeometry {
  Vector<N> object;
  Vector<N> eye;
  // n_f. Set only if lighting or texgen uses it.
  Vector<N> normal;
};

// r = u - 2 n (n . u)
template <typename N>
Vector<N> Reflection(Arithmetic<N>& arithmetic,
                     const VertexGeometry<N>& vertex) {
  const Vector<N> u = UnitVector(arithmetic, vertex.eye);
  const N twice_along_normal = 2.0 * Dot3(vertex.normal, u);
  return PerComponent([&](int i) {
    return arithmetic.Computed(u[i] - (vertex.normal[i] * twice_along_normal),
                               1);
  });
}

// `coord` is 0 to 3 for s to q.
template <typename N>
N GenerateCoordinate(Arithmetic<N>& arithmetic, const TexGen& generation,
                     int coord, const VertexGeometry<N>& vertex) {
  switch (generation.mode) {
    case TexGenMode::OBJECT_LINEAR:
      return Dot4(arithmetic, generation.object_plane, vertex.object);
    case TexGenMode::EYE_LINEAR:
      return Dot4(arithmetic, generation.eye_plane, vertex.eye);
    case TexGenMode::NORMAL_MAP:
      return vertex.normal[coord];
    case TexGenMode::REFLECTION_MAP:
      return Reflection(arithmetic, vertex)[coord];
    case TexGenMode::SPHERE_MAP:
      break;
  }
  const Vector<N> r = Reflection(arithmetic, vertex);
  const N m = 2.0 * Length3(Vector<N>{r[0], r[1], r[2] + 1.0});
  return arithmetic.Computed((r[coord] / m) + 0.5);
}

}  // namespace texact

#endif  // TEXACT_ENGINE_GEOMETRY_TEXGEN_H_
