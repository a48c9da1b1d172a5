// The maps and grids of section 5.1.
//
//   evaluators.map(/*two=*/false, index) = *ReadMap(arguments, errors, index);
//   for (const auto& [id, value] : evaluators.At(enables, false, 0.5, 0)) ...

#ifndef TEXACT_ENGINE_PROGRAM_EVALUATORS_H_
#define TEXACT_ENGINE_PROGRAM_EVALUATORS_H_

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "engine/program/arguments.h"
#include "engine/program/errors.h"
#include "engine/state/state.h"

namespace texact {

inline constexpr int kMostEvaluatorOrder = 30;

// Each pair is for u and v. A map of one dimension has an order of 1 in v.
struct EvaluatorMap {
  // How many components a point has.
  int size = 4;
  std::array<int, 2> order = {1, 1};
  std::array<double, 2> from = {0, 0};
  std::array<double, 2> to = {1, 1};
  // v runs fastest.
  std::vector<Vec4> points;
};

struct EvaluatorGrid {
  // The last point is exactly `to`.
  double At(int axis, int i) const {
    return i == steps[axis]
               ? to[axis]
               : from[axis] + (i * (to[axis] - from[axis]) / steps[axis]);
  }

  std::array<int, 2> steps = {1, 1};
  std::array<double, 2> from = {0, 0};
  std::array<double, 2> to = {1, 1};
};

// The place of a map's constant among those of its dimensions, or -1.
int MapIndex(gl::Enum target, bool two);

// The arguments of glMap1 or glMap2. Nothing after an error.
std::optional<EvaluatorMap> ReadMap(const Arguments& a, Errors& errors);

struct Evaluators {
  using Vertex = std::vector<std::pair<gl::AttributeId, AttributeValue>>;

  Evaluators();

  // What EvalCoord gives, with the position last. Empty without a position.
  Vertex At(const Evaluation& enables, bool two, double u, double v) const;

  // For one dimension and for two.
  std::array<std::array<EvaluatorMap, Evaluation::kMaps>, 2> maps;
  std::array<EvaluatorGrid, 2> grids;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_EVALUATORS_H_
