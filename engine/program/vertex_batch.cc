#include "engine/program/vertex_batch.h"

#include <algorithm>

#include "engine/gl/attribute_rules.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

constexpr Vec4 kDefaults = {0, 0, 0, 1};

}  // namespace

AttributeId AttributeId::Nth(int index) {
  const int attribute =
      std::min(index, static_cast<int>(gl::Attribute::kTexCoord));
  return {static_cast<gl::Attribute>(attribute), index - attribute};
}

Vec4 ConvertAttribute(gl::Attribute attribute, gl::Enum type, int size,
                      const Vec4& given) {
  const bool normalized = gl::RuleOf(attribute).normalized;
  Arithmetic<double> arithmetic;
  Vec4 value = kDefaults;
  for (int i = 0; i < size; ++i)
    value[i] = static_cast<float>(
        normalized ? Normalize(arithmetic, *FindDataType(type), i, given[i])
                   : given[i]);
  return value;
}

gl::VertexArray MakeArray(AttributeId id, const std::vector<Vec4>& values) {
  // By attribute. OpenGL ES wants four components of a colour, and two of a
  // texture coordinate.
  constexpr std::array<std::array<int, 2>, 6> kSizes = {
      {{2, 4}, {4, 4}, {3, 3}, {3, 3}, {1, 1}, {2, 4}}};
  auto [least, size] = kSizes[static_cast<int>(id.attribute)];
  while (size > least &&
         std::ranges::all_of(values, [last = size - 1](const Vec4& value) {
           return value[last] == kDefaults[last];
         }))
    --size;
  gl::VertexArray array = {id.attribute, id.unit, size};
  array.values.reserve(size * values.size());
  for (const Vec4& value : values)
    array.values.insert(array.values.end(), value.begin(),
                        value.begin() + size);
  return array;
}

Vec4 CurrentValue(const VertexAttributes& current, AttributeId id) {
  return PerComponent(
      [&](int c) { return Mid(current.Of(id.attribute, id.unit)[c]); });
}

void VertexBatch::Set(AttributeId id, const Vec4& value,
                      const VertexAttributes& current) {
  if (!latest_[id.index()])
    values_[id.index()].resize(values_[0].size(), CurrentValue(current, id));
  latest_[id.index()] = value;
  for (int i = 0;
       i < AttributeId::kCount && id.attribute == gl::Attribute::kPosition;
       ++i) {
    if (latest_[i]) values_[i].push_back(*latest_[i]);
  }
}

bool VertexBatch::is_between_primitives() const {
  const size_t count = values_[0].size();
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
  gl::Draw draw = {.mode = mode_, .submission = gl::Submission::kImmediate};
  std::vector<gl::Call> calls;
  for (int i = 0; i < AttributeId::kCount; ++i) {
    if (!values_[i].empty())
      draw.arrays.push_back(MakeArray(AttributeId::Nth(i), values_[i]));
    if (i > 0 && latest_[i])
      calls.emplace_back(
          gl::SetCurrent{MakeArray(AttributeId::Nth(i), {*latest_[i]})});
  }
  if (!values_[0].empty()) calls.emplace(calls.begin(), std::move(draw));
  return calls;
}

}  // namespace texact
