#include "engine/program/attachment.h"

#include <algorithm>

#include "engine/math/hash.h"

namespace texact {

namespace {

gl::Int3 TexelOf(const Image& image, const Attachment& attachment, int x,
                 int y) {
  return {x + image.border[0], y + image.border[1],
          attachment.layer + image.border[2]};
}

}  // namespace

Image* Attachment::Find(State& state) const {
  Image* image = renderbuffer ? &renderbuffer->image : nullptr;
  if (const auto found = state.textures.named.find(texture);
      found != state.textures.named.end() &&
      found->second.faces[face].contains(level))
    image = &found->second.faces[face][level];
  return image != nullptr && image->format != nullptr &&
                 std::ranges::min(image->inner_size()) > 0 &&
                 layer < image->inner_size()[2]
             ? image
             : nullptr;
}

std::unique_ptr<Drawable> LoadDrawable(const Attachment& color,
                                       const Attachment& depth, State& state) {
  const Image* colors = color.Find(state);
  const Image* depths = depth.Find(state);
  const gl::Int3 one = (colors != nullptr ? colors : depths)->inner_size();
  const gl::Int3 other = (depths != nullptr ? depths : colors)->inner_size();
  const int width = std::min(one[0], other[0]);
  const int height = std::min(one[1], other[1]);
  const Attachment& first = colors != nullptr ? color : depth;
  const uint64_t id =
      Hash(first.texture, {first.renderbuffer ? first.renderbuffer->name : 0.0,
                           1.0 * first.face, 1.0 * first.level,
                           1.0 * first.layer, 1.0 * width, 1.0 * height});
  auto drawable = std::make_unique<Drawable>(
      width, height, colors != nullptr ? colors->bits : ChannelBits{8, 8, 8, 8},
      depths != nullptr ? depths->bits[0] : 0, id);

  Canvas& canvas = drawable->canvas;
  canvas.rect().ForEach([&](int x, int y) {
    PixelValue pixel = canvas.At(x, y)[0];
    if (colors != nullptr) {
      const Color<Interval> texel =
          colors->texels.Get(TexelOf(*colors, color, x, y));
      for (int c = 0; c < 4 && colors->bits[c] > 0; ++c)
        pixel.low[c] = static_cast<uint8_t>(Round(255 * texel[c].lo));
    }
    if (depths != nullptr)
      pixel.depth_low = static_cast<uint32_t>(
          Round(depths->texels.Get(TexelOf(*depths, depth, x, y))[0].lo *
                FixedOne(depths->bits[0])));
    canvas.Set(x, y, {&pixel, 1});
  });
  return drawable;
}

void StoreDrawable(const Drawable& drawable, const Attachment& color,
                   const Attachment& depth, State& state) {
  Image* colors = color.Find(state);
  Image* depths = depth.Find(state);
  Arithmetic<double> arithmetic;
  drawable.canvas.rect().ForEach([&](int x, int y) {
    const PixelValue pixel = drawable.canvas.At(x, y)[0];
    if (colors != nullptr)
      colors->texels.Store(
          arithmetic, TexelOf(*colors, color, x, y),
          PerComponent([&](int c) { return pixel.low[c] / 255.0; }),
          /*either_neighbor=*/false);
    if (depths != nullptr)
      depths->texels.Store(arithmetic, TexelOf(*depths, depth, x, y),
                           Vec4{pixel.depth_low / FixedOne(depths->bits[0])},
                           /*either_neighbor=*/false);
  });
}

}  // namespace texact
