#include "engine/script/draw_step.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/gl/attribute_rules.h"
#include "engine/pixels/formats.h"
#include "engine/script/client_memory.h"
#include "engine/script/fields.h"
#include "engine/script/shapes.h"

namespace texact {

namespace {

const char* ArrayField(gl::Attribute attribute) {
  constexpr std::array kFields = {"positions", "colors",     "secondary_colors",
                                  "normals",   "fog_coords", "",
                                  "",          "tex_coords"};
  return kFields[static_cast<int>(attribute)];
}

gl::VertexArray Narrowed(gl::VertexArray array) {
  if (array.type == gl::FLOAT) {
    for (double& value : array.values) value = static_cast<float>(value);
  }
  return array;
}

absl::StatusOr<gl::VertexArray> ReadArray(gl::Attribute attribute,
                                          const v1::Attribute& given) {
  const gl::AttributeRule& rule = gl::RuleOf(attribute);
  if (attribute != gl::Attribute::kTexCoord &&
      (given.unit() != 0 || given.has_same_as())) {
    return BadField("unit and same_as", "belong to tex_coords");
  }
  const int size = given.size() == 0 && rule.least_size == rule.most_size
                       ? rule.most_size
                       : given.size();
  if (size < rule.least_size || size > rule.most_size) {
    return BadField("size", "is ", size, "; it takes ", rule.least_size,
                    rule.least_size == rule.most_size
                        ? ""
                        : absl::StrCat(" to ", rule.most_size));
  }
  const gl::Enum type = EnumOr(given.has_type(), given.type(), gl::FLOAT);
  if (std::ranges::count(rule.types, type) == 0) {
    return BadField("type", "is ", gl::Name(type), "; it takes ",
                    gl::Names(rule.types));
  }
  if (given.values().empty() || given.values_size() % size != 0) {
    return BadField("values", "has ", given.values_size(),
                    " numbers; it takes a positive multiple of size, ", size);
  }
  RETURN_IF_ERROR(CheckValues(
      *FindDataType(type),
      {given.values().data(), static_cast<size_t>(given.values_size())}));
  return Narrowed({attribute,
                   0,
                   size,
                   type,
                   {given.values().begin(), given.values().end()}});
}

absl::Status AddTexCoords(gl::VertexArray array, int unit,
                          std::vector<gl::VertexArray>& arrays) {
  if (unit < 0 || unit >= gl::kUnitCount)
    return BadField("unit", "is ", unit, "; it takes 0 to ",
                    gl::kUnitCount - 1);
  array.unit = unit;
  if (std::ranges::any_of(arrays, [&](const gl::VertexArray& other) {
        return other.attribute == array.attribute && other.unit == unit;
      })) {
    return BadField("unit", unit, " has coordinates already");
  }
  arrays.push_back(std::move(array));
  return absl::OkStatus();
}

absl::Status ReadTexCoords(const v1::Attribute& given,
                           std::vector<gl::VertexArray>& arrays) {
  if (!given.has_same_as()) {
    ASSIGN_OR_RETURN(gl::VertexArray array,
                     ReadArray(gl::Attribute::kTexCoord, given));
    return AddTexCoords(std::move(array), given.unit(), arrays);
  }
  if (given.size() != 0 || given.has_type() || !given.values().empty())
    return BadField("same_as", "takes the place of size, type and values");
  for (const gl::VertexArray& other : arrays) {
    if (other.attribute == gl::Attribute::kTexCoord &&
        other.unit == given.same_as())
      return AddTexCoords(other, given.unit(), arrays);
  }
  return BadField("same_as", "is ", given.same_as(),
                  ", but that unit has no coordinates before these");
}

int Divisions(const v1::Shape& shape) {
  if (shape.has_divisions()) return shape.divisions();
  return shape.kind() == v1::Shape::SQUARE ? 1 : 48;
}

absl::Status ReadShape(const v1::Draw& step, gl::Draw& draw) {
  const v1::Shape& shape = step.shape();
  if (step.has_mode() || step.has_positions() || step.has_normals() ||
      !step.indices().empty()) {
    return Invalid(
        "it takes the place of mode, positions, normals and indices");
  }
  if (shape.kind() == v1::Shape::KIND_UNSPECIFIED ||
      !v1::Shape::Kind_IsValid(shape.kind())) {
    return BadField("kind", "is ", shape.kind(),
                    "; it takes SQUARE, CYLINDER, SPHERE or TORUS");
  }
  const int divisions = Divisions(shape);
  if (divisions < 1 || divisions > 512)
    return BadField("divisions", "is ", divisions, "; it takes 1 to 512");
  Mesh mesh = MakeMesh(shape.kind(), divisions);
  draw.mode = gl::TRIANGLES;
  draw.indices = std::move(mesh.indices);
  draw.arrays.push_back(Narrowed(
      {gl::Attribute::kPosition, 0, 3, gl::FLOAT, std::move(mesh.positions)}));
  draw.arrays.push_back(Narrowed(
      {gl::Attribute::kNormal, 0, 3, gl::FLOAT, std::move(mesh.normals)}));
  std::vector<int> units(shape.units().begin(), shape.units().end());
  // Unit 0 gets them unless the draw gives it others.
  if (units.empty() &&
      std::ranges::count(step.tex_coords(), 0, &v1::Attribute::unit) == 0)
    units = {0};
  for (const int unit : units) {
    RETURN_IF_ERROR(AddTexCoords(
        Narrowed({gl::Attribute::kTexCoord, 0, 2, gl::FLOAT, mesh.tex_coords}),
        unit, draw.arrays));
  }
  return absl::OkStatus();
}

absl::StatusOr<gl::Draw> ReadDraw(const v1::Draw& step) {
  if (!v1::Submission_IsValid(step.submission()))
    return BadField("submission", "is ", step.submission(),
                    "; it takes IMMEDIATE, INTERLEAVED or BUFFER_OBJECTS");
  gl::Draw draw = {
      .mode = ToGl(step.mode()),
      .indices = {step.indices().begin(), step.indices().end()},
      .submission = static_cast<gl::Submission>(step.submission())};
  if (step.has_shape()) {
    RETURN_IF_ERROR(At("shape", ReadShape(step, draw)));
  } else if (step.has_positions() != step.has_mode() ||
             (!step.has_positions() && !step.indices().empty())) {
    return BadField(step.has_positions() ? "mode" : "positions", "is missing");
  }
  using enum gl::Attribute;
  for (const auto& [attribute, given] :
       std::initializer_list<std::pair<gl::Attribute, const v1::Attribute*>>{
           {kPosition, step.has_positions() ? &step.positions() : nullptr},
           {kColor, step.has_colors() ? &step.colors() : nullptr},
           {kSecondaryColor,
            step.has_secondary_colors() ? &step.secondary_colors() : nullptr},
           {kNormal, step.has_normals() ? &step.normals() : nullptr},
           {kFogCoord, step.has_fog_coords() ? &step.fog_coords() : nullptr}}) {
    if (given == nullptr) continue;
    ASSIGN_OR_RETURN(gl::VertexArray array,
                     At(ArrayField(attribute), ReadArray(attribute, *given)));
    draw.arrays.push_back(std::move(array));
  }
  for (int i = 0; i < step.tex_coords_size(); ++i) {
    RETURN_IF_ERROR(At(absl::StrCat("tex_coords[", i, "]"),
                       ReadTexCoords(step.tex_coords(i), draw.arrays)));
  }
  return draw;
}

gl::SetCurrent Element(const gl::VertexArray& array, size_t element) {
  const auto values =
      std::span(array.values).subspan(element * array.size, array.size);
  return {{array.attribute,
           array.unit,
           array.size,
           array.type,
           {values.begin(), values.end()}}};
}

}  // namespace

double DrawBytes(const v1::Draw& step) {
  double numbers = step.indices_size();
  if (step.has_shape()) {
    const v1::Shape& shape = step.shape();
    numbers += Square(std::clamp(Divisions(shape), 1, 512) + 1.0) *
               (12 + (2 * std::min(shape.units_size(), gl::kUnitCount)));
  }
  for (const v1::Attribute* each :
       {&step.positions(), &step.colors(), &step.normals(),
        &step.secondary_colors(), &step.fog_coords()})
    numbers += each->values_size();
  double largest = 0;
  for (const v1::Attribute& coords : step.tex_coords()) {
    largest = Max(largest, coords.values_size());
    numbers += coords.has_same_as() ? largest : coords.values_size();
  }
  return sizeof(double) * numbers;
}

absl::Status EmitDraw(Emitter& emitter, const v1::Draw& step) {
  RETURN_IF_ERROR(emitter.Reserve(DrawBytes(step)));
  ASSIGN_OR_RETURN(gl::Draw draw, ReadDraw(step));
  const bool draws = step.has_positions() || step.has_shape();
  const size_t count = draws ? draw.arrays.front().element_count() : 1;
  for (size_t i = 0; i < draw.indices.size(); ++i) {
    if (draw.indices[i] >= count)
      return BadField(absl::StrCat("indices[", i, "]"), "is ", draw.indices[i],
                      ", but there are ", count, " positions");
  }
  draw.feedback = step.feedback();
  if (draw.feedback && (!draws || draw.mode != gl::POINTS ||
                        emitter.front_end().lists().mode() != 0))
    return BadField("feedback", "is for a draw of POINTS, outside any list");
  std::vector<gl::VertexArray> varying;
  std::vector<gl::SetCurrent> afterwards;
  for (gl::VertexArray& array : draw.arrays) {
    const char* field = ArrayField(array.attribute);
    if (array.attribute != gl::Attribute::kPosition) {
      if (array.element_count() == 1) {
        emitter.Emit(Element(array, 0), field);
        continue;
      }
      if (array.element_count() != count) {
        return BadField(
            field, "has ", array.element_count(), " elements; it takes 1",
            draws ? absl::StrCat(", or ", count, " as there are positions")
                  : "");
      }
      afterwards.push_back(Element(array, count - 1));
    }
    varying.push_back(std::move(array));
  }
  if (!draws) return absl::OkStatus();
  draw.arrays = std::move(varying);
  const bool ends_on_last = draw.submission == gl::Submission::kImmediate &&
                            draw.mode <= gl::POLYGON &&
                            draw.element(draw.vertex_count() - 1) == count - 1;
  emitter.Emit(std::move(draw));
  // Arrays leave these indeterminate, and a scene must mean one thing.
  for (gl::SetCurrent& current : afterwards) {
    const char* field = ArrayField(current.value.attribute);
    emitter.EmitIfRead(std::move(current), field, ends_on_last);
  }
  return absl::OkStatus();
}

}  // namespace texact
