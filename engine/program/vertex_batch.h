// Collects vertices, one attribute at a time, into a draw call (sections 2.6
// and 2.7).

#ifndef TEXACT_ENGINE_PROGRAM_VERTEX_BATCH_H_
#define TEXACT_ENGINE_PROGRAM_VERTEX_BATCH_H_

#include <array>
#include <optional>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/math/vector.h"
#include "engine/state/state.h"

namespace texact {

// One of the current values, or the position.
struct AttributeId {
  static constexpr int kCount =
      static_cast<int>(gl::Attribute::kTexCoord) + gl::kUnitCount;

  static AttributeId Nth(int index);
  int index() const { return static_cast<int>(attribute) + unit; }

  gl::Attribute attribute;
  int unit = 0;
};

// The first `size` of `given`, which are of that type, as floats (table 2.9).
// The rest take their defaults.
Vec4 ConvertAttribute(gl::Attribute attribute, gl::Enum type, int size,
                      const Vec4& given);

// An array of floats, with no more components than its values need.
gl::VertexArray MakeArray(AttributeId id, const std::vector<Vec4>& values);

Vec4 CurrentValue(const VertexAttributes& current, AttributeId id);

class VertexBatch {
 public:
  explicit VertexBatch(gl::Enum mode) : mode_(mode) {}

  gl::Enum mode() const { return mode_; }

  // A position ends a vertex. `current` is the state as it was when the batch
  // began.
  void Set(AttributeId id, const Vec4& value, const VertexAttributes& current);

  // Whether no primitive would be cut if the batch ended here and another
  // began.
  bool is_between_primitives() const;

  // The draw, if there are vertices, and then the calls that leave the last
  // values current.
  std::vector<gl::Call> Calls() const;

 private:
  gl::Enum mode_;
  std::array<std::optional<Vec4>, AttributeId::kCount> latest_;
  std::array<std::vector<Vec4>, AttributeId::kCount> values_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_VERTEX_BATCH_H_
