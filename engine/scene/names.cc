#include "engine/scene/names.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"

namespace texact {

namespace {

using google::protobuf::Descriptor;
using google::protobuf::EnumDescriptor;
using google::protobuf::FieldDescriptor;

bool IsWordCharacter(char c) {
  return absl::ascii_isalnum(c) || c == '_' || c == '.' || c == '-' || c == '+';
}

// What a JSON value that starts with `word` should have been, or null if it may
// suit the field.
const char* Wanted(const FieldDescriptor& field, const std::string& word) {
  double number = 0;
  const bool numeric = absl::SimpleAtod(word, &number);
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return word == "{" ? nullptr : "fields in braces";
    case FieldDescriptor::CPPTYPE_ENUM:
    case FieldDescriptor::CPPTYPE_STRING:
      return word == "{" ? "a string" : nullptr;
    case FieldDescriptor::CPPTYPE_BOOL:
      return word == "true" || word == "false" ? nullptr : "true or false";
    case FieldDescriptor::CPPTYPE_DOUBLE:
    case FieldDescriptor::CPPTYPE_FLOAT:
      return numeric ? nullptr : "a number";
    default:
      return numeric && number == std::floor(number) ? nullptr
                                                     : "a whole number";
  }
}

class Checker {
 public:
  Checker(absl::string_view text, Syntax syntax, const Descriptor& root,
          bool shapes)
      : text_(text),
        json_(syntax == Syntax::kJson),
        shapes_(shapes),
        root_(&root) {
    if (!json_) scopes_.push_back({root_});
  }

  absl::StatusOr<std::string> Run() && {
    char previous = 0;
    for (size_t start = SkipBlanks(0); start < text_.size();) {
      const size_t end = TokenEnd(start);
      const size_t next = SkipBlanks(end);
      const char first = text_[start];
      const char following = next < text_.size() ? text_[next] : '\0';
      if (shapes_)
        RETURN_IF_ERROR(CheckJsonShape(previous, start, end, following));
      if (first == '{' || first == '<') {
        const FieldDescriptor* field =
            scopes_.empty() ? nullptr : scopes_.back().field;
        scopes_.push_back({scopes_.empty()    ? root_
                           : field != nullptr ? field->message_type()
                                              : nullptr});
      } else if ((first == '}' || first == '>') && !scopes_.empty()) {
        scopes_.pop_back();
      } else if (!scopes_.empty() && scopes_.back().type != nullptr &&
                 (json_ ? first == '"' : absl::ascii_isalpha(first))) {
        if (previous == ':') {
          RETURN_IF_ERROR(CheckValue(start, end));
        } else if (following == ':' || following == '{' || following == '<') {
          RETURN_IF_ERROR(CheckField(start, end));
        }
      }
      previous = first;
      start = next;
    }
    return std::move(text_);
  }

 private:
  struct Scope {
    // Null inside braces that the parser will reject.
    const Descriptor* type;
    const FieldDescriptor* field = nullptr;
  };

  size_t SkipBlanks(size_t at) const {
    while (at < text_.size() &&
           (absl::ascii_isspace(text_[at]) || (!json_ && text_[at] == '#'))) {
      at = text_[at] == '#' ? std::min(text_.find('\n', at), text_.size())
                            : at + 1;
    }
    return at;
  }

  size_t TokenEnd(size_t start) const {
    const char first = text_[start];
    size_t at = start + 1;
    if (first == '"' || first == '\'') {
      while (at < text_.size() && text_[at] != first && text_[at] != '\n')
        at += text_[at] == '\\' ? 2 : 1;
      return std::min(at + 1, text_.size());
    }
    while (IsWordCharacter(first) && at < text_.size() &&
           IsWordCharacter(text_[at]))
      ++at;
    return at;
  }

  std::string Word(size_t start, size_t end) const {
    return std::string(absl::StripSuffix(
        absl::StripPrefix(absl::string_view(text_).substr(start, end - start),
                          "\""),
        "\""));
  }

  template <typename... Parts>
  absl::Status ErrorAt(size_t at, const Parts&... parts) const {
    const absl::string_view before = absl::string_view(text_).substr(0, at);
    return Invalid(std::ranges::count(before, '\n') + 1, ":",
                   at - before.rfind('\n'), ": ", parts...);
  }

