// Each of these registers some benchmarks.

#ifndef TEXACT_BENCHMARKS_GROUPS_H_
#define TEXACT_BENCHMARKS_GROUPS_H_

#include <functional>
#include <map>
#include <string>

#include "benchmark/benchmark.h"

namespace texact {

// Wall-clock seconds for one iteration, by name: the median of the repetitions.
using Times = std::map<std::string, double>;

// Prints what follows from the times. It may throw std::out_of_range, if some
// were filtered out.
using Summary = std::function<void(const Times&)>;

inline void Register(const std::string& name,
                     std::function<void(benchmark::State&)> run) {
  benchmark::RegisterBenchmark(name.c_str(), std::move(run))
      ->UseRealTime()
      ->Unit(benchmark::kMicrosecond);
}

Summary AddJudging();
Summary AddPngEncoding();
Summary AddService();
Summary AddNewStates();
// With `checked`, each picture that was timed is judged.
Summary AddDrawing(int threads, bool checked);

}  // namespace texact

#endif  // TEXACT_BENCHMARKS_GROUPS_H_
