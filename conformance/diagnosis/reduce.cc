#include "conformance/diagnosis/reduce.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/play/reference.h"

namespace texact {

namespace {

// Taking one trait out can free another.
constexpr int kMostRounds = 3;

// Nothing after a crash or a hang is run, and often little before it matters.
// These have the step at fault alone, with the bindings, and with all before
// it.
std::vector<v1::Scene> UpToTheFault(const Subject& subject,
                                    const Symptom& symptom) {
  if (symptom.instruction < 0) return {};
  const int faulty = subject.script.instructions[symptom.instruction].step;
  std::vector<v1::Scene> scenes(3, subject.scene);
  for (v1::Scene& scene : scenes) scene.clear_steps();
  for (int i = 0; i <= faulty; ++i) {
    const v1::Step& step = subject.scene.steps(i);
    const int first = i == faulty ? 0 : step.has_bind_texture() ? 1 : 2;
    for (v1::Scene& scene : std::span(scenes).subspan(first))
      *scene.add_steps() = step;
  }
  return scenes;
}

// A trial on the driver costs as much as a hundred on the reference, so the
// reducer makes few.
class Reducer {
 public:
  Reducer(Lab& lab, SubjectPtr subject, const Symptom& symptom,
          const ReduceOptions& options)
      : lab_(lab), options_(options), result_{std::move(subject), symptom} {}

  Reduction Run() && {
    if (result_.symptom.kind == Symptom::Kind::kCrash) {
      for (v1::Scene& shorter :
           UpToTheFault(*result_.subject, result_.symptom)) {
        if (KeepIfItFails(lab_.Prepare(std::move(shorter)))) break;
      }
    }
    HalveDraws();
    bool idle_matter = !DropIdleSteps();
    for (int round = 0; round < kMostRounds; ++round) {
      if (!TakeOutTraits()) break;
      idle_matter = idle_matter || !DropIdleSteps();
    }
    if (idle_matter) DropSteps();
    FindCures(/*last_resort=*/false);
    if (result_.cures.size() == result_.cures.count(kATexture))
      FindCures(/*last_resort=*/true);
    return std::move(result_);
  }

 private:
  const v1::Scene& scene() const { return result_.subject->scene; }

  void FindCures(bool last_resort) {
    const Symptom& before = result_.symptom;
    const auto draws = [](const v1::Scene& scene) {
      return std::ranges::count_if(scene.steps(), Draws);
    };
    for (const auto& [name, trait] : result_.subject->traits) {
      if (trait.kind == Trait::Kind::kFixed ||
          (trait.kind == Trait::Kind::kLastResort) != last_resort)
        continue;
      const SubjectPtr changed = lab_.Prepare(Without(name, scene()));
      const Symptom symptom = Try(changed);
      if (symptom.kind == Symptom::Kind::kUntestable &&
          trait.kind == Trait::Kind::kDeparture)
        result_.stuck.insert(name);
      if (!symptom.passed()) continue;
      // To move a draw out of sight cures any fault.
      const bool hides = before.pixel && !before.admits_blank &&
                         symptom.admits_blank &&
                         draws(changed->scene) == draws(scene());
      if (!hides && (before.kind < Symptom::Kind::kRefusal ||
                     (symptom.JudgesAsMuchAs(before) &&
                      symptom.excused_calls <= before.excused_calls)))
        result_.cures[name] = changed;
    }
  }

  // That of the call at fault, or -1.
  int FaultyStep() const {
    const int index = result_.symptom.instruction;
    return index < 0 ? -1 : result_.subject->script.instructions[index].step;
  }

  Symptom Try(const SubjectPtr& subject) {
    if (subject == nullptr || options_.deadline.passed() ||
        !IsAsSound(*subject, *result_.subject) ||
        (Makes(*result_.subject, result_.symptom) &&
         !Makes(*subject, result_.symptom)))
      return {.kind = Symptom::Kind::kUntestable};
    return lab_.Try(subject, options_.supposition);
  }

  // A change that leaves the right picture as it was, and gives a new wrong
  // one, has run into another fault.
  bool Slips(const v1::Scene& other) {
    if (!result_.symptom.pixel) return false;
    const Observation before = lab_.Observe(scene());
    const Observation after = lab_.Observe(other);
    return before.ok() && after.ok() &&
           before->image().rgba() != after->image().rgba() &&
           Outcome(other, -1) == Outcome(scene(), -1);
  }

  bool KeepIfItFails(const SubjectPtr& subject) {
    if (subject == nullptr) return false;
    Symptom symptom = Try(subject);
    if (!symptom.Resembles(result_.symptom) ||
        (options_.is_new && !options_.is_new(*subject)) ||
        Slips(subject->scene))
      return false;
    result_ = {subject, std::move(symptom)};
    return true;
  }

  // Without a step, a default takes over, which is no plainer and may have a
  // fault of its own.
  bool AddsNoTrait(const v1::Scene& other) const {
    return std::ranges::all_of(TraitsOf(other), [&](const auto& trait) {
      return trait.second.kind == Trait::Kind::kLastResort ||
             result_.subject->traits.contains(trait.first);
    });
  }

