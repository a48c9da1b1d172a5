#include "benchmarks/replay.h"

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <GL/glext.h>

#include <memory>
#include <stdexcept>
#include <tuple>
#include <variant>

#include "conformance/drivers/c_calls.h"

namespace texact {

namespace {

const void* Offset(size_t bytes) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets as pointers.
  return reinterpret_cast<const void*>(bytes);
}

// Binds the arguments one at a time, so that the call has its own C type.
template <typename... Bound>
std::function<void()> Bind(const std::shared_ptr<CSequence>& sequence,
                           const CCall& call, Bound... bound) {
  constexpr size_t kCount = sizeof...(Bound);
  if (kCount == call.arguments.size()) {
    auto* function = reinterpret_cast<void (*)(Bound...)>(
        eglGetProcAddress(call.function.c_str()));
    return [=, keep = sequence] { function(bound...); };
  }
  const CArgument& next = call.arguments[kCount];
  // These are all that the benchmarks' calls need. Every order of every type
  // would take minutes to compile.
  if constexpr (kCount < 6 && (std::is_same_v<Bound, double> && ...)) {
    if (const auto* value = std::get_if<double>(&next))
      return Bind(sequence, call, bound..., *value);
  }
  if constexpr (kCount < 4 && (std::is_same_v<Bound, int> && ...)) {
    if (const auto* value = std::get_if<int>(&next))
      return Bind(sequence, call, bound..., *value);
    if (const auto* value = std::get_if<gl::Enum>(&next))
      return Bind(sequence, call, bound..., static_cast<int>(*value));
    if (const auto* value = std::get_if<CConstant>(&next))
      return Bind(sequence, call, bound..., value->value);
    if (const auto* value = std::get_if<CPointer>(&next))
      return Bind(
          sequence, call, bound...,
          sequence->buffers.at(value->buffer).bytes.data() + value->offset);
  }
  if constexpr (kCount < 4) {
    if (const auto* value = std::get_if<float>(&next))
      return Bind(sequence, call, bound..., *value);
  }
  throw std::invalid_argument("the benchmarks cannot call " + call.function);
}

}  // namespace

Replay::Replay(const std::vector<const gl::Call*>& calls) {
  for (const gl::Call* call : calls) {
    const auto* draw = std::get_if<gl::Draw>(call);
    draw != nullptr ? AddDraw(*draw) : AddOther(*call);
  }
  EnableOnly({});
  SelectUnit(0);
  glBindBuffer(GL_ARRAY_BUFFER, 1);
  glBufferData(GL_ARRAY_BUFFER,
               static_cast<GLsizeiptr>(sizeof(float) * numbers_.size()),
               numbers_.data(), GL_STATIC_DRAW);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER,
               static_cast<GLsizeiptr>(sizeof(uint32_t) * indices_.size()),
               indices_.data(), GL_STATIC_DRAW);
}

void Replay::AddOther(const gl::Call& call) {
  const auto sequence =
      std::make_shared<CSequence>(ToCCalls(call, /*es=*/false).value());
  for (const CCall& each : sequence->calls)
    commands_.push_back(Bind(sequence, each));
}

void Replay::SelectUnit(int unit) {
  if (std::exchange(unit_, unit) != unit)
    commands_.emplace_back(
        [unit] { glClientActiveTexture(GL_TEXTURE0 + unit); });
}

void Replay::EnableOnly(const Arrays& arrays) {
  const auto turn = [&](const Arrays& those, const Arrays& except,
                        auto* function) {
    for (const auto& [capability, unit] : those) {
      if (except.contains({capability, unit})) continue;
      SelectUnit(unit);
      commands_.emplace_back([function, capability] { function(capability); });
    }
  };
  turn(enabled_, arrays, glDisableClientState);
  turn(arrays, enabled_, glEnableClientState);
  enabled_ = arrays;
}

void Replay::AddDraw(const gl::Draw& draw) {
  Arrays arrays;
  for (const gl::VertexArray& array : draw.arrays) {
    const void* offset = Offset(sizeof(float) * numbers_.size());
    numbers_.insert(numbers_.end(), array.values.begin(), array.values.end());
    if (array.attribute == gl::Attribute::kNormal) {
      commands_.emplace_back(
          [offset] { glNormalPointer(GL_FLOAT, 0, offset); });
      arrays.emplace(GL_NORMAL_ARRAY, 0);
      continue;
    }
    const auto [function, capability] =
        array.attribute == gl::Attribute::kPosition
            ? std::pair(&glVertexPointer, GL_VERTEX_ARRAY)
        : array.attribute == gl::Attribute::kColor
            ? std::pair(&glColorPointer, GL_COLOR_ARRAY)
            : std::pair(&glTexCoordPointer, GL_TEXTURE_COORD_ARRAY);
    if (capability == GL_TEXTURE_COORD_ARRAY) SelectUnit(array.unit);
    commands_.emplace_back([function, offset, size = array.size] {
      function(size, GL_FLOAT, 0, offset);
    });
    arrays.emplace(capability, array.unit);
  }
  EnableOnly(arrays);
  const GLenum mode = draw.mode;
  const auto count = static_cast<GLsizei>(draw.vertex_count());
  if (draw.indices.empty()) {
    commands_.emplace_back([=] { glDrawArrays(mode, 0, count); });
    return;
  }
  const auto last =
      static_cast<GLuint>(draw.arrays.front().element_count() - 1);
  commands_.emplace_back(
      [=, offset = Offset(sizeof(uint32_t) * indices_.size())] {
        glDrawRangeElements(mode, 0, last, count, GL_UNSIGNED_INT, offset);
      });
  indices_.insert(indices_.end(), draw.indices.begin(), draw.indices.end());
}

}  // namespace texact
