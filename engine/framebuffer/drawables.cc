#include "engine/framebuffer/drawables.h"

#include <algorithm>

namespace texact {

namespace {

// Calls `visit` with the name of each texture whose target is enabled.
void ForEachEnabled(const State& state, const auto& visit) {
  for (const TextureUnit& unit : state.units) {
    for (int target = kTargetCount - 1; target >= 0; --target) {
      if (!unit.enabled[target]) continue;
      visit(unit.binding[target]);
      break;
    }
  }
}

}  // namespace

template <typename N>
Drawables<N>::Drawables(State& state, const FramebufferObjects& objects,
                        int width, int height)
    : state_(&state),
      driver_(state.implementation),
      objects_(&objects),
      width_(width),
      height_(height) {}

template <typename N>
Drawable<N>& Drawables<N>::own() {
  return own_ ? *own_ : own_.emplace(*driver_, width_, height_);
}

template <typename N>
void Drawables<N>::SetSurfaces(std::shared_ptr<Drawable<N>> draw,
                               std::shared_ptr<Drawable<N>> read) {
  if (draw_surface_ && observer_) observer_(*draw_surface_);
  draw_surface_ = std::move(draw);
  read_surface_ = std::move(read);
}

template <typename N>
void Drawables<N>::ShowAll() const {
  for (const Drawable<N>* each : {draw_surface_.get(), copy_.drawable.get()}) {
    if (each != nullptr && observer_) observer_(*each);
  }
}

template <typename N>
void Drawables<N>::Flush(bool keep) {
  if (std::exchange(copy_.changed, false))
    StoreDrawable(*copy_.drawable, copy_.color, copy_.depth, *state_);
  if (keep || !copy_.drawable) return;
  if (observer_) observer_(*copy_.drawable);
  copy_ = {};
}

template <typename N>
Drawable<N>* Drawables<N>::Acquire(uint32_t name,
                                   const FramebufferObject& object,
                                   Drawable<N>* surface, gl::Error& error) {
  if (name == 0) {
    if (width_ > 0) return &own();
    if (surface == nullptr)
      error.Add(gl::INVALID_FRAMEBUFFER_OPERATION,
                "the context has no surface");
    return surface;
  }
  if (const gl::Error incomplete = objects_->Incompleteness(object)) {
    error.Add(incomplete);
    return nullptr;
  }
  if (copy_.color != object.color || copy_.depth != object.depth) {
    Flush(/*keep=*/false);
    copy_ = {object.color, object.depth,
             LoadDrawable<N>(object.color, object.depth, *state_)};
  }
  return copy_.drawable.get();
}

template <typename N>
Drawable<N>* Drawables<N>::ForDrawing(gl::Error& error) {
  Drawable<N>* drawable = Acquire(objects_->draw_name(), objects_->drawn(),
                                  draw_surface_.get(), error);
  if (drawable != nullptr && objects_->draw_name() != 0) copy_.changed = true;
  return drawable;
}

template <typename N>
Drawable<N>* Drawables<N>::ForReading(bool depth, gl::Error& error) {
  Drawable<N>* drawable = Acquire(objects_->read_name(), objects_->read(),
                                  read_surface_.get(), error);
  if (drawable == nullptr || (depth ? drawable->depth_bits() > 0
                                    : objects_->read().read_buffer != gl::NONE))
    return drawable;
  error.Add(gl::INVALID_OPERATION, "there is no ", depth ? "depth" : "colour",
            " buffer to read");
  return nullptr;
}

template <typename N>
bool Drawables<N>::FeedsBack() const {
  if (objects_->draw_name() == 0) return false;
  bool feeds = false;
  ForEachEnabled(*state_, [&](uint32_t name) {
    for (const Attachment* each :
         {&objects_->drawn().color, &objects_->drawn().depth}) {
      if (name == 0 || each->texture != name) continue;
      const TextureParameters& sampled =
          state_->textures.named.at(name).parameters;
      const bool mipmaps = sampled.min_filter != Filter::NEAREST &&
                           sampled.min_filter != Filter::LINEAR;
      feeds = feeds || (each->level >= sampled.base_level &&
                        each->level <=
                            (mipmaps ? sampled.max_level : sampled.base_level));
    }
  });
  return feeds;
}

template <typename N>
void Drawables<N>::Release(uint32_t texture, bool changing) {
  if (texture != 0 &&
      (copy_.color.texture == texture || copy_.depth.texture == texture))
    Flush(!changing);
}

template <typename N>
void Drawables<N>::ReleaseSampled() {
  if (copy_.changed)
    ForEachEnabled(
        *state_, [this](uint32_t name) { Release(name, /*changing=*/false); });
}

template class Drawables<double>;
template class Drawables<Interval>;

}  // namespace texact
