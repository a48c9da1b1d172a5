#include "engine/script/emitter.h"

#include <algorithm>
#include <array>
#include <variant>

#include "engine/base/pages.h"
#include "engine/gl/targets.h"
#include "engine/pixels/internal_formats.h"
#include "engine/state/attribute_stack.h"
#include "engine/state/commands.h"
#include "engine/state/objects.h"
#include "engine/state/parameters.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

// Lists that call each other can make a short scene endless.
constexpr double kMostAfforded = 1ULL << 33;

double BytesOf(const gl::Call& call) {
  size_t bytes = 0;
  const auto add = [&](const gl::Pixels& pixels) {
    bytes = pixels.bytes ? pixels.bytes->size() : 0;
  };
  if (const auto* image = std::get_if<gl::TexImage>(&call)) add(image->pixels);
  if (const auto* image = std::get_if<gl::DrawPixels>(&call))
    add(image->pixels);
  if (const auto* image = std::get_if<gl::CompressedTexImage>(&call))
    bytes = image->blocks.size();
  if (const auto* bitmap = std::get_if<gl::Bitmap>(&call))
    bytes = bitmap->bits.size();
  if (const auto* map = std::get_if<gl::PixelMap>(&call))
    bytes = sizeof(float) * map->values.size();
  if (const auto* named = std::get_if<gl::PrioritizeTextures>(&call))
    bytes = sizeof(double) * named->names.size();
  if (const auto* draw = std::get_if<gl::Draw>(&call)) {
    bytes = (sizeof(uint32_t) * draw->indices.size()) +
            (2 * sizeof(Materials) * draw->materials.size());
    for (const gl::VertexArray& array : draw->arrays)
      bytes += sizeof(double) * array.values.size();
  }
  return static_cast<double>(bytes);
}

gl::Enum ProxyOf(TextureTarget target) {
  constexpr std::array kProxies = {
      gl::PROXY_TEXTURE_1D, gl::PROXY_TEXTURE_2D, gl::PROXY_TEXTURE_RECTANGLE,
      gl::PROXY_TEXTURE_3D, gl::PROXY_TEXTURE_CUBE_MAP};
  return kProxies[gl::Ordinal(target)];
}

}  // namespace

Emitter::Emitter(Script& script, const Limits& limits,
                 Cancellation cancellation)
    : script_(&script),
      limits_(limits),
      cancellation_(cancellation),
      state_(gl::Implementation::Reference(), script.width, script.height),
      front_end_(*this) {}

absl::Status Emitter::Reserve(double bytes) const {
  script_->bytes += bytes;
  return CheckLimit("the scene's size in bytes", script_->bytes, "scene_bytes",
                    limits_.scene_bytes);
}

std::string Emitter::Take(const std::string& field) const {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): see SpendScene.
  if (spends_scene_) return std::move(const_cast<std::string&>(field));
  std::string copy;
  copy.reserve(RoomForImage(field.size()));
  copy.append(field);
  return copy;
}

void Emitter::BeginStep(int step, std::string name) {
  step_ = step;
  name_ = std::move(name);
  front_end_.SetOrigin(step);
}

absl::Status Emitter::EndStep() {
  Errors& errors = front_end_.errors();
  errors.RefuseIf(front_end_.is_in_primitive(),
                  "its glBegin has no glEnd in the same step");
  errors.RefuseIf(borrowed_buffers_ && !front_end_.buffers().is_empty(),
                  "a scene cannot have both buffers of its own and a draw "
                  "whose submission is BUFFER_OBJECTS");
  errors.RefuseIf(
      bound_framebuffer_ && state_.other != nullptr,
      "a scene cannot have both framebuffer objects and two contexts");
  absl::Status status = errors.TakeRefusal();
  status.Update(Reserve(0));
  status.Update(cancellation_.Check());
  return status;
}

