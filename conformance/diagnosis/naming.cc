#include "conformance/diagnosis/naming.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "absl/strings/match.h"
#include "conformance/diagnosis/channel_mix.h"
#include "conformance/faults/mutations.h"
#include "re2/re2.h"

namespace texact {

namespace {

constexpr size_t kMostAlternatives = 3;
// Each costs a search of the witnesses.
constexpr int kMostWeighed = 12;
// Under a condition that is made to measure, nearly anything fits a case or
// two.
constexpr int kLeastSupport = 4;
constexpr int kMostTriedForException = 4;
constexpr size_t kMostExceptions = 2;
// Of the picture.
constexpr double kMostLoosening = 0.25;

std::vector<Belief> Fitting(Lab& lab, const Reduction& failure,
                            const NamingOptions& options) {
  const Subject& subject = *failure.subject;
  const Observation observed = lab.Observe(subject.scene);
  if (!observed.ok()) return {};
  std::vector<Fault> faults(options.catalogue.begin(), options.catalogue.end());
  if (options.generic) {
    std::ranges::move(MutationsOf(subject.script), std::back_inserter(faults));
    if (std::optional<Fault> mix =
            FitChannelMix(subject.script, lab.model().Drawn(observed->image())))
      faults.push_back(*std::move(mix));
  }
  const v1::WrongPixel* pixel =
      failure.symptom.pixel ? &*failure.symptom.pixel : nullptr;
  const auto fits = [&](const Belief& belief) {
    const Fault& fault = *belief.fault;
    // A stage changes only pictures.
    if (options.deadline.passed() || (pixel == nullptr && !fault.rewrite) ||
        !Touches(fault, subject.script))
      return false;
    if (pixel != nullptr &&
        !lab.model()
             .Examine(subject, observed, {.with = &belief, .only = pixel})
             .passed())
      return false;
    // To make the picture undefined or uncertain explains nothing, unless the
    // fault says as much.
    const Symptom left =
        lab.model().Examine(subject, observed, {.with = &belief});
    return left.passed() &&
           (fault.vague || pixel == nullptr ||
            ChangesPicture(fault, subject)) &&
           (fault.vague ||
            (left.JudgesAsMuchAs(failure.symptom) &&
             left.loose_share <= failure.symptom.loose_share + kMostLoosening));
  };
  std::vector<Belief> fitting(faults.size());
  lab.benches().ForEach(static_cast<int>(faults.size()), [&](int i) {
    if (Belief belief = {.fault = std::move(faults[i])}; fits(belief))
      fitting[i] = std::move(belief);
  });
  std::erase_if(fitting, [](const Belief& belief) { return !belief.fault; });
  return fitting;
}

// Whether the fault is about something that the scene needs in order to fail.
bool Concerns(const Fault& fault, const Condition& needs) {
  static const LazyRE2 kName = {R"((GL_\w+|gl[A-Z]\w+))"};
  re2::StringPiece rest = fault.summary;
  bool names_any = false;
  for (std::string name; RE2::FindAndConsume(&rest, *kName, &name);
       names_any = true) {
    if (std::ranges::any_of(needs, [&](const std::string& trait) {
          return absl::StrContains(trait, name);
        }))
      return true;
  }
  return !names_any && !needs.empty();
}

// Finds the condition under which passing scenes do not contradict a fault.
class Conditioner {
 public:
  Conditioner(Lab& lab, const Reduction& failure, Witnesses& witnesses,
              const NamingOptions& options)
      : lab_(lab),
        failure_(failure),
        witnesses_(witnesses),
        options_(options) {}

  std::optional<Condition> For(Belief belief) {
    const Fault& fault = *belief.fault;
    if (fault.vague || Contradiction(fault, {}) == nullptr) return Condition();
    if (!Concerns(fault, failure_.Needs())) return std::nullopt;
    std::optional<Condition> best;
    int most = 0;
    for (const std::optional<Condition>& condition :
         {Needs(fault), Exceptions(belief)}) {
      if (!condition) continue;
      const int least = condition->size() > 1 ? kLeastSupport : 1;
      belief.condition = *condition;
      if (const int support = options_.support(belief);
          support >= least && support > most)
        std::tie(best, most) = std::pair(condition, support);
    }
    return best;
  }

