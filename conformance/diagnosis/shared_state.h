// What failures have in common that passes do not.

#ifndef TEXACT_CONFORMANCE_DIAGNOSIS_SHARED_STATE_H_
#define TEXACT_CONFORMANCE_DIAGNOSIS_SHARED_STATE_H_

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "engine/scene/script.h"

namespace texact {

// Phrases such as "glEnable(GL_FOG)" and "GL_TEXTURE_WRAP_T = GL_CLAMP".
using StateUsed = std::set<std::string>;

StateUsed StateOf(const Script& script);

struct StateGroup {
  // Indices of failures.
  std::vector<size_t> members;
  // "they use glEnable(GL_FOG), as do 2 passes".
  std::string description;
};

// For a failure's index, the state that it takes to fail. Nothing if that is
// not known.
using NeededState = std::function<std::optional<StateUsed>(size_t)>;

// Each failure is in exactly one group. With `needed`, a group is described
// only by what its first member needs.
std::vector<StateGroup> GroupByState(std::span<const StateUsed> failures,
                                     std::span<const StateUsed> passes,
                                     const NeededState& needed = {});

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DIAGNOSIS_SHARED_STATE_H_
