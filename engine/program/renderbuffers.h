// Renderbuffer objects (ARB_framebuffer_object). Each command is named after
// GL's.

#ifndef TEXACT_ENGINE_PROGRAM_RENDERBUFFERS_H_
#define TEXACT_ENGINE_PROGRAM_RENDERBUFFERS_H_

#include <map>
#include <memory>

#include "engine/program/attachment.h"
#include "engine/program/errors.h"
#include "engine/program/object_names.h"

namespace texact {

// The format that the engine keeps for one with stencil bits, which it has no
// use for. Any other stays as it is.
gl::Enum WithoutStencil(GLenum internal_format);

class Renderbuffers {
 public:
  static constexpr int kLargest = 8192;

  explicit Renderbuffers(Errors& errors) : errors_(&errors) {}

  void GenRenderbuffers(GLsizei count, GLuint* names) {
    GenerateNames(count, names, objects_, *errors_);
  }
  GLboolean IsRenderbuffer(GLuint name) const { return Find(name) != nullptr; }
  void BindRenderbuffer(GLenum target, GLuint name);
  void GetRenderbufferParameteriv(GLenum target, GLenum pname, GLint* value);

  // A framebuffer may be working on the image, so these two are for
  // Framebuffers to call.
  void Allocate(GLenum target, GLsizei samples, GLenum format, GLsizei width,
                GLsizei height);
  void Delete(GLuint name);

  // Null if there is none.
  std::shared_ptr<Renderbuffer> Find(GLuint name) const {
    return objects_.contains(name) ? objects_.at(name) : nullptr;
  }
  GLuint bound_name() const { return bound_; }

 private:
  // Null after an error.
  Renderbuffer* Bound(GLenum target);

  Errors* errors_;
  std::map<GLuint, std::shared_ptr<Renderbuffer>> objects_;
  GLuint bound_ = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_RENDERBUFFERS_H_
