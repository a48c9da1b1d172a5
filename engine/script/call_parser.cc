// The parser of call_text.h.

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/gl/constants.h"
#include "engine/gl/entry_points.h"
#include "engine/pixels/formats.h"
#include "engine/program/gl_types.h"
#include "engine/script/call_text.h"

namespace texact {

namespace {

using Kind = gl::Given::Kind;

// No address is so low, so an offset cannot be taken for one.
constexpr double kLargestOffset = INT32_MAX;
constexpr size_t kMostShown = 24;

constexpr std::array kElementTypes = {
    gl::BYTE, gl::UNSIGNED_BYTE, gl::SHORT, gl::UNSIGNED_SHORT,
    gl::INT,  gl::UNSIGNED_INT,  gl::FLOAT, gl::DOUBLE};

std::string NearestIn(absl::string_view typed, const auto& rows,
                      const char* prefix = "") {
  std::vector<std::string> names;
  names.reserve(rows.size());
  for (const auto& each : rows)
    names.push_back(absl::StrCat(prefix, each.name));
  return DidYouMean(typed, names);
}

// The type of what a void pointer points to, where the call itself says.
std::optional<gl::Enum> ImpliedType(const gl::Command& command) {
  if (command.function->behaviour == gl::Behaviour::kInterleavedArrays)
    return gl::FLOAT;
  for (size_t i = 0; i < command.arguments.size(); ++i) {
    if (command.function->parameters[i].name != absl::string_view("type"))
      continue;
    const auto type = static_cast<gl::Enum>(command.arguments[i].number);
    if (std::ranges::count(kElementTypes, type) != 0) return type;
    if (type == GL_FIXED) return gl::INT;
    return type >= GL_2_BYTES && type <= GL_4_BYTES ? gl::UNSIGNED_BYTE
                                                    : gl::FLOAT;
  }
  return std::nullopt;
}

class Parser {
 public:
  Parser(absl::string_view text, const Blocks& blocks)
      : rest_(text), blocks_(blocks) {}

  absl::StatusOr<std::vector<gl::Command>> Calls() {
    std::vector<gl::Command> commands;
    do {
      if (AtEnd() && !commands.empty()) break;
      ASSIGN_OR_RETURN(commands.emplace_back(), Call());
    } while (Accept(';'));
    if (!AtEnd()) return Expected("a semicolon");
    return commands;
  }

 private:
  bool AtEnd() {
    rest_ = absl::StripLeadingAsciiWhitespace(rest_);
    return rest_.empty();
  }

  bool Accept(char mark) {
    return !AtEnd() && absl::ConsumePrefix(&rest_, {&mark, 1});
  }

  absl::Status Expected(absl::string_view what) {
    return AtEnd()
               ? Invalid("it ends where ", what, " is due")
               : Invalid("it has \"", ToValidUtf8(rest_.substr(0, kMostShown)),
                         "\" where ", what, " is due");
  }

  absl::Status Expect(char mark) {
    return Accept(mark) ? absl::OkStatus()
                        : Expected(absl::StrCat(
                              "\"", absl::string_view(&mark, 1), "\""));
  }

  // A name or a number, without taking it. Empty if there is neither.
  absl::string_view Word() {
    if (AtEnd()) return "";
    const bool number = !absl::ascii_isalpha(rest_[0]) && rest_[0] != '_';
    size_t size = 0;
    for (; size < rest_.size(); ++size) {
      const char c = rest_[size];
      const bool sign =
          (c == '-' || c == '+') && number &&
          (size == 0 || absl::ascii_tolower(rest_[size - 1]) == 'e');
      if (!absl::ascii_isalnum(c) && c != '_' && c != '.' && !sign) break;
    }
    return rest_.substr(0, size);
  }

  absl::string_view TakeWord() {
    const absl::string_view word = Word();
    rest_.remove_prefix(word.size());
    return word;
  }

  absl::StatusOr<double> Term() {
    if (Word().empty()) return Expected("a number or a constant");
    const absl::string_view word = TakeWord();
    const std::string upper = absl::AsciiStrToUpper(word);
    if (const gl::Constant* constant =
            gl::FindConstant(absl::StripPrefix(upper, "GL_")))
      return constant->value;
    absl::string_view digits = absl::StripSuffix(upper, "U");
    if (!absl::StrContains(digits, "0X") && !absl::StrContains(digits, "INF"))
      digits = absl::StripSuffix(digits, "F");
    if (uint32_t bits = 0;
        absl::StartsWith(digits, "0X") && absl::SimpleHexAtoi(digits, &bits))
      return bits;
    if (double value = 0; absl::SimpleAtod(digits, &value)) return value;
    return Invalid("\"", word.substr(0, 4 * kMostShown),
                   "\" is not a number or a known constant",
                   NearestIn(word, gl::Constants(),
                             absl::StartsWith(upper, "GL_") ? "GL_" : ""));
  }

  absl::StatusOr<double> Number(gl::Enum type, bool fixed = false) {
    const DataType& bits = *FindDataType(gl::UNSIGNED_INT);
    ASSIGN_OR_RETURN(double value, Term());
    while (Accept('|')) {
      ASSIGN_OR_RETURN(const double more, Term());
      if (!bits.CanHold(value) || !bits.CanHold(more))
        return Invalid("only bits can be joined by |");
      value = static_cast<uint32_t>(value) | static_cast<uint32_t>(more);
    }
    if (!FindDataType(type)->CanHold(value))
      return Invalid(fixed ? "GLfixed" : CType(type), " cannot hold ",
                     CNumber(value), fixed ? "; 65536 stands for 1" : "");
    return type == gl::FLOAT ? static_cast<float>(value) : value;
  }

