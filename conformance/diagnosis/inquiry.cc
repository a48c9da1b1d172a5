#include "conformance/diagnosis/inquiry.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "conformance/diagnosis/instead.h"

namespace texact {

namespace {

using Kind = Symptom::Kind;

constexpr int kGivenUp = 1000;
// Before one change claims that many failures, a few are tried for a name.
constexpr size_t kManyAlike = 20;
constexpr int kMostAlike = 5;
// A scene that nearly any change cures fails by a hair, and names no cause.
constexpr size_t kMostCures = 8;

Condition Less(Condition condition, const std::string& trait) {
  condition.erase(trait);
  return condition;
}

// Whether the one pair's change cures the other too, and is so narrow that two
// faults are unlikely to have it in common: a parameter, or the form of a call.
bool SharesCure(const Lead& one, const Lead& other) {
  const Trait& trait = one.shown.subject->traits.at(one.cure);
  return other.shown.cures.contains(one.cure) &&
         (trait.kind == Trait::Kind::kManner || trait.plain == kItsDefault);
}

// Whether a query only reads back what the other's fault has set: another query
// shows the same parameter, or the value is right if it is set in another way.
bool IsReadBack(const Lead& query, const Lead& other) {
  if (query.shown.symptom.kind != Kind::kAnswer || other.cure.empty() ||
      !query.shown.cures.contains(other.cure))
    return false;
  const Trait& trait = other.shown.subject->traits.at(other.cure);
  const bool names_a_form = trait.plain.starts_with("gl");
  return other.shown.symptom.kind == Kind::kAnswer
             ? names_a_form || trait.plain == kItsDefault
             : other.shown.symptom.kind == Kind::kPicture && names_a_form;
}

}  // namespace

Inquiry::Inquiry(Lab& lab, Witnesses& witnesses, CallRecord record,
                 NamingOptions naming)
    : lab_(lab),
      witnesses_(witnesses),
      record_(std::move(record)),
      naming_(std::move(naming)),
      caseload_(lab, witnesses, naming_.deadline) {
  naming_.support = [this](const Belief& belief) {
    return caseload_.Support(belief);
  };
  naming_.spoilt = [this](const Belief& belief) {
    return caseload_.Spoilt(belief);
  };
  naming_.count_open = [this](const Condition& condition) {
    return caseload_.CountOpen(condition);
  };
}

void Inquiry::Run(const Climb& climb, std::vector<Failure> failures) {
  AllowFor(climb, std::move(failures));
  for (const Failure& failure : caseload_.failures()) {
    const Symptom& symptom = failure.symptom;
    if (symptom.failed()) record_.AddBad(*failure.subject, symptom);
    // A wrong picture does not say which call is to blame, but none was
    // refused.
    if (failure.observed.ok() && symptom.instruction < 0) {
      record_.AddGood(*failure.subject,
                      static_cast<int>(failure.subject->calls.size()));
    } else if (symptom.instruction >= 0 && failure.observed.ok()) {
      record_.AddGood(*failure.subject, symptom.instruction);
    }
  }
  for (const Climb::Step& rung : climb.rungs) LookIntoRung(rung);
  // What needs no search comes first. Each fact may uncover the next.
  for (Failure& failure : caseload_.failures()) {
    for (int last = -1; failure.open() && failure.symptom.instruction > last &&
                        record_.FactOf(*failure.subject, failure.symptom);) {
      last = failure.symptom.instruction;
      LookInto(failure, std::nullopt);
    }
  }
  while (!naming_.deadline.passed()) {
    const std::vector<Failure*> next = caseload_.Next(lab_.benches().threads());
    if (next.empty()) break;
    LookIntoAll(next);
  }
  for (const Failure& failure : caseload_.failures()) {
    if (failure.open() && failure.symptom.kind != Kind::kPicture)
      AddBareFact(failure);
  }
}

void Inquiry::AllowFor(const Climb& climb, std::vector<Failure> failures) {
  std::map<int, Preamble> preambles;
  for (const auto& [allowance, rung] : climb.allowed) {
    const int finding = static_cast<int>(leads_.size());
    leads_.push_back({.kind = v1::Finding::BASIC,
                      .shown = {rung},
                      .hypothesis = Fault{allowance.name, allowance.summary,
                                          allowance.rule}});
    if (allowance.preamble) {
      preambles[finding] = allowance.preamble;
      continue;
    }
    Belief belief = allowance.belief;
    belief.finding = finding;
    belief.basic = true;
    lab_.model().Add(std::move(belief));
  }
  caseload_.Open(std::move(failures), static_cast<int>(leads_.size()),
                 preambles);
}

// A rung that still fails is the first thing to be looked into.
void Inquiry::LookIntoRung(const Climb::Step& rung) {
  const bool known =
      std::ranges::any_of(caseload_.cures(), [&](const Cure& cure) {
        return Meets(rung.scene->traits, cure.condition);
      });
  const Symptom symptom = lab_.Try(rung.scene);
  if (known || symptom.kind != Kind::kPicture || caseload_.CountOpen({}) == 0)
    return;
  const Reduction reduction = ReduceNew(rung.scene, symptom);
  AddWitnesses(reduction);
  if (!TryToName(reduction, /*reduced=*/true, naming_.generic)) {
    const int finding = LeadForPair(reduction);
    leads_[finding].rung = rung.subject;
    if (!leads_[finding].cure.empty()) {
      Claim(finding, reduction, nullptr);
    } else {
      Condition all;
      for (const auto& [name, trait] : reduction.subject->traits)
        all.insert(name);
      if (witnesses_.Count(all) == 0) caseload_.RestOn(finding, all);
    }
  }
  leads_.back().kind = v1::Finding::BASIC;
}

// They are reduced at once, and then taken in turn, since what one shows may
// account for the next.
void Inquiry::LookIntoAll(const std::vector<Failure*>& failures) {
  std::vector<SubjectPtr> from(failures.size());
  std::vector<std::optional<Reduction>> ahead(failures.size());
  lab_.benches().ForEach(static_cast<int>(failures.size()), [&](int i) {
    const Failure& failure = *failures[i];
    from[i] = failure.subject;
    if (failure.symptom.kind == Kind::kPicture ||
        !record_.FactOf(*failure.subject, failure.symptom))
      ahead[i] = ReduceNew(failure.subject, failure.symptom);
  });
  for (size_t i = 0; i < failures.size(); ++i) {
    Failure& failure = *failures[i];
    if (!failure.open()) continue;
    if (std::optional<Reduction>& reduction = ahead[i];
        i > 0 && reduction &&
        (failure.subject != from[i] ||
         !failure.symptom.Resembles(reduction->symptom) ||
         !IsNew(*reduction->subject, *from[i]) ||
         !lab_.Try(reduction->subject).Resembles(reduction->symptom)))
      reduction.reset();
    failure.furthest = std::max(failure.furthest, failure.symptom.instruction);
    LookInto(failure, std::move(ahead[i]));
    // One that has moved on to a later call has lost no turn.
    if (failure.symptom.instruction <= failure.furthest) ++failure.attempts;
  }
}

void Inquiry::LookInto(Failure& failure, std::optional<Reduction> ahead) {
  const Symptom symptom = failure.symptom;
  const Reduction whole = {failure.subject, symptom};
  if (symptom.kind != Kind::kPicture) {
    // A query or an error may show a fault that the catalogue knows more of.
    if (symptom.kind > Kind::kPicture &&
        TryToName(whole, /*reduced=*/false, /*generic=*/false))
      return;
    if (const std::optional<Fact> fact =
            record_.FactOf(*failure.subject, symptom)) {
      AddFact(*fact, failure);
      return;
    }
  }
  const Reduction reduction =
      ahead ? *std::move(ahead) : ReduceNew(failure.subject, symptom);
  AddWitnesses(reduction);
  if (naming_.deadline.passed() ||
      TryToName(reduction, /*reduced=*/true, naming_.generic))
    return;
  // A fault that reads stale memory may not survive being reduced.
  if (reduction.subject != failure.subject &&
      TryToName(whole, /*reduced=*/false, /*generic=*/false))
    return;
  if (!reduction.cures.empty() && reduction.cures.size() <= kMostCures) {
    // A change can cure several faults at once, of which a like case may show
    // only one.
    if (failure.attempts == 0 && NameOneLike(reduction)) return;
    Claim(LeadForPair(reduction), reduction, &failure);
  } else if (symptom.kind != Kind::kPicture) {
    AddBareFact(failure);
  } else {
    failure.attempts = kGivenUp;
  }
}

bool Inquiry::IsNew(const Subject& trial, const Subject& from) const {
  return std::ranges::none_of(caseload_.cures(), [&](const Cure& cure) {
    return Meets(trial.traits, cure.condition) &&
           !Meets(from.traits, cure.condition);
  });
}

Reduction Inquiry::ReduceNew(const SubjectPtr& subject,
                             const Symptom& symptom) const {
  return Reduce(
      lab_, subject, symptom,
      {.deadline = naming_.deadline,
       .is_new = [&](const Subject& trial) { return IsNew(trial, *subject); }});
}

// A failure's nearest neighbours are the best test of a hypothesis.
void Inquiry::AddWitnesses(const Reduction& reduction) {
  for (const auto& [trait, passing] : reduction.cures) {
    const Observation observed = lab_.Observe(passing->scene);
    const std::set<int> needed = lab_.model().Needed(*passing, observed);
    if (std::ranges::all_of(needed, [&](int finding) {
          return leads_[finding].kind == v1::Finding::BASIC;
        }))
      witnesses_.Add(passing);
  }
}

bool Inquiry::TryToName(const Reduction& reduction, bool reduced,
                        bool generic) {
  NamingOptions options = naming_;
  // Many a change would make a valid call a bad one.
  options.generic = generic && reduction.symptom.kind != Kind::kRefusal;
  std::optional<Naming> naming = Name(lab_, reduction, witnesses_, options);
  if (!naming) return false;
  Belief& belief = naming->belief;
  // One fault may show under a second condition.
  const auto same = std::ranges::find_if(leads_, [&](const Lead& lead) {
    return lead.hypothesis &&
           (lead.hypothesis->summary == belief.fault->summary ||
            (lead.condition == belief.condition &&
             AreKindred(lead.hypothesis->summary, belief.fault->summary)));
  });
  belief.finding = static_cast<int>(same - leads_.begin());
  if (same == leads_.end()) {
    // A query may be the first thing to show what the picture shows too.
    const bool drawn = reduction.symptom.kind > Kind::kPicture &&
                       ChangesPicture(*belief.fault, *reduction.subject);
    leads_.push_back(
        {.kind = drawn ? v1::Finding::WRONG_PICTURE : KindOf(reduction.symptom),
         .shown = reduction,
         .reduced = reduced,
         .cure = BestCure(reduction),
         .hypothesis = belief.fault,
         .condition = belief.condition,
         .alternatives = std::move(naming->alternatives)});
  } else {
    same->kindred.push_back(belief.fault->summary);
  }
  caseload_.Believe(belief);
  return true;
}

bool Inquiry::NameOneLike(const Reduction& reduction) {
  std::multimap<size_t, const Failure*> by_size;
  const Condition condition = {BestCure(reduction)};
  for (const Failure& failure : caseload_.failures()) {
    if (failure.symptom.kind == Kind::kPicture &&
        Meets(failure.subject->traits, condition))
      by_size.emplace(failure.subject->traits.size(), &failure);
  }
  bool any = false;
  int tried = 0;
  for (const auto& [size, failure] : by_size) {
    if (by_size.size() < kManyAlike || ++tried > kMostAlike) break;
    any = (failure->open() && TryToName({failure->subject, failure->symptom},
                                        /*reduced=*/false, naming_.generic)) ||
          any;
  }
  return any;
}

// All that is known is the call.
void Inquiry::AddBareFact(const Failure& failure) {
  const int index = failure.symptom.instruction;
  AddFact(
      {.symptom = failure.symptom,
       .arguments =
           index < 0 ? Phrases() : failure.subject->calls[index].arguments,
       .sometimes = true,
       .after = failure.symptom.kind == Kind::kCrash ? Culprit(failure) : ""},
      failure);
}

// The bad call without which the scene does not crash, if it has one.
std::string Inquiry::Culprit(const Failure& failure) const {
  const Subject& subject = *failure.subject;
  for (int i = 0; i < std::ssize(subject.calls); ++i) {
    if (subject.calls[i].valid || i == failure.symptom.instruction ||
        naming_.deadline.passed())
      continue;
    v1::Scene less = subject.scene;
    less.mutable_steps()->DeleteSubrange(subject.script.instructions[i].step,
                                         1);
    if (!lab_.Observe(less).ok()) continue;
    const std::optional<Fact> fact =
        record_.FactOf(subject, {.kind = Kind::kRefusal,
                                 .function = subject.calls[i].function,
                                 .instruction = i});
    return fact && !fact->arguments.empty()
               ? absl::StrCat(subject.calls[i].function, " is given ",
                              absl::StrJoin(fact->arguments, " with "))
               : "a bad call of " + subject.calls[i].function;
  }
  return "";
}

void Inquiry::AddFact(const Fact& fact, const Failure& failure) {
  auto lead = std::ranges::find_if(leads_, [&](const Lead& each) {
    if (!each.facts.empty()) return each.facts[0].Key() == fact.Key();
    // A crash that has a pair, where the change was not enough.
    return fact.sometimes && fact.after.empty() && !each.hypothesis &&
           fact.symptom.kind == Kind::kCrash &&
           each.shown.symptom.Resembles(fact.symptom);
  });
  if (lead == leads_.end())
    lead = leads_.insert(lead, {.kind = KindOf(fact.symptom),
                                .shown = {failure.subject, fact.symptom}});
  lead->facts.push_back(fact);
  caseload_.Believe(
      {.finding = static_cast<int>(lead - leads_.begin()), .fact = fact});
}

std::string Inquiry::BestCure(const Reduction& reduction) const {
  std::string best;
  std::tuple<bool, int, int> least;
  for (const auto& [trait, passing] : reduction.cures) {
    const auto order = std::tuple(
        reduction.subject->traits.at(trait).kind == Trait::Kind::kDeparture,
        witnesses_.Count({trait}), caseload_.CountOpen({trait}));
    if (best.empty() || order < least)
      std::tie(best, least) = std::pair(trait, order);
  }
  return best;
}

// A pair that differs as an earlier one did is the same finding.
int Inquiry::LeadForPair(const Reduction& reduction) {
  Lead lead = {.kind = KindOf(reduction.symptom),
               .shown = reduction,
               .reduced = true,
               .cure = BestCure(reduction)};
  if (const Observation observed = lab_.Observe(reduction.subject->scene);
      observed.ok() && reduction.symptom.pixel) {
    lead.instead = DescribeInstead(
        *reduction.subject, lab_.implementation(),
        lab_.model().Drawn(observed->image()),
        std::ranges::none_of(lab_.model().beliefs(), &Belief::loses_alpha));
  }
  for (size_t i = 0; i < leads_.size() && !lead.cure.empty(); ++i) {
    Lead& other = leads_[i];
    if (IsReadBack(lead, other)) return static_cast<int>(i);
    if (other.cure.empty() ||
        (!other.facts.empty() && !other.facts[0].sometimes) ||
        !other.shown.symptom.Resembles(reduction.symptom))
      continue;
    const bool same_setting = Less(other.shown.Needs(), other.cure) ==
                              Less(reduction.Needs(), lead.cure);
    if (other.cure == lead.cure &&
        (same_setting ||
         (!other.hypothesis && witnesses_.Count({lead.cure}) == 0)))
      return static_cast<int>(i);
    if (!other.hypothesis &&
        (SharesCure(other, lead) || SharesCure(lead, other))) {
      std::erase_if(other.condition, [&](const std::string& trait) {
        return !reduction.subject->traits.contains(trait);
      });
      return static_cast<int>(i);
    }
    if (same_setting && !other.hypothesis &&
        AreSiblings(other.cure, lead.cure)) {
      if (std::ranges::count(other.siblings, lead.cure) == 0)
        other.siblings.push_back(lead.cure);
      if (other.instead != lead.instead) other.instead.clear();
      return static_cast<int>(i);
    }
  }
  leads_.push_back(std::move(lead));
  return static_cast<int>(leads_.size()) - 1;
}

void Inquiry::Claim(int finding, const Reduction& reduction, Failure* seed) {
  Cure cure = {finding, reduction.symptom.kind, BestCure(reduction),
               reduction.Needs()};
  // A scene needs some traits only so that the fault shows. Those that rule out
  // no scene that is clear of it are no part of its condition.
  const auto clear = [&](const Condition& condition) {
    return witnesses_.Count(condition) + caseload_.CountPredicted(condition);
  };
  const int passing = clear(cure.condition);
  for (const std::string& trait : reduction.Needs()) {
    if (trait != cure.trait && clear(Less(cure.condition, trait)) == passing)
      cure.condition.erase(trait);
  }
  if (Lead& lead = leads_[finding];
      !lead.hypothesis && lead.cure == cure.trait && lead.condition.empty())
    lead.condition = cure.condition;
  // Where most scenes with those traits pass, the fault needs something more,
  // and a failure that the change cures may well have another.
  const bool telling = passing <= caseload_.CountOpen(cure.condition);
  if (telling || seed != nullptr)
    caseload_.Apply(cure, telling ? nullptr : seed);
}

}  // namespace texact
