#include "conformance/diagnosis/diagnose.h"

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/diagnosis/inquiry.h"
#include "conformance/diagnosis/reproduce.h"
#include "conformance/runner/status.h"

namespace texact {

namespace {

// Enough for the quick and full levels.
constexpr int kMostPasses = 3500;
// Each thread reduces a failure of its own, and more would often meet one
// fault.
constexpr int kMostThreads = 8;
// The findings that the terminal shows, and the least part of the time left
// that each may take for its reproducer.
constexpr int kLeading = 15;
constexpr double kLeadingShare = 0.3;
// The parts of the time by which the search for causes ends, and the counting.
constexpr double kSearchShare = 0.75;
constexpr double kCountShare = 0.25;

Observation ObservationOf(const v1::CaseResult& result) {
  if (result.has_rendering()) return result.rendering();
  if (result.outcome() == NameOf(CaseStatus::kTimeout))
    return absl::DeadlineExceededError(result.reason());
  return result.outcome() == NameOf(CaseStatus::kCrash)
             ? absl::AbortedError(result.reason())
             : absl::InternalError(result.reason());
}

// What a run has to say about its driver.
struct Evidence {
  std::vector<Failure> failures;
  // Those whose scenes could not be had.
  std::vector<std::string> lost;
  Witnesses witnesses;
  CallRecord record;
};

Evidence Gather(std::span<const Case> cases, const v1::Results& results,
                Lab& lab, const Deadline& deadline) {
  std::map<std::string, const Case*> by_name;
  for (const Case& each : cases) by_name[each.name] = &each;
  std::vector<const v1::CaseResult*> taken;
  int passes = 0;
  for (const v1::CaseResult& result : results.cases()) {
    const bool passed = result.outcome() == NameOf(CaseStatus::kPass) ||
                        result.outcome() == NameOf(CaseStatus::kWarn);
    if (IsFailure(result.status()) || (passed && ++passes <= kMostPasses))
      taken.push_back(&result);
  }
  std::vector<SubjectPtr> subjects(taken.size());
  lab.benches().ForEach(static_cast<int>(taken.size()), [&](int i) {
    const auto test = by_name.find(taken[i]->name());
    if (test == by_name.end() || deadline.passed()) return;
    absl::StatusOr<v1::Scene> scene = test->second->make(lab.implementation());
    if (scene.ok()) subjects[i] = lab.Prepare(*std::move(scene));
  });
  Evidence evidence = {.witnesses = Witnesses(lab.benches())};
  for (size_t i = 0; i < taken.size(); ++i) {
    const v1::CaseResult& result = *taken[i];
    const SubjectPtr& subject = subjects[i];
    const bool failed = IsFailure(result.status());
    if (subject == nullptr) {
      if (failed) evidence.lost.push_back(result.name());
    } else if (failed) {
      lab.Remember(subject->scene, ObservationOf(result));
      evidence.failures.push_back({.name = result.name(),
                                   .group = GroupOf(results, result),
                                   .original = subject,
                                   .subject = subject,
                                   .observed = ObservationOf(result)});
    } else {
      evidence.record.AddGood(*subject,
                              static_cast<int>(subject->calls.size()));
      evidence.witnesses.Add(subject);
    }
  }
  return evidence;
}

// Whether the case would run into another known fault once `finding` is mended,
// though that one is hidden for now.
bool MeetsAnother(const Failure& failure, int finding, Inquiry& inquiry,
                  const Model& model) {
  const Subject& subject = *failure.original;
  const auto other = [&](int each) {
    return each != finding && inquiry.leads()[each].kind != v1::Finding::BASIC;
  };
  const bool asks =
      std::ranges::any_of(subject.calls, [](const CallInfo& call) {
        return call.function.starts_with("glGet") ||
               call.function.starts_with("glIs");
      });
  if (std::ranges::any_of(inquiry.caseload().cures(), [&](const Cure& cure) {
        if (cure.kind == Symptom::Kind::kAnswer && !asks) return false;
        // Where the model gives the whole picture, the same change is no sign
        // of a second fault.
        return other(cure.finding) && Meets(subject.traits, cure.condition) &&
               !(failure.predicted() &&
                 cure.trait == inquiry.leads()[finding].cure);
      }))
    return true;
  Witness witness(failure.original);
  return std::ranges::any_of(model.beliefs(), [&](const Belief& belief) {
    if (!other(belief.finding) || !Meets(subject.traits, belief.condition))
      return false;
    if (belief.fact)
      return std::ranges::any_of(subject.calls, [&](const CallInfo& call) {
        return call.valid && belief.fact->Covers(call);
      });
    return belief.fault && Touches(*belief.fault, subject.script) &&
           witness.Shows(*belief.fault);
  });
}

// Puts each failure under the findings that it needs. The result has a finding
// for each lead.
std::vector<v1::Finding> Count(Inquiry& inquiry, Lab& lab,
                               const Deadline& deadline, Diagnosis& diagnosis) {
  const std::vector<Failure>& failures = inquiry.caseload().failures();
  std::vector<std::set<int>> turning(failures.size());
  lab.benches().ForEach(static_cast<int>(failures.size()), [&](int i) {
    const Failure& failure = failures[i];
    const auto is_basic = [&](int finding) {
      return inquiry.leads()[finding].kind == v1::Finding::BASIC;
    };
    const auto beyond_basics =
        std::ranges::count_if(failure.findings, std::not_fn(is_basic));
    for (const int finding : failure.findings) {
      if (failure.symptom.passed() &&
          (is_basic(finding) ? failure.findings.size() == 1
                             : beyond_basics == 1) &&
          (deadline.passed() ||
           !MeetsAnother(failure, finding, inquiry, lab.model())))
        turning[i].insert(finding);
    }
  });
  std::vector<v1::Finding> findings(inquiry.leads().size());
  for (size_t i = 0; i < failures.size(); ++i) {
    const Failure& failure = failures[i];
    if (failure.findings.empty()) {
      diagnosis.unexplained_cases.push_back(failure.name);
    } else if (!failure.symptom.passed()) {
      diagnosis.partly_explained_cases.push_back(failure.name);
    }
    for (const int finding : failure.findings)
      findings[finding].add_cases(failure.name);
    for (const int finding : turning[i])
      findings[finding].add_turned_cases(failure.name);
  }
  return findings;
}

// The leads that have cases, with what to mend first coming first.
std::vector<int> Ranked(const std::vector<Lead>& leads,
                        const std::vector<v1::Finding>& findings) {
  std::multimap<std::tuple<int, int, int>, int> by_rank;
  for (int i = 0; i < std::ssize(leads); ++i) {
    // The basics keep the order of the ladder.
    const int weight = leads[i].kind == v1::Finding::BASIC ? 0 : -1;
    if (findings[i].cases_size() > 0)
      by_rank.emplace(
          std::tuple(leads[i].kind, weight * findings[i].turned_cases_size(),
                     weight * findings[i].cases_size()),
          i);
  }
  std::vector<int> order;
  for (const auto& [rank, index] : by_rank) order.push_back(index);
  return order;
}

}  // namespace

Diagnosis Diagnose(std::span<const Case> cases, const v1::Results& results,
                   const DiagnosisOptions& options) {
  const auto total = std::ranges::count_if(
      results.cases(),
      [](const v1::CaseResult& result) { return IsFailure(result.status()); });
  if (total == 0) return {};
  const gl::Implementation implementation =
      ToImplementation(results.driver_info());
  const Deadline search = options.deadline.Share(
      options.want_scenes ? kSearchShare : 1 - (kCountShare / 2));
  const int threads = std::clamp(options.jobs, 1, kMostThreads);
  std::vector<std::unique_ptr<Renderer>> others;
  std::vector<Renderer*> renderers;
  if (options.renderer != nullptr) renderers.push_back(options.renderer);
  for (int i = 1; i < threads && !renderers.empty() && options.make_renderer;
       ++i) {
    if (auto made = options.make_renderer(); made.ok())
      renderers.push_back(others.emplace_back(*std::move(made)).get());
  }
  Benches benches(renderers, threads);
  Lab lab(benches, implementation);
  Evidence evidence = Gather(cases, results, lab, search);
  const Climb climb = search.passed() ? Climb() : ClimbLadder(lab);
  Inquiry inquiry(lab, evidence.witnesses, std::move(evidence.record),
                  {.deadline = search,
                   .catalogue = options.catalogue,
                   .generic = options.generic});
  inquiry.Run(climb, std::move(evidence.failures));

  Diagnosis diagnosis = {.unexplained_cases = std::move(evidence.lost),
                         .working_basics = climb.working,
                         .cut_short = search.passed()};
  const Deadline counting =
      options.deadline.Share(options.want_scenes ? kCountShare : 1);
  inquiry.caseload().Finish(counting.Share(0.5));
  const std::vector<v1::Finding> findings =
      Count(inquiry, lab, counting, diagnosis);
  const std::vector<int> order = Ranked(inquiry.leads(), findings);
  const int count = static_cast<int>(order.size());
  diagnosis.causes.resize(count);
  benches.ForEach(count, [&](int i) {
    Cause& cause = diagnosis.causes[i] = {findings[order[i]]};
    // The first findings are read most, so each may take a few shares of the
    // time.
    const double share =
        Clamp(3.0 * threads / (count - i), i < kLeading ? kLeadingShare : 0, 1);
    if (options.want_scenes)
      Reproduce(lab, inquiry, order[i], options.deadline.Share(share), cause);
    inquiry.leads()[order[i]].Describe(cause.finding);
    cause.finding.set_summary(absl::StrCat(
        cause.finding.title(), ": explains ", cause.finding.cases_size(),
        " of ", total, total == 1 ? " failure" : " failures"));
  });
  return diagnosis;
}

}  // namespace texact
