// Framebuffer objects (ARB_framebuffer_object) with one colour attachment, and
// the choice between them and the window system's surfaces. Each command is
// named after GL's.
//
// The engine draws on a copy of the attached images. The copy is kept for as
// long as nothing else needs those.

#ifndef TEXACT_ENGINE_PROGRAM_FRAMEBUFFERS_H_
#define TEXACT_ENGINE_PROGRAM_FRAMEBUFFERS_H_

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "engine/program/attachment.h"
#include "engine/program/drawable.h"
#include "engine/program/errors.h"
#include "engine/program/object_names.h"
#include "engine/program/renderbuffers.h"
#include "engine/state/state.h"

namespace texact {

class Framebuffers {
 public:
  struct Observer {
    // For each texture image that has been drawn on.
    std::function<void(const Attachment&)> on_stored;
    // For each drawable that is no longer held.
    std::function<void(const Drawable&)> on_dropped;
  };

  Framebuffers(Errors& errors, State& state, Observer observer)
      : errors_(errors),
        state_(state),
        observer_(std::move(observer)),
        renderbuffers_(errors) {
    objects_[0] = Object{.draw_buffer = GL_BACK, .read_buffer = GL_BACK};
  }

  Renderbuffers& renderbuffers() { return renderbuffers_; }

  // Either may be null.
  void SetSurfaces(std::shared_ptr<Drawable> draw,
                   std::shared_ptr<Drawable> read);

  // `target` is DRAW_FRAMEBUFFER or READ_FRAMEBUFFER. Null if that one is not
  // complete. It is valid until the next call, and one for drawing is taken to
  // change.
  Drawable* Acquire(GLenum target);
  // Whether colours go to the draw framebuffer, or come from the read one.
  bool HasColorBuffer(GLenum target) {
    return (target == GL_READ_FRAMEBUFFER
                ? Bound(target)->read_buffer
                : Bound(target)->draw_buffer) != GL_NONE;
  }

  // Tells the observer of every drawable, as if it were dropped.
  void ShowDrawables() const;

  // Brings the texture's images up to date, for reading them. With `changing`,
  // they may then be changed.
  void Release(GLuint texture, bool changing);
  // Before the texture is deleted.
  void Detach(GLuint texture);

  void GenFramebuffers(GLsizei count, GLuint* names) {
    GenerateNames(count, names, objects_, errors_);
  }
  void DeleteFramebuffers(GLsizei count, const GLuint* names);
  GLboolean IsFramebuffer(GLuint name) const {
    return name != 0 && objects_.contains(name) && objects_.at(name);
  }
  void BindFramebuffer(GLenum target, GLuint name);
  GLenum CheckFramebufferStatus(GLenum target);
  // glFramebufferTexture1D, 2D and 3D.
  void FramebufferTexture(int dimensions, GLenum target, GLenum point,
                          GLenum texture_target, GLuint texture, GLint level,
                          GLint layer = 0);
  void FramebufferRenderbuffer(GLenum target, GLenum point,
                               GLenum renderbuffer_target, GLuint name);
  void GetFramebufferAttachmentParameteriv(GLenum target, GLenum point,
                                           GLenum pname, GLint* value);
  void RenderbufferStorageMultisample(GLenum target, GLsizei samples,
                                      GLenum format, GLsizei width,
                                      GLsizei height);
  void DeleteRenderbuffers(GLsizei count, const GLuint* names);
  bool CanSelect(GLenum target, GLenum buffer) const;
  // glDrawBuffer and glReadBuffer.
  void SelectBuffer(GLenum target, GLenum buffer);

  // Nothing if `pname` is not about framebuffers.
  std::optional<double> Get(GLenum pname);

 private:
  struct Object {
    Attachment color;
    Attachment depth;
    Attachment stencil;
    GLenum draw_buffer = GL_COLOR_ATTACHMENT0;
    GLenum read_buffer = GL_COLOR_ATTACHMENT0;
  };

  struct Copy {
    Attachment color;
    Attachment depth;
    std::unique_ptr<Drawable> drawable;
    bool changed = false;
  };

  // Null after an error.
  Object* Bound(GLenum target);
  GLuint BoundName(GLenum target) const {
    return target == GL_READ_FRAMEBUFFER ? read_name_ : draw_name_;
  }
  // Empty after an error.
  std::vector<Attachment*> Points(GLenum target, GLenum point);
  void DetachIf(const std::function<bool(const Attachment&)>& matches);
  GLenum Status(const Object& object);
  void Flush(bool keep);

  Errors& errors_;
  State& state_;
  Observer observer_;
  Renderbuffers renderbuffers_;
  // A name that has not been bound yet has no object. Name 0 holds the window
  // system's choice of buffers.
  std::map<GLuint, std::optional<Object>> objects_;
  GLuint draw_name_ = 0;
  GLuint read_name_ = 0;
  std::shared_ptr<Drawable> draw_surface_;
  std::shared_ptr<Drawable> read_surface_;
  Copy copy_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_FRAMEBUFFERS_H_
