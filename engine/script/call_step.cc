#include "engine/script/call_step.h"

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/gl/constants.h"
#include "engine/gl/entry_points.h"
#include "engine/pixels/formats.h"
#include "engine/pixels/layout.h"
#include "engine/script/call_text.h"

namespace texact {

namespace {

using gl::Behaviour;
using Kind = gl::Given::Kind;

constexpr int kMostNames = 4096;

// How many values the command answers with, or zero if it is no query.
int AnswerSize(const gl::Command& command) {
  const gl::EntryPoint& function = *command.function;
  if (function.behaviour == Behaviour::kGet)
    return gl::ValueCount(static_cast<gl::Enum>(
        command.arguments[command.arguments.size() - 2].number));
  const bool returns =
      function.signature[0] == 'b' || function.signature[0] == 'e';
  return function.behaviour == Behaviour::kGetBufferParameter ||
                 (returns && function.behaviour != Behaviour::kUnmapBuffer)
             ? 1
             : 0;
}

absl::Status RefuseOthers(const gl::Command& command) {
  const Behaviour behaviour = command.function->behaviour;
  const char* name = command.function->name;
  if (behaviour >= Behaviour::kGenLists && behaviour <= Behaviour::kGenObjects)
    return Invalid(name, " is not needed: a scene chooses its own names");
  if (behaviour >= Behaviour::kGenLists)
    return Invalid("a scene cannot call ", name);
  if (!IsForFrontEnd(behaviour))
    return Invalid(name, " has a step of its own, which scene.proto lists");
  if (behaviour == Behaviour::kBindBuffer &&
      (command.arguments[0].number == GL_PIXEL_PACK_BUFFER ||
       command.arguments[0].number == GL_PIXEL_UNPACK_BUFFER))
    return absl::UnimplementedError("scenes have no pixel buffer objects");
  return absl::OkStatus();
}

// Whether a constant among the arguments may be some extension's.
bool HasUnknownConstant(const gl::Command& command) {
  for (size_t i = 0; i < command.arguments.size(); ++i) {
    const gl::Parameter& parameter = command.function->parameters[i];
    if (parameter.use == gl::Use::kConstant &&
        gl::Meanings(static_cast<uint32_t>(command.arguments[i].number),
                     parameter)
            .empty())
      return true;
  }
  return false;
}

// Runs the command on the front end, with real pointers to the scene's memory.
class Runner {
 public:
  explicit Runner(Emitter& emitter) : emitter_(emitter) {}

  void Run(const gl::Command& command) {
    std::vector<Passed> arguments;
    for (size_t i = 0; i < command.arguments.size(); ++i) {
      const gl::Given& given = command.arguments[i];
      arguments.push_back(
          {given.number, command.function->parameters[i].depth > 0
                             ? AddressOf(given)
                             : nullptr});
    }
    emitter_.front_end().Run(*command.function, arguments);
    emitter_.memory().EndLoans();
  }

 private:
  const void* AddressOf(const gl::Given& given) {
    SceneMemory& memory = emitter_.memory();
    if (given.kind == Kind::kPlace) return memory.Visit(given);
    if (given.kind == Kind::kBytes) {
      memory.Lend(given.bytes.data(), given.bytes.size());
      return given.bytes.data();
    }
    if (given.kind == Kind::kPointers) {
      for (const gl::Given& each : given.pointers)
        table_.push_back(AddressOf(each));
      memory.Lend(static_cast<const void*>(table_.data()),
                  table_.size() * sizeof(void*));
      return static_cast<const void*>(table_.data());
    }
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets as pointers.
    return reinterpret_cast<const void*>(static_cast<uintptr_t>(given.number));
  }

  Emitter& emitter_;
  std::vector<const void*> table_;
};

// OpenGL 3.0 takes only generated names for framebuffers and renderbuffers. So
// a driver generates one where the scene first uses a name, and keeps it in
// memory.
class Renamer {
 public:
  explicit Renamer(Emitter& emitter) : emitter_(emitter) {}

  // The commands that a driver is given for this one.
  absl::StatusOr<std::vector<gl::Command>> Rename(const gl::Command& command) {
    gl::Command renamed = command;
    for (size_t i = 0; i < command.arguments.size(); ++i) {
      const gl::Parameter& parameter = command.function->parameters[i];
      gl::Given& given = renamed.arguments[i];
      if (parameter.use != gl::Use::kFramebuffer &&
          parameter.use != gl::Use::kRenderbuffer)
        continue;
      if (parameter.depth > 0) return Delete(command, parameter.use);
      if (given.number == 0) continue;
      ASSIGN_OR_RETURN(given, PlaceOf(*command.function, parameter.use,
                                      static_cast<uint32_t>(given.number)));
      given.kind = Kind::kName;
    }
    commands_.push_back(std::move(renamed));
    return std::move(commands_);
  }

 private:
  absl::StatusOr<gl::Given> PlaceOf(const gl::EntryPoint& user, gl::Use use,
                                    uint32_t name) {
    static const auto* const kNames = new std::shared_ptr<const gl::Block>(
        new gl::Block{gl::Block::kNames, "names", kMostNames * sizeof name});
    auto& names = emitter_.names();
    auto& [slot, generated] =
        names.try_emplace({static_cast<int>(use), name}, names.size(), false)
            .first->second;
    if (slot >= kMostNames)
      return absl::ResourceExhaustedError(
          absl::StrCat("a scene has at most ", kMostNames,
                       " framebuffers and renderbuffers"));
    gl::Given place = {.kind = Kind::kPlace,
                       .number = 1.0 * slot * sizeof name,
                       .block = *kNames};
    // An extension's function goes with that extension's.
    const char* vendor =
        user.name + absl::string_view(gl::EntryPoints()[user.core].name).size();
    if (!std::exchange(generated, true))
      commands_.push_back(
          {gl::FindEntryPoint(absl::StrCat(use == gl::Use::kFramebuffer
                                               ? "glGenFramebuffers"
                                               : "glGenRenderbuffers",
                                           vendor)),
           {{.number = 1}, place}});
    return place;
  }

