#include "engine/program/idle_state.h"

#include <variant>

#include "engine/gl/scalar_calls.h"
#include "engine/state/unimplemented.h"

namespace texact {

namespace {

bool IsIdleCapability(GLenum cap) {
  return (cap >= GL_MULTISAMPLE && cap <= GL_SAMPLE_COVERAGE) ||
         cap == GL_INDEX_LOGIC_OP;
}

}  // namespace

bool IsIdle(const gl::Call& call) {
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    const GLenum pname = set->pname;
    return (set->family == gl::Family::kPointParameter &&
            pname == GL_POINT_FADE_THRESHOLD_SIZE) ||
           (set->family == gl::Family::kMaterial &&
            pname == GL_COLOR_INDEXES) ||
           (set->family == gl::Family::kFog && pname == GL_FOG_INDEX);
  }
  if (const auto* enable = std::get_if<gl::Enable>(&call))
    return IsIdleCapability(enable->cap);
  const auto* disable = std::get_if<gl::Disable>(&call);
  return disable != nullptr && IsNeverOn(disable->cap);
}

std::optional<double> IdleValue(GLenum pname) {
  if (pname == GL_POINT_FADE_THRESHOLD_SIZE) return 1;
  if (pname == GL_FOG_INDEX || IsNeverOn(pname)) return 0;
  return std::nullopt;
}

bool IsNeverOn(GLenum cap) {
  return IsIdleCapability(cap) ||
         UnimplementedCapability(AsEnum(cap)) != nullptr;
}

}  // namespace texact
