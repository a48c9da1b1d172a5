#include "engine/lanes/lanes.h"

#include <hwy/targets.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "benchmarks/frames.h"
#include "conformance/cases/suite.h"
#include "conformance/faults/catalogue.h"
#include "conformance/judge/expectation.h"
#include "engine/pipeline/painter.h"
#include "engine/play/reference.h"
#include "engine/script/compile.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

// The judge is as sound with lanes as without only if they give the same
// values.
void ExpectTheSameValues(const Script& script,
                         const gl::Implementation& implementation,
                         const Precision& precision,
                         const v1::Rendering& observed, bool watched) {
  static const Stages<Interval> kPlain;
  Assumption assumption = {.stages = &kPlain};
  std::vector<uint32_t> touched;
  if (watched)
    assumption.on_read = [&](int /*step*/, Framebuffer& target) {
      touched = target.TakeTouched();
    };
  const Expectation plain =
      Expect(script, implementation, precision, observed, assumption).value();
  const std::vector<uint32_t> touched_plainly = touched;
  assumption.stages = &LaneStages();
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (target > HWY_AVX2) break;
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    const Expectation lanes =
        Expect(script, implementation, precision, observed, assumption).value();
    int differing = 0;
    plain.pixels.rect().ForEach([&](int x, int y) {
      differing +=
          std::ranges::equal(plain.pixels.At(x, y), lanes.pixels.At(x, y)) ? 0
                                                                           : 1;
    });
    EXPECT_EQ(differing, 0);
    EXPECT_EQ(lanes.why_undefined, plain.why_undefined);
    EXPECT_TRUE(touched == touched_plainly);
  }
  hwy::SetSupportedTargetsForTest(0);
}

class LanesTest : public testing::Test {
 protected:
  void SetUp() override {
    if (hwy::SupportedAndGeneratedTargets().front() > HWY_AVX2)
      GTEST_SKIP() << "this processor has no lanes";
  }
};

TEST_F(LanesTest, EveryPixelOfTheFullLevelHasThePlainValues) {
  const gl::Implementation& reference = gl::Implementation::Reference();
  int count = 0;
  for (const Case& each : Suite(Level::kFull)) {
    SCOPED_TRACE(each.name);
    ++count;
    const Script script = Compile(each.make(reference).value()).value();
    ExpectTheSameValues(script, reference, count % 3 == 0 ? kLenient : kStrict,
                        {},
                        /*watched=*/count % 4 == 0);
  }
}

// Colours without the divide, a later version's scale factor, and other bits.
TEST_F(LanesTest, SoDoesThatOfOtherImplementations) {
  const std::vector<Case> cases = Suite(Level::kFull);
  const auto& extensions = gl::Implementation::Reference().extensions();
  size_t first = 0;
  for (const gl::Implementation& implementation :
       {gl::Implementation("4.5", extensions,
                           {{gl::ALPHA_BITS, 0}, {gl::DEPTH_BITS, 16}}),
        gl::Implementation("1.3", extensions,
                           {{gl::RED_BITS, 5}, {gl::DEPTH_BITS, 32}})}) {
    for (size_t i = first++; i < cases.size(); i += 7) {
      SCOPED_TRACE(cases[i].name);
      const Script script =
          Compile(cases[i].make(gl::Implementation::Reference()).value())
              .value();
      ExpectTheSameValues(script, implementation, kStrict, {},
                          /*watched=*/false);
    }
  }
}

// A fault reaches the bounds only through what the driver reports. Each meets a
// different sample of the cases.
TEST_F(LanesTest, SoDoesThatOfEachFault) {
  constexpr size_t kStride = 401;
  const gl::Implementation& reference = gl::Implementation::Reference();
  const std::vector<Case> cases = Suite(Level::kQuick);
  size_t first = 0;
  for (const Fault& fault : Catalogue()) {
    const auto driver =
        MakeRenderer(WithFault(MakeReferenceDriver(fault.stages.get()), fault));
    for (size_t i = first++ % kStride; i < cases.size(); i += kStride) {
      SCOPED_TRACE(fault.name + " on " + cases[i].name);
      const v1::Scene scene = cases[i].make(reference).value();
      if (const absl::StatusOr<v1::Rendering> rendering = driver->Render(scene);
          rendering.ok())
        ExpectTheSameValues(Compile(scene).value(), reference, kStrict,
                            *rendering, /*watched=*/false);
    }
  }
}

// Long spans, many levels, layers on each other, and edges everywhere.
TEST_F(LanesTest, SoDoThoseOfFramesLikeGames) {
  for (const v1::Scene& scene : {Arena(), Hills(), Swarm()}) {
    const Script script = Compile(scene).value();
    ExpectTheSameValues(script, gl::Implementation::Reference(), kStrict, {},
                        /*watched=*/true);
  }
}

// Otherwise the tests above would compare the plain stages with themselves.
TEST_F(LanesTest, TakeMostFragments) {
  class Counting final : public Stages<Interval> {
   public:
    std::unique_ptr<BatchPainter> Batched(
        Painter<Interval>& painter) const override {
      return LaneStages().Batched(painter);
    }
    void BeginFragment(int /*x*/, int /*y*/) const override { ++plain; }

    mutable int plain = 0;
  };
  const Counting counting;
  const Script script = Compile(Arena()).value();
  ASSERT_TRUE(Expect(script, gl::Implementation::Reference(), kStrict, {},
                     {.stages = &counting})
                  .ok());
  EXPECT_LT(counting.plain, script.width * script.height / 4);
}

}  // namespace

}  // namespace texact
