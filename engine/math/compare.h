// The eight comparisons that the alpha test, the depth test and depth textures
// share (table 3.26).

#ifndef TEXACT_ENGINE_MATH_COMPARE_H_
#define TEXACT_ENGINE_MATH_COMPARE_H_

#include "engine/gl/typed_enums.h"
#include "engine/math/arithmetic.h"

namespace texact {

// The outcome of `function` where a - b has the sign of `difference`.
constexpr bool Holds(CompareFunction function, double difference) {
  switch (function) {
    case CompareFunction::NEVER:
      return false;
    case CompareFunction::LESS:
      return difference < 0;
    case CompareFunction::EQUAL:
      return difference == 0;
    case CompareFunction::LEQUAL:
      return difference <= 0;
    case CompareFunction::GREATER:
      return difference > 0;
    case CompareFunction::NOTEQUAL:
      return difference != 0;
    case CompareFunction::GEQUAL:
      return difference >= 0;
    case CompareFunction::ALWAYS:
      return true;
  }
  return false;
}

// Whether `a function b`. Forks if the ranges leave it open.
template <typename N>
bool Compare(Arithmetic<N>& arithmetic, CompareFunction function, N a, N b) {
  const N difference = a - b;
  const bool ideal = Holds(function, Mid(difference));
  const bool open =
      Holds(function, Lo(difference)) != ideal ||
      Holds(function, Hi(difference)) != ideal ||
      Holds(function, Clamp(0.0, Lo(difference), Hi(difference))) != ideal;
  return arithmetic.Either(open) != ideal;
}

}  // namespace texact

#endif  // TEXACT_ENGINE_MATH_COMPARE_H_
