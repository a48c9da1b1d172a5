#include "engine/program/vertex_batch.h"

#include <algorithm>
#include <utility>

#include "engine/gl/attribute_rules.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

AttributeValue ValueOf(gl::AttributeId id, const VertexAttributes& current) {
  return {.values = PerComponent([&](int c) {
            return Mid(current.Of(id.attribute, id.unit)[c]);
          })};
}

}  // namespace

Vec4 RealValue(gl::Attribute attribute, const AttributeValue& value) {
  const bool normalized = gl::RuleOf(attribute).normalized;
  Arithmetic<double> arithmetic;
  Vec4 real = {0, 0, 0, 1};
  for (int i = 0; i < value.size; ++i)
    real[i] = normalized ? Normalize(arithmetic, *FindDataType(value.type), i,
                                     value.values[i])
                         : value.values[i];
  return real;
}

gl::VertexArray MakeArray(gl::AttributeId id,
                          std::span<const AttributeValue> values) {
  gl::VertexArray array = {id.attribute, id.unit, values[0].size,
                           values[0].type};
  const bool alike =
      std::ranges::all_of(values, [&](const AttributeValue& each) {
        return each.size == array.size && each.type == array.type;
      });
  if (!alike) {
    array.size = gl::RuleOf(id.attribute).most_size;
    array.type = gl::DOUBLE;
  }
  array.values.reserve(array.size * values.size());
  for (const AttributeValue& each : values) {
    const Vec4 value = alike ? each.values : RealValue(id.attribute, each);
    array.values.insert(array.values.end(), value.begin(),
                        value.begin() + array.size);
  }
  return array;
}

void VertexBatch::Set(gl::AttributeId id, const AttributeValue& value,
                      const VertexAttributes& current) {
  Column& column = columns_[id.index()];
  if (const size_t before = columns_[0].values.size();
      !column.latest && before > 0) {
    column.values.resize(before, ValueOf(id, current));
    column.inherits = true;
  }
  column.latest = value;
  if (id.attribute != gl::Attribute::kPosition) return;
  for (Column& each : columns_) {
    if (each.latest) each.values.push_back(*each.latest);
  }
}

void VertexBatch::SetOnce(
    std::span<const std::pair<gl::AttributeId, AttributeValue>> values,
    const VertexAttributes& current) {
  std::vector<AttributeValue> before;
  for (const auto& [id, value] : values) {
    before.push_back(
        columns_[id.index()].latest.value_or(ValueOf(id, current)));
    Set(id, value, current);
  }
  for (size_t i = 0; i + 1 < values.size(); ++i) {
    before[i].size = std::min(before[i].size,
                              gl::RuleOf(values[i].first.attribute).most_size);
    columns_[values[i].first.index()].latest = before[i];
  }
}

bool VertexBatch::is_between_primitives() const {
  const size_t count = columns_[0].values.size();
  switch (mode_) {
    case gl::POINTS:
      return true;
    case gl::LINES:
      return count % 2 == 0;
    case gl::TRIANGLES:
      return count % 3 == 0;
    case gl::QUADS:
      return count % 4 == 0;
    default:
      return count == 0;
  }
}

std::vector<gl::Call> VertexBatch::Calls() const {
  gl::Draw draw = {.mode = mode_,
                   .submission = gl::Submission::kImmediate,
                   .materials = materials_};
  std::vector<gl::Call> calls;
  for (int i = 0; i < gl::AttributeId::kCount; ++i) {
    const auto& [latest, values, inherits] = columns_[i];
    if (!values.empty())
      draw.arrays.emplace_back(MakeArray(gl::AttributeId::Nth(i), values))
          .inherits = inherits;
    if (i > 0 && latest)
      calls.emplace_back(
          gl::SetCurrent{MakeArray(gl::AttributeId::Nth(i), {&*latest, 1})});
  }
  if (!columns_[0].values.empty())
    calls.emplace(calls.begin(), std::move(draw));
  return calls;
}

}  // namespace texact
