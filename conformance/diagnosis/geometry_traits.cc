// The traits of where a scene's draws land: its matrices, and its target.

#include <algorithm>
#include <cmath>
#include <variant>

#include "conformance/diagnosis/trait_walk.h"
#include "engine/pipeline/context.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

using v1::Step;

// In pixels, between a draw and the target's edge.
constexpr int kMargin = 2;
constexpr int kPlainSide = 32;

// Whether the step changes the modelview or the projection matrix. A step that
// names no matrix is taken to.
bool MovesGeometry(const Step& step) {
  for (const v1::GlEnum mode :
       {step.load_matrix().mode(), step.mult_matrix().mode(),
        step.translate().mode(), step.scale().mode(), step.rotate().mode(),
        step.ortho().mode(), step.frustum().mode()}) {
    if (mode == v1::TEXTURE) return false;
  }
  return step.has_load_matrix() || step.has_mult_matrix() ||
         step.has_translate() || step.has_scale() || step.has_rotate() ||
         step.has_ortho() || step.has_frustum();
}

void Transform(const Matrix& matrix, v1::Attribute& positions) {
  const auto old = positions.values();
  const int size = std::clamp(positions.size(), 1, 4);
  positions.clear_values();
  positions.clear_type();
  positions.set_size(4);
  for (int first = 0; first + size <= old.size(); first += size) {
    Vec4 position = {0, 0, 0, 1};
    std::copy_n(old.begin() + first, size, position.begin());
    for (const double value : matrix* position) positions.add_values(value);
  }
}

// Gives each draw its clip coordinates, so that it lands where it did.
void TakeOutMatrices(v1::Scene& scene) {
  const absl::StatusOr<Script> script = Compile(scene);
  if (!script.ok()) return;
  Context<double> context(Arithmetic<double>(), 1, 1);
  for (const Instruction& instruction : script->instructions) {
    if (!std::holds_alternative<gl::Draw>(instruction.call)) {
      context.Execute(instruction.call).IgnoreError();
    } else if (scene.steps(instruction.step).draw().has_positions()) {
      const Transformation& now = context.state().transformation;
      Transform(now.projection.back() * now.modelview.back(),
                *scene.mutable_steps(instruction.step)
                     ->mutable_draw()
                     ->mutable_positions());
    }
  }
  for (Step& step : *scene.mutable_steps()) {
    if (MovesGeometry(step)) step.Clear();
  }
}

void WalkEdges(TraitWalk& walk, const v1::Scene& scene,
               v1::Attribute& positions) {
  const int size = positions.size();
  for (int axis = 0; axis < 2 && size >= 2 && !positions.has_type(); ++axis) {
    const int side = axis == 0 ? scene.width() : scene.height();
    const double inner = 1 - (2.0 * kMargin / std::max(side, 4 * kMargin));
    bool touches = false;
    for (int i = 0; i + size <= positions.values_size(); i += size)
      touches =
          touches || std::abs(positions.values(i + axis)) >
                         inner * (size == 4 ? positions.values(i + 3) : 1);
    if (!touches || !walk.Has("a draw that reaches the target's edge",
                              "one clear of it", Trait::Kind::kLastResort))
      continue;
    for (int i = axis; i < positions.values_size(); i += size)
      positions.set_values(i, positions.values(i) * inner);
  }
}

}  // namespace

void WalkGeometry(TraitWalk& walk, v1::Scene& scene) {
  const auto& steps = scene.steps();
  // Written calls and lists may hold matrices and draws of their own.
  if (std::ranges::none_of(steps, Draws) ||
      std::ranges::any_of(steps, [](const Step& step) {
        return step.has_call() || step.has_new_list();
      }))
    return;
  if (std::ranges::none_of(steps, MovesGeometry)) {
    for (Step& step : *scene.mutable_steps()) {
      if (step.draw().has_positions())
        WalkEdges(walk, scene, *step.mutable_draw()->mutable_positions());
    }
  } else if (std::ranges::none_of(steps,
                                  [](const Step& step) {
                                    return Draws(step) &&
                                           !step.draw().has_positions();
                                  }) &&
             walk.Has(kMatrices, "positions in clip coordinates")) {
    TakeOutMatrices(scene);
  }
  if (scene.width() != scene.height() &&
      walk.Has("a target that is not square", "a square one",
               Trait::Kind::kLastResort)) {
    scene.set_width(std::max(scene.width(), scene.height()));
    scene.set_height(scene.width());
  }
  if (std::max(scene.width(), scene.height()) > kPlainSide &&
      walk.Has("a target of more than 32 pixels a side", "a smaller one",
               Trait::Kind::kLastResort)) {
    scene.set_width(std::min(scene.width(), kPlainSide));
    scene.set_height(std::min(scene.height(), kPlainSide));
  }
}

}  // namespace texact