  // Reads `{a, b}`, whose brace has been taken.
  template <typename Read>
  absl::Status List(Read read) {
    while (!Accept('}')) {
      RETURN_IF_ERROR(read());
      if (!Accept(',')) return Expect('}');
    }
    return absl::OkStatus();
  }

  // Reads `(GLfloat[])`, whose bracket has been taken.
  absl::StatusOr<gl::Enum> Cast() {
    const absl::string_view name = Word() == "GLfixed" ? "GLint" : Word();
    const auto* type = std::ranges::find_if(
        kElementTypes, [&](gl::Enum each) { return CType(each) == name; });
    if (type == kElementTypes.end()) return Expected("a type such as GLfloat");
    TakeWord();
    for (const char mark : {'[', ']', ')'}) RETURN_IF_ERROR(Expect(mark));
    return *type;
  }

  absl::StatusOr<double> Offset() {
    ASSIGN_OR_RETURN(const double offset, Number(gl::UNSIGNED_INT));
    if (offset > kLargestOffset)
      return Invalid("an offset is at most ", INT32_MAX);
    return offset;
  }

  absl::StatusOr<gl::Given> Pointer(const gl::Parameter& parameter,
                                    std::optional<gl::Enum> type) {
    if (Accept('(')) {
      ASSIGN_OR_RETURN(type, Cast());
      if (parameter.type != gl::ZERO && type != parameter.type)
        return Invalid("it points to ", CType(parameter.type));
    }
    if (Accept('{')) {
      if (!type)
        return Invalid("its numbers need a type, as in (GLfloat[]){1, 2}");
      std::vector<double> values;
      RETURN_IF_ERROR(List([&]() -> absl::Status {
        ASSIGN_OR_RETURN(values.emplace_back(),
                         Number(*type, parameter.use == gl::Use::kFixed));
        return absl::OkStatus();
      }));
      return gl::Given{.kind = Kind::kBytes,
                       .bytes = EncodeElements(*FindDataType(*type), values),
                       .type = *type};
    }
    if (Word().empty()) return Expected("a pointer");
    if (absl::ascii_isdigit(Word()[0])) {
      ASSIGN_OR_RETURN(const double offset, Offset());
      return gl::Given{.number = offset};
    }
    const std::string name(TakeWord());
    if (name == "NULL") return gl::Given{};
    const auto found = blocks_.find(name);
    if (found == blocks_.end()) {
      std::vector<std::string> names;
      for (const auto& [each, block] : blocks_) names.push_back(each);
      return Invalid("no memory step has the name \"",
                     name.substr(0, 4 * kMostShown), "\"",
                     DidYouMean(name, names));
    }
    gl::Given place = {.kind = Kind::kPlace, .block = found->second};
    if (Accept('+')) {
      ASSIGN_OR_RETURN(place.number, Offset());
    }
    if (place.number > static_cast<double>(place.block->size))
      return Invalid(name, " has only ", place.block->size, " bytes");
    return place;
  }

  absl::StatusOr<gl::Given> Argument(const gl::Parameter& parameter,
                                     const gl::Command& so_far) {
    if (parameter.depth == 0) {
      ASSIGN_OR_RETURN(
          const double number,
          Number(parameter.type, parameter.use == gl::Use::kFixed));
      return gl::Given{.number = number};
    }
    if (parameter.output) {
      if (TakeWord().empty()) return Expected("a name for the answer");
      return gl::Given{Kind::kAnswer};
    }
    const std::optional<gl::Enum> type =
        parameter.type != gl::ZERO ? parameter.type : ImpliedType(so_far);
    if (parameter.depth == 1) return Pointer(parameter, type);
    gl::Given table = {Kind::kPointers};
    RETURN_IF_ERROR(Expect('{'));
    RETURN_IF_ERROR(List([&]() -> absl::Status {
      ASSIGN_OR_RETURN(table.pointers.emplace_back(), Pointer(parameter, type));
      return absl::OkStatus();
    }));
    return table;
  }

  absl::StatusOr<gl::Command> Call() {
    if (Word().empty()) return Expected("a function, as in glFlush(),");
    const absl::string_view name = TakeWord();
    gl::Command command = {gl::FindEntryPoint(name)};
    if (command.function == nullptr)
      return Invalid("texact has no function \"",
                     name.substr(0, 4 * kMostShown), "\"",
                     NearestIn(name, gl::EntryPoints()));
    const std::span<const gl::Parameter> parameters =
        command.function->parameters;
    const auto wrong_count = [&] {
      return Invalid(
          name, " takes (",
          absl::StrJoin(parameters, ", ",
                        [](std::string* out, const gl::Parameter& each) {
                          *out += each.name;
                        }),
          ")");
    };
    RETURN_IF_ERROR(At(name, Expect('(')));
    for (const gl::Parameter& parameter : parameters) {
      if (Accept(')')) return wrong_count();
      if (!command.arguments.empty()) RETURN_IF_ERROR(At(name, Expect(',')));
      ASSIGN_OR_RETURN(gl::Given argument,
                       At(absl::StrCat(name, "'s ", parameter.name),
                          Argument(parameter, command)));
      command.arguments.push_back(std::move(argument));
    }
    if (Accept(',') || (parameters.empty() && !Word().empty()))
      return wrong_count();
    RETURN_IF_ERROR(At(name, Expect(')')));
    return command;
  }

  absl::string_view rest_;
  const Blocks& blocks_;
};

}  // namespace

absl::StatusOr<std::vector<gl::Command>> ParseCalls(absl::string_view text,
                                                    const Blocks& blocks) {
  return Parser(text, blocks).Calls();
}

}  // namespace texact
