#include "conformance/diagnosis/witnesses.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <vector>

#include "absl/strings/match.h"
#include "conformance/judge/comparison.h"

namespace texact {

namespace {

// Of those that a fault touches: the likest, and then some from all over.
constexpr size_t kLikest = 60;
constexpr int kOthers = 100;

// A scene that sets state through calls of its own speaks only for those entry
// points.
bool TakesTheSamePath(const v1::Scene& scene, const Condition& condition) {
  bool written = false;
  for (const v1::Step& step : scene.steps()) {
    if (!step.has_call()) continue;
    if (std::ranges::any_of(condition, [&](const std::string& trait) {
          return absl::StrContains(step.call(), trait + "(");
        }))
      return true;
    written = written || !Draws(step);
  }
  return !written;
}

}  // namespace

bool Witness::Shows(const Fault& fault) {
  const Script& script = subject_->script;
  if (!bounds_) {
    absl::StatusOr<Expectation> bounds =
        Expect(script, gl::Implementation::Reference(), kLenient, {});
    bounds_ = bounds.ok() ? std::optional(*std::move(bounds)) : std::nullopt;
  }
  const absl::StatusOr<v1::Rendering> faulty = PlayWithFault(script, fault);
  return *bounds_ && faulty.ok() && FindDiscrepancy(**bounds_, *faulty);
}

int Witnesses::Count(const Condition& condition) const {
  return static_cast<int>(std::ranges::count_if(all_, [&](const Witness& each) {
    return Meets(each.subject().traits, condition) &&
           TakesTheSamePath(each.subject().scene, condition);
  }));
}

const Subject* Witnesses::Contradiction(const Fault& fault,
                                        const Condition& condition,
                                        const Subject& failure,
                                        const Deadline& deadline) {
  std::multimap<double, Witness*, std::greater<>> by_likeness;
  for (Witness& each : all_) {
    const Traits& traits = each.subject().traits;
    if (!Meets(traits, condition)) continue;
    // A driver may well check a value that it then makes no use of.
    if (traits.contains(Subject::kBadCall) &&
        !failure.traits.contains(Subject::kBadCall))
      continue;
    const auto shared = static_cast<double>(std::ranges::count_if(
        failure.traits,
        [&](const auto& trait) { return traits.contains(trait.first); }));
    // Of two that share as much, the one with less beside it is the cheaper.
    by_likeness.emplace(shared - (static_cast<double>(traits.size()) / 1000),
                        &each);
  }
  const size_t stride = 1 + (by_likeness.size() / kOthers);
  std::vector<Witness*> tried;
  size_t index = 0;
  for (const auto& [likeness, witness] : by_likeness) {
    if ((index++ % stride == 0 || tried.size() < kLikest) &&
        Touches(fault, witness->subject().script))
      tried.push_back(witness);
  }
  // The first counts, whichever thread is quicker.
  std::atomic<size_t> first = tried.size();
  benches_->ForEach(static_cast<int>(tried.size()), [&](size_t i) {
    if (i > first || (!deadline.passed() && !tried[i]->Shows(fault))) return;
    for (size_t old = first; i < old && !first.compare_exchange_weak(old, i);) {
    }
  });
  return first < tried.size() ? &tried[first]->subject() : nullptr;
}

}  // namespace texact