  // One at a time, since their places are not side by side.
  absl::StatusOr<std::vector<gl::Command>> Delete(const gl::Command& command,
                                                  gl::Use use) {
    const gl::Given& given = command.arguments[1];
    if (given.kind != Kind::kBytes)
      return Invalid(command.function->name, " takes its names in braces");
    std::vector<double> names = SplitComponents(
        *FindDataType(gl::UNSIGNED_INT), given.bytes, /*swap_bytes=*/false);
    names.resize(static_cast<size_t>(Clamp(command.arguments[0].number, 0,
                                           static_cast<double>(names.size()))));
    if (names.empty()) return std::vector{command};
    for (const double each : names) {
      const auto name = static_cast<uint32_t>(each);
      gl::Given place = {.kind = Kind::kBytes,
                         .bytes = std::string(sizeof name, '\0'),
                         .type = gl::UNSIGNED_INT};
      if (name != 0) {
        ASSIGN_OR_RETURN(place, PlaceOf(*command.function, use, name));
        emitter_.names()[{static_cast<int>(use), name}].second = false;
      }
      commands_.push_back(
          {command.function, {{.number = 1}, std::move(place)}});
    }
    return std::move(commands_);
  }

  Emitter& emitter_;
  std::vector<gl::Command> commands_;
};

}  // namespace

absl::Status EmitCommand(Emitter& emitter, gl::Command command,
                         std::string label) {
  RETURN_IF_ERROR(RefuseOthers(command));
  const Behaviour behaviour = command.function->behaviour;
  // An array's numbers must outlast the call that points to them.
  if ((behaviour == Behaviour::kPointer ||
       behaviour == Behaviour::kInterleavedArrays) &&
      command.arguments.back().kind == Kind::kBytes) {
    gl::Given& array = command.arguments.back();
    array.kind = Kind::kPlace;
    array.block = emitter.memory().AddBlock(array.bytes.size());
  }
  FrontEnd& front_end = emitter.front_end();
  const int answer_size = front_end.is_in_primitive() ? 0 : AnswerSize(command);
  ASSIGN_OR_RETURN(std::vector<gl::Command> sent,
                   Renamer(emitter).Rename(command));
  gl::Verbatim& verbatim = emitter.Send(std::move(sent[0]), std::move(label));
  verbatim.commands.insert(verbatim.commands.end(), sent.begin() + 1,
                           sent.end());
  verbatim.answer_size = answer_size;

  Runner(emitter).Run(command);
  RETURN_IF_ERROR(At(command.function->name, front_end.errors().TakeRefusal()));
  gl::Error error = front_end.errors().Take();
  if (error && error.code() == gl::INVALID_ENUM &&
      HasUnknownConstant(command)) {
    const std::string reason = error.reason();
    error = {};
    error.AddUnless(/*lifted=*/true, gl::INVALID_ENUM, reason);
  }
  emitter.Settle(std::move(error));
  return absl::OkStatus();
}

absl::Status EmitCalls(Emitter& emitter, absl::string_view text) {
  // No number takes fewer than two letters, or more room than a Given.
  RETURN_IF_ERROR(
      CheckLimit("what the call's text could come to in bytes",
                 static_cast<double>(text.size() * sizeof(gl::Given)) / 2,
                 "scene_bytes", emitter.limits().scene_bytes));
  ASSIGN_OR_RETURN(std::vector<gl::Command> commands,
                   ParseCalls(text, emitter.memory().blocks()));
  if (std::ranges::count_if(commands, [](const gl::Command& each) {
        return AnswerSize(each) > 0;
      }) > 1)
    return Invalid("it has several queries, and a step has one answer");
  RETURN_IF_ERROR(emitter.Reserve(4.0 * static_cast<double>(text.size())));
  for (size_t i = 0; i < commands.size(); ++i) {
    std::string label = absl::StrCat(
        "call", commands.size() > 1 ? absl::StrCat("[", i, "]") : "", ".",
        commands[i].function->name);
    RETURN_IF_ERROR(
        EmitCommand(emitter, std::move(commands[i]), std::move(label)));
  }
  return absl::OkStatus();
}

absl::Status EmitMemory(Emitter& emitter, const v1::Memory& step) {
  ASSIGN_OR_RETURN(gl::Given place, WrittenBy(step));
  RETURN_IF_ERROR(emitter.Reserve(static_cast<double>(place.bytes.size())));
  if (step.name() != kMappedName) {
    place.block = emitter.memory().blocks().at(step.name());
    emitter.memory().Visit(place);
  } else {
    Buffer* buffer = emitter.front_end().buffers().last_mapped();
    if (buffer == nullptr || !buffer->mapped || buffer->access == GL_READ_ONLY)
      return Invalid("no buffer is mapped for writing; call glMapBuffer first");
    if (step.offset() + place.bytes.size() > buffer->bytes.size())
      return Invalid("it writes up to byte ",
                     step.offset() + place.bytes.size(), ", and buffer ",
                     buffer->name, " has ", buffer->bytes.size());
    buffer->Write(step.offset(), place.bytes);
    place.block =
        std::make_shared<gl::Block>(gl::Block{gl::Block::kMapped, kMappedName});
  }
  emitter.Send({nullptr, {std::move(place)}}, "memory");
  return absl::OkStatus();
}

}  // namespace texact
