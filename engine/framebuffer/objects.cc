#include "engine/framebuffer/objects.h"

#include <GL/gl.h>
#include <GL/glext.h>

#include <algorithm>
#include <array>

#include "engine/state/slots.h"

namespace texact {

namespace {

bool HoldsDepths(const Image* image) {
  return image != nullptr && image->format->base == BaseFormat::DEPTH_COMPONENT;
}

// A window has one buffer, which is both its front and its back.
gl::Error SelectBuffer(uint32_t name, uint32_t buffer, uint32_t& state) {
  const bool window = buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK &&
                      buffer != GL_RIGHT && buffer != GL_FRONT_RIGHT &&
                      buffer != GL_BACK_RIGHT;
  if (buffer == GL_NONE ||
      (name == 0 ? window : buffer == GL_COLOR_ATTACHMENT0)) {
    state = buffer;
    return {};
  }
  const bool attachment =
      buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT15;
  gl::Error error;
  error.AddUnless(attachment && name != 0,
                  attachment || (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3)
                      ? gl::INVALID_OPERATION
                      : gl::INVALID_ENUM,
                  "the framebuffer has no such buffer");
  return error;
}

}  // namespace

gl::Enum WithoutStencil(gl::Enum internal_format) {
  return internal_format == GL_DEPTH_STENCIL ||
                 internal_format == GL_DEPTH24_STENCIL8
             ? gl::DEPTH_COMPONENT24
             : internal_format;
}

FramebufferObjects::FramebufferObjects(State& state) : state_(&state) {
  objects_[0] = {.draw_buffer = GL_BACK, .read_buffer = GL_BACK};
}

gl::Error FramebufferObjects::FindBound(gl::Enum target, uint32_t& name) const {
  constexpr std::array kTargets = {gl::FRAMEBUFFER, gl::DRAW_FRAMEBUFFER,
                                   gl::READ_FRAMEBUFFER};
  if (std::ranges::count(kTargets, target) == 0)
    return gl::BadEnum("target", target, kTargets);
  name = target == gl::READ_FRAMEBUFFER ? read_name_ : draw_name_;
  return {};
}

gl::Error FramebufferObjects::FindPoints(
    gl::Enum target, gl::Enum point, uint32_t& name,
    std::vector<Attachment FramebufferObject::*>& points) const {
  gl::Error error = FindBound(target, name);
  if (error) return error;
  if (name == 0)
    return gl::Error(gl::INVALID_OPERATION, "no framebuffer object is bound");
  const uint32_t at = point;
  if (at == GL_COLOR_ATTACHMENT0) points = {&FramebufferObject::color};
  if (at == GL_DEPTH_ATTACHMENT || at == GL_DEPTH_STENCIL_ATTACHMENT)
    points = {&FramebufferObject::depth};
  if (at == GL_STENCIL_ATTACHMENT || at == GL_DEPTH_STENCIL_ATTACHMENT)
    points.push_back(&FramebufferObject::stencil);
  if (!points.empty()) return error;
  if (at < GL_COLOR_ATTACHMENT0 || at > GL_COLOR_ATTACHMENT15)
    return gl::BadEnum("attachment", point);
  for (const gl::Enum code :
       {gl::INVALID_OPERATION, gl::INVALID_ENUM, gl::INVALID_VALUE})
    error.AddUnless(/*lifted=*/true, code, "there is one colour attachment");
  return error;
}

gl::Enum FramebufferObjects::Status(const FramebufferObject& object) const {
  const Image* color = object.color.Find(*state_);
  const Image* depth = object.depth.Find(*state_);
  if ((!object.color.is_empty() &&
       (color == nullptr || color->compressed || HoldsDepths(color))) ||
      (!object.depth.is_empty() && !HoldsDepths(depth)) ||
      (!object.stencil.is_empty() && object.stencil.Find(*state_) == nullptr))
    return gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
  if (color == nullptr && depth == nullptr)
    return object.stencil.is_empty()
               ? gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
               : gl::FRAMEBUFFER_UNSUPPORTED;
  if (color == nullptr) {
    if (object.draw_buffer != GL_NONE)
      return gl::FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    return object.read_buffer != GL_NONE
               ? gl::FRAMEBUFFER_INCOMPLETE_READ_BUFFER
               : gl::FRAMEBUFFER_COMPLETE;
  }
  const BaseFormat base = color->format->base;
  return (base == BaseFormat::RGB || base == BaseFormat::RGBA) &&
                 std::ranges::max(color->bits) <= 8
             ? gl::FRAMEBUFFER_COMPLETE
             : gl::FRAMEBUFFER_UNSUPPORTED;
}

gl::Error FramebufferObjects::Incompleteness(
    const FramebufferObject& object) const {
  const gl::Enum status = Status(object);
  gl::Error error;
  // OpenGL 4.1 and OpenGL ES have no rule about the draw and the read buffer,
  // and another implementation may support more formats.
  if (status != gl::FRAMEBUFFER_COMPLETE)
    error.AddUnless(status >= gl::FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER,
                    gl::INVALID_FRAMEBUFFER_OPERATION, "the status is ",
                    gl::Name(status));
  return error;
}

gl::Error FramebufferObjects::Apply(const gl::BindFramebuffer& call) {
  uint32_t before = 0;
  if (gl::Error error = FindBound(call.target, before)) return error;
  objects_.try_emplace(call.framebuffer,
                       FramebufferObject{.draw_buffer = GL_COLOR_ATTACHMENT0,
                                         .read_buffer = GL_COLOR_ATTACHMENT0});
  if (call.target != gl::READ_FRAMEBUFFER) draw_name_ = call.framebuffer;
  if (call.target != gl::DRAW_FRAMEBUFFER) read_name_ = call.framebuffer;
  return {};
}

gl::Error FramebufferObjects::Apply(const gl::BindRenderbuffer& call) {
  if (call.target != gl::RENDERBUFFER)
    return gl::BadEnum("target", call.target);
  if (call.renderbuffer != 0 && !renderbuffers_.contains(call.renderbuffer))
    renderbuffers_[call.renderbuffer] =
        std::make_shared<Renderbuffer>(Renderbuffer{call.renderbuffer});
  renderbuffer_name_ = call.renderbuffer;
  return {};
}

void FramebufferObjects::DetachFromBound(
    const std::function<bool(const Attachment&)>& matches) {
  for (const uint32_t name : {draw_name_, read_name_}) {
    FramebufferObject& object = objects_.at(name);
    for (Attachment* each : {&object.color, &object.depth, &object.stencil}) {
      if (matches(*each)) *each = {};
    }
  }
}

gl::Error FramebufferObjects::Apply(const gl::DeleteObjects& call) {
  for (const uint32_t name : call.names) {
    if (call.kind == gl::FRAMEBUFFER) {
      if (name == draw_name_) draw_name_ = 0;
      if (name == read_name_) read_name_ = 0;
      if (name != 0) objects_.erase(name);
    } else if (const auto node = renderbuffers_.extract(name)) {
      DetachFromBound([&](const Attachment& each) {
        return each.renderbuffer == node.mapped();
      });
      if (name == renderbuffer_name_) renderbuffer_name_ = 0;
    }
  }
  return {};
}

void FramebufferObjects::Detach(uint32_t texture) {
  if (texture == 0) return;
  DetachFromBound(
      [=](const Attachment& each) { return each.texture == texture; });
  // A framebuffer that is not bound keeps the image, though its name may be
  // given to another texture.
  for (auto& [name, object] : objects_) {
    for (Attachment* each : {&object.color, &object.depth, &object.stencil}) {
      if (each->texture != texture) continue;
      const Image* image = each->Find(*state_);
      *each = {.renderbuffer = std::make_shared<Renderbuffer>(
                   Renderbuffer{.image = image != nullptr ? *image : Image()}),
               .layer = each->layer};
    }
  }
}

gl::Error FramebufferObjects::Attach(gl::Enum target, gl::Enum point,
                                     gl::Error error,
                                     const Attachment& attachment) {
  uint32_t name = 0;
  std::vector<Attachment FramebufferObject::*> points;
  error.Add(FindPoints(target, point, name, points));
  if (error) return error;
  for (const auto each : points) objects_.at(name).*each = attachment;
  return {};
}

gl::Error FramebufferObjects::Apply(const gl::FramebufferRenderbuffer& call) {
  gl::Error error;
  if (call.renderbuffer_target != gl::RENDERBUFFER)
    error = gl::BadEnum("renderbuffertarget", call.renderbuffer_target);
  const auto found = renderbuffers_.find(call.renderbuffer);
  const bool exists = found != renderbuffers_.end();
  if (call.renderbuffer != 0 && !exists)
    error.Add(gl::INVALID_OPERATION, "there is no renderbuffer ",
              call.renderbuffer);
  return Attach(call.target, call.point, error,
                {exists ? found->second : nullptr});
}

gl::Error FramebufferObjects::AttachTexture(
    int dimensions, const gl::FramebufferTexture3D& call) {
  if (call.texture == 0) return Attach(call.target, call.point, {}, {});
  const std::optional<ImageTarget> kind = FindImageTarget(call.texture_target);
  const auto found = state_->textures.named.find(call.texture);
  gl::Error error;
  // The extensions and the later versions each have another of these codes.
  if (!kind || kind->proxy || Dimensions(kind->texture) != dimensions) {
    error.Add(gl::INVALID_OPERATION, "the command cannot attach a ",
              gl::Name(call.texture_target));
    error.Add(gl::INVALID_ENUM, "");
  } else if (found == state_->textures.named.end()) {
    error.Add(gl::INVALID_OPERATION, "there is no texture ", call.texture);
    error.Add(gl::INVALID_VALUE, "");
  } else if (found->second.target != kind->texture) {
    error.Add(gl::INVALID_OPERATION, "texture ", call.texture, " is a ",
              gl::Name(gl::Untyped(found->second.target)));
  } else {
    error = ValidateLevel(*state_, kind->texture, call.level);
    if (call.layer < 0 ||
        call.layer >= state_->implementation->Limit(gl::MAX_3D_TEXTURE_SIZE))
      error.Add(gl::INVALID_VALUE, "no texture has a layer ", call.layer);
  }
  return Attach(
      call.target, call.point, error,
      {nullptr, call.texture, kind ? kind->face : 0, call.level, call.layer});
}

gl::Error FramebufferObjects::Apply(const gl::FramebufferTexture1D& call) {
  return AttachTexture(1, {call.target, call.point, call.texture_target,
                           call.texture, call.level});
}

gl::Error FramebufferObjects::Apply(const gl::FramebufferTexture2D& call) {
  return AttachTexture(2, {call.target, call.point, call.texture_target,
                           call.texture, call.level});
}

gl::Error FramebufferObjects::Apply(const gl::FramebufferTexture3D& call) {
  return AttachTexture(3, call);
}

gl::Error FramebufferObjects::Apply(const gl::DrawBuffer& call) {
  return SelectBuffer(draw_name_, call.buffer,
                      objects_.at(draw_name_).draw_buffer);
}

gl::Error FramebufferObjects::Apply(const gl::ReadBuffer& call) {
  return SelectBuffer(read_name_, call.buffer,
                      objects_.at(read_name_).read_buffer);
}

void FramebufferObjects::FollowAttributeStack() {
  const std::vector<SavedAttributes>& stack = state_->attribute_stack;
  if (stack.size() > saved_.size())
    saved_.push_back(
        {stack.back().mask, drawn().draw_buffer, read().read_buffer});
  if (stack.size() == saved_.size()) return;
  // Another framebuffer may be bound by now, which has no buffer of that name.
  const auto [mask, draw_buffer, read_buffer] = saved_.back();
  if ((mask & gl::COLOR_BUFFER_BIT) != 0)
    SelectBuffer(draw_name_, draw_buffer, objects_.at(draw_name_).draw_buffer);
  if ((mask & gl::PIXEL_MODE_BIT) != 0)
    SelectBuffer(read_name_, read_buffer, objects_.at(read_name_).read_buffer);
  saved_.pop_back();
}

gl::Error FramebufferObjects::Allocate(
    const gl::RenderbufferStorage& call,
    const std::optional<StorageChoice>& reported, bool unspecified) {
  const uint32_t format = call.internal_format;
  const bool stencil =
      format == GL_STENCIL_INDEX ||
      (format >= GL_STENCIL_INDEX1 && format <= GL_STENCIL_INDEX16);
  const InternalFormat* known = FindInternalFormat(
      stencil                ? gl::ALPHA8
      : format == gl::RGB565 ? gl::RGB5
                             : WithoutStencil(call.internal_format));
  gl::Error error = gl::ValidateSize(call.width, call.height);
  if (call.target != gl::RENDERBUFFER)
    error.Add(gl::BadEnum("target", call.target));
  if (renderbuffer_name_ == 0)
    error.Add(gl::INVALID_OPERATION, "no renderbuffer is bound");
  if (known == nullptr || format <= 4 ||
      known->compression != InternalFormat::Compression::kNone)
    error.Add(gl::BadEnum("internalformat", call.internal_format));
  if (std::max(call.width, call.height) > kLargestRenderbuffer)
    error.AddUnless(/*lifted=*/true, gl::INVALID_VALUE, "a side is above ",
                    kLargestRenderbuffer);
  if (error) return error;

  gl::Region region = {.dimensions = 2,
                       .size = {call.width, call.height, 1},
                       .internal_format = known->name};
  // A renderbuffer may have fewer bits than were asked for.
  if (known->base != BaseFormat::DEPTH_COMPONENT &&
      std::ranges::max(known->bits) > 8)
    region.internal_format = gl::Untyped(known->base);
  ImageShape shape = ChooseShape(region, reported);
  if (format == gl::RGB565 && !reported) shape.bits[1] = 6;
  Renderbuffer& buffer = *renderbuffers_.at(renderbuffer_name_);
  buffer.format = call.internal_format;
  buffer.image = texact::Allocate(shape);
  if (unspecified) buffer.image.texels.MakeUnspecified();
  return {};
}

}  // namespace texact
