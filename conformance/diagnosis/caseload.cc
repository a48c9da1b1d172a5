#include "conformance/diagnosis/caseload.h"

#include <algorithm>
#include <atomic>
#include <tuple>
#include <utility>

namespace texact {

namespace {

using Kind = Symptom::Kind;

// A reduction can end at another fault than the one that it set out from.
constexpr int kMostAttempts = 4;
constexpr size_t kSampledForSupport = 60;
// A hypothesis with no more cases than this may be a later one in disguise.
constexpr int kFewCases = 8;

bool Differ(const Observation& a, const Observation& b) {
  return a.ok() && b.ok() && a->SerializeAsString() != b->SerializeAsString();
}

bool Bears(const Belief& belief, const Failure& failure) {
  if (belief.fact)
    return belief.fact->Explains(*failure.subject, failure.symptom);
  return failure.observed.ok() &&
         Meets(failure.subject->traits, belief.condition) &&
         (failure.symptom.pixel || belief.fault->rewrite) &&
         Touches(*belief.fault, failure.subject->script);
}

}  // namespace

void Caseload::ForEach(absl::FunctionRef<void(Failure&)> task) {
  lab_.benches().ForEach(static_cast<int>(failures_.size()),
                         [&](int i) { task(failures_[i]); });
  for (Failure& failure : failures_) {
    if (std::exchange(failure.new_witness, false))
      witnesses_.Add(failure.original);
  }
}

void Caseload::Open(std::vector<Failure> failures, int basic_count,
                    const std::map<int, Preamble>& preambles) {
  failures_ = std::move(failures);
  basic_count_ = basic_count;
  ForEach([&](Failure& failure) {
    // A hang would only hang again.
    if (!preambles.empty() && failure.observed.ok() && !deadline_.passed()) {
      Observation again = lab_.Observe(failure.subject->scene);
      for (const auto& [finding, preamble] : preambles) {
        if (Differ(again, failure.observed) &&
            !preamble(failure.subject->scene).empty())
          failure.findings.insert(finding);
      }
      if (again.ok()) failure.observed = std::move(again);
    }
    failure.symptom =
        deadline_.passed()
            ? Symptom{.kind = Kind::kUntestable}
            : lab_.model().Examine(*failure.subject, failure.observed);
    if (failure.symptom.passed()) Close(failure);
  });
}

std::vector<Failure*> Caseload::Next(int count) {
  std::map<std::pair<std::string, Kind>, int> open;
  for (const Failure& failure : failures_)
    ++open[{failure.group, failure.symptom.kind}];
  // The time may run out, so crashes come first and then the largest groups,
  // but no group that yields little can take it all.
  const auto order = [&](const Failure& failure) {
    return std::tuple(failure.attempts,
                      failure.symptom.kind != Kind::kCrash ||
                          attempts_[failure.group] >= kMostAttempts,
                      -open[{failure.group, failure.symptom.kind}] /
                          (1.0 + attempts_[failure.group]),
                      failure.subject->traits.size(),
                      failure.subject->calls.size());
  };
  std::vector<Failure*> all;
  std::set<std::string> groups;
  while (std::ssize(all) < count) {
    Failure* next = nullptr;
    for (Failure& failure : failures_) {
      if (failure.open() && failure.attempts < kMostAttempts &&
          !groups.contains(failure.group) &&
          (next == nullptr || order(failure) < order(*next)))
        next = &failure;
    }
    if (next == nullptr) break;
    all.push_back(next);
    groups.insert(next->group);
    ++attempts_[next->group];
  }
  return all;
}

// One wrong pixel is enough to tell that a picture is still wrong.
Symptom Caseload::Reexamine(const Failure& failure,
                            const Supposition& supposition) {
  if (failure.symptom.pixel) {
    Supposition quick = supposition;
    quick.only = &*failure.symptom.pixel;
    if (lab_.model().Examine(*failure.subject, failure.observed, quick).kind ==
        Kind::kPicture)
      return failure.symptom;
  }
  return lab_.model().Examine(*failure.subject, failure.observed, supposition);
}

void Caseload::Believe(const Belief& belief) {
  lab_.model().Add(belief);
  ForEach([&](Failure& failure) {
    if (!failure.open() || !Bears(belief, failure) ||
        (!belief.fact && deadline_.passed()))
      return;
    if (Symptom symptom = Reexamine(failure, {});
        symptom.kind != Kind::kUntestable)
      failure.symptom = std::move(symptom);
    if (failure.symptom.passed()) Close(failure);
  });
}

void Caseload::Apply(const Cure& cure, const Failure* only) {
  if (only == nullptr) cures_.push_back(cure);
  ForEach([&](Failure& failure) {
    if (only != nullptr ? &failure == only
                        : failure.open() && !deadline_.passed() &&
                              Meets(failure.subject->traits, cure.condition))
      TryCure(cure, failure);
  });
}

// The cure stays in the scene even if that still fails, so that what is left to
// find is another fault.
void Caseload::TryCure(const Cure& cure, Failure& failure) {
  const auto trait = failure.subject->traits.find(cure.trait);
  if (trait == failure.subject->traits.end() || cure.kind == Kind::kHang)
    return;
  // A value that reads back rightly when it is set in another way was set
  // wrongly.
  const bool same_setter = cure.kind == Kind::kPicture &&
                           failure.symptom.kind == Kind::kAnswer &&
                           trait->second.kind == Trait::Kind::kManner;
  if (failure.symptom.kind != cure.kind && !same_setter) return;
  const SubjectPtr cured =
      lab_.Prepare(Without(cure.trait, failure.subject->scene));
  if (cured == nullptr || !IsAsSound(*cured, *failure.subject) ||
      (failure.symptom.instruction >= 0 && !Makes(*cured, failure.symptom)))
    return;
  Observation observed = lab_.Observe(cured->scene);
  if (!observed.ok()) return;
  Symptom symptom = lab_.model().Examine(*cured, observed);
  const bool telling =
      symptom.passed()
          ? !failure.observed.ok() || symptom.JudgesAsMuchAs(failure.symptom)
          : symptom.kind == Kind::kPicture ||
                symptom.kind == failure.symptom.kind;
  if (!telling) return;
  failure.subject = cured;
  failure.cures.push_back(cure);
  failure.observed = std::move(observed);
  failure.symptom = std::move(symptom);
  if (failure.symptom.passed()) Close(failure);
}

void Caseload::Close(Failure& failure) {
  // A cure counts only if the scene fails with the others alone.
  for (size_t i = 0; i < failure.cures.size() && !deadline_.passed();) {
    v1::Scene scene = failure.original->scene;
    for (size_t k = 0; k < failure.cures.size(); ++k) {
      if (k != i) scene = Without(failure.cures[k].trait, std::move(scene));
    }
    const SubjectPtr lesser = lab_.Prepare(std::move(scene));
    if (!lab_.Try(lesser).passed()) {
      failure.findings.insert(failure.cures[i++].finding);
      continue;
    }
    failure.cures.erase(failure.cures.begin() + static_cast<std::ptrdiff_t>(i));
    failure.subject = lesser;
    failure.observed = lab_.Observe(lesser->scene);
  }
  failure.findings.merge(
      lab_.model().Needed(*failure.subject, failure.observed));
  // With the basics allowed for, it shows what the driver gets right.
  failure.new_witness =
      !failure.findings.empty() && *failure.findings.rbegin() < basic_count_;
}

void Caseload::RestOn(int finding, const Condition& condition) {
  for (Failure& failure : failures_) {
    if (failure.symptom.kind != Kind::kPicture ||
        !Meets(failure.subject->traits, condition))
      continue;
    failure.findings.insert(finding);
    failure.symptom = {.admits_blank = true};
  }
}

int Caseload::Support(const Belief& belief) {
  std::vector<const Failure*> touched;
  for (const Failure& failure : failures_) {
    if (failure.open() && Bears(belief, failure)) touched.push_back(&failure);
  }
  const size_t stride = 1 + (touched.size() / kSampledForSupport);
  std::atomic<size_t> support = 0;
  lab_.benches().ForEach(
      static_cast<int>((touched.size() + stride - 1) / stride), [&](int i) {
        if (!deadline_.passed() &&
            Reexamine(*touched[i * stride], {.with = &belief}).passed())
          support += stride;
      });
  return static_cast<int>(support);
}

const Subject* Caseload::Spoilt(const Belief& belief) {
  std::vector<const Failure*> touched;
  for (const Failure& failure : failures_) {
    if (failure.predicted() &&
        Meets(failure.subject->traits, belief.condition) &&
        Touches(*belief.fault, failure.subject->script))
      touched.push_back(&failure);
  }
  const size_t stride = 1 + (touched.size() / kSampledForSupport);
  std::atomic<const Subject*> spoilt = nullptr;
  lab_.benches().ForEach(
      static_cast<int>((touched.size() + stride - 1) / stride), [&](int i) {
        const Failure& failure = *touched[i * stride];
        if (spoilt == nullptr && !deadline_.passed() &&
            lab_.model()
                    .Examine(*failure.subject, failure.observed,
                             {.with = &belief})
                    .kind == Kind::kPicture)
          spoilt = failure.subject.get();
      });
  return spoilt;
}

int Caseload::CountPredicted(const Condition& condition) const {
  return static_cast<int>(
      std::ranges::count_if(failures_, [&](const Failure& failure) {
        return failure.predicted() && Meets(failure.subject->traits, condition);
      }));
}

int Caseload::CountOpen(const Condition& condition) const {
  return static_cast<int>(
      std::ranges::count_if(failures_, [&](const Failure& failure) {
        return failure.open() && Meets(failure.subject->traits, condition);
      }));
}

// A name that came later says more than a cure did.
void Caseload::Uncure(Failure& failure) {
  const Observation observed = lab_.Observe(failure.original->scene);
  if (!observed.ok()) return;
  const Symptom symptom = lab_.model().Examine(*failure.original, observed);
  if (!symptom.passed() || !symptom.JudgesAsMuchAs(failure.symptom)) return;
  std::erase_if(failure.findings,
                [&](int finding) { return finding >= basic_count_; });
  failure.findings.merge(lab_.model().Needed(*failure.original, observed));
  failure.cures.clear();
  failure.subject = failure.original;
  failure.observed = observed;
  failure.symptom = symptom;
}

void Caseload::Finish(const Deadline& deadline) {
  std::map<int, int> weights;
  for (const Failure& failure : failures_) {
    for (const int finding : failure.findings) ++weights[finding];
  }
  std::set<int> doubtful;
  for (const Belief& belief : lab_.model().beliefs()) {
    if (belief.basic) {
      weights[belief.finding] = INT32_MAX;
    } else if (belief.is_minor() ||
               (belief.fault && weights[belief.finding] <= kFewCases)) {
      doubtful.insert(belief.finding);
    }
  }
  const auto is_doubtful = [&](int each) { return doubtful.contains(each); };
  ForEach([&](Failure& failure) {
    if (!deadline.passed() && !failure.cures.empty()) Uncure(failure);
    if (deadline.passed() ||
        (!failure.open() &&
         std::ranges::none_of(failure.findings, is_doubtful)))
      return;
    std::set<int> needed =
        lab_.model().Needed(*failure.subject, failure.observed, weights);
    if (!needed.empty() && failure.cures.empty())
      std::erase_if(failure.findings, is_doubtful);
    failure.findings.merge(needed);
  });
}

}  // namespace texact
