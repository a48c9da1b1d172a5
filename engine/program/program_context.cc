#include "engine/program/program_context.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "absl/strings/strip.h"
#include "engine/base/status_macros.h"
#include "engine/state/attribute_stack.h"
#include "engine/state/parameters.h"
#include "engine/state/unimplemented.h"

namespace texact {

namespace {

template <typename... Kinds>
bool Is(const gl::Call& call) {
  return (std::holds_alternative<Kinds>(call) || ...);
}

// The target of a call that reads or writes a texture's images.
std::optional<gl::Enum> ImageTargetOf(const gl::Call& call) {
  if (const gl::Region* region = gl::RegionOf(call)) return region->target;
  if (const auto* get = std::get_if<gl::GetTexImage>(&call)) return get->target;
  if (const auto* generate = std::get_if<gl::GenerateMipmap>(&call))
    return generate->target;
  return std::nullopt;
}

// A call that turns off what is never on, or that sets what only matters with
// samples, colour indices or polygons that are not filled.
bool IsIdle(const gl::Call& call) {
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    const GLenum pname = set->pname;
    return (set->family == gl::Family::kPointParameter &&
            pname == GL_POINT_FADE_THRESHOLD_SIZE) ||
           (set->family == gl::Family::kMaterial &&
            pname == GL_COLOR_INDEXES) ||
           (set->family == gl::Family::kFog && pname == GL_FOG_INDEX);
  }
  const auto* enable = std::get_if<gl::Enable>(&call);
  const auto* disable = std::get_if<gl::Disable>(&call);
  if (enable == nullptr && disable == nullptr) return false;
  const GLenum cap = enable != nullptr ? enable->cap : disable->cap;
  const bool evaluator = cap == GL_AUTO_NORMAL ||
                         (cap >= GL_MAP1_COLOR_4 && cap <= GL_MAP1_VERTEX_4) ||
                         (cap >= GL_MAP2_COLOR_4 && cap <= GL_MAP2_VERTEX_4);
  if (disable != nullptr &&
      (evaluator || UnimplementedCapability(disable->cap) != nullptr))
    return true;
  return (cap >= GL_MULTISAMPLE && cap <= GL_SAMPLE_COVERAGE) ||
         cap == GL_INDEX_LOGIC_OP || cap == GL_POLYGON_OFFSET_POINT ||
         cap == GL_POLYGON_OFFSET_LINE;
}

}  // namespace

ProgramContext::ProgramContext(
    const std::string& version,
    const std::function<std::unique_ptr<Recorder>(const State&)>& make_recorder)
    : version_(version + " texact"),
      engine_(Arithmetic<double>(implementation_), 0, 0),
      recorder_(make_recorder(engine_.state())),
      buffers_(errors_),
      arrays_(errors_, buffers_,
              [this](AttributeId id) { return Matters(id); }),
      lists_(errors_),
      framebuffers_(errors_, engine_.state(),
                    {.on_stored =
                         [this](const Attachment& image) {
                           if (recorder_) recorder_->AddImage(image);
                         },
                     .on_dropped =
                         [this](const Drawable& drawable) {
                           if (recorder_) recorder_->NotePicture(drawable);
                         }}) {
  for (const GLenum target :
       {GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT,
        GL_LINE_SMOOTH_HINT, GL_POLYGON_SMOOTH_HINT, GL_FOG_HINT,
        GL_GENERATE_MIPMAP_HINT, GL_TEXTURE_COMPRESSION_HINT})
    hints_[target] = GL_DONT_CARE;
  // A scene starts with other values of these.
  Execute(gl::Viewport{});
  Execute(gl::Scissor{});
}

void ProgramContext::SetSurfaces(std::shared_ptr<Drawable> draw,
                                 std::shared_ptr<Drawable> read) {
  if (draw && !std::exchange(has_had_surface_, true)) {
    Execute(gl::Viewport{0, 0, draw->canvas.width(), draw->canvas.height()});
    Execute(gl::Scissor{0, 0, draw->canvas.width(), draw->canvas.height()});
  }
  framebuffers_.SetSurfaces(std::move(draw), std::move(read));
}

void ProgramContext::FinishRecording() {
  framebuffers_.ShowDrawables();
  if (recorder_) recorder_->Finish();
}

void ProgramContext::Submit(gl::Call call) {
  lists_.Submit([this, call = std::move(call)] { Execute(call); });
}

Drawable* ProgramContext::Acquire(GLenum target) {
  Drawable* drawable = framebuffers_.Acquire(target);
  errors_.RaiseIf(drawable == nullptr, GL_INVALID_FRAMEBUFFER_OPERATION);
  return drawable;
}

