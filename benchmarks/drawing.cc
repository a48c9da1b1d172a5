// fast against llvmpipe.
#include <GL/gl.h>
#include <hwy/targets.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <optional>
#include <vector>

#include "benchmarks/frames.h"
#include "benchmarks/groups.h"
#include "benchmarks/replay.h"
#include "benchmarks/scenes.h"
#include "conformance/drivers/drivers.h"
#include "conformance/judge/bands.h"
#include "conformance/judge/judge.h"
#include "engine/fast/fast_driver.h"
#include "engine/play/player.h"
#include "engine/script/compile.h"

namespace texact {

namespace {

Driver& Llvmpipe() {
  static Driver* const kDriver = LoadDriver("llvmpipe").value().release();
  return *kDriver;
}

// Who draws.
struct Contender {
  // Without any, it is llvmpipe.
  int threads = 0;
  // The best of Highway's targets that it may use, or zero for any.
  int64_t target = 0;
};

// Ends the program unless the last picture that was timed is legal. `rows` has
// the bottom one first.
void Check(const Script& script, Driver& driver, v1::Rendering rendering,
           const std::string& rows) {
  static auto* const kChecked = new std::map<size_t, bool>;
  if (std::exchange((*kChecked)[std::hash<std::string>()(rows)], true)) return;
  if (&driver != &Llvmpipe() &&
      std::ranges::count(rendering.diagnostics(), v1::Diagnostic::FELL_BACK,
                         &v1::Diagnostic::kind) > 0) {
    std::fprintf(stderr, "fast left a draw to the reference\n");
    std::_Exit(1);
  }
  const size_t row = size_t{4} * script.width;
  for (int y = 0; y < script.height; ++y)
    rendering.mutable_image()->mutable_rgba()->replace(
        y * row, row, rows, (script.height - 1 - y) * row, row);
  const v1::DriverInfo info = driver.Describe().value();
  const v1::Verdict verdict = JudgeInParts(script, ToImplementation(info),
                                           rendering, Cores(script).count())
                                  .value();
  if (verdict.could_fail() &&
      (verdict.status() == v1::Verdict::PASS ||
       (verdict.status() == v1::Verdict::WARN && &driver == &Llvmpipe())))
    return;
  std::fprintf(stderr, "the picture from %s is wrong: %s\n",
               info.renderer().c_str(), verdict.reason().c_str());
  std::_Exit(1);
}

// From the scene's first clear or draw to its end.
std::vector<const gl::Call*> RepeatedCalls(const Script& script) {
  std::vector<const gl::Call*> calls;
  for (const Instruction& each : script.instructions) {
    if (each.step >= 0 &&
        (!calls.empty() ||
         gl::Is<gl::Draw, gl::Clear, gl::ClearColor>(each.call)))
      calls.push_back(&each.call);
  }
  return calls;
}

void TimeDrawing(const Script& script, Contender contender, bool checked,
                 benchmark::State& state) {
  hwy::SetSupportedTargetsForTest(contender.target);
  const std::unique_ptr<Driver> fast =
      MakeFastDriver(std::max(contender.threads, 1));
  Driver& driver = contender.threads == 0 ? Llvmpipe() : *fast;
  const std::unique_ptr<gl::Api> context =
      driver.Open(script.width, script.height).value();
  const v1::Rendering rendering = Play(script, *context).value();
  const std::vector<const gl::Call*> calls = RepeatedCalls(script);
  std::string rows(size_t{4} * script.width * script.height, '\0');
  std::optional<Replay> replay;
  if (contender.threads == 0) replay.emplace(calls);
  const auto frame = [&] {
    if (replay) {
      replay->Run();
      glReadPixels(0, 0, script.width, script.height, GL_RGBA, GL_UNSIGNED_BYTE,
                   rows.data());
    } else {
      for (const gl::Call* call : calls) context->Execute(*call).IgnoreError();
      rows = std::move(
          context->Execute(gl::ReadTarget{script.width, script.height})
              ->answer->data);
    }
  };
  context->Execute(gl::Clear{gl::COLOR_BUFFER_BIT}).IgnoreError();
  for (int i = 0; i < 3; ++i) frame();
  while (state.KeepRunning()) frame();
  hwy::SetSupportedTargetsForTest(0);
  if (checked) Check(script, driver, rendering, rows);
}

void PrintRatios(const Times& times, const std::vector<std::string>& names,
                 const std::string& which) {
  double product = 1;
  for (const std::string& name : names) {
    const double fast = times.at(absl::StrCat(name, "/", which));
    const double llvmpipe = times.at(name + "/llvmpipe");
    std::printf("%s: %s %.2f ms, llvmpipe %.2f ms, ratio %.2f\n", name.c_str(),
                which.c_str(), 1e3 * fast, 1e3 * llvmpipe, llvmpipe / fast);
    product *= llvmpipe / fast;
  }
  std::printf("%s/llvmpipe: %.2f\n", which.c_str(),
              std::pow(product, 1.0 / static_cast<double>(names.size())));
}

}  // namespace

Summary AddNewStates() {
  for (const bool llvmpipe : {false, true}) {
    Register(llvmpipe ? "new_state/llvmpipe" : "new_state/fast",
             [=](benchmark::State& state) {
               static std::array<int, 2> next = {};
               const std::unique_ptr<Driver> fast = MakeFastDriver();
               std::vector<v1::Scene> scenes(
                   std::min<size_t>(state.max_iterations, 1024));
               for (v1::Scene& scene : scenes)
                 scene = SmallScene(next[llvmpipe ? 1 : 0]++ * 5003);
               for (size_t i = 0; state.KeepRunning(); ++i) {
                 const Script script =
                     Compile(scenes[i % scenes.size()]).value();
                 benchmark::DoNotOptimize(
                     Play(script,
                          *(llvmpipe ? Llvmpipe() : *fast).Open(16, 16).value())
                         .value());
               }
             });
  }
  return [](const Times& times) {
    std::printf("new state, fast/llvmpipe: %.0f\n",
                times.at("new_state/llvmpipe") / times.at("new_state/fast"));
  };
}

Summary AddDrawing(int threads, bool checked) {
  // NOLINTBEGIN(concurrency-mt-unsafe)
  // With 0, llvmpipe works on the caller's thread alone.
  setenv("LP_NUM_THREADS", std::to_string(threads == 1 ? 0 : threads).c_str(),
         1);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
  // NOLINTEND(concurrency-mt-unsafe)
  const bool has_avx2 = (hwy::SupportedTargets() & HWY_AVX2) != 0;
  std::vector<std::string> names;
  for (const auto& [name, scene] :
       {std::pair("nearest", NearestReplace()),
        std::pair("bilinear", BilinearModulate()),
        std::pair("trilinear", Trilinear()),
        std::pair("triangles", SmallTriangles()), std::pair("arena", Arena()),
        std::pair("hills", Hills()), std::pair("swarm", Swarm())}) {
    names.emplace_back(name);
    const auto script = std::make_shared<Script>(Compile(scene).value());
    const auto add = [&](const char* which, Contender contender) {
      Register(absl::StrCat(names.back(), "/", which),
               [=](benchmark::State& state) {
                 TimeDrawing(*script, contender, checked, state);
               });
    };
    add("llvmpipe", {});
    add("fast", {threads});
    add("twice_the_threads", {2 * threads});
    if (has_avx2) add("avx2", {threads, HWY_AVX2});
  }
  return [=](const Times& times) {
    for (const std::string& name : names)
      std::printf(
          "%s with twice the threads: %.2f\n", name.c_str(),
          times.at(name + "/fast") / times.at(name + "/twice_the_threads"));
    if (has_avx2) PrintRatios(times, names, "avx2");
    PrintRatios(times, names, "fast");
  };
}

}  // namespace texact
