#include "engine/program/program_context.h"

#include <algorithm>
#include <array>
#include <utility>
#include <variant>

#include "engine/program/decode.h"
#include "engine/program/idle_state.h"
#include "engine/state/unimplemented.h"

namespace texact {

ProgramContext::ProgramContext(const std::string& version,
                               RecorderMaker make_recorder)
    : version_(version + " texact"),
      engine_(Arithmetic<double>(), 0, 0),
      front_end_(*this),
      recorder_(make_recorder == nullptr ? nullptr
                                         : make_recorder(engine_, front_end_)) {
  if (recorder_)
    engine_.drawables().Watch([this](const Drawable<double>& drawable) {
      recorder_->NotePicture(drawable);
    });
  // A scene starts with other values of these.
  SetBoxes(0, 0);
}

void ProgramContext::SetBoxes(int width, int height) {
  const std::array<Passed, 4> box = {{{0}, {0}, {1.0 * width}, {1.0 * height}}};
  for (const int each : {gl::Viewport::kEntryPoint, gl::Scissor::kEntryPoint})
    Enter(gl::EntryPoints()[each], box);
}

void ProgramContext::SetSurfaces(std::shared_ptr<Drawable<double>> draw,
                                 std::shared_ptr<Drawable<double>> read) {
  if (draw && !std::exchange(has_had_surface_, true))
    SetBoxes(draw->pixels().width(), draw->pixels().height());
  engine_.drawables().SetSurfaces(std::move(draw), std::move(read));
}

void ProgramContext::FinishRecording() {
  engine_.drawables().ShowAll();
  if (recorder_) recorder_->Finish();
}

Passed ProgramContext::Enter(const gl::EntryPoint& function,
                             std::span<const Passed> given) {
  const Arguments a(function, given, front_end_.buffers());
  const int errors_before = errors().count();
  Passed result;
  if (IsForFrontEnd(function.behaviour)) {
    result = front_end_.Run(function, given);
  } else if ((function.when != gl::When::kNow ||
              front_end_.IsOutsidePrimitive()) &&
             !RunOnImages(a)) {
    result = RunOwn(a);
  }
  if (recorder_) recorder_->Add(a, errors().count() != errors_before);
  front_end_.arrays().TakeLiberties();
  if (errors().has_refusal()) TellRefusal();
  return result;
}

void ProgramContext::EnterMissing(const char* function) {
  errors().Unimplemented(function);
  TellRefusal();
}

void ProgramContext::TellRefusal() {
  const absl::Status why = errors().TakeRefusal();
  if (absl::IsUnimplemented(why) && told_.emplace(why.message()).second)
    Tell(why.message());
}

bool ProgramContext::Takes(const gl::Call& call) {
  const auto* enable = std::get_if<gl::Enable>(&call);
  const auto* turn = std::get_if<gl::Rotate>(&call);
  // A rotation about no axis has no meaning, and drivers pass over it.
  if (IsIdle(call) ||
      (turn != nullptr && turn->x == 0 && turn->y == 0 && turn->z == 0))
    return false;
  const std::string missing = enable != nullptr && IsEvaluator(enable->cap)
                                  ? "evaluators"
                              : gl::Is<gl::GetParameter, gl::IsEnabled>(call)
                                  ? ""
                                  : UnimplementedFeature(call);
  if (!missing.empty()) {
    errors().Unimplemented(missing);
    return false;
  }
  if (recorder_) recorder_->NoteCall(call);
  return true;
}

gl::Reply ProgramContext::Run(const gl::Call& call, int /*origin*/) {
  if (std::optional<gl::Reply> own = OwnAnswer(call)) return *std::move(own);
  absl::StatusOr<gl::Reply> reply = engine_.Execute(call);
  if (reply.ok() && !reply->error) {
    if (recorder_) recorder_->NoteRun(call);
    return *std::move(reply);
  }
  if (absl::IsUnimplemented(reply.status())) {
    errors().Unimplemented(UnimplementedFeature(call));
  } else {
    errors().Raise(reply.ok() ? reply->error : gl::Error(gl::OUT_OF_MEMORY));
  }
  return {.error = gl::Error(gl::INVALID_OPERATION)};
}

bool ProgramContext::Covers(const void* first, double size, bool read) {
  if (recorder_) recorder_->NoteMemory(first, static_cast<size_t>(size), read);
  return true;
}

Passed ProgramContext::RunOwn(const Arguments& a) {
  using enum gl::Behaviour;
  Buffers& buffers = front_end_.buffers();
  switch (a.function().behaviour) {
    case kGenTextures:
      a.Answer(front_end_.Take(gl::GenTextures{a.Int(0)})
                   .answer.value_or(gl::Answer())
                   .values);
      break;
    case kAreTexturesResident:
      if (std::optional<std::vector<uint32_t>> names = NamesOf(a, errors()))
        return {
            front_end_.Take(gl::AreTexturesResident{*std::move(names)}).answer
                ? 1.0
                : 0.0};
      break;
    case kGenLists:
      return {1.0 * front_end_.lists().GenLists(a.Int(0))};
    case kGenBuffers:
      buffers.GenBuffers(a.Int(0), a.Output<GLuint>(1));
      break;
    case kGenObjects:
      GenObjects(a);
      break;
    case kRenderbufferStorageMultisample:
      if (!errors().RaiseIf(a.Int(1) != 0, GL_INVALID_VALUE,
                            "there are no samples"))
        front_end_.Take(
            gl::RenderbufferStorage{a.Enum(0), a.Enum(2), a.Int(3), a.Int(4)});
      break;
    case kGetError: {
      const gl::Error error = errors().Take();
      return {error ? static_cast<double>(error.code()) : 0};
    }
    case kGetString:
      return {.pointer = GetString(a)};
    case kGetClipPlane:
      GetClipPlane(a);
      break;
    case kGetPointer:
      front_end_.arrays().GetPointerv(a.Uint(0), a.Output<void*>(1));
      break;
    case kGetBufferSubData:
      buffers.GetBufferSubData(a.Uint(0), a.Number(1), a.Number(2),
                               a.Output<void>(3));
      break;
    case kGetBufferPointer:
      buffers.GetBufferPointerv(a.Uint(0), a.Uint(1), a.Output<void*>(2));
      break;
    case kDrawBuffers:
      if (!errors().RaiseIf(a.Int(0) != 1, GL_INVALID_VALUE,
                            "there is one draw buffer"))
        front_end_.Take(gl::DrawBuffer{AsEnum(*a.Output<GLenum>(1))});
      break;
    case kPolygonMode:
      PolygonMode(a.Uint(0), a.Uint(1));
      break;
    case kUseProgram:
      if (a.Uint(0) != 0) errors().Unimplemented("glUseProgram");
      break;
    default:
      break;
  }
  return {};
}

// No name is given twice, and none that the program has taken by itself.
void ProgramContext::GenObjects(const Arguments& a) {
  if (errors().RaiseIf(a.Int(0) < 0, GL_INVALID_VALUE, "the count is negative"))
    return;
  const FramebufferObjects& objects = engine_.framebuffers();
  std::vector<double> names;
  while (std::ssize(names) < a.Int(0)) {
    const GLuint name = ++last_object_name_;
    const gl::Reply used = a.function().detail == gl::FRAMEBUFFER
                               ? objects.Query(gl::IsFramebuffer{name})
                               : objects.Query(gl::IsRenderbuffer{name});
    if (used.answer && used.answer->values[0] == 0) names.push_back(name);
  }
  a.Answer(std::move(names));
}

void ProgramContext::PolygonMode(GLenum face, GLenum mode) {
  front_end_.lists().Submit([=, this] {
    if (!front_end_.IsOutsidePrimitive() ||
        errors().RaiseIf(
            !gl::As<Face>(AsEnum(face)) || mode < GL_POINT || mode > GL_FILL,
            GL_INVALID_ENUM, "there is no such face or mode"))
      return;
    if (mode != GL_FILL)
      errors().Unimplemented("glPolygonMode other than GL_FILL");
  });
}

}  // namespace texact
