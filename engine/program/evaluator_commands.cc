// FrontEnd's commands of section 5.1.

#include <utility>

#include "engine/program/front_end.h"

namespace texact {

bool FrontEnd::RunOnEvaluators(const Arguments& a) {
  using enum gl::Behaviour;
  const bool two = a.function().size == 2;
  switch (a.function().behaviour) {
    case kMap:
      Map(a);
      break;
    case kMapGrid:
      MapGrid(a);
      break;
    case kEvalCoord:
      if (const std::optional<AttributeValue> at = a.Attribute(0, two ? 2 : 1))
        lists_.Submit([two, at = at->values](FrontEnd& in) {
          in.EvalCoord(two, at[0], at[1]);
        });
      break;
    case kEvalPoint:
      lists_.Submit([two, i = a.Int(0), j = two ? a.Int(1) : 0](FrontEnd& in) {
        in.EvalPoint(two, i, j);
      });
      break;
    case kEvalMesh:
      lists_.Submit([two, mode = a.Uint(0), i = std::array{a.Int(1), a.Int(2)},
                     j = two ? std::array{a.Int(3), a.Int(4)}
                             : std::array{0, 0}](FrontEnd& in) {
        in.EvalMesh(two, mode, i, j);
      });
      break;
    default:
      return false;
  }
  return true;
}

void FrontEnd::Map(const Arguments& a) {
  const bool two = a.function().size == 2;
  std::optional<EvaluatorMap> map = ReadMap(a, errors_);
  if (!map) return;
  lists_.Submit([two, index = MapIndex(a.Enum(0), two),
                 map = *std::move(map)](FrontEnd& in) {
    if (in.IsOutsidePrimitive() &&
        !in.errors_.RaiseIf(in.backend_->state().active_texture != 0,
                            GL_INVALID_OPERATION, "evaluators are for unit 0"))
      in.evaluators_.maps[two ? 1 : 0][index] = map;
  });
}

void FrontEnd::MapGrid(const Arguments& a) {
  const int dimensions = a.function().size;
  EvaluatorGrid grid;
  for (int axis = 0; axis < dimensions; ++axis) {
    grid.steps[axis] = a.Int(3 * axis);
    grid.from[axis] = a.Number((3 * axis) + 1);
    grid.to[axis] = a.Number((3 * axis) + 2);
  }
  lists_.Submit([=](FrontEnd& in) {
    if (in.IsOutsidePrimitive() &&
        !in.errors_.RaiseIf(grid.steps[0] < 1 || grid.steps[1] < 1,
                            GL_INVALID_VALUE, "the grid has no steps"))
      in.evaluators_.grids[dimensions - 1] = grid;
  });
}

void FrontEnd::EvalCoord(bool two, double u, double v) {
  const State& state = backend_->state();
  if (errors_.RefuseIf(
          !batch_ && backend_->is_strict(),
          "a vertex outside Begin and End is undefined (section 2.6.3)") ||
      !batch_ ||
      !backend_->Affords(sizeof(AttributeValue) * gl::AttributeId::kCount))
    return;
  batch_->SetOnce(evaluators_.At(state.evaluation, two, u, v), state.current);
}

void FrontEnd::EvalPoint(bool two, int i, int j) {
  const EvaluatorGrid& grid = evaluators_.grids[two ? 1 : 0];
  EvalCoord(two, grid.At(0, i), grid.At(1, j));
}

void FrontEnd::EvalMesh(bool two, GLenum mode, std::array<int, 2> i,
                        std::array<int, 2> j) {
  if (!IsOutsidePrimitive() ||
      errors_.RaiseIf(mode < GL_POINT || mode > (two ? GL_FILL : GL_LINE),
                      GL_INVALID_ENUM, "there is no such mode"))
    return;
  // One primitive along `along` for each place of `across`.
  const auto draw = [&](gl::Enum primitive, std::array<int, 2> along,
                        std::array<int64_t, 2> across, const auto& emit) {
    for (int64_t b = across[0];
         b <= across[1] && backend_->Affords(sizeof(VertexBatch)); ++b) {
      batch_.emplace(primitive);
      for (int64_t a = along[0]; a <= along[1] && !errors_.has_refusal(); ++a)
        emit(static_cast<int>(a), static_cast<int>(b));
      FlushBatch();
    }
    batch_.reset();
  };
  if (mode == GL_FILL)
    return draw(gl::QUAD_STRIP, i, {j[0], int64_t{j[1]} - 1},
                [&](int a, int b) {
                  EvalPoint(two, a, b);
                  EvalPoint(two, a, b + 1);
                });
  draw(mode == GL_POINT ? gl::POINTS : gl::LINE_STRIP, i, {j[0], j[1]},
       [&](int a, int b) { EvalPoint(two, a, b); });
  if (two && mode == GL_LINE)
    draw(gl::LINE_STRIP, j, {i[0], i[1]},
         [&](int a, int b) { EvalPoint(two, b, a); });
}

}  // namespace texact
