// A window of the window system, as far as a surface needs it.

#ifndef TEXACT_ENGINE_PROGRAM_NATIVE_WINDOW_H_
#define TEXACT_ENGINE_PROGRAM_NATIVE_WINDOW_H_

#include <array>
#include <cstdint>
#include <span>

namespace texact {

class NativeWindow {
 public:
  virtual ~NativeWindow() = default;

  // Its width and height now.
  virtual std::array<int, 2> Size() = 0;
  // RGBA, with the bottom row first.
  virtual void Show(std::span<const std::array<uint8_t, 4>> colors,
                    int width) = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_NATIVE_WINDOW_H_
