// A fault wrapped round softpipe fails the cells that it touches, and no
// others.
#include <string>
#include <vector>

#include "conformance/drivers/drivers.h"
#include "conformance/faults/catalogue.h"
#include "conformance/runner/case_runner.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

using ::testing::UnorderedElementsAre;

std::vector<std::string> FailingCells(const Fault& fault) {
  const std::unique_ptr<Renderer> renderer =
      MakeRenderer(WithFault(LoadDriver("softpipe").value(), fault));
  const KnownResults nothing;
  CaseRunner runner(*renderer, renderer->Describe().value(), nothing);
  std::vector<Case> cases = Suite(Level::kQuick);
  EXPECT_TRUE(KeepMatching("env.*", cases).ok());
  EXPECT_EQ(cases.size(), 30);
  std::vector<std::string> failing;
  for (const Case& each : cases) {
    if (IsFailure(runner.Run(each).value().status()))
      failing.push_back(each.name);
  }
  return failing;
}

TEST(RealDriverTest, PassesWithoutAFault) {
  EXPECT_THAT(FailingCells({}), testing::IsEmpty());
}

TEST(RealDriverTest, AddAsModulateSparesAlphaTextures) {
  // On ALPHA both functions give Cp and Ap As.
  EXPECT_THAT(
      FailingCells(*FindFault("add_is_modulate")),
      UnorderedElementsAre("env.add.luminance", "env.add.luminance_alpha",
                           "env.add.intensity", "env.add.rgb", "env.add.rgba"));
}

TEST(RealDriverTest, AWrongFormatSparesTheUndefinedCell) {
  EXPECT_THAT(
      FailingCells(*FindFault("intensity_stored_as_luminance")),
      UnorderedElementsAre("env.replace.intensity", "env.modulate.intensity",
                           "env.blend.intensity", "env.add.intensity"));
}

}  // namespace

}  // namespace texact
