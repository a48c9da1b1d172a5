#include "conformance/faults/catalogue.h"

#include <set>
#include <string>

#include "conformance/faults/proving_ground.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

const ProvingGround& Ground() {
  static const auto* const kGround =
      new ProvingGround(ProvingGround::Make().value());
  return *kGround;
}

TEST(CatalogueTest, HasAtLeastAHundredDistinctFaultsWithRules) {
  std::set<std::string> names;
  std::set<std::string> summaries;
  for (const Fault& fault : Catalogue()) {
    EXPECT_TRUE(names.insert(fault.name).second) << fault.name;
    EXPECT_TRUE(summaries.insert(fault.summary).second) << fault.summary;
    EXPECT_FALSE(fault.rule.empty()) << fault.name;
  }
  EXPECT_GE(names.size(), 100);
}

TEST(CatalogueTest, NothingFailsWithoutAFault) {
  const Fault harmless = {.rewrite = [](Tap& tap) { tap.EditCall(); }};
  EXPECT_EQ(Ground().FindCatcher(harmless), std::nullopt);
}

class QuickLevelTest : public testing::TestWithParam<const Fault*> {};

TEST_P(QuickLevelTest, Catches) {
  EXPECT_NE(Ground().FindCatcher(*GetParam()), std::nullopt)
      << GetParam()->summary;
}

std::vector<const Fault*> AllFaults() {
  std::vector<const Fault*> faults;
  for (const Fault& fault : Catalogue()) faults.push_back(&fault);
  return faults;
}

INSTANTIATE_TEST_SUITE_P(Every, QuickLevelTest, testing::ValuesIn(AllFaults()),
                         [](const auto& each) { return each.param->name; });

}  // namespace

}  // namespace texact
