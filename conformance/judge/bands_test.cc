#include "conformance/judge/bands.h"

#include <map>

#include "conformance/cases/suite.h"
#include "conformance/faults/catalogue.h"
#include "conformance/judge/judge.h"
#include "engine/play/reference.h"
#include "engine/script/compile.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

// Each fault meets a different sample of the cases.
TEST(BandsTest, NoVerdictDependsOnTheNumberOfParts) {
  constexpr size_t kStride = 211;
  const gl::Implementation& reference = gl::Implementation::Reference();
  const std::vector<Case> cases = Suite(Level::kQuick);
  std::map<v1::Verdict::Status, int> seen;
  size_t first = 0;
  for (const Fault& fault : Catalogue()) {
    const auto driver =
        MakeRenderer(WithFault(MakeReferenceDriver(fault.stages.get()), fault));
    for (size_t i = first++ % kStride; i < cases.size(); i += kStride) {
      const v1::Scene scene = cases[i].make(reference).value();
      const absl::StatusOr<v1::Rendering> rendering = driver->Render(scene);
      if (!rendering.ok()) continue;
      const Script script = Compile(scene).value();
      const v1::Verdict plain = Judge(script, reference, *rendering).value();
      ++seen[plain.status()];
      ASSERT_EQ(JudgeInParts(script, reference, *rendering, 3)->DebugString(),
                plain.DebugString())
          << fault.name << " on " << cases[i].name;
    }
  }
  EXPECT_GT(seen[v1::Verdict::PASS], 1000);
  EXPECT_GT(seen[v1::Verdict::FAIL], 50);
}

}  // namespace

}  // namespace texact
