#include "engine/scene/names.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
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

class Checker {
 public:
  Checker(absl::string_view text, Syntax syntax, const Descriptor& root)
      : text_(text), json_(syntax == Syntax::kJson), root_(&root) {
    if (!json_) scopes_.push_back({root_});
  }

  absl::StatusOr<std::string> Run() && {
    char previous = 0;
    for (size_t start = SkipBlanks(0); start < text_.size();) {
      const size_t end = TokenEnd(start);
      const size_t next = SkipBlanks(end);
      const char first = text_[start];
      const char following = next < text_.size() ? text_[next] : '\0';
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
      names.push_back(scope.type->field(i)->name());
    std::string hint = DidYouMean(name, names);
    if (hint.empty() && names.size() <= 20)
      hint = absl::StrCat("; it has ", absl::StrJoin(names, ", "));
    return ErrorAt(start, scope.type->name(), " has no field \"", name, "\"",
                   hint);
  }

  absl::Status CheckValue(size_t start, size_t end) {
    const FieldDescriptor* field = scopes_.back().field;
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
        names.push_back(type.value(i)->name());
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
  const Descriptor* root_;
  std::vector<Scope> scopes_;
};

}  // namespace

absl::StatusOr<std::string> NormalizeNames(absl::string_view text,
                                           Syntax syntax,
                                           const Descriptor& root) {
  return Checker(text, syntax, root).Run();
}

}  // namespace texact
