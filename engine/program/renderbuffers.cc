#include "engine/program/renderbuffers.h"

#include "engine/texture/storage.h"

namespace texact {

gl::Enum WithoutStencil(GLenum internal_format) {
  return internal_format == GL_DEPTH_STENCIL ||
                 internal_format == GL_DEPTH24_STENCIL8
             ? gl::DEPTH_COMPONENT24
             : AsEnum(internal_format);
}

Renderbuffer* Renderbuffers::Bound(GLenum target) {
  if (errors_->RaiseIf(target != GL_RENDERBUFFER, GL_INVALID_ENUM) ||
      errors_->RaiseIf(bound_ == 0, GL_INVALID_OPERATION))
    return nullptr;
  return Find(bound_).get();
}

void Renderbuffers::BindRenderbuffer(GLenum target, GLuint name) {
  if (errors_->RaiseIf(target != GL_RENDERBUFFER, GL_INVALID_ENUM)) return;
  if (name != 0 && !objects_[name])
    objects_[name] = std::make_shared<Renderbuffer>(Renderbuffer{name});
  bound_ = name;
}

void Renderbuffers::Delete(GLuint name) {
  objects_.erase(name);
  if (bound_ == name) bound_ = 0;
}

void Renderbuffers::Allocate(GLenum target, GLsizei samples, GLenum format,
                             GLsizei width, GLsizei height) {
  Renderbuffer* buffer = Bound(target);
  const bool stencil =
      format == GL_STENCIL_INDEX ||
      (format >= GL_STENCIL_INDEX1 && format <= GL_STENCIL_INDEX16);
  const InternalFormat* known =
      FindInternalFormat(stencil ? gl::ALPHA8 : WithoutStencil(format));
  if (buffer == nullptr ||
      errors_->RaiseIf(
          known == nullptr || format <= 4 ||
              known->compression != InternalFormat::Compression::kNone,
          GL_INVALID_ENUM) ||
      errors_->RaiseIf(samples != 0 || std::min(width, height) < 0 ||
                           std::max(width, height) > kLargest,
                       GL_INVALID_VALUE))
    return;
  buffer->format = format;
  gl::Region region = {.dimensions = 2,
                       .size = {width, height, 1},
                       .internal_format = known->name};
  // A renderbuffer may have fewer bits than were asked for.
  if (known->base != BaseFormat::DEPTH_COMPONENT &&
      std::ranges::max(known->bits) > 8)
    region.internal_format = gl::Untyped(known->base);
  buffer->image = texact::Allocate(ChooseShape(region, std::nullopt));
}

void Renderbuffers::GetRenderbufferParameteriv(GLenum target, GLenum pname,
                                               GLint* value) {
  const Renderbuffer* buffer = Bound(target);
  if (buffer == nullptr) return;
  const Image& image = buffer->image;
  const bool depth = image.format != nullptr &&
                     image.format->base == BaseFormat::DEPTH_COMPONENT;
  std::map<GLenum, GLint> values = {
      {GL_RENDERBUFFER_WIDTH, image.size[0]},
      {GL_RENDERBUFFER_HEIGHT, image.size[1]},
      {GL_RENDERBUFFER_INTERNAL_FORMAT, buffer->format},
      {GL_RENDERBUFFER_DEPTH_SIZE, depth ? image.bits[0] : 0},
      {GL_RENDERBUFFER_STENCIL_SIZE, 0},
      {GL_RENDERBUFFER_SAMPLES, 0}};
  for (int c = 0; c < 4; ++c)
    values[GL_RENDERBUFFER_RED_SIZE + c] = depth ? 0 : image.bits[c];
  if (!errors_->RaiseIf(!values.contains(pname), GL_INVALID_ENUM))
    *value = values[pname];
}

}  // namespace texact
