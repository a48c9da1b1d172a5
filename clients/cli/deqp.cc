// texact as deqp-runner expects a dEQP test binary to be.

#include <fstream>
#include <iostream>
#include <map>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "clients/cli/command.h"
#include "clients/cli/credentials.h"
#include "clients/cli/shared_flags.h"
#include "conformance/report/formats.h"
#include "conformance/report/markup.h"
#include "conformance/runner/case_runner.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

std::vector<Flag> Flags() {
  return WithConnectionFlags({{"deqp-caselist-file", "FILE", ""},
                              {"deqp-case", "GLOB", ""},
                              {"deqp-log-filename", "FILE", ""},
                              kDriverFlag,
                              kTimeoutFlag,
                              kSeedFlag});
}

// deqp-runner's other flags are about things that texact does not have.
std::vector<std::string> Relevant(const std::vector<std::string>& words) {
  std::vector<std::string> kept;
  for (const std::string& word : words) {
    const bool known = std::ranges::any_of(Flags(), [&](const Flag& flag) {
      return word.substr(0, word.find('=')) == absl::StrCat("--", flag.name);
    });
    if (word != "check" && (known || !absl::StartsWith(word, "--deqp-")))
      kept.push_back(word);
  }
  return kept;
}

absl::StatusOr<std::vector<Case>> Listed(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const uint32_t seed, SeedFrom(arguments));
  std::vector<Case> all = Suite(Level::kExhaustive, seed);
  if (arguments.Has("deqp-case")) {
    RETURN_IF_ERROR(KeepMatching(arguments.Get("deqp-case"), all));
    return all;
  }
  ASSIGN_OR_RETURN(const std::string path,
                   arguments.Require("deqp-caselist-file"));
  ASSIGN_OR_RETURN(const std::vector<ListLine> lines, LoadLines(path));
  std::vector<Case> cases;
  for (const ListLine& line : lines) {
    const auto found = std::ranges::find(all, line.text, &Case::name);
    cases.push_back(found == all.end() ? Case{line.text} : *found);
  }
  return cases;
}

const char* WordFor(const v1::CaseResult& result) {
  switch (ParseStatus(result.outcome()).value_or(CaseStatus::kFail)) {
    case CaseStatus::kPass:
      return "Pass";
    case CaseStatus::kWarn:
      return "QualityWarning";
    case CaseStatus::kSkip:
      return "NotSupported";
    // deqp-runner tells flakes by running them again itself.
    default:
      return "Fail";
  }
}

}  // namespace

absl::StatusOr<int> RunAsDeqp(const std::vector<std::string>& words) {
  ASSIGN_OR_RETURN(const Arguments arguments,
                   Arguments::Parse(Relevant(words), Flags()));
  ASSIGN_OR_RETURN(const std::vector<Case> cases, Listed(arguments));
  ASSIGN_OR_RETURN(const RendererMaker make_renderer,
                   RendererMakerFrom(arguments, "egl"));
  ASSIGN_OR_RETURN(const std::unique_ptr<Renderer> renderer, make_renderer());
  ASSIGN_OR_RETURN(const v1::DriverInfo info, renderer->Describe());
  const KnownResults nothing;
  CaseRunner runner(*renderer, info, nothing);
  // Without the flag it stays closed, and writing to it does nothing.
  std::ofstream log(arguments.Get("deqp-log-filename"));
  if (!log && arguments.Has("deqp-log-filename"))
    return absl::ErrnoToStatus(
        errno, "cannot write " + arguments.Get("deqp-log-filename"));

  int exit_code = kExitOk;
  for (const Case& each : cases) {
    std::cout << "\nTest case '" << each.name << "'..\n" << std::flush;
    v1::CaseResult result;
    result.set_reason("texact has no such case");
    if (each.make) {
      ASSIGN_OR_RETURN(result, runner.Run(each));
    }
    const absl::string_view word = WordFor(result);
    const std::string detail =
        result.reason().empty()
            ? std::string(word)
            : absl::StrReplaceAll(result.reason(), {{"\n", " "}});
    if (word == "Fail") exit_code = kExitUnexpected;
    std::cout << "  " << word << " (" << detail << ")\n" << std::flush;
    log << "#beginTestCaseResult " << each.name
        << "\n<TestCaseResult Version=\"0.3.4\" CasePath=\""
        << EscapeMarkup(each.name)
        << "\" CaseType=\"SelfValidate\">\n <Result StatusCode=\"" << word
        << "\">" << EscapeMarkup(detail)
        << "</Result>\n</TestCaseResult>\n#endTestCaseResult\n"
        << std::flush;
  }
  std::cout << "\nDONE!\n";
  return exit_code;
}

}  // namespace texact
