// The bounds hold the ideal picture, and any picture that strays within a
// profile.
#include <set>
#include <string>

#include "absl/strings/ascii.h"
#include "conformance/cases/suite.h"
#include "conformance/judge/comparison.h"
#include "conformance/judge/judge.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"
#include "engine/script/compile.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

const gl::Implementation& Reference() {
  return gl::Implementation::Reference();
}

v1::Rendering Evaluate(const Script& script,
                       const Arithmetic<double>& arithmetic) {
  Context<double> context(arithmetic, script.width, script.height);
  return Play(script, context).value();
}

void ExpectSound(const Precision& precision, uint32_t suite_seed) {
  // The last bit of a double must not decide which way a whole number is
  // rounded.
  Precision straying = precision;
  straying.exact_conversion = Max(precision.exact_conversion, 1e-9);
  int strayed = 0;
  const std::vector<Case> cases = Suite(Level::kFull, suite_seed);
  for (const Case& each : cases) {
    const Script script = Compile(each.make(Reference()).value()).value();
    const v1::Rendering ideal = Evaluate(script, Arithmetic<double>());
    const Expectation bounds =
        Expect(script, Reference(), precision, ideal).value();
    const auto expect_inside = [&](const v1::Rendering& rendering, int seed) {
      const std::optional<Discrepancy> wrong =
          FindDiscrepancy(bounds, rendering);
      EXPECT_FALSE(wrong) << each.name << ", seed " << seed << ": "
                          << wrong->description;
    };
    expect_inside(ideal, 0);
    for (int seed = 1; seed <= 2; ++seed) {
      const v1::Rendering perturbed =
          Evaluate(script, Arithmetic<double>(Reference(), straying, seed));
      expect_inside(perturbed, seed);
      strayed += static_cast<int>(seed == 1 && perturbed.image().rgba() !=
                                                   ideal.image().rgba());
    }
  }
  EXPECT_GT(strayed, cases.size() / 4)
      << "the perturbations change too little to show anything";
}

TEST(SoundnessTest, Strict) { ExpectSound(kStrict, 1); }

TEST(SoundnessTest, Lenient) { ExpectSound(kLenient, 2); }

TEST(TightnessTest, NineTenthsOfTheQuickLevelsPixelsSpanAtMostTwoSteps) {
  int64_t judged = 0;
  int64_t tight = 0;
  std::set<std::string> names;
  for (const Case& each : Suite(Level::kQuick)) {
    EXPECT_TRUE(names.insert(each.name).second) << each.name;
    EXPECT_EQ(
        each.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_."),
        std::string::npos)
        << each.name;
    const Script script = Compile(each.make(Reference()).value()).value();
    const v1::Verdict verdict =
        Judge(script, Reference(), Evaluate(script, Arithmetic<double>()))
            .value();
    EXPECT_TRUE(verdict.could_fail() || verdict.undefined()) << each.name;
    judged += verdict.pixels().judged();
    tight += verdict.pixels().tight();
  }
  EXPECT_GE(tight * 10, judged * 9);
}

}  // namespace

}  // namespace texact
