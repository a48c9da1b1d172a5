#include "engine/fast/vertices.h"

#include <algorithm>

#include "engine/gl/attribute_rules.h"
#include "engine/pixels/formats.h"

namespace texact::fast {

namespace {

VertexProgram::Rows RowsOf(const Matrix& matrix) {
  return PerComponent([&](int row) {
    return PerComponent(
        [&](int column) { return static_cast<float>(matrix.at(row, column)); });
  });
}

// Section 2.11.3. The inverse's transpose is the cofactors over the
// determinant.
VertexProgram::Rows NormalRows(const Transformation& transformation) {
  const Matrix& m = transformation.modelview.back();
  std::array<Vec4, 3> cofactors = {};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      const auto at = [&](int down, int right) {
        return m.at((i + down) % 3, (j + right) % 3);
      };
      cofactors[i][j] = (at(1, 1) * at(2, 2)) - (at(1, 2) * at(2, 1));
    }
  }
  double scale = 1 / Dot3(m.Row(0), cofactors[0]);
  // Normalising undoes it, and it keeps the floats in range.
  if (transformation.rescale_normal || transformation.normalize)
    scale /= Abs(scale) *
             Length3(Vec4{cofactors[0][2], cofactors[1][2], cofactors[2][2]});
  return PerComponent([&](int row) {
    return PerComponent([&](int column) {
      return row < 3 ? static_cast<float>(cofactors[row][column] * scale)
                     : 0.0F;
    });
  });
}

}  // namespace

Viewport::Viewport(const Transformation& transformation) {
  const auto [x, y, width, height] = transformation.viewport;
  const auto [n, f] = transformation.depth_range;
  centre = {((2 * x) + width) * (kPixel / 2),
            ((2 * y) + height) * (kPixel / 2)};
  half = {static_cast<float>(width) * kPixel / 2,
          static_cast<float>(height) * kPixel / 2};
  depth_centre = static_cast<float>((n + f) / 2);
  depth_half = static_cast<float>((f - n) / 2);
  // An edge's slopes must stay below 2^30.
  while (reach * std::max(half[0], half[1]) > 0x1p28F) reach /= 2;
}

const gl::VertexArray* FindArray(const gl::Draw& call, gl::Attribute attribute,
                                 int unit) {
  for (const gl::VertexArray& array : call.arrays) {
    if (array.attribute == attribute && array.unit == unit) return &array;
  }
  return nullptr;
}

VertexProgram::VertexProgram(const State& given, const ActiveUnits& active,
                             const Plan& fragments, const gl::Draw& call)
    : state(given),
      plan(fragments),
      draw(call),
      viewport(given.transformation),
      separate_specular(active.separate_specular),
      clips_by_user(std::ranges::count(given.transformation.clip_plane_enabled,
                                       true) > 0),
      needs_normal(given.lighting.enabled && !fragments.color_rows.empty()),
      needs_eye(needs_normal || clips_by_user || fragments.fog_row != 0 ||
                call.mode == gl::POINTS) {
  for (const Lookup& lookup : plan.lookups) {
    for (const TexGen& generation :
         state.units[lookup.sampler->unit].generation) {
      needs_normal = needs_normal || UsesNormal(generation);
      needs_eye = needs_eye || generation.enabled;
    }
  }
  const Transformation& transformation = state.transformation;
  to_clip = RowsOf(transformation.projection.back() *
                   transformation.modelview.back());
  if (needs_eye) to_eye = RowsOf(transformation.modelview.back());
  if (needs_normal) to_normal = NormalRows(transformation);
}

AttributeSource VertexProgram::SourceOf(gl::Attribute attribute,
                                        int unit) const {
  const gl::VertexArray* array = FindArray(draw, attribute, unit);
  if (array == nullptr) {
    const Vector<Interval>& current = state.current.Of(attribute, unit);
    return {.rest = PerComponent(
                [&](int i) { return static_cast<float>(Mid(current[i])); })};
  }
  AttributeSource source = {array->values.data(), array->size};
  if (array->type == gl::FLOAT || !gl::RuleOf(attribute).normalized)
    return source;
  Arithmetic<double> arithmetic(*state.implementation);
  const DataType& type = *FindDataType(array->type);
  const double bias = Normalize(arithmetic, type, 0, 0);
  source.bias = static_cast<float>(bias);
  source.scale = static_cast<float>(Normalize(arithmetic, type, 0, 1) - bias);
  return source;
}

}  // namespace texact::fast
