// The state of framebuffer and renderbuffer objects (ARB_framebuffer_object),
// with one colour attachment and no stencil. drawables.h has their pixels.
//
//   FramebufferObjects objects(state);
//   objects.Apply(gl::BindFramebuffer{gl::FRAMEBUFFER, 1});
//   if (gl::Error error = objects.Incompleteness(objects.drawn())) ...
//
// As in commands.h, a command that returns an error has changed nothing.

#ifndef TEXACT_ENGINE_FRAMEBUFFER_OBJECTS_H_
#define TEXACT_ENGINE_FRAMEBUFFER_OBJECTS_H_

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/framebuffer/attachment.h"
#include "engine/gl/api.h"
#include "engine/state/state.h"
#include "engine/texture/storage.h"

namespace texact {

inline constexpr int kLargestRenderbuffer = 8192;

// The format that the engine keeps for one with stencil bits, which it has no
// use for. Any other stays as it is.
gl::Enum WithoutStencil(gl::Enum internal_format);

struct FramebufferObject {
  Attachment color;
  Attachment depth;
  Attachment stencil;
  uint32_t draw_buffer;
  uint32_t read_buffer;
};

class FramebufferObjects {
 public:
  // The state must outlive this.
  explicit FramebufferObjects(State& state);

  // Zero for the window system's framebuffer, whose object has no attachments.
  uint32_t draw_name() const { return draw_name_; }
  uint32_t read_name() const { return read_name_; }
  const FramebufferObject& drawn() const { return objects_.at(draw_name_); }
  const FramebufferObject& read() const { return objects_.at(read_name_); }

  uint32_t renderbuffer_name() const { return renderbuffer_name_; }
  // Null if there is none of that name.
  const FramebufferObject* FindFramebuffer(uint32_t name) const {
    return objects_.contains(name) ? &objects_.at(name) : nullptr;
  }
  const Renderbuffer* FindRenderbuffer(uint32_t name) const {
    return renderbuffers_.contains(name) ? renderbuffers_.at(name).get()
                                         : nullptr;
  }

  // INVALID_FRAMEBUFFER_OPERATION unless the object is complete.
  gl::Error Incompleteness(const FramebufferObject& object) const;

  gl::Error Apply(const gl::BindFramebuffer& call);
  gl::Error Apply(const gl::BindRenderbuffer& call);
  gl::Error Apply(const gl::DeleteObjects& call);
  gl::Error Apply(const gl::FramebufferRenderbuffer& call);
  gl::Error Apply(const gl::FramebufferTexture1D& call);
  gl::Error Apply(const gl::FramebufferTexture2D& call);
  gl::Error Apply(const gl::FramebufferTexture3D& call);
  gl::Error Apply(const gl::DrawBuffer& call);
  gl::Error Apply(const gl::ReadBuffer& call);
  // The new image is all zeros or, if `unspecified`, anything.
  gl::Error Allocate(const gl::RenderbufferStorage& call,
                     const std::optional<StorageChoice>& reported,
                     bool unspecified);

  // Before the texture is deleted.
  void Detach(uint32_t texture);
  // After the attribute stack may have grown or shrunk by one.
  void FollowAttributeStack();

  // In object_queries.cc.
  gl::Reply Query(const gl::CheckFramebufferStatus& call) const;
  gl::Reply Query(const gl::IsFramebuffer& call) const;
  gl::Reply Query(const gl::IsRenderbuffer& call) const;
  // Nothing if the question is not about these objects.
  std::optional<gl::Reply> Query(const gl::GetParameter& call) const;

 private:
  struct SavedBuffers {
    uint32_t mask;
    uint32_t draw_buffer;
    uint32_t read_buffer;
  };

  gl::Enum Status(const FramebufferObject& object) const;
  // The name that is bound to `target`.
  gl::Error FindBound(gl::Enum target, uint32_t& name) const;
  // The attachments that `point` stands for, of the object bound to `target`.
  gl::Error FindPoints(
      gl::Enum target, gl::Enum point, uint32_t& name,
      std::vector<Attachment FramebufferObject::*>& points) const;
  gl::Error Attach(gl::Enum target, gl::Enum point, gl::Error error,
                   const Attachment& attachment);
  gl::Error AttachTexture(int dimensions, const gl::FramebufferTexture3D& call);
  void DetachFromBound(const std::function<bool(const Attachment&)>& matches);
  gl::Reply QueryAttachment(const gl::GetParameter& call) const;
  gl::Reply QueryRenderbuffer(const gl::GetParameter& call) const;

  State* state_;
  std::map<uint32_t, FramebufferObject> objects_;
  std::map<uint32_t, std::shared_ptr<Renderbuffer>> renderbuffers_;
  uint32_t draw_name_ = 0;
  uint32_t read_name_ = 0;
  uint32_t renderbuffer_name_ = 0;
  std::vector<SavedBuffers> saved_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAMEBUFFER_OBJECTS_H_