gl::Reply ProgramContext::Forward(const gl::Call& call, Drawable* drawable) {
  if (drawable != nullptr &&
      drawable->implementation.limits() != implementation_.limits())
    implementation_ = drawable->implementation;
  engine_.Retarget(drawable != nullptr ? &drawable->canvas : nullptr);
  absl::StatusOr<gl::Reply> reply = engine_.Execute(call);
  if (absl::IsUnimplemented(reply.status())) {
    errors_.Unimplemented(absl::StripPrefix(
        reply.status().message(), "the reference does not implement "));
  } else if (!reply.ok() || reply->error) {
    errors_.Raise(reply.ok() ? GLenum{reply->error.code()} : GL_OUT_OF_MEMORY);
  } else {
    if (recorder_) recorder_->Add(call, drawable);
    return *std::move(reply);
  }
  return {.error = gl::Error(gl::INVALID_OPERATION)};
}

gl::Reply ProgramContext::Execute(const gl::Call& call) {
  const auto* set = std::get_if<gl::SetParameter>(&call);
  if (batch_ && set != nullptr && set->family == gl::Family::kMaterial) {
    if (!batch_->is_between_primitives()) {
      errors_.Unimplemented("glMaterial between the vertices of a primitive");
      return {};
    }
    FlushBatch();
  } else if (!IsOutsidePrimitive() || IsIdle(call)) {
    return {};
  }
  if (Is<gl::Draw, gl::DrawPixels, gl::Bitmap, gl::Clear>(call)) {
    ExecuteDrawing(call);
    return {};
  }
  if (const std::optional<gl::Enum> target = ImageTargetOf(call))
    return ExecuteOnImage(call, *target);
  if (const auto* deleted = std::get_if<gl::DeleteTextures>(&call)) {
    for (const GLuint name : deleted->names) framebuffers_.Detach(name);
  }
  // It has no meaning, and drivers pass over it.
  if (const auto* turn = std::get_if<gl::Rotate>(&call);
      turn != nullptr && turn->x == 0 && turn->y == 0 && turn->z == 0)
    return {};
  gl::Reply reply = Forward(call, nullptr);
  if (!reply.error) StackOwnAttributes(call);
  return reply;
}

void ProgramContext::ExecuteDrawing(const gl::Call& call) {
  const auto* clear = std::get_if<gl::Clear>(&call);
  constexpr GLbitfield kBuffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT |
                                  GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
  if (errors_.RaiseIf(clear != nullptr && (clear->mask & ~kBuffers) != 0,
                      GL_INVALID_VALUE))
    return;
  for (const TextureUnit& unit : state().units) {
    if (const std::optional<TextureTarget> target = EnabledTarget(unit);
        target && clear == nullptr)
      framebuffers_.Release(unit.binding[gl::Ordinal(*target)],
                            /*changing=*/false);
  }
  Drawable* drawable = Acquire(GL_DRAW_FRAMEBUFFER);
  if (drawable == nullptr) return;
  const bool masked = !framebuffers_.HasColorBuffer(GL_DRAW_FRAMEBUFFER);
  const auto [red, green, blue, alpha] = state().operations.color_mask;
  if (masked) Forward(gl::ColorMask{}, nullptr);
  Forward(call, drawable);
  if (masked) Forward(gl::ColorMask{red, green, blue, alpha}, nullptr);
}

gl::Reply ProgramContext::ExecuteOnImage(const gl::Call& call,
                                         gl::Enum target) {
  const std::optional<ImageTarget> image = FindImageTarget(target);
  const std::optional<TextureTarget> kind =
      image ? image->texture : gl::As<TextureTarget>(target);
  const GLuint name =
      kind ? state().active_unit().binding[gl::Ordinal(*kind)] : 0;
  const bool changing = !Is<gl::GetTexImage>(call);
  framebuffers_.Release(name, changing);
  Drawable* source = nullptr;
  if (const auto* copy = std::get_if<gl::CopyTexImage>(&call);
      copy != nullptr && image) {
    const gl::Region& region = copy->region;
    const InternalFormat* format =
        region.offset
            ? state().TextureOf(*image).image(image->face, region.level).format
            : FindInternalFormat(region.internal_format);
    source = AcquireSource(format != nullptr &&
                                   format->base == BaseFormat::DEPTH_COMPONENT
                               ? gl::DEPTH_COMPONENT
                               : gl::RGBA);
    if (source == nullptr) return {};
  }
  gl::Reply reply = Forward(call, source);
  // The source may be a copy of the image that has just changed.
  framebuffers_.Release(name, changing);
  return reply;
}

