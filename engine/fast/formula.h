// A fragment's colour as an expression, channel by channel: sections 3.8.13 to
// 3.10, with terms in place of numbers.

#ifndef TEXACT_ENGINE_FAST_FORMULA_H_
#define TEXACT_ENGINE_FAST_FORMULA_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/pipeline/active_units.h"
#include "engine/state/state.h"

namespace texact::fast {

// In terms of the arguments a to f. Each result is then biased, scaled and
// clamped.
enum class Operation : uint8_t {
  kCopy,           // a
  kOneMinus,       // 1 - a
  kProduct,        // a b
  kSum,            // a + b
  kDifference,     // a - b
  kLerp,           // a + (b - a) c
  kProductPlus,    // a b + c
  kProductMinus,   // a b - c
  kSumOfProducts,  // a b + c d
  kDot3,  // 4 ((a - 1/2)(b - 1/2) + (c - 1/2)(d - 1/2) + (e - 1/2)(f - 1/2))
  // The greater of a and a b. The exponential ones come after the scale.
  kFogLinear,
  kFogExp,
  kFogExp2,
};

// An index in Formula::terms.
using Value = int;

struct Term {
  enum class Kind : uint8_t { kConstant, kVarying, kTexel, kOperation };

  bool operator==(const Term&) const = default;

  Kind kind;
  float constant = 0;
  // For a varying, its index in VertexData. For a texel, four times the index
  // of its unit among the active ones, plus its channel of tau.
  int index = 0;
  Operation operation = Operation::kCopy;
  // They are earlier terms.
  std::vector<Value> arguments;
  float bias = 0;
  float scale = 1;
};

struct Formula {
  // With `white`, the primary colour is 1 throughout.
  Formula(const State& state, const ActiveUnits& active, bool white);

  std::vector<Term> terms;
  std::array<Value, 4> color;
};

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_FORMULA_H_
