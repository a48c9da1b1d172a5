// The judge's speed.
#include <cstdio>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "benchmarks/frames.h"
#include "benchmarks/groups.h"
#include "benchmarks/scenes.h"
#include "conformance/cases/suite.h"
#include "conformance/judge/bands.h"
#include "conformance/judge/judge.h"
#include "engine/fast/fast_driver.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

constexpr std::pair<const char*, v1::Scene (*)()> kFrames[] = {
    {"arena", Arena}, {"hills", Hills}, {"swarm", Swarm}};

void TimeJudging(const std::vector<v1::Scene>& scenes, bool all_cores,
                 benchmark::State& state) {
  const std::unique_ptr<Renderer> renderer = MakeFastRenderer();
  std::vector<std::pair<Script, v1::Rendering>> played;
  played.reserve(scenes.size());
  for (const v1::Scene& scene : scenes)
    played.emplace_back(Compile(scene).value(),
                        renderer->Render(scene).value());
  while (state.KeepRunning()) {
    for (const auto& [script, rendering] : played) {
      if (JudgeInParts(script, gl::Implementation::Reference(), rendering,
                       all_cores ? Cores(script).count() : 1)
              .value()
              .status() == v1::Verdict::FAIL)
        state.SkipWithError("a picture is wrong");
    }
  }
}

}  // namespace

Summary AddJudging() {
  constexpr int kSize = 256;
  Register("judge/bilinear", [](benchmark::State& state) {
    TimeJudging({BilinearModulate(kSize, kSize / 2)}, /*all_cores=*/false,
                state);
  });
  for (const bool all_cores : {false, true}) {
    Register(all_cores ? "judge/large_on_all_cores" : "judge/large",
             [=](benchmark::State& state) {
               TimeJudging({BilinearModulate()}, all_cores, state);
             });
  }
  for (const auto& [name, frame] : kFrames) {
    Register(std::string("judge/") + name, [frame](benchmark::State& state) {
      TimeJudging({frame()}, /*all_cores=*/false, state);
    });
  }
  Register("judge/quick", [](benchmark::State& state) {
    std::vector<v1::Scene> scenes;
    for (const Case& each : Suite(Level::kQuick))
      scenes.push_back(each.make(gl::Implementation::Reference()).value());
    TimeJudging(scenes, /*all_cores=*/false, state);
  });
  return [](const Times& times) {
    std::printf(
        "judging: %.2f Mpixel/s for one bilinear unit, %.2f s for quick\n",
        kSize * kSize / times.at("judge/bilinear") / 1e6,
        times.at("judge/quick"));
    for (const auto& [name, frame] : kFrames)
      std::printf("judging %s: %.2f s\n", name,
                  times.at(std::string("judge/") + name));
    std::printf("judging on all cores: %.2f\n",
                times.at("judge/large") / times.at("judge/large_on_all_cores"));
  };
}

}  // namespace texact
