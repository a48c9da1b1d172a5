// ProgramContext's commands that give vertices (sections 2.6 to 2.10).
#include <algorithm>
#include <utility>

#include "engine/program/program_context.h"

namespace texact {

void ProgramContext::Begin(GLenum mode) {
  lists_.Submit([=, this] {
    if (IsOutsidePrimitive() &&
        !errors_.RaiseIf(mode > GL_POLYGON, GL_INVALID_ENUM))
      batch_.emplace(AsEnum(mode));
  });
}

void ProgramContext::FlushBatch() {
  const VertexBatch batch = *std::exchange(batch_, std::nullopt);
  for (const gl::Call& call : batch.Calls()) Execute(call);
  batch_.emplace(batch.mode());
}

void ProgramContext::End() {
  lists_.Submit([this] {
    if (errors_.RaiseIf(!batch_, GL_INVALID_OPERATION)) return;
    FlushBatch();
    batch_.reset();
  });
}

void ProgramContext::SetAttribute(AttributeId id, const Vec4& value) {
  lists_.Submit([=, this] {
    if (errors_.RaiseIf(id.unit < 0, GL_INVALID_ENUM)) return;
    if (batch_) {
      batch_->Set(id, value, state().current);
    } else if (id.attribute != gl::Attribute::kPosition) {
      Execute(gl::SetCurrent{MakeArray(id, {value})});
    }
  });
}

void ProgramContext::Rect(double x1, double y1, double x2, double y2) {
  Submit(gl::Draw{
      gl::POLYGON,
      {MakeArray(
          {gl::Attribute::kPosition},
          {{x1, y1, 0, 1}, {x2, y1, 0, 1}, {x2, y2, 0, 1}, {x1, y2, 0, 1}})}});
}

// The state that a display list will meet is not known.
bool ProgramContext::Matters(AttributeId id) {
  const State& now = state();
  if (lists_.mode() != 0) return true;
  switch (id.attribute) {
    case gl::Attribute::kNormal:
      return now.lighting.enabled ||
             std::ranges::any_of(now.units, [](const TextureUnit& unit) {
               return std::ranges::any_of(unit.generation, UsesNormal);
             });
    case gl::Attribute::kSecondaryColor:
      return now.color_sum;
    case gl::Attribute::kFogCoord:
      return now.fog.enabled && now.fog.source == FogSource::FOG_COORD;
    case gl::Attribute::kTexCoord:
      return EnabledTarget(now.units[id.unit]).has_value();
    default:
      return true;
  }
}

void ProgramContext::ArrayElement(GLint index) {
  for (const auto& [id, value] : arrays_.Element(index))
    SetAttribute(id, value);
}

void ProgramContext::Draw(std::optional<gl::Draw> draw) {
  if (draw) {
    Submit(*std::move(draw));
  } else if (lists_.mode() != GL_COMPILE) {
    IsOutsidePrimitive();
  }
}

}  // namespace texact
