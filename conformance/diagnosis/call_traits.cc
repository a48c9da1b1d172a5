// The traits of how calls reach a driver: written out, in display lists, from
// pixel buffers, or in a second context.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "conformance/diagnosis/trait_walk.h"
#include "engine/pipeline/context.h"
#include "engine/script/compile.h"
#include "engine/script/transcribe.h"
#include "re2/re2.h"

namespace texact {

namespace {

using v1::Step;

// Puts in place of each chosen step the short steps that it stands for, which
// may be none.
void Flatten(const std::set<int>& chosen, v1::Scene& scene) {
  const absl::StatusOr<Script> script = Compile(scene);
  if (chosen.empty() || !script.ok()) return;
  std::vector<std::vector<Step>> plain(scene.steps_size());
  Context<double> context(Arithmetic<double>(), 1, 1);
  for (const Instruction& each : script->instructions) {
    if (!each.is_for_engine()) continue;
    std::optional<Step> step =
        chosen.contains(each.step)
            ? Transcribe(each.call, context.state().unpack)
            : std::nullopt;
    if (step && !step->has_call()) plain[each.step].push_back(*std::move(step));
    if (!gl::Is<gl::Draw>(each.call)) context.Execute(each.call).IgnoreError();
  }
  auto old = std::move(*scene.mutable_steps());
  scene.clear_steps();
  for (int i = 0; i < old.size(); ++i) {
    if (!chosen.contains(i)) *scene.add_steps() = std::move(old[i]);
    for (Step& step : plain[i]) *scene.add_steps() = std::move(step);
  }
}

// State is the same trait however it is set. The step that has the unwanted one
// joins `chosen`, so that it is taken out of the short form.
void WalkWrittenState(TraitWalk& walk, const v1::Scene& scene,
                      std::set<int>& chosen) {
  std::map<int, v1::Scene> written;
  for (int i = 0; i < scene.steps_size(); ++i) {
    if (scene.steps(i).has_call() && !Draws(scene.steps(i)))
      written.try_emplace(i);
  }
  if (written.empty()) return;
  const absl::StatusOr<Script> script = Compile(scene);
  if (!script.ok()) return;
  for (const Instruction& each : script->instructions) {
    if (!each.is_for_engine() || !written.contains(each.defining_step()))
      continue;
    if (std::optional<Step> step = Transcribe(each.call, {}))
      *written[each.defining_step()].add_steps() = *std::move(step);
  }
  for (auto& [index, plain] : written) {
    TraitWalk listing;
    WalkState(listing, plain);
    for (const auto& [name, trait] : std::move(listing).Take()) {
      // One step alone says nothing of units and defaults.
      if (trait.kind == Trait::Kind::kDeparture &&
          (trait.plain == kItsDefault || name.starts_with("gl")) &&
          walk.Has(name, trait.plain))
        chosen.insert(index);
    }
  }
}

void WalkBuffer(TraitWalk& walk, Step& step) {
  const auto visit = [&](auto* image) {
    if (image->has_buffer_offset() &&
        walk.Has("a pixel buffer object", "the client's memory"))
      image->clear_buffer_offset();
  };
  if (step.has_tex_image()) visit(step.mutable_tex_image());
  if (step.has_tex_sub_image()) visit(step.mutable_tex_sub_image());
  if (step.has_compressed_tex_image())
    visit(step.mutable_compressed_tex_image());
  if (step.has_compressed_tex_sub_image())
    visit(step.mutable_compressed_tex_sub_image());
  if (step.has_get_tex_image()) visit(step.mutable_get_tex_image());
}

}  // namespace

void WalkCalls(TraitWalk& walk, v1::Scene& scene) {
  static const LazyRE2 kFunction = {R"(\b(gl[A-Z]\w*)\s*\()"};
  std::set<int> chosen;
  bool listing = false;
  for (int i = 0; i < scene.steps_size(); ++i) {
    if (scene.steps(i).has_use_context() &&
        walk.Has("a second context", "one context"))
      scene.mutable_steps(i)->Clear();
    WalkBuffer(walk, *scene.mutable_steps(i));
    const Step& step = scene.steps(i);
    const auto calls = [&](const char* function) {
      return absl::StrContains(step.call(), function);
    };
    listing = listing || step.has_new_list() || calls("glNewList");
    if ((listing || step.has_call_list() || calls("glCallList")) &&
        walk.Has("a display list", "the same calls made directly"))
      chosen.insert(i);
    listing = listing && !step.has_end_list() && !calls("glEndList");
    re2::StringPiece rest(step.call());
    for (std::string name; RE2::FindAndConsume(&rest, *kFunction, &name);) {
      if (name != "glEnd" && walk.Has(name)) chosen.insert(i);
    }
  }
  WalkWrittenState(walk, scene, chosen);
  Flatten(chosen, scene);
}

}  // namespace texact
