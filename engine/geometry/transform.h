// Positions and normals through the matrices (section 2.11).

#ifndef TEXACT_ENGINE_GEOMETRY_TRANSFORM_H_
#define TEXACT_ENGINE_GEOMETRY_TRANSFORM_H_

#include <cmath>

#include "engine/math/arithmetic.h"
#include "engine/math/matrix.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

// row . v, with the error of a floating-point sum.
template <typename N>
N Dot4(Arithmetic<N>& arithmetic, const Vec4& row, const Vector<N>& v) {
  N sum = 0;
  for (int j = 0; j < 4; ++j) {
    if (row[j] != 0) sum = sum + (v[j] * row[j]);
  }
  if (arithmetic.ideal()) return sum;
  // A rotation's small entries are as uncertain as its large ones.
  const double linear = Max(Abs(row[0]), Max(Abs(row[1]), Abs(row[2])));
  double magnitude = 0;
  int terms = 0;
  for (int j = 0; j < 4; ++j) {
    if (row[j] == 0) continue;
    magnitude += (j < 3 ? linear : Abs(row[j])) * Magnitude(v[j]);
    terms += Abs(row[j]) == 1 ? 1 : 2;
  }
  // x * 1 and x + 0 are exact (section 2.1.1).
  return terms <= 1 ? sum : arithmetic.Computed(sum, magnitude);
}

template <typename N>
Vector<N> Transform(Arithmetic<N>& arithmetic, const Matrix& matrix,
                    const Vector<N>& v) {
  return PerComponent(
      [&](int i) { return Dot4(arithmetic, matrix.Row(i), v); });
}

template <typename N>
Vector<N> UnitVector(Arithmetic<N>& arithmetic, const Vector<N>& v) {
  const Vector<N> unit = Normalize3(v);
  return PerComponent([&](int i) { return arithmetic.Computed(unit[i]); });
}

// What section 2.11.3 needs of the model-view matrix M.
struct NormalTransform {
  explicit NormalTransform(const Transformation& transformation)
      : matrix(
            transformation.modelview.back().UpperLeft().Inverse().Transposed()),
        affine(transformation.modelview.back().Row(3) == Vec4{0, 0, 0, 1}),
        rescale(transformation.rescale_normal),
        normalize(transformation.normalize) {}

  // Multiplies a column as Mu^-1 does a row.
  Matrix matrix;
  bool affine;
  bool rescale;
  bool normalize;
};

// n_f of section 2.11.3.
template <typename N>
Vector<N> EyeNormal(Arithmetic<N>& arithmetic, const NormalTransform& transform,
                    const Vector<N>& normal) {
  if (!transform.affine)
    arithmetic.Undefined(
        "a projective model-view matrix leaves two ways to transform a normal");
  const Vector<N> n = Transform(arithmetic, transform.matrix, normal);
  // Rescaling may be done by normalising.
  if (transform.normalize || arithmetic.Either(transform.rescale))
    return UnitVector(arithmetic, n);
  if (!transform.rescale) return n;
  const double f = 1 / Length3(transform.matrix.Transposed().Row(2));
  return PerComponent([&](int i) { return arithmetic.Computed(n[i] * f); });
}

}  // namespace texact

#endif  // TEXACT_ENGINE_GEOMETRY_TRANSFORM_H_
