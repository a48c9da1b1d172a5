// Chapter 2, for one vertex: transformation, lighting and texture coordinates.

#ifndef TEXACT_ENGINE_PIPELINE_VERTEX_PROCESSOR_H_
#define TEXACT_ENGINE_PIPELINE_VERTEX_PROCESSOR_H_

#include <vector>

#include "engine/geometry/texgen.h"
#include "engine/geometry/transform.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/stages.h"
#include "engine/state/state.h"
#include "engine/state/vertex_data.h"

namespace texact {

template <typename N>
class VertexProcessor {
 public:
  // Computes the coordinates of `units` alone. The references must outlive
  // this.
  VertexProcessor(Arithmetic<N>& arithmetic, const Stages<N>& stages,
                  const State& state, std::vector<int> units,
                  bool separate_specular);

  // A position that is not finite stays so, and nothing else is ever not
  // finite.
  VertexData Process(const VertexAttributes& vertex);

  // In place of the state's, from now on. They must outlive this.
  void UseMaterials(const Materials& materials) { materials_ = &materials; }

  // Sets the fog factors from the fog coordinates, under the current fog state.
  void SetFogFactors(VertexData& data);

 private:
  // Every datum, along one path through the choices.
  using Values = std::array<N, VertexData::kCount>;

  Vector<N> Load(const Vector<Interval>& ranges);
  void Position(const Vector<N>& eye, Values& values);
  void Colors(const VertexAttributes& vertex, const VertexGeometry<N>& geometry,
              int side, Values& values);
  void Coordinates(const VertexAttributes& vertex,
                   const VertexGeometry<N>& geometry, Values& values);
  void Distances(const VertexAttributes& vertex, const Vector<N>& eye,
                 Values& values);
  Values ProcessOnce(const VertexAttributes& vertex);

  Arithmetic<N>* arithmetic_;
  const Stages<N>* stages_;
  const State* state_;
  const Materials* materials_;
  std::vector<int> units_;
  bool separate_specular_;
  NormalTransform normal_transform_;
  bool uses_normal_;
  // Whether the matrices give z and w with no rounding, in any arithmetic.
  bool round_depths_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_VERTEX_PROCESSOR_H_
