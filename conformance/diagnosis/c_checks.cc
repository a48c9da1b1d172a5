#include "conformance/diagnosis/c_checks.h"

#include <algorithm>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

// A C expression for value `index` of the answer. It may print a statement.
std::string AnswerExpression(const Instruction& instruction, int index,
                             CPrinter& printer) {
  if (printer.kept_result()) return printer.last_answer();
  const auto* image = std::get_if<gl::GetTexImage>(&instruction.call);
  const DataType* type =
      image == nullptr ? nullptr : FindDataType(image->memory.type);
  if (type == nullptr || image->memory.type == gl::UNSIGNED_BYTE)
    return absl::StrCat(printer.last_answer(), "[", index, "]");
  const int fields = type->packed() ? type->field_count() : 1;
  std::vector<std::string> bytes(type->bytes);
  for (int i = 0; i < type->bytes; ++i)
    bytes[i] = absl::StrCat(printer.last_answer(), "[",
                            (index / fields * type->bytes) + i, "]");
  if (instruction.pack.swap_bytes) std::ranges::reverse(bytes);
  printer.Append(absl::StrCat("  const union { GLubyte bytes[4]; ",
                              CType(type->name), " value; } element = {{",
                              absl::StrJoin(bytes, ", "), "}};\n"));
  return type->packed() ? absl::StrCat("element.value >> ",
                                       type->FieldShift(index % fields), " & ",
                                       (1U << type->fields[index % fields]) - 1)
                        : "element.value";
}

}  // namespace

std::string PixelCheck(const v1::WrongPixel& pixel, int target_height) {
  std::vector<std::string> colors;
  for (const v1::ColorRange& range : pixel.legal()) {
    std::vector<std::string> channels(4);
    for (int c = 0; c < 4; ++c) {
      channels[c] = range.low(c) == range.high(c)
                        ? absl::StrCat(range.low(c))
                        : absl::StrCat(range.low(c), "..", range.high(c));
    }
    colors.push_back(absl::StrCat("(", absl::StrJoin(channels, ", "), ")"));
  }
  return absl::Substitute(
      "  return expect_pixel($0, $1, \"$2\");  // It was ($3).\n", pixel.x(),
      target_height - 1 - pixel.y(), absl::StrJoin(colors, " or "),
      absl::StrJoin(pixel.observed(), ", "));
}

std::string ErrorCheck(const Instruction& instruction,
                       const Expectation& expected,
                       const v1::Rendering& observed, CConstants& constants) {
  std::vector<gl::Enum> legal = {gl::ZERO};
  gl::Enum raised = gl::ZERO;
  for (const ExpectedError& each : expected.errors) {
    if (each.step == instruction.step && each.call == instruction.label)
      legal.assign(each.error.codes().begin(), each.error.codes().end());
  }
  for (const v1::GlError& each : observed.errors()) {
    if (each.step() == instruction.step && each.call() == instruction.label)
      raised = static_cast<gl::Enum>(each.error());
  }
  if (std::ranges::count(legal, raised) != 0) return "";
  std::vector<std::string> names;
  for (const gl::Enum code : legal) {
    if (const std::string name = constants.Error(code);
        std::ranges::count(names, name) == 0)
      names.push_back(name);
  }
  return absl::Substitute("  return expect_error($0);  // It was $1.\n",
                          absl::StrJoin(names, ", "), constants.Error(raised));
}

std::string AnswerCheck(const Instruction& instruction,
                        const Expectation& expected,
                        const v1::Rendering& observed, CPrinter& printer) {
  const auto due = std::ranges::find(expected.answers, instruction.step,
                                     &ExpectedAnswer::step);
  const auto given = std::ranges::find(observed.answers(), instruction.step,
                                       &v1::Answer::step);
  if (due == expected.answers.end() || given == observed.answers().end())
    return "";
  const auto* query = std::get_if<gl::GetParameter>(&instruction.call);
  const auto spell = [&](double value) {
    if (printer.kept_result())
      return value <= 1 ? printer.constants().Boolean(value)
                        : printer.constants().Enum(
                              static_cast<gl::Enum>(ToInt(value)));
    return query == nullptr ? CNumber(value)
                            : printer.constants().ValueOf(query->pname, value,
                                                          /*single=*/false);
  };
  for (int i = 0; i < std::min<int>(given->values_size(), std::ssize(due->low));
       ++i) {
    const double value = given->values(i);
    if (value >= due->low[i] && value <= due->high[i]) continue;
    const bool exact = due->low[i] == due->high[i];
    return absl::Substitute(
        "  return $0($1, $2);  // It was $3.\n",
        exact ? "expect_value" : "expect_between",
        AnswerExpression(instruction, i, printer),
        exact ? spell(due->low[i])
              : absl::StrCat(CNumber(due->low[i]), ", ", CNumber(due->high[i])),
        spell(value));
  }
  return "";
}

}  // namespace texact