Instruction& Emitter::Append(gl::Call call, Audience audience) {
  script_->bytes += 2 * sizeof(Instruction);
  return script_->instructions.emplace_back(Instruction{.step = step_,
                                                        .label = label_,
                                                        .call = std::move(call),
                                                        .pack = state_.pack,
                                                        .audience = audience});
}

Instruction& Emitter::Emit(gl::Call call, absl::string_view field) {
  label_ = field.empty() ? name_ : absl::StrCat(name_, ".", field);
  if (const auto* draw = std::get_if<gl::Draw>(&call);
      draw != nullptr && draw->submission != gl::Submission::kImmediate)
    BorrowArrays(*draw);
  if (front_end_.HandsOn(call)) {
    Track(call);
    front_end_.FollowAttributeStack();
    return Append(std::move(call), Audience::kAll);
  }
  ProbeStorage(call);
  const size_t index = script_->instructions.size();
  script_->bytes += BytesOf(call);
  Append(call, Audience::kDriver);
  front_end_.Take(std::move(call));
  return script_->instructions[index];
}

void Emitter::EmitIfRead(gl::SetCurrent call, absl::string_view field,
                         bool redundant) {
  const gl::AttributeId id = {call.value.attribute, call.value.unit};
  if (redundant) {
    front_end_.Take(std::move(call));
  } else if (Emit(std::move(call), field).audience == Audience::kAll) {
    unread_.Add(script_->instructions.size() - 1, id, state_);
  }
}

gl::Verbatim& Emitter::Send(gl::Command command, std::string label) {
  if (!front_end_.is_in_primitive()) {
    label_ = std::move(label);
    sent_ = script_->instructions.size();
    Append(gl::Verbatim{}, Audience::kDriver);
  }
  script_->bytes += static_cast<double>(
      sizeof command + (command.arguments.size() * sizeof(gl::Given)));
  auto& sent = std::get<gl::Verbatim>(script_->instructions[sent_].call);
  sent.commands.push_back(std::move(command));
  return sent;
}

void Emitter::UseContext(int index) {
  if (index == state_.context ||
      front_end_.errors().RefuseIf(!front_end_.IsAtRest(),
                                   "first end any list, empty both attribute "
                                   "stacks, disable the arrays, "
                                   "unbind the buffers, and set the client's "
                                   "unit and the list base to 0"))
    return;
  for (int i = 0; i < gl::AttributeId::kCount; ++i)
    front_end_.arrays().Abandon(gl::AttributeId::Nth(i));
  std::swap(scene_set_alignment_, other_set_alignment_);
  Emit(gl::Finish{}, "finish");
  Emit(gl::UseContext{index});
}

void Emitter::Settle(gl::Error error) {
  if (error) Append(gl::Outcome{std::move(error)}, Audience::kEngine);
}

gl::Reply Emitter::Run(const gl::Call& call, int origin) {
  if (!Affords(BytesOf(call) + sizeof(Instruction))) return {};
  Track(call);
  Append(call, Audience::kEngine).origin = origin;
  return {};
}

bool Emitter::Covers(const void* first, double size, bool /*read*/) {
  return memory_.Covers(first, size);
}

bool Emitter::Affords(double bytes) {
  Errors& errors = front_end_.errors();
  if (errors.has_refusal()) return false;
  afforded_ += bytes;
  absl::Status status = Reserve(bytes);
  if (afforded_ > kMostAfforded)
    status.Update(absl::ResourceExhaustedError(
        "the scene's lists and arrays come to more than 8 GiB"));
  status.Update(cancellation_.Check());
  if (!status.ok()) errors.Refuse(status);
  return status.ok();
}

