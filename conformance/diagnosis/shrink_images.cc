#include "conformance/diagnosis/shrink_images.h"

#include <algorithm>

#include "engine/pixels/layout.h"

namespace texact {

namespace {

// Crops `values`, which are tightly packed, and sets `size` to what is left.
bool Halve(unsigned axes, int border, gl::Int3& size,
           google::protobuf::RepeatedField<double>& values) {
  const double pixels = static_cast<double>(size[0]) * size[1] * size[2];
  if (std::ranges::min(size) < 1 || values.size() < pixels ||
      values.size() % static_cast<int>(pixels) != 0)
    return false;
  gl::Int3 half = size;
  for (int axis = 0; axis < 3; ++axis) {
    const int inner = size[axis] - (2 * std::clamp(border, 0, 1));
    if ((axes >> axis & 1) != 0 && inner > 1) half[axis] -= inner - (inner / 2);
  }
  if (half == size) return false;
  const int group = values.size() / static_cast<int>(pixels);
  google::protobuf::RepeatedField<double> kept;
  ForEachPixel(half, [&](const gl::Int3& at) {
    const auto first =
        values.begin() +
        (group * (at[0] + (size[0] * (at[1] + (size[1] * at[2])))));
    kept.Add(first, first + group);
  });
  values = std::move(kept);
  size = half;
  return true;
}

}  // namespace

bool HalveImage(unsigned axes, v1::Step& step) {
  if (step.has_draw_pixels()) {
    v1::DrawPixels& image = *step.mutable_draw_pixels();
    gl::Int3 size = {image.width(), image.has_height() ? image.height() : 1, 1};
    if (!Halve(axes, 0, size, *image.mutable_values())) return false;
    image.set_width(size[0]);
    image.set_height(size[1]);
    return true;
  }
  if (!step.has_tex_image()) return false;
  v1::TexImage& image = *step.mutable_tex_image();
  gl::Int3 size = {image.width(), image.has_height() ? image.height() : 1,
                   image.has_depth() ? image.depth() : 1};
  if (!Halve(axes, image.border(), size, *image.mutable_values())) return false;
  image.set_width(size[0]);
  if (image.has_height()) image.set_height(size[1]);
  if (image.has_depth()) image.set_depth(size[2]);
  return true;
}

}  // namespace texact
