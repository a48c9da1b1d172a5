#include "engine/fast/polygons.h"

#include <algorithm>
#include <cmath>

#include "engine/geometry/clipping.h"
#include "engine/pipeline/draw.h"
#include "engine/raster/triangle.h"

namespace texact::fast {

namespace {

constexpr size_t kCacheSize = 256;
// Section 2.1.1 promises no more, and a float's planes must not overflow.
constexpr double kLargest = 4294967296.0;

bool IsColor(int datum) { return datum < VertexData::kBackColors; }

bool NeedsProcessor(const State& state, const ActiveUnits& active) {
  return state.lighting.enabled || state.fog.enabled ||
         std::ranges::count(state.transformation.clip_plane_enabled, true) >
             0 ||
         std::ranges::any_of(active.units, [&](const ActiveUnit& unit) {
           return std::ranges::any_of(state.units[unit.sampler.unit].generation,
                                      &TexGen::enabled);
         });
}

// To the nearest step of the grid.
int64_t Snap(double x) {
  const double steps = x / kRasterGrid;
  return static_cast<int64_t>(steps + std::copysign(0.5, steps));
}

}  // namespace

Polygons::Polygons(const State& state, const ActiveUnits& active,
                   const Plan& plan, const gl::Draw& call)
    : state_(state),
      plan_(plan),
      call_(call),
      flat_(state.lighting.shade_model == ShadeModel::FLAT),
      clips_by_user_(std::ranges::count(state.transformation.clip_plane_enabled,
                                        true) > 0),
      arithmetic_(*state.implementation),
      attributes_(state.current) {
  // Whatever else is enabled, positions come this way, so that every pass over
  // a polygon gives it the same depths.
  const Matrix to_clip = state.transformation.projection.back() *
                         state.transformation.modelview.back();
  position_ = PerComponent([&](int row) {
    return Transformed(to_clip.Row(row), gl::Attribute::kPosition, 0, {});
  });
  if (NeedsProcessor(state, active)) {
    processor_.emplace(arithmetic_, stages_, state, active.indices(),
                       active.separate_specular);
    cache_.resize(std::min(kCacheSize, call.arrays.front().element_count()));
  } else {
    for (const int datum : plan.data) linear_.push_back(LinearDatum(datum));
  }
}

Polygons::Linear Polygons::Transformed(const Vec4& row, gl::Attribute attribute,
                                       int unit,
                                       const Vector<Interval>& current) const {
  const auto array =
      std::ranges::find_if(call_.arrays, [&](const gl::VertexArray& each) {
        return each.attribute == attribute && each.unit == unit;
      });
  Linear linear;
  if (array == call_.arrays.end()) {
    for (int i = 0; i < 4; ++i)
      linear.constant += row[i] == 0 ? 0 : row[i] * Mid(current[i]);
    return linear;
  }
  int first = 0;
  int end = array->size;
  while (end > 0 && row[end - 1] == 0) --end;
  while (first < end && row[first] == 0) ++first;
  linear = {array->size < 4 ? row[3] : 0, array->values.data() + first,
            static_cast<size_t>(array->size), end - first};
  std::copy(row.begin() + first, row.begin() + end, linear.weights.begin());
  if (attribute == gl::Attribute::kColor ||
      attribute == gl::Attribute::kSecondaryColor) {
    // Table 2.9 is linear too, and a colour has one term.
    Arithmetic<double> arithmetic;
    const auto convert = [&](double c) {
      return Normalize(arithmetic, *FindDataType(array->type), 0, c);
    };
    linear.weights[0] = convert(1) - convert(0);
    linear.constant += linear.count * convert(0);
  }
  return linear;
}

Polygons::Linear Polygons::LinearDatum(int datum) const {
  const Matrix identity;
  if (datum < VertexData::kSecondary)
    return Transformed(identity.Row(datum - VertexData::kPrimary),
                       gl::Attribute::kColor, 0, state_.current.color);
  if (IsColor(datum))
    return Transformed(identity.Row(datum - VertexData::kSecondary),
                       gl::Attribute::kSecondaryColor, 0,
                       state_.current.secondary_color);
  const int unit = (datum - VertexData::kTexCoord) / 4;
  return Transformed(state_.units[unit].matrices.back().Row(
                         (datum - VertexData::kTexCoord) % 4),
                     gl::Attribute::kTexCoord, unit,
                     state_.current.tex_coords[unit]);
}

const VertexData& Polygons::Process(size_t element) {
  Processed& entry = cache_[element % cache_.size()];
  if (entry.element != element) {
    for (const gl::VertexArray& array : call_.arrays)
      Fetch(arithmetic_, array, element, attributes_);
    entry = {element, processor_->Process(attributes_)};
  }
  return entry.data;
}

void Polygons::LoadData(size_t element, size_t color_element, bool back,
                        Vertex& vertex) {
  for (size_t i = 0; i < plan_.data.size(); ++i) {
    const int datum = plan_.data[i];
    const size_t from = IsColor(datum) ? color_element : element;
    const double value =
        processor_
            ? Process(from)[datum +
                            (back && IsColor(datum) ? VertexData::kColors : 0)]
                  .value
            : linear_[i].At(from);
    vertex.data[i] =
        IsColor(datum) ? Clamp(value, 0, 1) : Clamp(value, -kLargest, kLargest);
  }
}

// Section 2.11.1.
void Polygons::Project(Vertex& vertex) const {
  const auto& [x, y, width, height] = state_.transformation.viewport;
  const auto [n, f] = state_.transformation.depth_range;
  vertex.inverse_w = 1 / vertex.clip[3];
  const auto device = [&](int i) {
    return Clamp(vertex.clip[i] * vertex.inverse_w, -1, 1);
  };
  vertex.x = Snap((device(0) * (width / 2.0)) + (x + (width / 2.0)));
  vertex.y = Snap((device(1) * (height / 2.0)) + (y + (height / 2.0)));
  vertex.z = (device(2) * ((f - n) / 2)) + ((n + f) / 2);
}

bool Polygons::LoadPositions(std::span<const size_t> corners) {
  count_ = corners.size();
  if (vertices_.size() < count_) vertices_.resize(count_);
  bool inside = true;
  for (size_t i = 0; i < count_; ++i) {
    const size_t element = call_.element(corners[i]);
    Vec4& clip = vertices_[i].clip;
    for (int row = 0; row < 4; ++row) clip[row] = position_[row].At(element);
    inside &= Abs(clip[0]) <= clip[3] && Abs(clip[1]) <= clip[3] &&
              Abs(clip[2]) <= clip[3] && clip[3] > 1 / kLargest &&
              clip[3] <= kLargest;
    for (int plane = 6; clips_by_user_ && plane < VertexData::kClipPlanes;
         ++plane)
      inside &= Process(element)[VertexData::kClipDistance + plane].value >= 0;
  }
  return inside;
}

void Polygons::ClipAndProject(std::span<const size_t> corners, size_t provoking,
                              bool back) {
  LoadPositions(corners);
  count_ = 0;
  clipped_.assign(corners.size(), {});
  for (size_t i = 0; i < corners.size(); ++i) {
    Vertex& vertex = vertices_[i];
    if (!std::ranges::all_of(vertex.clip,
                             [](double each) { return Abs(each) <= kLargest; }))
      return;
    const size_t element = call_.element(corners[i]);
    LoadData(element, flat_ ? call_.element(provoking) : element, back, vertex);
    VertexData& data = clipped_[i];
    for (int axis = 0; axis < 4; ++axis)
      data[VertexData::kPosition + axis].value = vertex.clip[axis];
    for (int plane = 0; plane < VertexData::kClipPlanes; ++plane) {
      double& distance = data[VertexData::kClipDistance + plane].value;
      if (plane < 6)
        distance = vertex.clip[3] + (plane % 2 == 0 ? vertex.clip[plane / 2]
                                                    : -vertex.clip[plane / 2]);
      if (plane >= 6 && clips_by_user_)
        distance = Process(element)[VertexData::kClipDistance + plane].value;
    }
    for (size_t k = 0; k < plan_.data.size(); ++k)
      data[plan_.data[k]].value = vertex.data[k];
  }
  Clip(clipped_);
  if (vertices_.size() < clipped_.size()) vertices_.resize(clipped_.size());
  for (size_t i = 0; i < clipped_.size(); ++i) {
    Vertex& vertex = vertices_[i];
    vertex.clip = PerComponent([&](int axis) {
      return clipped_[i][VertexData::kPosition + axis].value;
    });
    if (!(vertex.clip[3] > 0)) return;
    for (size_t k = 0; k < plan_.data.size(); ++k)
      vertex.data[k] = clipped_[i][plan_.data[k]].value;
    Project(vertex);
  }
  count_ = clipped_.size();
}

bool Polygons::FacesFront() const {
  double area = 0;
  const Vertex& a = vertices_[0];
  for (size_t i = 2; i < count_; ++i) {
    const Vertex& b = vertices_[i - 1];
    const Vertex& c = vertices_[i];
    area += static_cast<double>(((b.x - a.x) * (c.y - a.y)) -
                                ((c.x - a.x) * (b.y - a.y)));
  }
  return (area > 0) == (state_.rasterization.front_face == Winding::CCW);
}

void Polygons::Add(std::span<const size_t> corners, size_t provoking,
                   TriangleList& triangles) {
  const bool inside = LoadPositions(corners);
  for (size_t i = 0; inside && i < count_; ++i) Project(vertices_[i]);
  if (!inside) ClipAndProject(corners, provoking, /*back=*/false);

  const Rasterization& raster = state_.rasterization;
  const bool two_sided = state_.lighting.enabled && state_.lighting.two_side;
  const bool front = !(raster.cull || two_sided) || FacesFront();
  if (raster.cull && raster.cull_face != (front ? Face::BACK : Face::FRONT))
    return;
  const bool back = two_sided && !front;
  if (!inside && back) ClipAndProject(corners, provoking, back);
  for (size_t i = 0; inside && i < count_; ++i)
    LoadData(call_.element(corners[i]),
             call_.element(flat_ ? provoking : corners[i]), back, vertices_[i]);
  for (size_t i = 2; i < count_; ++i)
    triangles.Add(vertices_[0], vertices_[i - 1], vertices_[i]);
}

}  // namespace texact::fast
