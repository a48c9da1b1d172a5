// The program behind texact_conformance_test: a GoogleTest case for each
// conformance case, so that sharding, filters and XML output are GoogleTest's.
#include <fnmatch.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "clients/cli/command.h"
#include "clients/cli/course_printer.h"
#include "clients/cli/credentials.h"
#include "clients/cli/session.h"
#include "clients/cli/shared_flags.h"
#include "conformance/drivers/worker.h"
#include "conformance/report/tally.h"
#include "conformance/runner/case_runner.h"
#include "engine/base/status_macros.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

// What the tests of this process share.
struct Shard {
  CaseRunner runner;
  v1::Results results;
  // The whole test's, over all its shards.
  std::vector<Case> cases;
  absl::Status status;
};

// GoogleTest's name for it, which for a case of the suite is the case's own.
std::string TestName(const Case& test) {
  return test.built_in ? test.name : "scenes." + test.name;
}

// GoogleTest does not tell a test that is another shard's from one that the
// filter leaves out. A filter is WANTED[-UNWANTED], with colons between globs.
bool PassesTestFilter(const Case& test) {
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(GTEST_FLAG_GET(filter), absl::MaxSplits('-', 1));
  const auto matches = [name = TestName(test)](const std::string& list) {
    const std::vector<std::string> globs = absl::StrSplit(list, ':');
    return std::ranges::any_of(globs, [&](const std::string& glob) {
      const std::string escaped =
          absl::StrReplaceAll(glob, {{"[", "\\["}, {"\\", "\\\\"}});
      return fnmatch(escaped.c_str(), name.c_str(), 0) == 0;
    });
  };
  return (parts.first.empty() || matches(parts.first)) &&
         !matches(parts.second);
}

// One shard of several may well hold nothing but skips, and shards cannot talk.
// So one that judged nothing tries the others' cases until one is judged.
absl::Status CheckThatSomeShardJudges(Shard& shard) {
  if (TallyOf(shard.results).judged() > 0) return absl::OkStatus();
  std::set<std::string> own;
  for (const v1::CaseResult& result : shard.results.cases())
    own.insert(result.name());
  bool any = !own.empty();
  for (const Case& each : shard.cases) {
    if (own.contains(each.name) || !PassesTestFilter(each)) continue;
    any = true;
    ASSIGN_OR_RETURN(const v1::CaseResult result, shard.runner.Run(each));
    if (result.status() != NameOf(CaseStatus::kSkip)) return absl::OkStatus();
  }
  return Invalid(
      "nothing was judged: ",
      any ? "every case was skipped" : "the test filter matches no case");
}

// It runs before the XML is written, so that the failure is in there too.
class NothingJudgedCheck : public testing::EmptyTestEventListener {
 public:
  explicit NothingJudgedCheck(Shard& shard) : shard_(&shard) {}

  void OnTestIterationEnd(const testing::UnitTest& /*tests*/,
                          int /*iteration*/) override {
    if (shard_->results.interrupted()) return;
    shard_->status = CheckThatSomeShardJudges(*shard_);
    if (!shard_->status.ok()) ADD_FAILURE() << shard_->status.message();
  }

 private:
  Shard* shard_;
};

class ConformanceTest : public testing::Test {
 public:
  ConformanceTest(const Case& test, Shard& shard)
      : test_(&test), shard_(&shard) {}

  void TestBody() override {
    const absl::StatusOr<v1::CaseResult> result = shard_->runner.Run(*test_);
    if (!result.ok()) shard_->results.set_interrupted(true);
    ASSERT_TRUE(result.ok()) << result.status().message();
    *shard_->results.add_cases() = *result;
    RecordProperty("texact_status", result->status());
    if (result->status() == NameOf(CaseStatus::kSkip))
      GTEST_SKIP() << result->reason();
    if (IsUnexpected(result->status()))
      FAIL() << result->status() << ": " << result->reason();
  }

 private:
  const Case* test_;
  Shard* shard_;
};

absl::StatusOr<int> Run(const std::vector<std::string>& words) {
  const std::vector<Flag> flags = WithConnectionFlags(
      WithReportFlags({kDriverFlag, kRendererFlag, kLevelFlag, kFilterFlag,
                       kSeedFlag, kThreadsFlag, kTimeoutFlag}));
  ASSIGN_OR_RETURN(const Arguments arguments, Arguments::Parse(words, flags));
  ASSIGN_OR_RETURN(const std::vector<Case> cases, CasesFrom(arguments));
  ASSIGN_OR_RETURN(CourseOptions options, CourseOptionsFrom(arguments));
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RendererMakerFrom(arguments));
  ASSIGN_OR_RETURN(const std::unique_ptr<Renderer> renderer, make_renderer());
  ASSIGN_OR_RETURN(v1::Results header, HeaderFrom(arguments));
  ASSIGN_OR_RETURN(*header.mutable_driver_info(), renderer->Describe());
  options.run.known.NarrowTo(DescribeDriver(header.driver_info()));
  Shard shard = {CaseRunner(*renderer, header.driver_info(), options.run.known),
                 header, cases};
  for (const Case& each : cases) {
    const std::pair<std::string, std::string> name =
        absl::StrSplit(TestName(each), absl::MaxSplits('.', 1));
    testing::RegisterTest(name.first.c_str(), name.second.c_str(), nullptr,
                          nullptr, __FILE__, __LINE__,
                          [&] { return new ConformanceTest(each, shard); });
  }
  testing::UnitTest::GetInstance()->listeners().Append(
      new NothingJudgedCheck(shard));
  const int exit_code = RUN_ALL_TESTS();
  if (GTEST_FLAG_GET(list_tests)) return exit_code;

  if (const char* outputs = std::getenv("TEST_UNDECLARED_OUTPUTS_DIR"))
    options.folder = outputs;
  CoursePrinter printer;
  RETURN_IF_ERROR(ConcludeShard(cases, *renderer, std::move(shard.results),
                                /*part_of_a_run=*/shard.status.ok(), options,
                                printer));
  RETURN_IF_ERROR(shard.status);
  return exit_code;
}

}  // namespace

}  // namespace texact

int main(int argc, char** argv) {
  texact::BecomeWorkerIfAsked(argc, argv);
  testing::InitGoogleTest(&argc, argv);
  const absl::StatusOr<int> exit_code = texact::Run({argv + 1, argv + argc});
  if (!exit_code.ok())
    std::cerr << "texact: " << exit_code.status().message() << '\n';
  return exit_code.value_or(texact::kExitCannotRun);
}
