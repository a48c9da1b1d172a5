// fast against llvmpipe.
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <vector>

#include "benchmarks/groups.h"
#include "benchmarks/scenes.h"
#include "conformance/drivers/drivers.h"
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

// The scene's draw as a program would repeat it, from buffers that are filled
// once.
void BindBuffers(const gl::Draw& draw) {
  GLuint name = 0;
  for (const gl::VertexArray& array : draw.arrays) {
    const std::vector<float> values(array.values.begin(), array.values.end());
    glBindBuffer(GL_ARRAY_BUFFER, ++name);
    glBufferData(GL_ARRAY_BUFFER,
                 static_cast<GLsizeiptr>(sizeof(float) * values.size()),
                 values.data(), GL_STATIC_DRAW);
    glClientActiveTexture(GL_TEXTURE0 + array.unit);
    const bool position = array.attribute == gl::Attribute::kPosition;
    const bool color = array.attribute == gl::Attribute::kColor;
    (position ? glVertexPointer
     : color  ? glColorPointer
              : glTexCoordPointer)(array.size, GL_FLOAT, 0, nullptr);
    glEnableClientState(position ? GL_VERTEX_ARRAY
                        : color  ? GL_COLOR_ARRAY
                                 : GL_TEXTURE_COORD_ARRAY);
  }
}

// Ends the program unless the last picture that was timed is legal. `rows` has
// the bottom one first.
void Check(const Script& script, Driver& driver, v1::Rendering rendering,
           const std::string& rows) {
  static auto* const kChecked = new std::map<size_t, bool>;
  if (std::exchange((*kChecked)[std::hash<std::string>()(rows)], true)) return;
  const size_t row = size_t{4} * script.width;
  for (int y = 0; y < script.height; ++y)
    rendering.mutable_image()->mutable_rgba()->replace(
        y * row, row, rows, (script.height - 1 - y) * row, row);
  const v1::DriverInfo info = driver.Describe().value();
  const v1::Verdict verdict =
      Judge(script, ToImplementation(info), rendering).value();
  if (verdict.could_fail() &&
      (verdict.status() == v1::Verdict::PASS ||
       (verdict.status() == v1::Verdict::WARN && &driver == &Llvmpipe())))
    return;
  std::fprintf(stderr, "the picture from %s is wrong: %s\n",
               info.renderer().c_str(), verdict.reason().c_str());
  std::_Exit(1);
}

// Without `threads`, on llvmpipe.
void TimeDrawing(const Script& script, int threads, benchmark::State& state) {
  const std::unique_ptr<Driver> fast = MakeFastDriver(std::max(threads, 1));
  Driver& driver = threads == 0 ? Llvmpipe() : *fast;
  const std::unique_ptr<gl::Api> context =
      driver.Open(script.width, script.height).value();
  const v1::Rendering rendering = Play(script, *context).value();
  const gl::Call& call =
      std::ranges::find_if(script.instructions, [](const Instruction& each) {
        return std::holds_alternative<gl::Draw>(each.call);
      })->call;
  const auto& draw = std::get<gl::Draw>(call);
  std::string rows(size_t{4} * script.width * script.height, '\0');
  if (threads == 0) BindBuffers(draw);
  const auto frame = [&] {
    if (threads == 0) {
      glDrawArrays(draw.mode, 0, static_cast<GLsizei>(draw.vertex_count()));
      glReadPixels(0, 0, script.width, script.height, GL_RGBA, GL_UNSIGNED_BYTE,
                   rows.data());
    } else {
      context->Execute(call).IgnoreError();
      rows = std::move(
          context->Execute(gl::ReadTarget{script.width, script.height})
              ->answer->data);
    }
  };
  context->Execute(gl::Clear{gl::COLOR_BUFFER_BIT}).IgnoreError();
  for (int i = 0; i < 3; ++i) frame();
  while (state.KeepRunning()) frame();
  Check(script, driver, rendering, rows);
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

Summary AddDrawing(int threads) {
  // NOLINTBEGIN(concurrency-mt-unsafe)
  // With 0, llvmpipe works on the caller's thread alone.
  setenv("LP_NUM_THREADS", std::to_string(threads == 1 ? 0 : threads).c_str(),
         1);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
  // NOLINTEND(concurrency-mt-unsafe)
  std::vector<std::string> names;
  const auto add = [](const std::string& name, const v1::Scene& scene,
                      int count) {
    Register(name, [script = std::make_shared<Script>(Compile(scene).value()),
                    count](benchmark::State& state) {
      TimeDrawing(*script, count, state);
    });
  };
  for (const auto& [name, scene] : {std::pair("nearest", NearestReplace()),
                                    std::pair("bilinear", BilinearModulate()),
                                    std::pair("trilinear", Trilinear()),
                                    std::pair("triangles", SmallTriangles())}) {
    add(names.emplace_back(name) + "/fast", scene, threads);
    add(names.back() + "/llvmpipe", scene, 0);
  }
  add("trilinear/fast_with_twice_the_threads", Trilinear(), 2 * threads);
  return [=](const Times& times) {
    std::printf("twice the threads: %.2f\n",
                times.at("trilinear/fast") /
                    times.at("trilinear/fast_with_twice_the_threads"));
    double product = 1;
    for (const std::string& name : names) {
      const double fast = times.at(name + "/fast");
      const double llvmpipe = times.at(name + "/llvmpipe");
      std::printf("%s: fast %.2f ms, llvmpipe %.2f ms, ratio %.2f\n",
                  name.c_str(), 1e3 * fast, 1e3 * llvmpipe, llvmpipe / fast);
      product *= llvmpipe / fast;
    }
    std::printf("fast/llvmpipe: %.2f\n",
                std::pow(product, 1.0 / static_cast<double>(names.size())));
  };
}

}  // namespace texact
