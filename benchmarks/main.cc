// Runs the benchmarks, interleaved, and prints the ratios between them. It
// takes Google Benchmark's flags, --threads=N and --unchecked.
#include <malloc.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "absl/synchronization/mutex.h"
#include "benchmarks/groups.h"

namespace {

// Google Benchmark 1.8 renamed the member.
bool WentWrong(const auto& run) {
  if constexpr (requires { run.skipped; }) {
    return run.skipped != 0;
  } else {
    return run.error_occurred;
  }
}

class MedianReporter final : public benchmark::ConsoleReporter {
 public:
  MedianReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      failed = failed || WentWrong(run);
      if (run.aggregate_name != "median" && !WentWrong(run) &&
          run.repetitions > 1)
        continue;
      times[run.run_name.function_name] = run.GetAdjustedRealTime() / 1e6;
      ConsoleReporter::ReportRuns({run});
    }
  }

  texact::Times times;
  bool failed = false;
};

}  // namespace

int main(int argc, char** argv) {
  // Memory that goes back to the system is slow to get again, and whether it
  // does would depend on what ran before.
  // NOLINTBEGIN(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_MMAP_THRESHOLD, 1 << 25);
  // NOLINTEND(concurrency-mt-unsafe)
  // As the command does.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  std::vector<std::string> words = {
      argv[0], "--benchmark_enable_random_interleaving=true",
      "--benchmark_repetitions=7", "--benchmark_min_time=0.15"};
  int threads = 1;
  bool checked = true;
  for (absl::string_view word :
       std::vector<absl::string_view>(argv + 1, argv + argc)) {
    if (word == "--unchecked") {
      checked = false;
      continue;
    }
    if (absl::string_view count = word;
        !absl::ConsumePrefix(&count, "--threads=") ||
        !absl::SimpleAtoi(count, &threads) || threads < 1)
      words.emplace_back(word);
  }
  std::vector<char*> pointers(words.size());
  for (size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  int count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  if (benchmark::ReportUnrecognizedArguments(count, pointers.data())) return 2;

  const std::vector<texact::Summary> summaries = {
      texact::AddJudging(), texact::AddPngEncoding(), texact::AddService(),
      texact::AddNewStates(), texact::AddDrawing(threads, checked)};
  MedianReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  for (const texact::Summary& summary : summaries) {
    try {
      summary(reporter.times);
    } catch (const std::out_of_range&) {
      continue;
    }
  }
  return reporter.failed ? 1 : 0;
}