 private:
  const Subject* Contradiction(const Fault& fault, const Condition& condition) {
    const Subject* witness = witnesses_.Contradiction(
        fault, condition, *failure_.subject, options_.deadline);
    return witness != nullptr
               ? witness
               : options_.spoilt({.condition = condition, .fault = fault});
  }

  // As few as will do of the traits that the failure needs.
  std::optional<Condition> Needs(const Fault& fault) {
    Condition condition = failure_.Needs();
    if (Contradiction(fault, condition) != nullptr) return std::nullopt;
    for (const std::string& trait : failure_.Needs()) {
      condition.erase(trait);
      if (Contradiction(fault, condition) != nullptr) condition.insert(trait);
    }
    return condition;
  }

  // A few scenes may pass because they send the driver down another path.
  std::optional<Condition> Exceptions(const Belief& belief) {
    Condition condition;
    while (const Subject* witness = Contradiction(*belief.fault, condition)) {
      const std::string trait = condition.size() < kMostExceptions
                                    ? WhatSpares(*witness, belief)
                                    : "";
      if (trait.empty()) return std::nullopt;
      condition.insert(std::string(kNot) + trait);
    }
    return condition;
  }

  // The trait without which the driver fails that scene too, and if possible
  // just as the belief has it.
  std::string WhatSpares(const Subject& witness, const Belief& belief) {
    // Another entry point is the likeliest to take another path.
    static const LazyRE2 kEntryPoint = {R"(gl[A-Z]\w+)"};
    std::multimap<std::pair<int, bool>, std::string> by_rarity;
    for (const auto& [name, trait] : witness.traits) {
      if (trait.kind == Trait::Kind::kDeparture &&
          !failure_.subject->traits.contains(name))
        by_rarity.emplace(std::pair(options_.count_open({name}),
                                    !RE2::FullMatch(name, *kEntryPoint)),
                          name);
    }
    std::string likeliest;
    int tried = 0;
    for (const auto& [count, name] : by_rarity) {
      if (++tried > kMostTriedForException || options_.deadline.passed()) break;
      const SubjectPtr plainer = lab_.Prepare(Without(name, witness.scene));
      if (!lab_.Try(plainer).failed()) continue;
      if (lab_.Try(plainer, {.with = &belief}).passed()) return name;
      if (likeliest.empty()) likeliest = name;
    }
    return likeliest;
  }

  Lab& lab_;
  const Reduction& failure_;
  Witnesses& witnesses_;
  const NamingOptions& options_;
};

}  // namespace

bool ChangesPicture(const Fault& fault, const Subject& subject) {
  const absl::StatusOr<v1::Rendering> right = PlayWithFault(subject.script, {});
  const absl::StatusOr<v1::Rendering> wrong =
      PlayWithFault(subject.script, fault);
  return right.ok() && wrong.ok() &&
         right->image().rgba() != wrong->image().rgba();
}

std::optional<Naming> Name(Lab& lab, const Reduction& failure,
                           Witnesses& witnesses, const NamingOptions& options) {
  // Among equals, a vague one comes last, and the catalogue's come first.
  using Merit = std::pair<int, bool>;
  std::multimap<Merit, Belief, std::greater<>> by_merit;
  for (Belief& belief : Fitting(lab, failure, options)) {
    const Merit merit = {options.support(belief), !belief.fault->vague};
    by_merit.emplace(merit, std::move(belief));
  }
  std::optional<Naming> best;
  Merit best_merit;
  int weighed = 0;
  for (auto& [merit, belief] : by_merit) {
    const bool settled = best && best->belief.condition.empty();
    if ((best && merit < best_merit) ||
        (settled && best->alternatives.size() == kMostAlternatives) ||
        ++weighed > kMostWeighed)
      break;
    std::optional<Condition> condition =
        Conditioner(lab, failure, witnesses, options).For(belief);
    if (!condition) continue;
    if (settled) {
      if (condition->empty())
        best->alternatives.push_back(belief.fault->summary);
      continue;
    }
    belief.condition = *std::move(condition);
    const Merit within = {
        belief.condition.empty() ? merit.first : options.support(belief),
        merit.second};
    // Of two that do as well, the one with less of a condition is likelier.
    if (best && std::pair(within, best->belief.condition.size()) <=
                    std::pair(best_merit, belief.condition.size()))
      continue;
    best = {std::move(belief)};
    best_merit = within;
  }
  return best;
}

}  // namespace texact
