#include "engine/capture/capture.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <span>
#include <variant>

#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "engine/capture/image_steps.h"
#include "engine/play/reference.h"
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

void Capture::NoteMemory(const void* first, size_t size, bool read) {
  accesses_.push_back({first, size, read});
}

void Capture::NoteRun(const gl::Call& call) {
  const FramebufferObjects& framebuffers = engine_.framebuffers();
  const Drawable<double>* surface = engine_.drawables().draw_surface();
  if (const auto* copy = std::get_if<gl::CopyTexImage>(&call);
      copy != nullptr && call_ && framebuffers.read_name() == 0) {
    open_.surface = engine_.drawables().read_surface()->id();
    open_.copied = StepsForImage(engine_.state(), copy->region);
  }
  const Drawable<double>* drawn = engine_.drawn();
  if (drawn == nullptr) return;
  if (drawn == surface) {
    open_.surface = drawn->id();
    open_.untested =
        engine_.state().operations.depth_test && drawn->depth_bits() == 0;
  }
  end_ = entries_.size() + 1;
  drawing_ = ++drawing_count;
  picture_ = {drawn->id(),
              surface == nullptr ? 0 : surface->id(),
              framebuffers.draw_name(),
              drawn->pixels().width(),
              drawn->pixels().height(),
              drawn->implementation().Limit(gl::ALPHA_BITS) > 0};
}

bool Capture::IsWanted(const Arguments& a, bool failed) {
  const Behaviour behaviour = a.function().behaviour;
  const bool does_several = behaviour == Behaviour::kCallList ||
                            behaviour == Behaviour::kCallLists ||
                            (behaviour == Behaviour::kEnd && begun_);
  if ((failed && !does_several) || IsQuery(a.function())) return false;
  if (IsOneCall(behaviour) || !IsForFrontEnd(behaviour)) {
    if (!call_) return false;
    // A scene's target has no buffers to choose among.
    if (const auto* draw = std::get_if<gl::DrawBuffer>(&*call_))
      return draw->buffer == gl::NONE || draw->buffer >= GL_COLOR_ATTACHMENT0;
    return !gl::Is<gl::ReadBuffer>(*call_) ||
           engine_.framebuffers().read_name() != 0;
  }
  // Images carry their own pixels, wherever the program kept them.
  if (behaviour >= Behaviour::kBindBuffer &&
      behaviour <= Behaviour::kUnmapBuffer)
    return !IsPixelTarget(a.Uint(0));
  // A vertex outside Begin and End has done nothing.
  return behaviour != Behaviour::kAttribute || a.function().detail != 0 ||
         front_end_.is_in_primitive() || front_end_.lists().mode() != 0;
}

void Capture::Add(const Arguments& command, bool failed) {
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
  call_.reset();
  accesses_.clear();
}

void Capture::Keep(const Arguments& a) {
  const Behaviour behaviour = a.function().behaviour;
  if (!IsForFrontEnd(behaviour)) {
    if (call_) open_.step = Transcribe(*call_, engine_.state().unpack);
    return;
  }
  gl::Command command = CommandOf(a);
  for (const auto& [first, size, read] : accesses_) {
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
    open_.step =
        ShortForm(command, IsOneCall(behaviour) && call_ ? &*call_ : nullptr);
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
  open_.commands.push_back(CommandOf(a));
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

gl::Command Capture::CommandOf(const Arguments& a) {
  gl::Command command = {&a.function()};
  for (int i = 0; i < a.count(); ++i) {
    const gl::Parameter& parameter = a.parameter(i);
    gl::Given& given =
        command.arguments.emplace_back(gl::Given{.number = a.Number(i)});
    if (parameter.depth == 0) continue;
    if (parameter.depth == 1 && parameter.type == gl::ZERO) {
      given = PointerOf(a, a.Pointer(i));
      continue;
    }
    // What a typed pointer points to is short, and is written in the call.
    const auto access =
        std::ranges::find(accesses_, a.Pointer(i), &Access::first);
    const size_t size = access == accesses_.end() ? 0 : access->size;
    if (access != accesses_.end()) accesses_.erase(access);
    if (parameter.depth == 1) {
      given = {.kind = Kind::kBytes,
               .bytes = std::string(absl::string_view(a.Output<char>(i), size)),
               .type = parameter.type};
      continue;
    }
    given.kind = Kind::kPointers;
    for (const void* each :
         std::span(a.Output<const void*>(i), size / sizeof(void*)))
      given.pointers.push_back(PointerOf(a, each));
  }
  return command;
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
               entry.untested ? "glDisable(GL_DEPTH_TEST); " : "",
               Switch("Disable", entry.stale, entry.unit)),
           scene);
  if (entry.step) *scene.add_steps() = *std::move(entry.step);
  for (gl::Command& command : entry.commands) {
    for (gl::Given& given : command.arguments) memory_.Name(given);
  }
  AddCalls(absl::StrJoin(entry.commands, "; ",
                         [](std::string* out, const gl::Command& each) {
                           *out += FormatCall(each);
                         }),
           scene);
  AddCalls(absl::StrCat(Switch("Enable", entry.stale, entry.unit),
                        entry.untested ? "glEnable(GL_DEPTH_TEST); " : "",
                        elsewhere ? "glPopAttrib()" : ""),
           scene);
}

void Capture::Finish() {
  if (picture_.width == 0 || picture_.height == 0) return;
  if (written_drawing != 0)
    Tell("several contexts drew; the scene is that of the last to draw");
  if (drawing_ < written_drawing) return;
  written_drawing = drawing_;
  v1::Scene scene;
  scene.set_width(picture_.width);
  scene.set_height(picture_.height);
  Entry sizes = {.writes = memory_.MakeBlocks()};
  Write(sizes, scene);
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
  if (const absl::Status saved = SaveScene(path_, scene); !saved.ok()) {
    Tell(saved.message());
  } else if (const std::string why = Discrepancy(scene); !why.empty()) {
    Tell(absl::StrCat(path_,
                      " does not replay to the program's picture: ", why));
  }
  entries_.clear();
  picture_ = {};
}

std::string Capture::Discrepancy(const v1::Scene& scene) const {
  const absl::StatusOr<v1::Rendering> replayed =
      MakeReferenceRenderer()->Render(scene);
  if (!replayed.ok()) return std::string(replayed.status().message());
  const std::string& rgba = replayed->image().rgba();
  int wrong = 0;
  for (size_t i = 0; i < picture_.colors.size(); ++i) {
    const size_t flipped =
        ((picture_.height - 1 - (i / picture_.width)) * picture_.width) +
        (i % picture_.width);
    wrong += static_cast<int>(std::memcmp(&rgba[4 * flipped],
                                          picture_.colors[i].data(),
                                          picture_.has_alpha ? 4 : 3) != 0);
  }
  if (wrong == 0) return "";
  return absl::StrCat(wrong,
                      " pixels differ. A scene's target is RGBA8, starts "
                      "empty, and is its only surface");
}

}  // namespace texact
