#include "engine/script/table_steps.h"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/string_view.h"
#include "engine/gl/entry_points.h"
#include "engine/script/fields.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using Functions = std::vector<const gl::EntryPoint*>;

const FieldDescriptor& FieldOf(const v1::Step& step) {
  return *v1::Step::descriptor()->FindFieldByNumber(step.command_case());
}

// By the step's number. A name sorts before its longer forms, which have more
// parameters.
const std::map<int, Functions>& Table() {
  static const auto* const kTable = [] {
    auto* table = new std::map<int, Functions>;
    for (const gl::EntryPoint& function : gl::EntryPoints()) {
      if (*function.step != '\0')
        (*table)
            [v1::Step::descriptor()->FindFieldByName(function.step)->number()]
                .push_back(&function);
    }
    return table;
  }();
  return *kTable;
}

// -1 if it has none of that name.
int PlaceOf(const gl::EntryPoint& function, absl::string_view name) {
  const auto found = std::ranges::find_if(
      function.parameters,
      [&](const gl::Parameter& each) { return each.name == name; });
  return found == function.parameters.end()
             ? -1
             : static_cast<int>(found - function.parameters.begin());
}

double ValueOf(const Message& body, const gl::Parameter& parameter,
               const gl::Command& so_far) {
  const FieldDescriptor& field =
      *body.GetDescriptor()->FindFieldByName(parameter.name);
  if (*parameter.preset == '\0' || body.GetReflection()->HasField(body, &field))
    return NumberIn(body, field);
  if (double number = 0; absl::SimpleAtod(parameter.preset, &number))
    return number;
  const int earlier = PlaceOf(*so_far.function, parameter.preset);
  return earlier >= 0 ? so_far.arguments[earlier].number
                      : static_cast<double>(gl::FromName(parameter.preset));
}

}  // namespace

bool IsInTable(const v1::Step& step) {
  return Table().contains(step.command_case());
}

absl::StatusOr<gl::Command> CommandOf(const v1::Step& step) {
  const Functions& functions = Table().at(step.command_case());
  const FieldDescriptor& field = FieldOf(step);
  if (field.message_type() == nullptr) {
    gl::Command command = {functions[0]};
    if (!functions[0]->parameters.empty())
      command.arguments.push_back({.number = NumberIn(step, field)});
    return command;
  }
  const Message& body = v1::Step::GetReflection()->GetMessage(step, &field);
  std::vector<const FieldDescriptor*> given;
  body.GetReflection()->ListFields(body, &given);
  std::string stray;
  for (const gl::EntryPoint* function : functions) {
    const auto extra =
        std::ranges::find_if(given, [&](const FieldDescriptor* each) {
          return each->name() != "mode" && PlaceOf(*function, each->name()) < 0;
        });
    if (extra != given.end()) {
      stray = (*extra)->name();
      continue;
    }
    gl::Command command = {function};
    for (const gl::Parameter& parameter : function->parameters)
      command.arguments.push_back(
          {.number = ValueOf(body, parameter, command)});
    return command;
  }
  return BadField(stray, "is not an argument of ", functions.back()->name);
}

std::optional<gl::Enum> MatrixModeOf(const v1::Step& step) {
  const gl::EntryPoint& function = *Table().at(step.command_case())[0];
  const FieldDescriptor& field = FieldOf(step);
  if (field.message_type() == nullptr) {
    if (!function.parameters.empty()) return std::nullopt;
    return static_cast<gl::Enum>(NumberIn(step, field));
  }
  const Message& body = v1::Step::GetReflection()->GetMessage(step, &field);
  const FieldDescriptor* mode = field.message_type()->FindFieldByName("mode");
  if (mode == nullptr || PlaceOf(function, "mode") >= 0 ||
      !body.GetReflection()->HasField(body, mode))
    return std::nullopt;
  return static_cast<gl::Enum>(NumberIn(body, *mode));
}

std::optional<v1::Step> StepOf(const gl::Command& command) {
  const gl::EntryPoint& function = *command.function;
  const FieldDescriptor* field =
      v1::Step::descriptor()->FindFieldByName(function.step);
  if (field == nullptr) return std::nullopt;
  v1::Step step;
  if (field->message_type() == nullptr) {
    // Such a step selects a matrix mode too.
    if (command.arguments.empty()) return std::nullopt;
    StoreNumber(command.arguments[0].number, *field, step);
    return step;
  }
  Message& body = *v1::Step::GetReflection()->MutableMessage(&step, field);
  for (size_t i = 0; i < command.arguments.size(); ++i)
    StoreNumber(
        command.arguments[i].number,
        *field->message_type()->FindFieldByName(function.parameters[i].name),
        body);
  return step;
}

}  // namespace texact
