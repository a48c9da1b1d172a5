// What the stencil buffer and logical operations do to whole numbers (sections
// 4.1.5 and 4.1.10).

#ifndef TEXACT_ENGINE_FRAGMENT_BIT_OPERATIONS_H_
#define TEXACT_ENGINE_FRAGMENT_BIT_OPERATIONS_H_

#include <algorithm>
#include <cstdint>

#include "engine/gl/typed_enums.h"

namespace texact {

// `most` is the buffer's largest value.
constexpr uint32_t AfterAction(StencilAction action, uint32_t value,
                               uint32_t reference, uint32_t most) {
  switch (action) {
    case StencilAction::KEEP:
      return value;
    case StencilAction::ZERO:
      return 0;
    case StencilAction::REPLACE:
      return reference;
    case StencilAction::INCR:
      return std::min(value + 1, most);
    case StencilAction::DECR:
      return std::max(value, 1U) - 1;
    case StencilAction::INVERT:
      return ~value & most;
    case StencilAction::INCR_WRAP:
      return (value + 1) & most;
    case StencilAction::DECR_WRAP:
      break;
  }
  return (value - 1) & most;
}

// Table 4.3.
constexpr uint32_t AfterLogic(LogicOperation operation, uint32_t s,
                              uint32_t d) {
  const auto table = static_cast<uint32_t>(operation);
  return ((table & 1) != 0 ? s & d : 0) | ((table & 2) != 0 ? s & ~d : 0) |
         ((table & 4) != 0 ? ~s & d : 0) | ((table & 8) != 0 ? ~s & ~d : 0);
}

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAGMENT_BIT_OPERATIONS_H_