// A short draw sets up its own arrays, from GL's initial state.
void Emitter::BorrowArrays(const gl::Draw& draw) {
  ClientArrays& arrays = front_end_.arrays();
  const Buffers& buffers = front_end_.buffers();
  front_end_.errors().RefuseIf(
      arrays.AnyEnabled() != 0 || arrays.unit() != 0 ||
          buffers.BoundName(GL_ARRAY_BUFFER) != 0 ||
          buffers.BoundName(GL_ELEMENT_ARRAY_BUFFER) != 0,
      "it brings its own arrays, so first disable the scene's, unbind its "
      "buffers and make unit 0 the client's; or give it `submission: "
      "IMMEDIATE`");
  for (const gl::VertexArray& array : draw.arrays)
    arrays.Abandon({array.attribute, array.unit});
  borrowed_buffers_ =
      borrowed_buffers_ || draw.submission == gl::Submission::kBufferObjects;
}

// Nobody can ask how a list's image is stored until the list is called, and by
// then another texture may be bound. A proxy, which no list takes, tells now.
void Emitter::ProbeStorage(const gl::Call& call) {
  const gl::Region* region = gl::RegionOf(call);
  if (region == nullptr || region->offset) return;
  const std::optional<ImageTarget> target = FindImageTarget(region->target);
  const InternalFormat* format = FindInternalFormat(region->internal_format);
  if (!target || format == nullptr) return;
  gl::TexImage probe = {
      *region,
      {format->base == BaseFormat::DEPTH_COMPONENT ? gl::DEPTH_COMPONENT
                                                   : gl::RGBA,
       gl::UNSIGNED_BYTE}};
  probe.region.target = ProxyOf(target->texture);
  if (const auto* image = std::get_if<gl::TexImage>(&call))
    probe.pixels = {image->pixels.format, image->pixels.type};
  Instruction& added = Append(std::move(probe), Audience::kAll);
  added.origin = std::exchange(added.step, -1);
}

void Emitter::Track(const gl::Call& call) {
  unread_.See(call, state_);
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    using enum gl::Family;
    if (set->family == kPixelTransfer) changed_transfer_.insert(set->pname);
    if (set->family != kPixelStore && set->family != kTexGen &&
        set->family != kFog)
      return;
    // The engine's own rules say which values take effect.
    if (!Apply(state_, *set) && set->pname == gl::UNPACK_ALIGNMENT)
      scene_set_alignment_ = true;
  } else if (const auto* current = std::get_if<gl::SetCurrent>(&call)) {
    const gl::VertexArray& array = current->value;
    AttributeValue value = {array.type, array.size};
    std::ranges::copy(array.values, value.values.begin());
    std::ranges::copy(RealValue(array.attribute, value),
                      state_.current.Of(array.attribute, array.unit).begin());
  } else if (const auto* enable = std::get_if<gl::Enable>(&call)) {
    Apply(state_, *enable);
    uses_stencil_ = uses_stencil_ || enable->cap == gl::STENCIL_TEST;
  } else if (const auto* disable = std::get_if<gl::Disable>(&call)) {
    Apply(state_, *disable);
  } else if (const auto* active = std::get_if<gl::ActiveTexture>(&call)) {
    Apply(state_, *active);
  } else if (const auto* push = std::get_if<gl::PushAttrib>(&call)) {
    Apply(state_, *push);
  } else if (const auto* pop = std::get_if<gl::PopAttrib>(&call)) {
    Apply(state_, *pop);
  } else {
    TrackTextures(call);
    TrackFramebuffers(call);
  }
}

void Emitter::TrackTextures(const gl::Call& call) {
  if (const auto* bind = std::get_if<gl::BindTexture>(&call))
    Apply(state_, *bind);
  if (const auto* use = std::get_if<gl::UseContext>(&call)) Apply(state_, *use);
  const auto* deleted = std::get_if<gl::DeleteTextures>(&call);
  if (deleted == nullptr) return;
  for (size_t i = 0; state_.other && i < deleted->names.size(); ++i) {
    for (const TextureUnit& unit : state_.other->units)
      front_end_.errors().RefuseIf(
          deleted->names[i] != 0 &&
              std::ranges::count(unit.binding, deleted->names[i]) != 0,
          "texture ", deleted->names[i],
          " is still bound in the other context");
  }
  Apply(state_, *deleted);
}

