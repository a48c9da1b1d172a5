#include "engine/program/program_surface.h"

#include <algorithm>
#include <utility>

#include "engine/program/gl_types.h"

namespace texact {

ProgramSurface::ProgramSurface(const SurfaceFormat& format, int width,
                               int height)
    : format_(format) {
  Resize(width, height);
}

ProgramSurface::ProgramSurface(const SurfaceFormat& format,
                               std::unique_ptr<NativeWindow> window)
    : format_(format), window_(std::move(window)) {
  FollowWindow();
}

void ProgramSurface::FollowWindow() {
  if (!window_) return;
  const auto [width, height] = window_->Size();
  Resize(std::clamp(width, 1, kLargestSurface),
         std::clamp(height, 1, kLargestSurface));
}

void ProgramSurface::Resize(int width, int height) {
  if (drawable_ && drawable_->pixels().width() == width &&
      drawable_->pixels().height() == height)
    return;
  Load(/*front=*/false);
  const std::shared_ptr<Drawable<double>> old = std::exchange(
      drawable_, std::make_shared<Drawable<double>>(
                     gl::Implementation::Reference(), width, height,
                     ChannelBits{8, 8, 8, format_.alpha_bits},
                     format_.depth_bits, format_.stencil_bits));
  Canvas& canvas = drawable_->pixels();
  if (old)
    canvas.rect().Intersect(old->pixels().rect()).ForEach([&](int x, int y) {
      canvas.Set(x, y, old->pixels().At(x, y));
    });
  if (format_.double_buffered)
    other_.assign(canvas.colors().begin(), canvas.colors().end());
}

void ProgramSurface::Load(bool front) {
  if (format_.double_buffered && std::exchange(has_front_, front) != front)
    std::ranges::swap_ranges(drawable_->pixels().colors(), other_);
}

void ProgramSurface::Select(uint32_t buffer, bool drawing) {
  const bool front = buffer == GL_FRONT || buffer == GL_FRONT_LEFT ||
                     (!drawing && buffer == GL_LEFT);
  Load(front);
  if (!drawing) return;
  drew_on_front_ = drew_on_front_ || front || !format_.double_buffered;
  drew_on_both_ =
      drew_on_both_ || buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT;
}

void ProgramSurface::Show() {
  const Canvas& canvas = drawable_->pixels();
  if (window_) window_->Show(canvas.colors(), canvas.width());
  drew_on_front_ = drew_on_both_ = false;
}

bool ProgramSurface::Flush() {
  if (drew_on_both_) {
    Swap();
    return true;
  }
  if (!drew_on_front_) return false;
  Load(/*front=*/true);
  Show();
  Load(/*front=*/false);
  return true;
}

void ProgramSurface::Swap() {
  Load(/*front=*/false);
  if (format_.double_buffered)
    std::ranges::copy(drawable_->pixels().colors(), other_.begin());
  Show();
}

}  // namespace texact
