// From a draw call's polygons to triangles in the window.
//
// Lighting, texgen, the fog coordinate and clipping are the reference's. What
// is only a linear function of the arrays is computed here.

#ifndef TEXACT_ENGINE_FAST_POLYGONS_H_
#define TEXACT_ENGINE_FAST_POLYGONS_H_

#include <optional>
#include <span>
#include <vector>

#include "engine/fast/plan.h"
#include "engine/fast/triangles.h"
#include "engine/gl/calls.h"
#include "engine/pipeline/active_units.h"
#include "engine/pipeline/stages.h"
#include "engine/pipeline/vertex_processor.h"

namespace texact::fast {

class Polygons {
 public:
  // The references must outlive this.
  Polygons(const State& state, const ActiveUnits& active, const Plan& plan,
           const gl::Draw& call);
  Polygons(const Polygons&) = delete;
  Polygons& operator=(const Polygons&) = delete;

  // The arguments are as Assemble gives them.
  void Add(std::span<const size_t> corners, size_t provoking,
           TriangleList& triangles);

 private:
  // `constant` plus a weighted sum of some components of one array's element.
  struct Linear {
    double At(size_t element) const {
      double sum = constant;
      const double* given = values + (element * stride);
      // A loop would cost more than the sums do.
      if (count > 0) sum += weights[0] * given[0];
      if (count > 1) sum += weights[1] * given[1];
      if (count > 2)
        sum +=
            (weights[2] * given[2]) + (count > 3 ? weights[3] * given[3] : 0);
      return sum;
    }

    double constant = 0;
    const double* values = nullptr;
    size_t stride = 0;
    int count = 0;
    Vec4 weights = {};
  };

  struct Processed {
    size_t element = SIZE_MAX;
    VertexData data;
  };

  // `row` times the attribute.
  Linear Transformed(const Vec4& row, gl::Attribute attribute, int unit,
                     const Vector<Interval>& current) const;
  Linear LinearDatum(int datum) const;

  const VertexData& Process(size_t element);
  // `back` is whether the colours are those of the back.
  void LoadData(size_t element, size_t color_element, bool back,
                Vertex& vertex);
  void Project(Vertex& vertex) const;
  // Returns whether the polygon is wholly inside the clip volume.
  bool LoadPositions(std::span<const size_t> corners);
  void ClipAndProject(std::span<const size_t> corners, size_t provoking,
                      bool back);
  bool FacesFront() const;

  const State& state_;
  const Plan& plan_;
  const gl::Draw& call_;
  bool flat_;
  bool clips_by_user_;
  std::array<Linear, 4> position_;
  // For each of the plan's data, unless the reference's processor is needed.
  std::vector<Linear> linear_;

  Arithmetic<double> arithmetic_;
  Stages<double> stages_;
  std::optional<VertexProcessor<double>> processor_;
  VertexAttributes attributes_;
  std::vector<Processed> cache_;

  // The polygon at hand is the first `count_` of these.
  std::vector<Vertex> vertices_;
  size_t count_ = 0;
  std::vector<VertexData> clipped_;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_POLYGONS_H_
