#include "engine/script/call_text.h"

#include <cmath>
#include <cstdlib>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "engine/gl/calls.h"
#include "engine/gl/constants.h"
#include "engine/gl/entry_points.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

std::string FormatNumber(double value, const gl::Parameter& parameter) {
  const bool whole =
      value >= 0 && value <= UINT32_MAX && value == std::floor(value);
  const std::vector<const gl::Constant*> constants =
      whole ? gl::ConstantsFor(static_cast<uint32_t>(value), parameter)
            : std::vector<const gl::Constant*>();
  if (constants.empty()) return CNumber(value, parameter.type == gl::FLOAT);
  return absl::StrJoin(constants, " | ",
                       [](std::string* out, const gl::Constant* each) {
                         absl::StrAppend(out, "GL_", each->name);
                       });
}

std::string FormatArgument(const gl::Given& given,
                           const gl::Parameter& parameter) {
  using enum gl::Given::Kind;
  switch (given.kind) {
    case kBytes:
      return absl::StrCat(
          parameter.type == gl::ZERO
              ? absl::StrCat("(", CType(given.type), "[])")
              : "",
          "{",
          absl::StrJoin(SplitComponents(*FindDataType(given.type), given.bytes,
                                        /*swap_bytes=*/false),
                        ", ",
                        [&](std::string* out, double value) {
                          *out += FormatNumber(value, parameter);
                        }),
          "}");
    case kPlace:
    case kName:
      return given.number == 0 ? given.block->name
                               : absl::StrCat(given.block->name, " + ",
                                              CNumber(given.number));
    case kPointers:
      return absl::StrCat(
          "{",
          absl::StrJoin(given.pointers, ", ",
                        [&](std::string* out, const gl::Given& each) {
                          *out += FormatArgument(each, parameter);
                        }),
          "}");
    case kAnswer:
      return "answer";
    case kNumber:
      break;
  }
  return parameter.depth > 0 && given.number == 0
             ? "NULL"
             : FormatNumber(given.number, parameter);
}

}  // namespace

std::string FormatCall(const gl::Command& command) {
  const gl::EntryPoint& function = *command.function;
  std::vector<std::string> arguments;
  for (size_t i = 0; i < command.arguments.size(); ++i) {
    gl::Parameter parameter = function.parameters[i];
    // What glTexEnvi's value stands for depends on the argument before it.
    if (function.behaviour == gl::Behaviour::kSet &&
        i + 1 == command.arguments.size() &&
        gl::TakesConstant(
            static_cast<gl::Enum>(command.arguments[i - 1].number)))
      parameter.use = gl::Use::kConstant;
    arguments.push_back(FormatArgument(command.arguments[i], parameter));
  }
  return absl::StrCat(function.name, "(", absl::StrJoin(arguments, ", "), ")");
}

std::string CNumber(double value, bool single) {
  if (std::isnan(value)) return "NAN";
  if (std::isinf(value)) return value > 0 ? "INFINITY" : "-INFINITY";
  if (value == std::floor(value) && std::abs(value) <= UINT32_MAX)
    return absl::StrCat(static_cast<int64_t>(value));
  for (int digits = 6;; ++digits) {
    std::string text = absl::StrFormat("%.*g", digits, value);
    const double read = std::strtod(text.c_str(), nullptr);
    if (digits == 17 ||
        (single ? static_cast<float>(read) == static_cast<float>(value)
                : read == value))
      return text;
  }
}

std::string CType(gl::Enum type) {
  const DataType& known = *FindDataType(type);
  if (known.kind == DataType::Kind::kReal)
    return known.bytes == 4 ? "GLfloat" : "GLdouble";
  return absl::StrCat(known.kind == DataType::Kind::kSigned ? "GL" : "GLu",
                      known.bytes == 1   ? "byte"
                      : known.bytes == 2 ? "short"
                                         : "int");
}

}  // namespace texact
