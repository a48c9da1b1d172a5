#include "conformance/diagnosis/program.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/substitute.h"
#include "conformance/diagnosis/c_checks.h"
#include "conformance/diagnosis/c_printer.h"
#include "conformance/diagnosis/c_route.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/judge/comparison.h"
#include "engine/base/status_macros.h"
#include "engine/math/arithmetic.h"
#include "engine/pipeline/context.h"
#include "engine/play/player.h"

namespace texact {

namespace {

constexpr size_t kCommentWidth = 96;

constexpr auto kSource = R"($0#include "repro.h"

// The context is new, and its target of $1 by $2 pixels has been cleared.
static int reproduce(void) {
$3}
)";

// Nothing in it can end the comment or splice the next line to it.
std::string CommentLine(absl::string_view line) {
  std::string comment = line.empty() ? "//" : "// ";
  for (const char c : line)
    comment += absl::ascii_isprint(c) && c != '\\' && c != '?' ? c : '_';
  return comment + '\n';
}

std::string Comment(const std::string& text) {
  std::string comment;
  for (absl::string_view line : absl::StrSplit(text, '\n')) {
    while (line.size() > kCommentWidth) {
      const size_t space = line.rfind(' ', kCommentWidth);
      if (space == absl::string_view::npos) break;
      comment += CommentLine(line.substr(0, space));
      line.remove_prefix(space + 1);
    }
    comment += CommentLine(line);
  }
  return comment;
}

// Whether the call could show the current values or the arrays that a draw
// leaves behind.
bool SeesVertexState(const gl::Call& call) {
  const auto* query = std::get_if<gl::GetParameter>(&call);
  return gl::Is<gl::Draw, gl::RasterPos, gl::WindowPos, gl::IsEnabled,
                gl::PushAttrib, gl::UseContext, gl::Verbatim>(call) ||
         (query != nullptr && (query->family == gl::Family::kState ||
                               query->family == gl::Family::kMaterial));
}

std::optional<Discrepancy> FindWrongPixel(Expectation expected,
                                          v1::Rendering observed) {
  expected.errors.clear();
  expected.answers.clear();
  observed.clear_errors();
  return FindDiscrepancy(expected, observed);
}

// Prints a script up to the value that is wrong. It plays the script on the
// reference, because only that can size the memory of a read.
class BodyWriter final : public gl::Api {
 public:
  BodyWriter(const Script& script, const gl::Implementation& implementation,
             const ProgramRequest& request, const Expectation& expected,
             int wrong_step)
      : script_(script),
        request_(request),
        expected_(expected),
        wrong_step_(wrong_step),
        es_(implementation.is_es()),
        context_(Arithmetic<double>(implementation), script.width,
                 script.height),
        printer_(implementation, /*guard_images=*/request.observed == nullptr) {
    for (const Instruction& each : script.instructions) {
      if (SeesVertexState(each.call) &&
          (wrong_step < 0 || each.step <= wrong_step))
        last_viewer_ = &each;
    }
  }

  // Gives the check of the wrong step, which is empty if there is none.
  absl::StatusOr<std::string> Write() {
    const PlayOptions hooks = {
        .before = [&](const Instruction& next) { Begin(next); },
        .after = [&](const Instruction& done,
                     const gl::Reply& reply) { Finish(done, reply); }};
    RETURN_IF_ERROR(Play(script_, *this, hooks).status());
    return check_;
  }

  bool is_driver() const override { return true; }

  absl::StatusOr<gl::Reply> Execute(const gl::Call& call) override {
    bool answers = false;
    if (check_.empty() && !std::holds_alternative<gl::ReadTarget>(call)) {
      ASSIGN_OR_RETURN(CSequence sequence, ToCCalls(call, es_));
      answers = sequence.answer != CSequence::Answer::kNone;
      DropNeedless(call, sequence.calls);
      if (!sequence.calls.empty())
        printer_.Print(call, sequence, /*keep_result=*/IsAnswerChecked());
    }
    if (current_ == nullptr || current_->is_for_engine())
      return context_.Execute(call);
    // The reference has yet to be given what the command stands for.
    for (const auto& [step, label, error] : expected_.errors) {
      if (step == current_->step && label == current_->label)
        return gl::Reply{.error = error};
    }
    return answers ? gl::Reply{.answer = gl::Answer()} : gl::Reply();
  }

  CPrinter& printer() { return printer_; }

