#include "engine/program/program_context.h"

#include <algorithm>
#include <functional>
#include <utility>
#include <variant>

#include "engine/program/idle_state.h"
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
    errors_.Unimplemented(UnimplementedFeature(call));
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
    if (IsIdle(call)) return {};
    if (!batch_->is_between_primitives()) {
      errors_.Unimplemented("glMaterial between the vertices of a primitive");
      return {};
    }
    FlushBatch();
  } else if (!IsOutsidePrimitive() || IsIdle(call)) {
    return {};
  }
  if (const auto* enable = std::get_if<gl::Enable>(&call);
      enable != nullptr && IsEvaluator(enable->cap)) {
    errors_.Unimplemented("evaluators");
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

void ProgramContext::DeleteBuffers(GLsizei count, const GLuint* names) {
  if (errors_.RaiseIf(count < 0, GL_INVALID_VALUE)) return;
  for (const GLuint name : std::span(names, count))
    arrays_.Forget(buffers_.Delete(name).get());
}

}  // namespace texact
