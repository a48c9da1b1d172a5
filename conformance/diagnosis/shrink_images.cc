#include "conformance/diagnosis/shrink_images.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "engine/pixels/layout.h"
#include "engine/scene/png.h"
#include "engine/script/client_memory.h"

namespace texact {

namespace {

// Crops `values`, which are numbers or bytes and tightly packed, and sets
// `size` to what is left.
template <typename Values>
bool Crop(unsigned axes, int border, gl::Int3& size, Values& values) {
  const auto count = static_cast<int64_t>(values.size());
  const double pixels = static_cast<double>(size[0]) * size[1] * size[2];
  if (std::ranges::min(size) < 1 || static_cast<double>(count) < pixels ||
      count % static_cast<int64_t>(pixels) != 0)
    return false;
  gl::Int3 half = size;
  for (int axis = 0; axis < 3; ++axis) {
    const int inner = size[axis] - (2 * std::clamp(border, 0, 1));
    if ((axes >> axis & 1) != 0 && inner > 1) half[axis] -= inner - (inner / 2);
  }
  if (half == size) return false;
  const int64_t group = count / static_cast<int64_t>(pixels);
  std::vector<typename Values::value_type> kept;
  ForEachPixel({1, half[1], half[2]}, [&](const gl::Int3& row) {
    const auto first =
        values.begin() +
        (group * size[0] * (row[1] + (int64_t{size[1]} * row[2])));
    kept.insert(kept.end(), first, first + (group * half[0]));
  });
  values = Values(kept.begin(), kept.end());
  size = half;
  return true;
}

template <typename Image>
bool CropStep(unsigned axes, int border, gl::Int3& size, Image& image) {
  return image.data().empty()
             ? Crop(axes, border, size, *image.mutable_values())
             : Crop(axes, border, size, *image.mutable_data());
}

// Replaces the image's PNG with its pixels.
bool Decode(v1::TexImage& image) {
  const absl::StatusOr<PngImage> png = DecodePng(image.png());
  if (!png.ok()) return false;
  const auto given = [](bool has, int name) {
    return has ? std::optional(static_cast<gl::Enum>(name)) : std::nullopt;
  };
  absl::StatusOr<ClientImage> pixels =
      FromPng(*png, image.has_depth() ? image.depth() : 1,
              given(image.has_format(), image.format()),
              given(image.has_type(), image.type()), /*alignment=*/1);
  if (!pixels.ok()) return false;
  image.clear_png();
  image.set_width(pixels->request.size[0]);
  image.set_height(pixels->request.size[1]);
  image.set_format(static_cast<v1::GlEnum>(pixels->request.format));
  image.set_type(static_cast<v1::GlEnum>(pixels->request.type));
  // Beyond the pixels is room for a driver that reads too much.
  if (const std::optional<PixelLayout> layout = LayoutOf(pixels->request))
    pixels->bytes.resize(static_cast<size_t>(layout->ByteCount()));
  image.set_data(std::move(pixels->bytes));
  return true;
}

}  // namespace

bool HalveImage(unsigned axes, v1::Step& step) {
  if (step.has_draw_pixels()) {
    v1::DrawPixels& image = *step.mutable_draw_pixels();
    gl::Int3 size = {image.width(), image.has_height() ? image.height() : 1, 1};
    if (!CropStep(axes, 0, size, image)) return false;
    image.set_width(size[0]);
    image.set_height(size[1]);
    return true;
  }
  if (!step.has_tex_image()) return false;
  v1::TexImage& image = *step.mutable_tex_image();
  if (!image.png().empty() && !Decode(image)) return false;
  gl::Int3 size = {image.width(), image.has_height() ? image.height() : 1,
                   image.has_depth() ? image.depth() : 1};
  if (!CropStep(axes, image.border(), size, image)) return false;
  image.set_width(size[0]);
  if (image.has_height()) image.set_height(size[1]);
  if (image.has_depth()) image.set_depth(size[2]);
  return true;
}

}  // namespace texact