void ProgramContext::StackOwnAttributes(const gl::Call& call) {
  if (const auto* push = std::get_if<gl::PushAttrib>(&call))
    own_stack_.push_back(
        {push->mask, lists_.base(),
         static_cast<GLenum>(*framebuffers_.Get(GL_DRAW_BUFFER)),
         static_cast<GLenum>(*framebuffers_.Get(GL_READ_BUFFER)), hints_});
  if (!Is<gl::PopAttrib>(call)) return;
  const OwnAttributes& saved = own_stack_.back();
  if ((saved.mask & GL_LIST_BIT) != 0) lists_.base() = saved.list_base;
  if ((saved.mask & GL_HINT_BIT) != 0) hints_ = saved.hints;
  // Another framebuffer may be bound by now, which has no buffer of that name.
  if ((saved.mask & GL_COLOR_BUFFER_BIT) != 0 &&
      framebuffers_.CanSelect(GL_DRAW_FRAMEBUFFER, saved.draw_buffer))
    framebuffers_.SelectBuffer(GL_DRAW_FRAMEBUFFER, saved.draw_buffer);
  if ((saved.mask & GL_PIXEL_MODE_BIT) != 0 &&
      framebuffers_.CanSelect(GL_READ_FRAMEBUFFER, saved.read_buffer))
    framebuffers_.SelectBuffer(GL_READ_FRAMEBUFFER, saved.read_buffer);
  own_stack_.pop_back();
}

void ProgramContext::Hint(GLenum target, GLenum mode) {
  lists_.Submit([=, this] {
    if (IsOutsidePrimitive() &&
        !errors_.RaiseIf(
            !hints_.contains(target) || mode < GL_DONT_CARE || mode > GL_NICEST,
            GL_INVALID_ENUM))
      hints_[target] = mode;
  });
}

void ProgramContext::PolygonMode(GLenum face, GLenum mode) {
  lists_.Submit([=, this] {
    if (!IsOutsidePrimitive() ||
        errors_.RaiseIf(
            !gl::As<Face>(AsEnum(face)) || mode < GL_POINT || mode > GL_FILL,
            GL_INVALID_ENUM))
      return;
    if (mode != GL_FILL)
      errors_.Unimplemented("glPolygonMode other than GL_FILL");
  });
}

void ProgramContext::SelectBuffer(GLenum target, GLenum buffer) {
  lists_.Submit([=, this] {
    if (IsOutsidePrimitive()) framebuffers_.SelectBuffer(target, buffer);
  });
}

void ProgramContext::SetUnpack(const PixelStore& store) {
  if (store == state().unpack) return;
  for (const gl::SetParameter& call : UnpackCalls(state().unpack, store))
    Forward(call, nullptr);
}

void ProgramContext::PushClientAttrib(GLbitfield mask) {
  if (errors_.RaiseIf(client_stack_.size() == kAttributeStackDepth,
                      GL_STACK_OVERFLOW))
    return;
  ClientAttributes saved = {mask, arrays_, state().unpack, state().pack};
  for (const auto& [group, target] :
       {std::pair(GL_CLIENT_VERTEX_ARRAY_BIT, GL_ARRAY_BUFFER),
        std::pair(GL_CLIENT_VERTEX_ARRAY_BIT, GL_ELEMENT_ARRAY_BUFFER),
        std::pair(GL_CLIENT_PIXEL_STORE_BIT, GL_PIXEL_PACK_BUFFER),
        std::pair(GL_CLIENT_PIXEL_STORE_BIT, GL_PIXEL_UNPACK_BUFFER)}) {
    if ((mask & group) != 0)
      saved.bindings[target] = buffers_.BoundName(target);
  }
  client_stack_.push_back(std::move(saved));
}

void ProgramContext::PopClientAttrib() {
  if (errors_.RaiseIf(client_stack_.empty(), GL_STACK_UNDERFLOW)) return;
  const ClientAttributes& saved = client_stack_.back();
  if ((saved.mask & GL_CLIENT_VERTEX_ARRAY_BIT) != 0) arrays_ = saved.arrays;
  if ((saved.mask & GL_CLIENT_PIXEL_STORE_BIT) != 0) {
    SetUnpack(saved.unpack);
    state().pack = saved.pack;
  }
  for (const auto& [target, name] : saved.bindings)
    buffers_.BindBuffer(target, buffers_.IsBuffer(name) ? name : 0);
  client_stack_.pop_back();
}

void ProgramContext::DeleteBuffers(GLsizei count, const GLuint* names) {
  if (errors_.RaiseIf(count < 0, GL_INVALID_VALUE)) return;
  for (const GLuint name : std::span(names, count))
    arrays_.Forget(buffers_.Delete(name).get());
}

}  // namespace texact
