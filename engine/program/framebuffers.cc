#include "engine/program/framebuffers.h"

#include <algorithm>
#include <span>

#include "engine/state/slots.h"

namespace texact {

void Framebuffers::SetSurfaces(std::shared_ptr<Drawable> draw,
                               std::shared_ptr<Drawable> read) {
  if (draw_surface_) observer_.on_dropped(*draw_surface_);
  draw_surface_ = std::move(draw);
  read_surface_ = std::move(read);
}

void Framebuffers::ShowDrawables() const {
  for (const Drawable* each : {draw_surface_.get(), copy_.drawable.get()}) {
    if (each != nullptr) observer_.on_dropped(*each);
  }
}

Framebuffers::Object* Framebuffers::Bound(GLenum target) {
  if (errors_.RaiseIf(target != GL_FRAMEBUFFER &&
                          target != GL_DRAW_FRAMEBUFFER &&
                          target != GL_READ_FRAMEBUFFER,
                      GL_INVALID_ENUM))
    return nullptr;
  return &*objects_[BoundName(target)];
}

void Framebuffers::Flush(bool keep) {
  if (std::exchange(copy_.changed, false)) {
    StoreDrawable(*copy_.drawable, copy_.color, copy_.depth, state_);
    for (const Attachment* each : {&copy_.color, &copy_.depth}) {
      if (each->texture != 0) observer_.on_stored(*each);
    }
  }
  if (keep || !copy_.drawable) return;
  observer_.on_dropped(*copy_.drawable);
  copy_ = {};
}

Drawable* Framebuffers::Acquire(GLenum target) {
  if (BoundName(target) == 0)
    return (target == GL_READ_FRAMEBUFFER ? read_surface_ : draw_surface_)
        .get();
  const Object& object = *Bound(target);
  if (Status(object) != GL_FRAMEBUFFER_COMPLETE) return nullptr;
  if (copy_.color != object.color || copy_.depth != object.depth) {
    Flush(/*keep=*/false);
    copy_ = {object.color, object.depth,
             LoadDrawable(object.color, object.depth, state_)};
  }
  if (target != GL_READ_FRAMEBUFFER) copy_.changed = true;
  return copy_.drawable.get();
}

void Framebuffers::Release(GLuint texture, bool changing) {
  if (texture != 0 &&
      (copy_.color.texture == texture || copy_.depth.texture == texture))
    Flush(!changing);
}

void Framebuffers::DetachIf(
    const std::function<bool(const Attachment&)>& matches) {
  for (const GLenum target : {GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER}) {
    Object& object = *Bound(target);
    for (Attachment* each : {&object.color, &object.depth, &object.stencil}) {
      if (matches(*each)) *each = {};
    }
  }
}

void Framebuffers::Detach(GLuint texture) {
  Release(texture, /*changing=*/true);
  DetachIf([=](const Attachment& each) {
    return texture != 0 && each.texture == texture;
  });
  // A framebuffer that is not bound keeps the image, though its name may be
  // given to another texture.
  for (auto& [name, object] : objects_) {
    if (!object || texture == 0) continue;
    for (Attachment* each :
         {&object->color, &object->depth, &object->stencil}) {
      if (each->texture != texture) continue;
      const Image* image = each->Find(state_);
      *each = {.renderbuffer = std::make_shared<Renderbuffer>(
                   Renderbuffer{.image = image != nullptr ? *image : Image()}),
               .layer = each->layer};
    }
  }
}

void Framebuffers::DeleteFramebuffers(GLsizei count, const GLuint* names) {
  if (errors_.RaiseIf(count < 0, GL_INVALID_VALUE)) return;
  for (const GLuint name : std::span(names, count)) {
    if (name == draw_name_) draw_name_ = 0;
    if (name == read_name_) read_name_ = 0;
    if (name != 0) objects_.erase(name);
  }
}

void Framebuffers::DeleteRenderbuffers(GLsizei count, const GLuint* names) {
  if (errors_.RaiseIf(count < 0, GL_INVALID_VALUE)) return;
  for (const GLuint name : std::span(names, count)) {
    DetachIf([&](const Attachment& each) {
      return each.renderbuffer &&
             each.renderbuffer == renderbuffers_.Find(name);
    });
    renderbuffers_.Delete(name);
  }
}

void Framebuffers::RenderbufferStorageMultisample(GLenum target,
                                                  GLsizei samples,
                                                  GLenum format, GLsizei width,
                                                  GLsizei height) {
  Flush(/*keep=*/false);
  renderbuffers_.Allocate(target, samples, format, width, height);
}

void Framebuffers::BindFramebuffer(GLenum target, GLuint name) {
  if (Bound(target) == nullptr) return;
  if (!objects_[name]) objects_[name] = Object{};
  if (target != GL_READ_FRAMEBUFFER) draw_name_ = name;
  if (target != GL_DRAW_FRAMEBUFFER) read_name_ = name;
}

GLenum Framebuffers::Status(const Object& object) {
  const Image* color = object.color.Find(state_);
  const Image* depth = object.depth.Find(state_);
  const auto is_depth = [](const Image* image) {
    return image != nullptr &&
           image->format->base == BaseFormat::DEPTH_COMPONENT;
  };
  if ((!object.color.is_empty() &&
       (color == nullptr || color->compressed || is_depth(color))) ||
      (!object.depth.is_empty() && !is_depth(depth)) ||
      (!object.stencil.is_empty() && object.stencil.Find(state_) == nullptr))
    return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
  if (color == nullptr && depth == nullptr)
    return object.stencil.is_empty()
               ? GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
               : GL_FRAMEBUFFER_UNSUPPORTED;
  if (color == nullptr) {
    if (object.draw_buffer != GL_NONE)
      return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    return object.read_buffer != GL_NONE ? GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER
                                         : GL_FRAMEBUFFER_COMPLETE;
  }
  const BaseFormat base = color->format->base;
  return (base == BaseFormat::RGB || base == BaseFormat::RGBA) &&
                 std::ranges::max(color->bits) <= 8
             ? GL_FRAMEBUFFER_COMPLETE
             : GL_FRAMEBUFFER_UNSUPPORTED;
}

GLenum Framebuffers::CheckFramebufferStatus(GLenum target) {
  const Object* object = Bound(target);
  if (object == nullptr) return 0;
  if (BoundName(target) != 0) return Status(*object);
  return draw_surface_ ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
}

std::vector<Attachment*> Framebuffers::Points(GLenum target, GLenum point) {
  Object* object = Bound(target);
  if (object == nullptr ||
      errors_.RaiseIf(BoundName(target) == 0, GL_INVALID_OPERATION))
    return {};
  switch (point) {
    case GL_COLOR_ATTACHMENT0:
      return {&object->color};
    case GL_DEPTH_ATTACHMENT:
      return {&object->depth};
    case GL_STENCIL_ATTACHMENT:
      return {&object->stencil};
    case GL_DEPTH_STENCIL_ATTACHMENT:
      return {&object->depth, &object->stencil};
    default:
      errors_.Raise(point > GL_COLOR_ATTACHMENT0 &&
                            point <= GL_COLOR_ATTACHMENT15
                        ? GL_INVALID_OPERATION
                        : GL_INVALID_ENUM);
      return {};
  }
}

void Framebuffers::FramebufferTexture(int dimensions, GLenum target,
                                      GLenum point, GLenum texture_target,
                                      GLuint texture, GLint level,
                                      GLint layer) {
  const std::vector<Attachment*> points = Points(target, point);
  Attachment attachment;
  if (texture != 0) {
    const std::optional<ImageTarget> kind =
        FindImageTarget(AsEnum(texture_target));
    const auto found = state_.textures.named.find(texture);
    if (errors_.RaiseIf(!kind || kind->proxy ||
                            Dimensions(kind->texture) != dimensions ||
                            found == state_.textures.named.end() ||
                            found->second.target != kind->texture,
                        GL_INVALID_OPERATION) ||
        errors_.RaiseIf(
            ValidateLevel(state_, kind->texture, level) || layer < 0 ||
                layer >= state_.implementation->Limit(gl::MAX_3D_TEXTURE_SIZE),
            GL_INVALID_VALUE))
      return;
    attachment = {nullptr, texture, kind->face, level, layer};
  }
  for (Attachment* each : points) *each = attachment;
}

void Framebuffers::FramebufferRenderbuffer(GLenum target, GLenum point,
                                           GLenum renderbuffer_target,
                                           GLuint name) {
  const std::vector<Attachment*> points = Points(target, point);
  if (errors_.RaiseIf(renderbuffer_target != GL_RENDERBUFFER,
                      GL_INVALID_ENUM) ||
      errors_.RaiseIf(name != 0 && !renderbuffers_.Find(name),
                      GL_INVALID_OPERATION))
    return;
  for (Attachment* each : points) *each = {renderbuffers_.Find(name)};
}

void Framebuffers::GetFramebufferAttachmentParameteriv(GLenum target,
                                                       GLenum point,
                                                       GLenum pname,
                                                       GLint* value) {
  const std::vector<Attachment*> points = Points(target, point);
  if (points.empty() ||
      errors_.RaiseIf(*points.front() != *points.back(), GL_INVALID_OPERATION))
    return;
  const Attachment& attachment = *points[0];
  std::map<GLenum, GLint> values = {
      {GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, attachment.is_empty() ? GL_NONE
                                              : attachment.renderbuffer
                                                  ? GL_RENDERBUFFER
                                                  : GL_TEXTURE},
      {GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
       attachment.renderbuffer ? attachment.renderbuffer->name
                               : attachment.texture}};
  if (errors_.RaiseIf(attachment.is_empty() && !values.contains(pname),
                      GL_INVALID_OPERATION))
    return;
  if (const auto found = state_.textures.named.find(attachment.texture);
      found != state_.textures.named.end()) {
    values.insert({{GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, attachment.level},
                   {GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, attachment.layer},
                   {GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
                    found->second.target == TextureTarget::TEXTURE_CUBE_MAP
                        ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment.face
                        : 0}});
  }
  const Image* image = attachment.Find(state_);
  const bool depth =
      image != nullptr && image->format->base == BaseFormat::DEPTH_COMPONENT;
  for (int c = 0; c < 4; ++c)
    values[GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + c] =
        image == nullptr || depth ? 0 : image->bits[c];
  values.insert(
      {{GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE, depth ? image->bits[0] : 0},
       {GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE, 0},
       {GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, GL_UNSIGNED_NORMALIZED},
       {GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, GL_LINEAR}});
  if (!errors_.RaiseIf(!values.contains(pname), GL_INVALID_ENUM))
    *value = values[pname];
}

bool Framebuffers::CanSelect(GLenum target, GLenum buffer) const {
  if (buffer == GL_NONE || BoundName(target) != 0)
    return buffer == GL_NONE || buffer == GL_COLOR_ATTACHMENT0;
  // A surface has one buffer, which is both its front and its back.
  return buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK &&
         buffer != GL_RIGHT && buffer != GL_FRONT_RIGHT &&
         buffer != GL_BACK_RIGHT;
}

void Framebuffers::SelectBuffer(GLenum target, GLenum buffer) {
  const bool named =
      (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) ||
      (buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT15);
  if (errors_.RaiseIf(!CanSelect(target, buffer),
                      named ? GL_INVALID_OPERATION : GL_INVALID_ENUM))
    return;
  (target == GL_READ_FRAMEBUFFER ? Bound(target)->read_buffer
                                 : Bound(target)->draw_buffer) = buffer;
}

std::optional<double> Framebuffers::Get(GLenum pname) {
  const Object& drawn = *Bound(GL_DRAW_FRAMEBUFFER);
  if (pname >= GL_RED_BITS && pname <= GL_DEPTH_BITS) {
    if (draw_name_ == 0)
      return draw_surface_ ? draw_surface_->implementation.Limit(AsEnum(pname))
                           : 0;
    const Image* image =
        (pname == GL_DEPTH_BITS ? drawn.depth : drawn.color).Find(state_);
    return image == nullptr ? 0 : image->bits[(pname - GL_RED_BITS) % 4];
  }
  switch (pname) {
    case GL_DRAW_FRAMEBUFFER_BINDING:
      return draw_name_;
    case GL_READ_FRAMEBUFFER_BINDING:
      return read_name_;
    case GL_RENDERBUFFER_BINDING:
      return renderbuffers_.bound_name();
    case GL_DRAW_BUFFER:
    case GL_DRAW_BUFFER0:
      return drawn.draw_buffer;
    case GL_READ_BUFFER:
      return Bound(GL_READ_FRAMEBUFFER)->read_buffer;
    default:
      return std::nullopt;
  }
}

}  // namespace texact
