#include "conformance/runner/runner.h"

#include <algorithm>
#include <mutex>
#include <thread>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/runner/case_runner.h"
#include "engine/base/status_macros.h"

namespace texact {

absl::Status RunCases(
    std::span<const Case> cases, Renderer& first,
    const RendererMaker& make_renderer, const RunOptions& options,
    const std::function<absl::Status(v1::CaseResult)>& record) {
  ASSIGN_OR_RETURN(const v1::DriverInfo info, first.Describe());

  std::mutex mutex;
  absl::Status status;
  size_t next = 0;
  // Null once there is no more to do.
  const auto take = [&](const absl::Status& so_far) -> const Case* {
    const std::scoped_lock lock(mutex);
    status.Update(so_far);
    if (next < cases.size()) status.Update(options.cancellation.Check());
    return status.ok() && next < cases.size() ? &cases[next++] : nullptr;
  };
  const auto work = [&](Renderer& renderer) {
    CaseRunner runner(renderer, info, options.known);
    absl::Status last;
    while (const Case* test = take(last)) {
      absl::StatusOr<v1::CaseResult> result = runner.Run(*test);
      const std::scoped_lock lock(mutex);
      last = result.ok() ? record(*std::move(result)) : result.status();
    }
  };
  {
    std::vector<std::jthread> threads;
    for (size_t job = 1; job < std::min<size_t>(options.jobs, cases.size());
         ++job) {
      threads.emplace_back([&] {
        // A driver that starts only once can still do all the work.
        const absl::StatusOr<std::unique_ptr<Renderer>> renderer =
            make_renderer();
        if (!renderer.ok()) return;
        const absl::StatusOr<v1::DriverInfo> other = (*renderer)->Describe();
        if (!other.ok()) return;
        if (Fingerprint(*other) == Fingerprint(info)) {
          work(**renderer);
          return;
        }
        take(absl::FailedPreconditionError(
            absl::StrCat("the drivers differ: one is ", info.renderer(),
                         ", and another is ", other->renderer())));
      });
    }
    work(first);
  }
  return status;
}

}  // namespace texact