void Emitter::TrackFramebuffers(const gl::Call& call) {
  if (const auto* bind = std::get_if<gl::BindFramebuffer>(&call)) {
    bound_framebuffer_ = true;
    if (bind->target == gl::FRAMEBUFFER || bind->target == gl::READ_FRAMEBUFFER)
      read_framebuffer_ = bind->framebuffer;
    if (bind->target != gl::READ_FRAMEBUFFER)
      draw_framebuffer_ = bind->framebuffer;
  }
  if (const auto* deleted = std::get_if<gl::DeleteObjects>(&call);
      deleted != nullptr && deleted->kind == gl::FRAMEBUFFER &&
      std::ranges::count(deleted->names, read_framebuffer_) != 0)
    read_framebuffer_ = 0;
  const auto* draw = std::get_if<gl::DrawBuffer>(&call);
  const auto* read = std::get_if<gl::ReadBuffer>(&call);
  const uint32_t buffer = draw != nullptr   ? draw->buffer
                          : read != nullptr ? read->buffer
                                            : gl::NONE;
  front_end_.errors().RefuseIf(
      (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) ||
          (read != nullptr && read_framebuffer_ == 0),
      "drivers give the target different buffers, so a scene can choose only "
      "among a framebuffer object's");
}

void Emitter::SetUnpack(const PixelStore& store) {
  for (gl::SetParameter& call : UnpackCalls(state_.unpack, store))
    Emit(std::move(call), "pixel_store");
}

void Emitter::ResetTransfer() {
  for (const gl::Enum pname : std::set(changed_transfer_)) {
    if (std::optional<gl::SetParameter> call = ResetTransferCall(pname))
      Emit(*std::move(call));
  }
  for (const gl::Enum first : {gl::COLOR_TABLE, gl::CONVOLUTION_1D}) {
    for (int i = 0; i < 3; ++i) {
      if (FindImagingStage(state_.imaging, gl::Nth(first, i))->enabled)
        Emit(gl::Disable{gl::Nth(first, i)});
    }
  }
}

void Emitter::ReadAfter(int step) {
  const bool transfers =
      !changed_transfer_.empty() || state_.imaging.is_enabled();
  if (front_end_.lists().mode() != 0 || read_framebuffer_ != 0 ||
      draw_framebuffer_ != 0 ||
      (transfers && state_.attribute_stack.size() == kAttributeStackDepth))
    return;
  const PixelStore pack = state_.pack;
  if (transfers) Emit(gl::PushAttrib{gl::PIXEL_MODE_BIT});
  ResetTransfer();
  for (gl::SetParameter& call : PackCalls(pack, {}))
    Emit(std::move(call), "pixel_store");
  Emit(gl::ReadTarget{
           .width = script_->width, .height = script_->height, .interim = true})
      .origin = step;
  for (gl::SetParameter& call : PackCalls({}, pack))
    Emit(std::move(call), "pixel_store");
  if (transfers) Emit(gl::PopAttrib{});
}

void Emitter::Finish() {
  if (front_end_.lists().mode() != 0) {
    Send({gl::FindEntryPoint("glEndList")}, name_);
    front_end_.lists().EndList();
  }
  if (bound_framebuffer_) Emit(gl::BindFramebuffer{gl::FRAMEBUFFER, 0});
  for (gl::SetParameter& call : PackCalls(state_.pack, {}))
    Emit(std::move(call), "pixel_store");
  ResetTransfer();
  Emit(gl::ReadTarget{script_->width, script_->height});
  // They keep their places, by which an export's results name the calls.
  for (const size_t index : std::move(unread_).Take()) {
    script_->instructions[index].call = gl::Outcome{};
    script_->instructions[index].audience = Audience::kEngine;
  }
  if (uses_stencil_)
    script_->instructions.insert(
        script_->instructions.begin(),
        {-1, "clearing the stencil buffer", gl::Clear{gl::STENCIL_BUFFER_BIT}});
}

}  // namespace texact
