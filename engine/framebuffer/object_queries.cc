// FramebufferObjects' answers about its state.

#include <GL/gl.h>
#include <GL/glext.h>

#include <map>

#include "engine/framebuffer/objects.h"
#include "engine/state/parameters.h"

namespace texact {

namespace {

using Values = std::map<uint32_t, double>;

// For what is the implementation's own choice.
gl::Reply AnyAnswer(double value) {
  gl::Reply reply = ExactAnswer(value);
  reply.bounds = {*reply.answer, *reply.answer, /*unconstrained=*/true};
  return reply;
}

// A driver has names of its own for a scene's objects.
gl::Reply NameAnswer(uint32_t name) {
  return name == 0 ? ExactAnswer(0) : AnyAnswer(name);
}

// Red, green, blue, alpha, depth and stencil follow `first`.
void AddSizes(uint32_t first, const Image* image, Values& values) {
  const bool defined = image != nullptr && image->format != nullptr;
  const bool depth =
      defined && image->format->base == BaseFormat::DEPTH_COMPONENT;
  for (int c = 0; c < 4; ++c)
    values[first + c] = defined && !depth ? image->bits[c] : 0;
  values[first + 4] = depth ? image->bits[0] : 0;
  values[first + 5] = 0;
}

}  // namespace

gl::Reply FramebufferObjects::Query(
    const gl::CheckFramebufferStatus& call) const {
  uint32_t name = 0;
  if (gl::Error error = FindBound(call.target, name)) return {.error = error};
  if (name == 0) return ExactAnswer(gl::FRAMEBUFFER_COMPLETE);
  const FramebufferObject& object = objects_.at(name);
  const gl::Error error = Incompleteness(object);
  if (error && !error.binding()) return AnyAnswer(Status(object));
  gl::Reply reply = ExactAnswer(Status(object));
  // Of several reasons, an implementation may give any.
  if (error)
    reply.bounds = {.low = {.values = {gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT}},
                    .high = {.values = {gl::FRAMEBUFFER_UNSUPPORTED}}};
  return reply;
}

gl::Reply FramebufferObjects::Query(const gl::IsFramebuffer& call) const {
  return ExactAnswer(
      call.framebuffer != 0 && objects_.contains(call.framebuffer) ? 1 : 0);
}

gl::Reply FramebufferObjects::Query(const gl::IsRenderbuffer& call) const {
  return ExactAnswer(renderbuffers_.contains(call.renderbuffer) ? 1 : 0);
}

gl::Reply FramebufferObjects::QueryRenderbuffer(
    const gl::GetParameter& call) const {
  if (call.target != gl::RENDERBUFFER)
    return {.error = gl::BadEnum("target", call.target)};
  if (renderbuffer_name_ == 0)
    return {.error =
                gl::Error(gl::INVALID_OPERATION, "no renderbuffer is bound")};
  const Renderbuffer& buffer = *renderbuffers_.at(renderbuffer_name_);
  if (call.pname == GL_RENDERBUFFER_WIDTH ||
      call.pname == GL_RENDERBUFFER_HEIGHT)
    return ExactAnswer(buffer.image.size[call.pname - GL_RENDERBUFFER_WIDTH]);
  Values values = {{GL_RENDERBUFFER_INTERNAL_FORMAT, buffer.format},
                   {GL_RENDERBUFFER_SAMPLES, 0}};
  AddSizes(GL_RENDERBUFFER_RED_SIZE, &buffer.image, values);
  return values.contains(call.pname)
             ? AnyAnswer(values[call.pname])
             : gl::Reply{gl::BadEnum("pname", call.pname)};
}

gl::Reply FramebufferObjects::QueryAttachment(
    const gl::GetParameter& call) const {
  uint32_t name = 0;
  std::vector<Attachment FramebufferObject::*> points;
  if (const gl::Error error = FindPoints(
          call.target, static_cast<gl::Enum>(call.level), name, points)) {
    if (name != 0 || error.code() != gl::INVALID_OPERATION)
      return {.error = error};
    // From OpenGL 3.0 on, the window system's framebuffer can be asked too.
    gl::Reply reply;
    for (const gl::Enum code : {gl::INVALID_OPERATION, gl::INVALID_ENUM})
      reply.error.AddUnless(/*lifted=*/true, code, error.reason());
    return reply;
  }
  const FramebufferObject& object = objects_.at(name);
  const Attachment& attachment = object.*points.front();
  if (attachment != object.*points.back())
    return {.error = gl::Error(gl::INVALID_OPERATION,
                               "depth and stencil have different images")};
  if (call.pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    return ExactAnswer(attachment.is_empty()     ? GL_NONE
                       : attachment.renderbuffer ? GL_RENDERBUFFER
                                                 : GL_TEXTURE);
  if (call.pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
    return attachment.renderbuffer ? NameAnswer(attachment.renderbuffer->name)
                                   : ExactAnswer(attachment.texture);
  if (attachment.is_empty()) {
    gl::Error error(gl::INVALID_OPERATION, "nothing is attached there");
    // EXT_framebuffer_object's code.
    error.Add(gl::INVALID_ENUM, "");
    return {.error = error};
  }
  if (const auto found = state_->textures.named.find(attachment.texture);
      found != state_->textures.named.end()) {
    Values place = {{GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, attachment.level},
                    {GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, attachment.layer},
                    {GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
                     found->second.target == TextureTarget::TEXTURE_CUBE_MAP
                         ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment.face
                         : 0}};
    if (place.contains(call.pname)) return ExactAnswer(place[call.pname]);
  }
  Values values = {
      {GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, GL_UNSIGNED_NORMALIZED},
      {GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, GL_LINEAR}};
  AddSizes(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, attachment.Find(*state_),
           values);
  return values.contains(call.pname)
             ? AnyAnswer(values[call.pname])
             : gl::Reply{gl::BadEnum("pname", call.pname)};
}

std::optional<gl::Reply> FramebufferObjects::Query(
    const gl::GetParameter& call) const {
  if (call.family == gl::Family::kRenderbufferParameter)
    return QueryRenderbuffer(call);
  if (call.family == gl::Family::kFramebufferAttachmentParameter)
    return QueryAttachment(call);
  if (call.family != gl::Family::kState) return std::nullopt;
  if (const int channel = gl::IndexOf(call.pname, gl::RED_BITS, 5);
      channel >= 0 && draw_name_ != 0) {
    const Image* image =
        (channel == 4 ? drawn().depth : drawn().color).Find(*state_);
    return AnyAnswer(image == nullptr ? 0 : image->bits[channel % 4]);
  }
  if (call.pname == gl::STENCIL_BITS && draw_name_ != 0) return AnyAnswer(0);
  // A driver's window may have one buffer or two.
  const auto buffer = [](uint32_t name, uint32_t value) {
    return name == 0 ? AnyAnswer(value) : ExactAnswer(value);
  };
  switch (uint32_t{call.pname}) {
    case GL_DRAW_FRAMEBUFFER_BINDING:
      return NameAnswer(draw_name_);
    case GL_READ_FRAMEBUFFER_BINDING:
      return NameAnswer(read_name_);
    case GL_RENDERBUFFER_BINDING:
      return NameAnswer(renderbuffer_name_);
    case GL_DRAW_BUFFER:
    case GL_DRAW_BUFFER0:
      return buffer(draw_name_, drawn().draw_buffer);
    case GL_READ_BUFFER:
      return buffer(read_name_, read().read_buffer);
    default:
      return std::nullopt;
  }
}

}  // namespace texact
