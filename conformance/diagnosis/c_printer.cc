#include "conformance/diagnosis/c_printer.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "conformance/drivers/c_calls.h"
#include "conformance/drivers/entry_points.h"
#include "engine/base/status_macros.h"
#include "engine/gl/api.h"
#include "engine/gl/calls.h"
#include "engine/gl/enum.h"
#include "engine/math/interval.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"

namespace texact {

namespace {

constexpr size_t kLineLength = 100;

std::string Declaration(const CBuffer& buffer, const std::string& name) {
  const DataType& type = *FindDataType(buffer.type);
  std::vector<double> values =
      SplitComponents(type, buffer.bytes, /*swap_bytes=*/false);
  std::string text = absl::StrCat("  static ", CType(type), " ", name, "[",
                                  std::max<size_t>(values.size(), 1), "] = {");
  while (values.size() > 4 && values.back() == 0) values.pop_back();
  if (values.empty()) values = {0};
  size_t line_start = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    const std::string number = CNumber(
        values[i], type.bytes == 4 && type.kind == DataType::Kind::kReal);
    if (i > 0) text += ",";
    if (text.size() + number.size() + 3 > line_start + kLineLength) {
      line_start = text.size() + 1;
      text += "\n     ";
    }
    absl::StrAppend(&text, i > 0 ? " " : "", number);
  }
  return text + "};\n";
}

struct ArgumentText {
  std::string operator()(int value) const { return absl::StrCat(value); }
  std::string operator()(gl::Enum value) const {
    return value > 4 && gl::HasName(value)
               ? "GL_" + gl::Name(value)
               : absl::StrCat(static_cast<uint32_t>(value));
  }
  std::string operator()(CConstant constant) const {
    return constant.name == nullptr
               ? (*this)(static_cast<gl::Enum>(constant.value))
               : constant.name;
  }
  std::string operator()(CSize size) const { return absl::StrCat(size.value); }
  std::string operator()(float value) const {
    return CNumber(value, /*single=*/true);
  }
  std::string operator()(double value) const { return CNumber(value); }
  std::string operator()(CPointer pointer) const {
    if (pointer.buffer < 0) return absl::StrCat("(void*)", pointer.offset);
    const std::string name =
        absl::StrCat("data", first_buffer + pointer.buffer);
    return pointer.offset == 0
               ? name
               : absl::StrCat("(char*)", name, " + ", pointer.offset);
  }

  int first_buffer;
};

}  // namespace

absl::StatusOr<gl::Reply> CPrinter::Execute(const gl::Call& call) {
  if (current != nullptr && call.index() == current->call.index()) {
    ASSIGN_OR_RETURN(last, ToCCalls(call, implementation_->is_es()));
    const ArgumentText text_of = {buffer_count_};
    for (const CBuffer& buffer : last.buffers)
      text += Declaration(buffer, absl::StrCat("data", buffer_count_++));
    for (const CCall& made : last.calls) {
      const std::string arguments = absl::StrJoin(
          made.arguments, ", ", [&](std::string* out, const CArgument& each) {
            out->append(std::visit(text_of, each));
          });
      absl::StrAppend(&text, "  ",
                      made.returns_boolean
                          ? absl::StrCat("int answer", ++answer_count_, " = ")
                          : "",
                      EntryPointName(made.function, *implementation_), "(",
                      arguments, ");\n");
    }
  }
  return context_.Execute(call);
}

std::string CNumber(double value, bool single) {
  if (std::isnan(value)) return "NAN";
  if (std::isinf(value)) return value > 0 ? "INFINITY" : "-INFINITY";
  if (value == ToInt(value)) return absl::StrCat(ToInt(value));
  for (int digits = 6;; ++digits) {
    std::string text = absl::StrFormat("%.*g", digits, value);
    const double read = std::strtod(text.c_str(), nullptr);
    if (digits == 17 || (single ? static_cast<float>(read) : read) == value)
      return text;
  }
}

std::string CType(const DataType& type) {
  if (type.kind == DataType::Kind::kReal)
    return type.bytes == 4 ? "GLfloat" : "GLdouble";
  return absl::StrCat(type.kind == DataType::Kind::kSigned ? "GL" : "GLu",
                      type.bytes == 1   ? "byte"
                      : type.bytes == 2 ? "short"
                                        : "int");
}

std::string CName(gl::Enum value) { return ArgumentText{}(value); }

}  // namespace texact
