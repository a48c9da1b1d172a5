#include "engine/program/program_context.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <utility>
#include <variant>

#include "absl/strings/str_join.h"
#include "engine/program/decode.h"
#include "engine/program/idle_state.h"
#include "engine/state/unimplemented.h"

namespace texact {

namespace {

const gl::Implementation& ImplementationOf(bool es) {
  static const auto* const kEs = [] {
    std::set<std::string> extensions =
        gl::Implementation::Reference().extensions();
    extensions.insert({"GL_OES_texture_npot", "GL_OES_framebuffer_object"});
    return new gl::Implementation("OpenGL ES-CM 1.1 texact", extensions, {});
  }();
  return es ? *kEs : gl::Implementation::Reference();
}

}  // namespace

ProgramContext::ProgramContext(const Options& options)
    : options_(options),
      version_(options.es ? ImplementationOf(true).version()
                          : options.version + " texact"),
      extensions_(Extensions(options)),
      extension_string_(absl::StrJoin(extensions_, " ")),
      group_(options.shared != nullptr ? options.shared->group_
                                       : std::make_shared<ShareGroup>()),
      engine_(Arithmetic<double>(ImplementationOf(options.es)), 0, 0),
      other_engine_(options.make_engine == nullptr
                        ? nullptr
                        : options.make_engine(engine_)),
      front_end_(*this) {
  const std::scoped_lock lock(group_->mutex);
  group_->members.push_back(this);
  if (options.make_recorder != nullptr)
    recorder_ = options.make_recorder(
        engine_, front_end_,
        options.shared != nullptr ? options.shared->recorder_.get() : nullptr);
  if (recorder_)
    engine_.drawables().Watch([this](const Drawable<double>& drawable) {
      recorder_->NotePicture(drawable);
    });
  // A scene starts with other values of these.
  SetBoxes(0, 0);
}

ProgramContext::~ProgramContext() {
  const std::scoped_lock lock(group_->mutex);
  Settle();
  std::erase(group_->members, this);
  if (group_->holder == this && !group_->members.empty())
    group_->members.front()->TakeShared();
}

void ProgramContext::Settle() {
  if (other_engine_) other_engine_->Execute(gl::Finish{}).IgnoreError();
}

// A texture that another context has deleted is unbound here too.
void ProgramContext::TakeShared() {
  ProgramContext* holder = std::exchange(group_->holder, this);
  if (holder == this || holder == nullptr) return;
  holder->Settle();
  holder->engine_.drawables().ReleaseAll();
  front_end_.TakeShared(holder->front_end_);
  State& state = engine_.state();
  TextureObjects& theirs = holder->engine_.state().textures;
  state.textures.named.swap(theirs.named);
  state.textures.generated.swap(theirs.generated);
  state.textures.most_texels =
      std::max(state.textures.most_texels, theirs.most_texels);
  for (TextureUnit& unit : state.units) {
    for (const TextureTarget target : gl::All<TextureTarget>()) {
      uint32_t& name = unit.binding[gl::Ordinal(target)];
      const auto found = state.textures.named.find(name);
      if (found == state.textures.named.end() || found->second.target != target)
        name = 0;
    }
  }
}

void ProgramContext::SetBoxes(int width, int height) {
  const std::array<Passed, 4> box = {{{0}, {0}, {1.0 * width}, {1.0 * height}}};
  for (const int each : {gl::Viewport::kEntryPoint, gl::Scissor::kEntryPoint})
    Enter(gl::EntryPoints()[each], box);
}

void ProgramContext::SetSurfaces(std::shared_ptr<ProgramSurface> draw,
                                 std::shared_ptr<ProgramSurface> read) {
  const std::scoped_lock lock(group_->mutex);
  Settle();
  if (draw_) draw_->Flush();
  draw_ = std::move(draw);
  read_ = std::move(read);
  FollowWindows();
  if (!draw_ || std::exchange(has_had_surface_, true)) return;
  const Canvas& canvas = draw_->drawable()->pixels();
  SetBoxes(canvas.width(), canvas.height());
}

void ProgramContext::FollowWindows() {
  Settle();
  if (draw_) draw_->FollowWindow();
  if (read_ != draw_ && read_) read_->FollowWindow();
  const std::shared_ptr<Drawable<double>> draw =
      draw_ ? draw_->drawable() : nullptr;
  const std::shared_ptr<Drawable<double>> read =
      read_ ? read_->drawable() : nullptr;
  Drawables<double>& drawables = engine_.drawables();
  if (draw.get() != drawables.draw_surface() ||
      read.get() != drawables.read_surface())
    drawables.SetSurfaces(draw, read);
}

void ProgramContext::Swap(ProgramSurface& surface) {
  const std::scoped_lock lock(group_->mutex);
  Settle();
  // A window with one buffer may have ended the frame at a Flush already.
  const bool one_buffer =
      surface.is_window() && !surface.format().double_buffered;
  if (!one_buffer) surface.Swap();
  if ((one_buffer && !surface.Flush()) || &surface != draw_.get()) return;
  TakeShared();
  if (recorder_) recorder_->EndFrame(*surface.drawable());
  FollowWindows();
}

void ProgramContext::FinishRecording() {
  const std::scoped_lock lock(group_->mutex);
  TakeShared();
  engine_.drawables().ShowAll();
  if (recorder_) recorder_->Finish();
}

Passed ProgramContext::Enter(const gl::EntryPoint& function,
                             std::span<const Passed> given) {
  const std::scoped_lock lock(group_->mutex);
  TakeShared();
  if (function.behaviour == gl::Behaviour::kMarker && options_.takes_markers) {
    // Its text is the call, after its number.
    const auto* text = static_cast<const char*>(given[5].pointer);
    const size_t length = given[4].number < 0
                              ? std::strlen(text)
                              : static_cast<size_t>(given[4].number);
    if (uint64_t number = 0;
        recorder_ && given[0].number == GL_DEBUG_SOURCE_THIRD_PARTY &&
        std::from_chars(text, text + length, number).ec == std::errc())
      recorder_->NoteTraceCall(number);
    return {};
  }
  if (recorder_) recorder_->Begin();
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
  if (function.behaviour == gl::Behaviour::kCall &&
      function.detail == gl::RenderMode::kEntryPoint)
    result.number = feedback_.TakeCount();
  if (recorder_) recorder_->Add(a, errors().count() != errors_before);
  front_end_.arrays().TakeLiberties();
  if (errors().has_refusal()) TellRefusal();
  if (function.behaviour == gl::Behaviour::kCall && draw_ &&
      draw_->is_window() &&
      (function.detail == gl::Flush::kEntryPoint ||
       function.detail == gl::Finish::kEntryPoint)) {
    if (draw_->format().double_buffered) {
      draw_->Flush();
    } else {
      Swap(*draw_);
    }
  }
  return result;
}

void ProgramContext::EnterMissing(const char* function) {
  const std::scoped_lock lock(group_->mutex);
  errors().Unimplemented(function);
  TellRefusal();
}

void ProgramContext::TellRefusal() {
  const absl::Status why = errors().TakeRefusal();
  if (!absl::IsUnimplemented(why)) return;
  if (recorder_) recorder_->NoteRefusal(why.message());
  if (told_.emplace(why.message()).second) Tell(why.message());
}

bool ProgramContext::Takes(const gl::Call& call) {
  const auto* turn = std::get_if<gl::Rotate>(&call);
  // A rotation about no axis has no meaning, and drivers pass over it.
  if (IsIdle(call) ||
      (turn != nullptr && turn->x == 0 && turn->y == 0 && turn->z == 0))
    return false;
  if (const auto* mode = std::get_if<gl::RenderMode>(&call);
      mode != nullptr && gl::IndexOf(mode->mode, gl::RENDER, 3) >= 0) {
    render_mode_ = mode->mode;
    if (render_mode_ == GL_FEEDBACK && feedback_.is_implemented()) return false;
  }
  const std::string missing = gl::Is<gl::GetParameter, gl::IsEnabled>(call)
                                  ? ""
                                  : UnimplementedFeature(call);
  if (!missing.empty()) {
    errors().Unimplemented(missing);
    return false;
  }
  if (recorder_) recorder_->NoteCall(call);
  return true;
}

void ProgramContext::SelectForReading() {
  Settle();
  const FramebufferObjects& objects = engine_.framebuffers();
  if (read_ && objects.read_name() == 0)
    read_->Select(objects.read().read_buffer, /*drawing=*/false);
}

bool ProgramContext::Prepare(const gl::Call& call) {
  const FramebufferObjects& objects = engine_.framebuffers();
  // Programs set the viewport when they learn that their window has changed.
  if (gl::Is<gl::Viewport>(call) && objects.draw_name() == 0) FollowWindows();
  const bool copies = gl::Is<gl::CopyPixels, gl::BlitFramebuffer>(call);
  if (copies || gl::Is<gl::CopyTexImage>(call)) SelectForReading();
  if (!gl::IsDrawing(call)) return true;
  if (render_mode_ != GL_RENDER) {
    if (render_mode_ == GL_FEEDBACK && feedback_.is_implemented())
      FeedBack(call);
    if (recorder_) recorder_->NoteDiscarded();
    return false;
  }
  if (objects.draw_name() != 0 && state().operations.stencil_test &&
      objects.drawn().stencil.Find(engine_.state()) != nullptr)
    errors().Unimplemented("drawing with a framebuffer object's stencil");
  if (!draw_ || objects.draw_name() != 0) return true;
  const auto is_back = [](uint32_t buffer) {
    return buffer == GL_BACK || buffer == GL_BACK_LEFT;
  };
  if (copies && draw_ == read_ && draw_->format().double_buffered &&
      objects.read_name() == 0 &&
      is_back(objects.drawn().draw_buffer) !=
          is_back(objects.read().read_buffer)) {
    errors().Unimplemented("copies between the front and the back buffer");
    return false;
  }
  if (const uint32_t buffer = objects.drawn().draw_buffer;
      std::exchange(drawn_buffer_, buffer) != buffer)
    Settle();
  draw_->Select(drawn_buffer_, /*drawing=*/true);
  return true;
}

void ProgramContext::FeedBack(const gl::Call& call) {
  const auto* draw = std::get_if<gl::Draw>(&call);
  if (draw == nullptr || draw->mode != gl::POINTS)
    return errors().Unimplemented("feedback other than of points");
  gl::Draw asking = *draw;
  asking.feedback = true;
  if (const absl::StatusOr<gl::Reply> reply = engine_.Execute(asking);
      reply.ok() && reply->answer)
    feedback_.Add(reply->answer->values);
}

void ProgramContext::Calls(uint32_t list) {
  if (recorder_) recorder_->NoteList(list);
}

gl::Reply ProgramContext::Run(const gl::Call& call, int /*origin*/) {
  if (std::optional<gl::Reply> own = OwnAnswer(call)) return *std::move(own);
  if (!Prepare(call)) return {};
  if (recorder_) recorder_->NoteComing(call);
  absl::StatusOr<gl::Reply> reply =
      other_engine_ ? other_engine_->Execute(call) : engine_.Execute(call);
  if (recorder_) Settle();
  if (reply.ok() && !reply->error) {
    if (const gl::Region* region = gl::RegionOf(call);
        region != nullptr && !region->offset)
      group_->stencil_planes.Define(engine_.state(), *region,
                                    /*has_stencil=*/false);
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
    case kGetMap:
      GetMap(a);
      break;
    case kFeedbackBuffer:
      if (!errors().RaiseIf(a.Int(0) < 0, GL_INVALID_VALUE,
                            "the size is negative") &&
          !errors().RaiseIf(render_mode_ == GL_FEEDBACK, GL_INVALID_OPERATION,
                            "it is in feedback mode"))
        feedback_.Set({a.Output<GLfloat>(2), static_cast<size_t>(a.Int(0))},
                      a.Uint(1));
      break;
    case kMarker:
      errors().Unimplemented(a.function().name);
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

}  // namespace texact
