// Collects vertices, one attribute at a time, into a draw call (sections 2.6
// and 2.7).
//
//   VertexBatch batch(gl::POINTS);
//   batch.Set({gl::Attribute::kPosition}, {gl::FLOAT, 2, {0.5, 1}}, current);
//   for (const gl::Call& call : batch.Calls()) ...

#ifndef TEXACT_ENGINE_PROGRAM_VERTEX_BATCH_H_
#define TEXACT_ENGINE_PROGRAM_VERTEX_BATCH_H_

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/program/arguments.h"
#include "engine/state/state.h"

namespace texact {

// As real numbers (table 2.9), with the components that it lacks.
Vec4 RealValue(gl::Attribute attribute, const AttributeValue& value);

// Values of one type and size keep them, since versions convert signed integers
// differently. Others become real numbers.
gl::VertexArray MakeArray(gl::AttributeId id,
                          std::span<const AttributeValue> values);

class VertexBatch {
 public:
  explicit VertexBatch(gl::Enum mode) : mode_(mode) {}

  gl::Enum mode() const { return mode_; }

  // A position ends a vertex. `current` is the state as it was when the batch
  // began.
  void Set(gl::AttributeId id, const AttributeValue& value,
           const VertexAttributes& current);

  // One vertex, with the position last, whose values do not stay current.
  void SetOnce(
      std::span<const std::pair<gl::AttributeId, AttributeValue>> values,
      const VertexAttributes& current);
  // glMaterial, for the vertices from now on.
  void SetMaterial(gl::SetParameter call) {
    materials_.emplace_back(columns_[0].values.size(), std::move(call));
  }

  // Whether no primitive would be cut if the batch ended here and another
  // began.
  bool is_between_primitives() const;

  // The draw, if there are vertices, and then the calls that leave the last
  // values current.
  std::vector<gl::Call> Calls() const;

 private:
  struct Column {
    std::optional<AttributeValue> latest;
    std::vector<AttributeValue> values;
    bool inherits = false;
  };

  gl::Enum mode_;
  std::array<Column, gl::AttributeId::kCount> columns_;
  std::vector<std::pair<size_t, gl::SetParameter>> materials_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_VERTEX_BATCH_H_
