#include "conformance/diagnosis/traits.h"

#include <algorithm>
#include <map>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "conformance/diagnosis/trait_walk.h"
#include "re2/re2.h"

namespace texact {

namespace {

void Walk(TraitWalk& walk, v1::Scene& scene) {
  WalkCalls(walk, scene);
  WalkGeometry(walk, scene);
  WalkState(walk, scene);
  WalkImages(walk, scene);
  WalkDraws(walk, scene);
}

// Whether `name` goes without saying beside `other`.
bool Implies(const std::string& other, const std::string& name) {
  static const auto* const kImplied = new std::map<std::string, RE2>([] {
    std::map<std::string, RE2> by;
    // They are how a scene comes to be minified.
    by.emplace(kFarCoordinates, "mipmap|min filter|MIN_FILTER|_LOD");
    by.emplace(kMatrices, "with mode GL_(MODELVIEW|PROJECTION)");
    by.emplace("an earlier draw", "after a draw");
    by.emplace("a unit other than 0", "several units");
    by.emplace("a sized internal format", "the internal format");
    by.emplace("an sRGB internal format", "the internal format");
    by.emplace("an image of more than 8 texels a side", "more than (64|256)");
    by.emplace("an image of more than 64 texels a side", "more than 256");
    by.emplace("glEnable(GL_LIGHT0)", "glLight's");
    by.emplace("glEnable(GL_LIGHTING)",
               "glLight's|glMaterial|LIGHT_MODEL|LIGHT\\d|MATERIAL");
    return by;
  }());
  if (const auto found = kImplied->find(name); found != kImplied->end())
    return RE2::PartialMatch(other, found->second);
  // "X after a draw" says "X" too.
  return absl::StartsWith(other, name + " ");
}

}  // namespace

bool Draws(const v1::Step& step) {
  static const LazyRE2 kDrawing = {
      "gl(Begin|Rect|(Multi)?Draw(Arrays|Elements|Range)|CallList|CopyPixels|"
      "Blit|DrawTex)"};
  return step.draw().has_positions() || step.draw().has_shape() ||
         step.has_draw_pixels() || step.has_bitmap() ||
         step.has_copy_pixels() || step.has_call_list() ||
         (step.has_call() && RE2::PartialMatch(step.call(), *kDrawing));
}

void Insert(v1::Step step, int index, v1::Scene& scene) {
  *scene.add_steps() = std::move(step);
  auto& steps = *scene.mutable_steps();
  std::rotate(steps.pointer_begin() + index, steps.pointer_end() - 1,
              steps.pointer_end());
}

Traits TraitsOf(const v1::Scene& scene) {
  TraitWalk walk;
  // A walk that only lists changes nothing, and a copy of every image is dear.
  Walk(walk, const_cast<v1::Scene&>(scene));
  return std::move(walk).Take();
}

v1::Scene Without(const std::string& trait, v1::Scene scene) {
  TraitWalk walk(trait);
  Walk(walk, scene);
  if (trait.starts_with("GL_UNPACK_")) FitImagesToStore(scene);
  auto& steps = *scene.mutable_steps();
  steps.erase(std::remove_if(steps.begin(), steps.end(),
                             [](const v1::Step& step) {
                               return step.command_case() ==
                                      v1::Step::COMMAND_NOT_SET;
                             }),
              steps.end());
  return scene;
}

bool Meets(const Traits& traits, const Condition& condition) {
  return std::ranges::all_of(condition, [&](const std::string& name) {
    return name.starts_with(kNot) ? !traits.contains(name.substr(kNot.size()))
                                  : traits.contains(name);
  });
}

std::string DescribeExceptions(const Condition& condition) {
  std::string text;
  for (const std::string& name : condition) {
    if (name.starts_with(kNot))
      absl::StrAppend(&text, text.empty() ? ", except with " : " or ",
                      name.substr(kNot.size()));
  }
  return text;
}

std::string Describe(const Condition& condition) {
  std::vector<std::string> names;
  for (const std::string& name : condition) {
    if (name.starts_with(kNot)) continue;
    const bool implied =
        std::ranges::any_of(condition, [&](const std::string& other) {
          return other != name && !other.starts_with(kNot) &&
                 Implies(other, name);
        });
    if (!implied && name != kADraw && name != kATexture) names.push_back(name);
  }
  if (names.empty()) return condition.contains(kATexture) ? kATexture : kADraw;
  const std::string last = names.back();
  names.pop_back();
  return names.empty()
             ? last
             : absl::StrCat(absl::StrJoin(names, ", "), " and ", last);
}

}  // namespace texact
