// Section 5.3 for a program, as far as the engine has it: points, given as
// 4D_COLOR_TEXTURE.

#ifndef TEXACT_ENGINE_PROGRAM_FEEDBACK_BUFFER_H_
#define TEXACT_ENGINE_PROGRAM_FEEDBACK_BUFFER_H_

#include <span>
#include <utility>
#include <vector>

#include "engine/program/gl_types.h"

namespace texact {

class FeedbackBuffer {
 public:
  void Set(std::span<GLfloat> memory, GLenum type) {
    memory_ = memory;
    type_ = type;
  }

  bool is_implemented() const { return type_ == GL_4D_COLOR_TEXTURE; }

  // `values` is the engine's answer to a draw.
  void Add(const std::vector<double>& values) {
    constexpr size_t kPointSize = 13;
    for (size_t i = 0;
         i < values.size() && values[i - (i % kPointSize)] == GL_POINT_TOKEN;
         ++i, ++count_) {
      if (count_ < memory_.size())
        memory_[count_] = static_cast<GLfloat>(values[i]);
    }
  }

  // What RenderMode gives: how many values there were, or -1 if they did not
  // fit.
  int TakeCount() {
    const size_t count = std::exchange(count_, 0);
    return count > memory_.size() ? -1 : static_cast<int>(count);
  }

 private:
  std::span<GLfloat> memory_;
  GLenum type_ = GL_2D;
  size_t count_ = 0;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PROGRAM_FEEDBACK_BUFFER_H_
