#include "engine/capture/capture.h"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <variant>

#include "absl/strings/match.h"
#include "absl/strings/substitute.h"
#include "engine/capture/image_steps.h"
#include "engine/capture/replay_check.h"
#include "engine/program/decode.h"
#include "engine/scene/scene_file.h"
#include "engine/script/call_text.h"
#include "engine/script/scene_memory.h"
#include "engine/script/transcribe.h"

namespace texact {

namespace {

using gl::Behaviour;
using Kind = gl::Given::Kind;

// Drawings are counted over all contexts, which share one file.
std::atomic<uint64_t> drawing_count = 0;
std::atomic<uint64_t> written_drawing = 0;
// So are frames, and the calls of a trace.
std::atomic<int64_t> frames_shown = 0;
std::atomic<uint64_t> trace_call = 0;

// Whether a command that was refused for that reason would have drawn, or
// changed how others draw.
bool MayShow(absl::string_view why) {
  return std::ranges::any_of(
      std::array{"glAccum", "glDraw", "glMultiDraw", "glUseProgram",
                 "glBindProgram", "arrays", "drawing", "copies", "imaging",
                 "convolution"},
      [&](const char* part) { return absl::StrContains(why, part); });
}

bool IsPixelTarget(GLenum target) {
  return target == GL_PIXEL_PACK_BUFFER || target == GL_PIXEL_UNPACK_BUFFER;
}

bool IsQuery(const gl::EntryPoint& function) {
  return function.behaviour != Behaviour::kUnmapBuffer &&
         (function.signature[0] == 'b' || function.signature[0] == 'e' ||
          function.signature[0] == 'm' ||
          std::ranges::any_of(function.parameters, &gl::Parameter::output));
}

void AddCalls(std::string text, v1::Scene& scene) {
  if (!text.empty()) scene.add_steps()->set_call(std::move(text));
}

std::string Switch(const char* verb, const std::vector<gl::Enum>& caps) {
  std::string text;
  for (const gl::Enum cap : caps)
    absl::StrAppend(&text, "gl", verb, "(GL_", gl::Name(cap), "); ");
  return text;
}

// The calls that turn those arrays on or off.
std::string Switch(const char* verb, std::span<const gl::AttributeId> arrays,
                   int unit) {
  std::string text;
  for (const gl::AttributeId& id : arrays) {
    const bool elsewhere =
        id.attribute == gl::Attribute::kTexCoord && id.unit != unit;
    const auto select = [&](int which) {
      if (elsewhere)
        absl::StrAppend(&text, "glClientActiveTexture(GL_TEXTURE", which,
                        "); ");
    };
    select(id.unit);
    absl::StrAppend(
        &text,
        FormatCall({gl::FindEntryPoint(absl::StrCat("gl", verb, "ClientState")),
                    {{.number = 1.0 * ArrayCapability(id.attribute)}}}),
        "; ");
    select(unit);
  }
  return text;
}

}  // namespace

Capture::Capture(Context<double>& engine, FrontEnd& front_end,
                 CaptureOptions options, const Capture* shared)
    : engine_(engine),
      front_end_(front_end),
      options_(std::move(options)),
      history_(shared != nullptr ? shared->history_
                                 : std::make_shared<History>()),
      list_compiler_(front_end, history_->lists) {}

bool Capture::IsDue() const {
  if (options_.calls)
    return trace_call >= (*options_.calls)[0] &&
           trace_call <= (*options_.calls)[1];
  return options_.frame == 0 || frames_shown == options_.frame - 1;
}

void Capture::Begin() {
  if (!front_end_.is_in_primitive()) recording_ = IsDue();
  if (!recording_ || prologue_) return;
  prologue_.emplace(engine_, front_end_, *history_, memory_);
  if (const Drawable<double>* surface = engine_.drawables().draw_surface())
    first_colors_.assign(surface->pixels().colors().begin(),
                         surface->pixels().colors().end());
}

void Capture::NoteCall(const gl::Call& call) {
  if (recording_ || front_end_.lists().mode() != 0) calls_.push_back(call);
}

void Capture::NoteMemory(const void* first, size_t size, bool read) {
  accesses_.push_back({first, size, read});
}

void Capture::NoteList(uint32_t list) {
  if (recording_ && prologue_) prologue_->NeedList(list);
}

void Capture::NoteComing(const gl::Call& call) {
  if (recording_ && prologue_) prologue_->Need(call);
}

void Capture::NoteDiscarded() {
  if (recording_) open_.surface = UINT64_MAX;
}

void Capture::NoteRefusal(absl::string_view why) {
  // A shader stays in use from one frame to the next.
  if (recording_ || absl::StrContains(why, "Program")) refusals_.emplace(why);
}

void Capture::NoteTraceCall(uint64_t number) {
  trace_call = number;
  if (!options_.calls || number <= (*options_.calls)[1]) return;
  engine_.drawables().ShowAll();
  Save();
}

void Capture::EndFrame(const Drawable<double>& drawable) {
  if (options_.frame == 0) return;
  Begin();
  // A trace numbers its own frames, and its replay may swap more or less often.
  if (options_.calls ? !IsDue() : ++frames_shown != options_.frame) return;
  NoteDrawing(drawable);
  picture_.framebuffer = 0;
  NotePicture(drawable);
  Save();
}

void Capture::NoteDrawing(const Drawable<double>& drawn) {
  const Drawable<double>* surface = engine_.drawables().draw_surface();
  end_ = entries_.size() + 1;
  drawing_ = ++drawing_count;
  picture_ = {drawn.id(),
              surface == nullptr ? 0 : surface->id(),
              engine_.framebuffers().draw_name(),
              drawn.pixels().width(),
              drawn.pixels().height(),
              drawn.implementation().Limit(gl::ALPHA_BITS) > 0};
}

void Capture::NoteRun(const gl::Call& call) {
  history_->textures.Note(engine_.state(), call);
  has_used_imaging_ = has_used_imaging_ || engine_.state().imaging.is_enabled();
  if (!recording_) return;
  if (const auto* copy = std::get_if<gl::CopyTexImage>(&call);
      copy != nullptr && !calls_.empty() &&
      engine_.framebuffers().read_name() == 0) {
    open_.surface = engine_.drawables().read_surface()->id();
    open_.copied = StepsForImage(engine_.state(), copy->region);
  }
  const Drawable<double>* drawn = engine_.drawn();
  if (drawn == nullptr) return;
  if (drawn == engine_.drawables().draw_surface()) {
    const FragmentOperations& operations = engine_.state().operations;
    open_.surface = drawn->id();
    open_.untested.clear();
    if (operations.depth_test && drawn->depth_bits() == 0)
      open_.untested.push_back(gl::DEPTH_TEST);
    if (operations.stencil_test && drawn->stencil_bits() == 0)
      open_.untested.push_back(gl::STENCIL_TEST);
  }
  NoteDrawing(*drawn);
}

bool Capture::IsWanted(const Arguments& a, bool failed) {
  const Behaviour behaviour = a.function().behaviour;
  const bool does_several = behaviour == Behaviour::kCallList ||
                            behaviour == Behaviour::kCallLists ||
                            (behaviour == Behaviour::kEnd && begun_);
  if ((failed && !does_several) || IsQuery(a.function())) return false;
  // Programs turn off what they never turned on, and few drivers have this.
  if (const auto* disable =
          calls_.empty() ? nullptr : std::get_if<gl::Disable>(&calls_.back());
      disable != nullptr && !has_used_imaging_ &&
      (gl::IndexOf(disable->cap, gl::COLOR_TABLE, 3) >= 0 ||
       gl::IndexOf(disable->cap, gl::CONVOLUTION_1D, 3) >= 0))
    return false;
  if (IsOneCall(behaviour) || !IsForFrontEnd(behaviour))
    return !calls_.empty() &&
           !ChoosesWindowBuffer(calls_.back(),
                                engine_.framebuffers().read_name());
  // They have done nothing outside Begin and End.
  if ((behaviour == Behaviour::kEvalCoord ||
       behaviour == Behaviour::kEvalPoint) &&
      !front_end_.is_in_primitive() && front_end_.lists().mode() == 0)
    return false;
  // Images carry their own pixels, wherever the program kept them.
  if (behaviour >= Behaviour::kBindBuffer &&
      behaviour <= Behaviour::kUnmapBuffer)
    return !IsPixelTarget(a.Uint(0));
  // A vertex outside Begin and End has done nothing.
  return behaviour != Behaviour::kAttribute || a.function().detail != 0 ||
         front_end_.is_in_primitive() || front_end_.lists().mode() != 0;
}

void Capture::Add(const Arguments& command, bool failed) {
  if (recording_) Record(command, failed);
  if (!failed)
    list_compiler_.Add(command, calls_, accesses_, engine_.state().unpack);
  calls_.clear();
  accesses_.clear();
}

void Capture::Record(const Arguments& command, bool failed) {
  const Behaviour behaviour = command.function().behaviour;
  const bool wanted = IsWanted(command, failed);
  const auto close = [&] {
    if (open_.step || !open_.commands.empty())
      entries_.push_back(std::move(open_));
    open_ = {};
    begun_ = false;
  };
  // A list may hold a Begin whose End is elsewhere.
  if (wanted && begun_ && command.function().when != gl::When::kVertex &&
      !front_end_.is_in_primitive())
    close();
  if (wanted) {
    if (prologue_) prologue_->Follow(command);
    if (options_.calls && !open_.trace_call) open_.trace_call = trace_call;
    if (behaviour == Behaviour::kBegin) begun_ = true;
    if (behaviour == Behaviour::kUnmapBuffer) {
      KeepUnmapping(command);
    } else {
      Keep(command);
    }
  }
  if ((!begun_ || behaviour == Behaviour::kEnd) &&
      !front_end_.is_in_primitive())
    close();
}

void Capture::Keep(const Arguments& a) {
  const Behaviour behaviour = a.function().behaviour;
  if (!IsForFrontEnd(behaviour)) {
    if (!calls_.empty())
      open_.step = Transcribe(calls_.back(), engine_.state().unpack);
    return;
  }
  std::vector<Access> accesses = accesses_;
  gl::Command command = CommandOf(a, accesses);
  for (const auto& [first, size, read] : accesses) {
    if (!read) {
      memory_.Reach(first, size);
    } else if (std::optional<gl::Command> write = memory_.Read(first, size)) {
      open_.writes.push_back(*std::move(write));
    }
  }
  const auto [stale, wrong_range] = front_end_.arrays().TakeLiberties();
  if (!stale.empty()) {
    open_.stale = stale;
    open_.unit = front_end_.arrays().unit();
  }
  if (wrong_range) {
    command.function = gl::FindEntryPoint("glDrawElements");
    command.arguments.erase(command.arguments.begin() + 1,
                            command.arguments.begin() + 3);
  }
  if (open_.commands.empty() && !front_end_.is_in_primitive())
    open_.step = ShortForm(command, IsOneCall(behaviour) && !calls_.empty()
                                        ? &calls_.back()
                                        : nullptr);
  if (!open_.step) open_.commands.push_back(std::move(command));
}

// Only now is it known what the program wrote, so the mapping is kept here too.
void Capture::KeepUnmapping(const Arguments& a) {
  const Buffer& buffer = *front_end_.buffers().At(a.Uint(0), nullptr).buffer;
  if (buffer.access == GL_READ_ONLY || buffer.bytes.empty()) return;
  entries_.push_back({.commands = {{gl::FindEntryPoint("glMapBuffer"),
                                    {{.number = a.Number(0)},
                                     {.number = 1.0 * buffer.access}}}}});
  open_.writes.push_back({nullptr,
                          {{.kind = Kind::kPlace,
                            .bytes = buffer.bytes,
                            .block = std::make_shared<gl::Block>(
                                gl::Block{gl::Block::kMapped, kMappedName})}}});
  open_.commands.push_back(CommandOf(a, accesses_));
}

gl::Given Capture::PointerOf(const Arguments& a, const void* pointer) {
  const Behaviour behaviour = a.function().behaviour;
  const bool array = behaviour == Behaviour::kPointer ||
                     behaviour == Behaviour::kInterleavedArrays;
  const bool indices = behaviour >= Behaviour::kDrawElements &&
                       behaviour <= Behaviour::kMultiDrawElements;
  const bool offset =
      (array || indices) &&
      front_end_.buffers().BoundName(array ? GL_ARRAY_BUFFER
                                           : GL_ELEMENT_ARRAY_BUFFER) != 0;
  if (pointer != nullptr && !offset) return memory_.Point(pointer);
  return {.number = static_cast<double>(std::min<uintptr_t>(
              reinterpret_cast<uintptr_t>(pointer), INT32_MAX))};
}

gl::Command Capture::CommandOf(const Arguments& a,
                               std::vector<Access>& accesses) {
  return texact::CommandOf(
      a, accesses, [&](const void* pointer) { return PointerOf(a, pointer); });
}

void Capture::NotePicture(const Drawable<double>& drawable) {
  if (drawable.id() == picture_.drawable && picture_.colors.empty())
    picture_.colors.assign(drawable.pixels().colors().begin(),
                           drawable.pixels().colors().end());
}

void Capture::Write(Entry& entry, v1::Scene& scene) const {
  const bool elsewhere =
      entry.surface != 0 && entry.surface != picture_.surface;
  if (elsewhere && !entry.copied.empty()) {
    scene.mutable_steps()->Add(entry.copied.begin(), entry.copied.end());
    return;
  }
  for (gl::Command& write : entry.writes) {
    gl::Given& place = write.arguments[0];
    memory_.Name(place);
    v1::Memory& memory = *scene.add_steps()->mutable_memory();
    memory.set_name(place.block->name);
    memory.set_offset(static_cast<uint32_t>(place.number));
    memory.set_data(std::move(place.bytes));
  }
  AddCalls(absl::StrCat(
               elsewhere ? "glPushAttrib(GL_SCISSOR_BIT); "
                           "glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 0, 0); "
                         : "",
               Switch("Disable", entry.untested),
               Switch("Disable", entry.stale, entry.unit)),
           scene);
  if (entry.step) *scene.add_steps() = *std::move(entry.step);
  for (gl::Command& command : entry.commands) {
    for (gl::Given& given : command.arguments) memory_.Name(given);
  }
  AddCalls(FormatCalls(entry.commands), scene);
  if (entry.trace_call)
    scene.mutable_steps()->rbegin()->set_trace_call(*entry.trace_call);
  AddCalls(absl::StrCat(Switch("Enable", entry.stale, entry.unit),
                        Switch("Enable", entry.untested),
                        elsewhere ? "glPopAttrib()" : ""),
           scene);
}

void Capture::Finish() {
  if (options_.frame == 0 || options_.calls) Save();
}

void Capture::Save() {
  if (picture_.width == 0 || picture_.height == 0 || !prologue_) return;
  if (written_drawing != 0)
    Tell("several contexts drew; the scene is that of the last to draw");
  if (drawing_ < written_drawing) return;
  written_drawing = drawing_;
  v1::Scene scene;
  scene.set_width(picture_.width);
  scene.set_height(picture_.height);
  Entry sizes = {.writes = memory_.MakeBlocks()};
  Write(sizes, scene);
  prologue_->WriteTo(scene);
  for (Entry& entry :
       std::span(entries_).first(std::min(end_, entries_.size())))
    Write(entry, scene);
  if (picture_.framebuffer != 0) {
    AddCalls(absl::Substitute(
                 "glBindFramebuffer(GL_READ_FRAMEBUFFER, $0); "
                 "glReadBuffer(GL_COLOR_ATTACHMENT0); "
                 "glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0); "
                 "glDisable(GL_SCISSOR_TEST); glBlitFramebuffer(0, 0, $1, $2, "
                 "0, 0, $1, $2, GL_COLOR_BUFFER_BIT, GL_NEAREST)",
                 picture_.framebuffer, picture_.width, picture_.height),
             scene);
  }
  for (const std::string& why : refusals_) {
    v1::Unjudged& mark = *scene.add_unjudged();
    mark.set_reason(why);
    if (!MayShow(why)) continue;
    mark.add_runs(0);
    mark.add_runs(picture_.width * picture_.height);
  }
  const bool whole = options_.frame == 0 && !options_.calls;
  const std::string wrong =
      Reconcile({std::move(picture_.colors), std::move(first_colors_),
                 picture_.has_alpha, whole ? 0 : 1},
                *options_.make_renderer(), scene);
  const absl::Status saved = SaveScene(options_.path, scene);
  if (!saved.ok()) {
    Tell(saved.message());
  } else if (!wrong.empty()) {
    Tell(absl::StrCat(options_.path,
                      " does not replay to the program's picture: ", wrong));
  }
  entries_.clear();
  picture_ = {};
  if (whole) return;
  if (saved.ok() && !options_.then_exit)
    Tell(absl::StrCat("frame ", options_.frame, " is in ", options_.path));
  std::fflush(nullptr);
  if (options_.then_exit) std::_Exit(0);
}

}  // namespace texact
