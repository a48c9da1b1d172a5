// What a program draws on: a window or a pbuffer, with one colour buffer or
// two.
//
//   ProgramSurface surface({.double_buffered = true}, std::move(window));
//   surface.drawable()->pixels();  // The back buffer.
//   surface.Swap();                // The window now shows it.

#ifndef TEXACT_ENGINE_PROGRAM_PROGRAM_SURFACE_H_
#define TEXACT_ENGINE_PROGRAM_PROGRAM_SURFACE_H_

#include <array>
#include <memory>
#include <vector>

#include "engine/framebuffer/drawable.h"
#include "engine/program/native_window.h"

namespace texact {

inline constexpr int kLargestSurface = 8192;

// Red, green and blue have 8 bits.
struct SurfaceFormat {
  int alpha_bits = 8;
  int depth_bits = 24;
  int stencil_bits = 8;
  bool double_buffered = false;
};

class ProgramSurface {
 public:
  ProgramSurface(const SurfaceFormat& format, int width, int height);
  ProgramSurface(const SurfaceFormat& format,
                 std::unique_ptr<NativeWindow> window);

  const SurfaceFormat& format() const { return format_; }
  bool is_window() const { return window_ != nullptr; }
  // It has the colours of the buffer that was last selected. A change of size
  // makes another.
  const std::shared_ptr<Drawable<double>>& drawable() const {
    return drawable_;
  }

  // Takes the window's present size. The pixels that are in both stay.
  void FollowWindow();

  // `buffer` is as DrawBuffer or ReadBuffer takes it.
  void Select(uint32_t buffer, bool drawing);
  // Shows the front buffer if that has been drawn on, and says whether it was.
  bool Flush();
  // The back buffer keeps its pixels.
  void Swap();

 private:
  void Resize(int width, int height);
  void Load(bool front);
  void Show();

  SurfaceFormat format_;
  std::unique_ptr<NativeWindow> window_;
  std::shared_ptr<Drawable<double>> drawable_;
  // With two buffers, the colours of the one that `drawable_` does not have.
  std::vector<Rgba8> other_;
  bool has_front_ = false;
  bool drew_on_front_ = false;
  bool drew_on_both_ = false;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_PROGRAM_SURFACE_H_