  // `previous` and `following` are the first characters of the tokens around.
  absl::Status CheckJsonShape(char previous, size_t start, size_t end,
                              char following) const {
    const char first = text_[start];
    if (scopes_.empty() || absl::StrContains(":,]}", first))
      return absl::OkStatus();
    if (!absl::StrContains(":,[{", previous))
      return ErrorAt(start, "a comma or a colon is missing before this");
    const FieldDescriptor* field = scopes_.back().field;
    const std::string word = Word(start, end);
    if (field == nullptr || following == ':' || word == "null")
      return absl::OkStatus();
    if (first == '[')
      return field->is_repeated() ? absl::OkStatus()
                                  : ErrorAt(start, field->name(),
                                            " takes one value, not a list");
    const char* wanted = Wanted(*field, word);
    return wanted == nullptr ? absl::OkStatus()
                             : ErrorAt(start, field->name(), " takes ", wanted);
  }

  absl::Status CheckField(size_t start, size_t end) {
    const std::string name = Word(start, end);
    Scope& scope = scopes_.back();
    std::vector<std::string> names;
    for (int i = 0; i < scope.type->field_count(); ++i) {
      scope.field = scope.type->field(i);
      if (scope.field->name() == name ||
          (json_ && scope.field->json_name() == name))
        return absl::OkStatus();
    }
    names.reserve(scope.type->field_count());
    for (int i = 0; i < scope.type->field_count(); ++i)
      names.emplace_back(scope.type->field(i)->name());
    std::string hint = DidYouMean(name, names);
    if (hint.empty() && names.size() <= 20)
      hint = absl::StrCat("; it has ", absl::StrJoin(names, ", "));
    return ErrorAt(start, scope.type->name(), " has no field \"", name, "\"",
                   hint);
  }

  absl::Status CheckValue(size_t start, size_t end) {
    const FieldDescriptor* field = scopes_.back().field;
    if (field != nullptr && field->type() == FieldDescriptor::TYPE_BOOL &&
        absl::StartsWithIgnoreCase(Word(start, end), "GL_"))
      return ErrorAt(start, field->name(), " cannot be \"", Word(start, end),
                     "\"; write true or false");
    if (field == nullptr || field->enum_type() == nullptr)
      return absl::OkStatus();
    const EnumDescriptor& type = *field->enum_type();
    const std::string typed = Word(start, end);
    const std::string upper = absl::AsciiStrToUpper(typed);
    std::string name(absl::StripPrefix(upper, "GL_"));
    if (type.FindValueByName(name) == nullptr) {
      // JSON may quote a number.
      if (!name.empty() && absl::ascii_isdigit(name[0]))
        return absl::OkStatus();
      std::vector<std::string> names;
      names.reserve(type.value_count());
      for (int i = 0; i < type.value_count(); ++i)
        names.emplace_back(type.value(i)->name());
      // An extension's name for a constant may be the core's with a suffix.
      if (const std::string core = name.substr(0, name.rfind('_'));
          (name.ends_with("_ARB") || name.ends_with("_EXT")) &&
          type.FindValueByName(core) != nullptr)
        name = core;
      return ErrorAt(start, field->name(), " cannot be \"", typed,
                     "\", which is not a name in ", type.name(),
                     DidYouMean(name, names));
    }
    if (json_) name = absl::StrCat("\"", name, "\"");
    // An unclosed quote is the parser's to report.
    if (name.size() > end - start) return absl::OkStatus();
    name.resize(end - start, ' ');
    text_.replace(start, name.size(), name);
    return absl::OkStatus();
  }

  std::string text_;
  bool json_;
  // Whether to check what the JSON parser would refuse without saying where.
  bool shapes_;
  const Descriptor* root_;
  std::vector<Scope> scopes_;
};

}  // namespace

absl::StatusOr<std::string> NormalizeNames(absl::string_view text,
                                           Syntax syntax,
                                           const Descriptor& root) {
  return Checker(text, syntax, root, /*shapes=*/false).Run();
}

absl::Status LocateJsonMistake(absl::string_view text, const Descriptor& root) {
  return Checker(text, Syntax::kJson, root, /*shapes=*/true).Run().status();
}

}  // namespace texact