  // Keeps the first half of the draws or the second, for as long as one fails.
  void HalveDraws() {
    for (bool halved = true; halved;) {
      const auto count = std::ranges::count_if(scene().steps(), Draws);
      halved = count > 1 &&
               std::ranges::any_of(std::array{true, false}, [&](bool first) {
                 v1::Scene half = scene();
                 half.clear_steps();
                 int index = 0;
                 for (const v1::Step& step : scene().steps()) {
                   if (!Draws(step) || (index++ < count / 2) == first)
                     *half.add_steps() = step;
                 }
                 return KeepIfItFails(lab_.Prepare(std::move(half)));
               });
    }
  }

  // What the reference makes of the picture, or of the query at `step`.
  static std::string Outcome(const v1::Scene& scene, int step) {
    const absl::StatusOr<v1::Rendering> rendering =
        MakeReferenceRenderer()->Render(scene);
    if (!rendering.ok()) return rendering.status().ToString();
    if (step < 0 || Draws(scene.steps(step))) return rendering->image().rgba();
    std::string outcome;
    for (const v1::Answer& answer : rendering->answers()) {
      if (answer.step() == step)
        absl::StrAppend(&outcome, absl::StrJoin(answer.values(), " "));
    }
    return outcome;
  }

  // Drops at once all that change nothing for the reference. False if the
  // driver needs one of them to fail.
  bool DropIdleSteps() {
    int faulty = FaultyStep();
    v1::Scene lean = scene();
    const std::string outcome = Outcome(lean, faulty);
    DropRuns([&] { return lean.steps_size(); },
             [&](int first, int count) {
               if (faulty >= first && faulty < first + count) return;
               v1::Scene less = lean;
               less.mutable_steps()->DeleteSubrange(first, count);
               const int moved = faulty > first ? faulty - count : faulty;
               if (!AddsNoTrait(less) || Outcome(less, moved) != outcome)
                 return;
               lean = std::move(less);
               faulty = moved;
             },
             options_.deadline);
    return lean.steps_size() == scene().steps_size() ||
           KeepIfItFails(lab_.Prepare(std::move(lean)));
  }

  void DropSteps() {
    DropRuns([&] { return scene().steps_size(); },
             [&](int first, int count) {
               v1::Scene less = scene();
               less.mutable_steps()->DeleteSubrange(first, count);
               if (AddsNoTrait(less))
                 KeepIfItFails(lab_.Prepare(std::move(less)));
             },
             options_.deadline);
  }

  bool TakeOutTraits() {
    bool any = false;
    for (const auto& [name, trait] : Traits(result_.subject->traits)) {
      if (trait.kind != Trait::Kind::kDeparture ||
          !result_.subject->traits.contains(name) || options_.deadline.passed())
        continue;
      const SubjectPtr plainer = lab_.Prepare(Without(name, scene()));
      any = (plainer != nullptr && !plainer->traits.contains(name) &&
             KeepIfItFails(plainer)) ||
            any;
    }
    return any;
  }

  Lab& lab_;
  const ReduceOptions& options_;
  Reduction result_;
};

}  // namespace

bool Makes(const Subject& subject, const Symptom& symptom) {
  return symptom.instruction >= 0 &&
         std::ranges::any_of(subject.calls, [&](const CallInfo& call) {
           return call.function == symptom.function ||
                  call.entry_points.contains(symptom.function) ||
                  (call.function.starts_with("glDraw") &&
                   symptom.function.starts_with("glDraw"));
         });
}

Condition Reduction::Needs() const {
  Condition needs;
  for (const auto& [name, trait] : subject->traits) {
    if (trait.kind == Trait::Kind::kFixed ? name != kADraw
                                          : cures.contains(name))
      needs.insert(name);
  }
  // That it needs a texture says too little.
  if (needs == Condition{kATexture}) needs.insert(stuck.begin(), stuck.end());
  return needs;
}

Reduction Reduce(Lab& lab, SubjectPtr subject, const Symptom& symptom,
                 const ReduceOptions& options) {
  // A trial that hangs, or takes seconds to crash, is given up. So there are
  // only these few, and one that does not return counts as failing.
  for (v1::Scene& scene : symptom.kind <= Symptom::Kind::kHang
                              ? UpToTheFault(*subject, symptom)
                              : std::vector<v1::Scene>()) {
    const SubjectPtr shorter = lab.Prepare(std::move(scene));
    if (shorter == nullptr || options.deadline.passed()) continue;
    const absl::Status status = lab.Observe(shorter->scene).status();
    if (absl::IsAborted(status)) break;
    if (!absl::IsCancelled(status)) continue;
    Symptom same = symptom;
    const auto& instructions = shorter->script.instructions;
    same.instruction = static_cast<int>(
        std::ranges::find(instructions, shorter->scene.steps_size() - 1,
                          &Instruction::step) -
        instructions.begin());
    return {shorter, same};
  }
  if (symptom.kind == Symptom::Kind::kHang)
    return {std::move(subject), symptom};
  return Reducer(lab, std::move(subject), symptom, options).Run();
}

bool IsAsSound(const Subject& scene, const Subject& before) {
  return std::ranges::all_of(
      std::array{Subject::kBadCall, Subject::kIncomplete, kDefaultTexture},
      [&](const char* name) {
        return !scene.traits.contains(name) || before.traits.contains(name);
      });
}

void DropRuns(const std::function<int()>& size,
              const std::function<void(int, int)>& drop,
              const Deadline& deadline) {
  for (int run = size() / 2; run >= 1; run /= 2) {
    for (int first = size() - run;
         first >= 0 && run < size() && !deadline.passed(); first -= run)
      drop(first, run);
  }
}

}  // namespace texact
