#include "conformance/faults/wrong_errors.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "conformance/faults/rewrites.h"

namespace texact {

namespace {

// By step and label.
using Errors = std::map<std::pair<int, std::string>, gl::Enum>;

Errors ErrorsOf(const v1::Rendering& rendering) {
  Errors errors;
  for (const v1::GlError& error : rendering.errors())
    errors[{error.step(), error.call()}] = static_cast<gl::Enum>(error.error());
  return errors;
}

// ZERO for none.
gl::Enum ErrorOf(const Instruction& instruction, const Errors& errors) {
  const auto found = errors.find({instruction.step, instruction.label});
  return found == errors.end() ? gl::ZERO : found->second;
}

Rewrite Refuse(std::string function, gl::Enum constant, gl::Enum code) {
  return [function = std::move(function), constant, code](Tap& tap) {
    if (CallName(tap.call()) != function ||
        std::ranges::count(ConstantsOf(tap.call()), constant) == 0)
      return;
    tap.Drop();
    tap.ChangeReply(
        [code](gl::Reply& reply) { reply.error = gl::Error(code); });
  };
}

}  // namespace

Rewrite RaiseInstead(std::string function, gl::Enum code,
                     std::optional<gl::Enum> due) {
  return [function = std::move(function), code, due](Tap& tap) {
    if (CallName(tap.call()) != function) return;
    tap.ChangeReply([code, due](gl::Reply& reply) {
      if (reply.error && (!due || reply.error.code() == *due))
        reply.error = code == gl::ZERO ? gl::Error() : gl::Error(code);
    });
  };
}

std::vector<Fault> WrongErrorsOf(const Script& script,
                                 const v1::Rendering& observed) {
  const absl::StatusOr<v1::Rendering> right = PlayWithFault(script, {});
  if (!right.ok()) return {};
  const Errors all_due = ErrorsOf(*right);
  const Errors all_raised = ErrorsOf(observed);
  std::vector<Fault> faults;
  std::set<std::string> seen;
  const auto add = [&](const std::string& summary, const char* rule,
                       Rewrite rewrite) {
    if (seen.insert(summary).second)
      faults.push_back({NameFrom(summary), summary, rule, std::move(rewrite)});
  };
  for (const Instruction& instruction : script.instructions) {
    const gl::Enum due = ErrorOf(instruction, all_due);
    const gl::Enum raised = ErrorOf(instruction, all_raised);
    if (raised == due) continue;
    const std::string function = CallName(instruction.call);
    if (due != gl::ZERO) {
      add(absl::StrCat(function, " raises ",
                       raised == gl::ZERO ? "no error" : GlName(raised),
                       " where it should raise ", GlName(due)),
          kErrorRule, RaiseInstead(function, raised, due));
      continue;
    }
    for (const gl::Enum constant : ConstantsOf(instruction.call)) {
      add(absl::StrCat(function, " refuses ", GlName(constant), " with ",
                       GlName(raised)),
          "section 2.5 raises no error for a valid call",
          Refuse(function, constant, raised));
    }
  }
  return faults;
}

}  // namespace texact