 private:
  void Begin(const Instruction& next) {
    current_ = next.is_for_drivers() ? &next : nullptr;
    if (current_ == nullptr) context_.Execute(next.call).IgnoreError();
  }

  bool IsAtWrongStep() const {
    return wrong_step_ >= 0 && current_ != nullptr &&
           current_->step == wrong_step_;
  }

  bool IsAnswerChecked() {
    return IsAtWrongStep() &&
           ErrorCheck(*current_, expected_, *request_.observed,
                      printer_.constants())
               .empty();
  }

  // A draw ends by disabling its arrays and restoring the current values, and
  // the player asks how each image is stored. A program needs neither, unless a
  // later call could tell or the fault lies there.
  void DropNeedless(const gl::Call& call, std::vector<CCall>& calls) const {
    auto needless = calls.end();
    if (current_ == nullptr || call.index() != current_->call.index()) {
      needless = calls.begin();
    } else if (IsAtWrongStep() || last_viewer_ == nullptr) {
      return;
    } else if (current_ == last_viewer_ && gl::Is<gl::Draw>(call) &&
               !std::get<gl::Draw>(call).feedback) {
      needless = std::ranges::find_if(calls, [](const CCall& each) {
        return each.function.starts_with("glDraw");
      });
      if (needless != calls.end()) ++needless;
    } else if (current_ > last_viewer_ &&
               std::holds_alternative<gl::SetCurrent>(call) &&
               current_->step == last_viewer_->step) {
      needless = calls.begin();
    }
    if (std::none_of(needless, calls.end(), [&](const CCall& each) {
          return absl::StrContains(request_.failure, each.function);
        }))
      calls.erase(needless, calls.end());
  }

  void Finish(const Instruction& done, const gl::Reply& reply) {
    if (check_.empty() && IsAtWrongStep()) {
      check_ =
          ErrorCheck(done, expected_, *request_.observed, printer_.constants());
      if (check_.empty() && reply.answer)
        check_ = AnswerCheck(done, expected_, *request_.observed, printer_);
    }
    if (check_.empty() && wrong_step_ >= 0 && reply.error)
      printer_.Append("  glGetError();  // That call must raise an error.\n");
    current_ = nullptr;
  }

  const Script& script_;
  const ProgramRequest& request_;
  const Expectation& expected_;
  // The step whose error or answer is wrong, or -1.
  int wrong_step_;
  bool es_;
  Context<double> context_;
  CPrinter printer_;
  // The last instruction to be printed that SeesVertexState.
  const Instruction* last_viewer_ = nullptr;
  // Null between instructions, where the player makes queries of its own.
  const Instruction* current_ = nullptr;
  std::string check_;
};

}  // namespace

absl::StatusOr<Program> MakeProgram(const Script& script,
                                    const gl::Implementation& implementation,
                                    const ProgramRequest& request) {
  const v1::Rendering* observed = request.observed;
  ASSIGN_OR_RETURN(const Expectation expected,
                   Expect(script, implementation, kLenient,
                          observed == nullptr ? v1::Rendering() : *observed));
  std::optional<Discrepancy> wrong;
  if (observed != nullptr && request.prefer_picture)
    wrong = FindWrongPixel(expected, *observed);
  if (observed != nullptr && !wrong)
    wrong = FindDiscrepancy(expected, *observed);

  BodyWriter writer(script, implementation, request, expected,
                    wrong ? wrong->step : -1);
  ASSIGN_OR_RETURN(std::string check, writer.Write());
  if (observed == nullptr) check = "  return expect_to_get_here();\n";
  if (wrong && wrong->pixel) check = PixelCheck(*wrong->pixel, script.height);
  if (check.empty())
    return absl::UnimplementedError("the failure has no single value to check");

  const bool es = implementation.is_es();
  const std::string command = RunCommand(request.route);
  const std::string comment = absl::StrCat(
      Comment(request.notes + "\n"), CommentLine("  " + command),
      Comment(absl::StrCat("\n", DescribeRoute(request.route, es))));
  const std::string definitions = absl::Substitute(
      "#define WIDTH $0\n#define HEIGHT $1\n#define SECONDS_ALLOWED $2\n\n$3",
      script.width, script.height, request.seconds_allowed,
      writer.printer().Definitions());
  return Program{absl::Substitute(kSource, comment, script.width, script.height,
                                  writer.printer().text() + check),
                 HeadersFor(request.route, es, definitions), command};
}

}  // namespace texact
