// Finds the pixels of whichever framebuffer is bound. For a framebuffer object
// those are a copy of its images, which is kept for as long as nothing else
// needs them.
//
//   gl::Error error;
//   if (Drawable<N>* drawable = drawables.ForDrawing(error)) ...
//   drawables.Release(texture, /*changing=*/false);  // Before it is sampled.

#ifndef TEXACT_ENGINE_FRAMEBUFFER_DRAWABLES_H_
#define TEXACT_ENGINE_FRAMEBUFFER_DRAWABLES_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "engine/framebuffer/attachment.h"
#include "engine/framebuffer/drawable.h"
#include "engine/framebuffer/objects.h"

namespace texact {

template <typename N>
class Drawables {
 public:
  // The size is that of the context's own target. If it is zero, there is none.
  // Both references must outlive this.
  Drawables(State& state, const FramebufferObjects& objects, int width,
            int height);

  // It takes its memory when it is first used, which is after most uploads.
  Drawable<N>& own();

  // They take the place of the context's own target. Either may be null.
  void SetSurfaces(std::shared_ptr<Drawable<N>> draw,
                   std::shared_ptr<Drawable<N>> read);
  Drawable<N>* draw_surface() const { return draw_surface_.get(); }
  Drawable<N>* read_surface() const { return read_surface_.get(); }

  // Null after an error. Each is valid until the next call.
  Drawable<N>* ForDrawing(gl::Error& error);
  Drawable<N>* ForReading(bool depth, gl::Error& error);

  // Whether a draw could sample an image that it draws on.
  bool FeedsBack() const;

  // Brings the texture's images up to date, for reading them. With `changing`,
  // they may then be changed.
  void Release(uint32_t texture, bool changing);
  // The same for every enabled texture, and for every image.
  void ReleaseSampled();
  void ReleaseAll() { Flush(/*keep=*/false); }

  // `observer` sees each drawable before it is let go, and on ShowAll.
  void Watch(std::function<void(const Drawable<N>&)> observer) {
    observer_ = std::move(observer);
  }
  void ShowAll() const;

 private:
  struct Copy {
    Attachment color;
    Attachment depth;
    std::unique_ptr<Drawable<N>> drawable;
    bool changed = false;
  };

  Drawable<N>* Acquire(uint32_t name, const FramebufferObject& object,
                       Drawable<N>* surface, gl::Error& error);
  void Flush(bool keep);

  State* state_;
  const gl::Implementation* driver_;
  const FramebufferObjects* objects_;
  int width_;
  int height_;
  std::optional<Drawable<N>> own_;
  std::shared_ptr<Drawable<N>> draw_surface_;
  std::shared_ptr<Drawable<N>> read_surface_;
  Copy copy_;
  std::function<void(const Drawable<N>&)> observer_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_FRAMEBUFFER_DRAWABLES_H_
