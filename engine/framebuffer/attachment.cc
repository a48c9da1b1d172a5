#include "engine/framebuffer/attachment.h"

#include <algorithm>
#include <cmath>

namespace texact {

namespace {

gl::Int3 TexelOf(const Image& image, const Attachment& attachment, int x,
                 int y) {
  return {x + image.border[0], y + image.border[1],
          attachment.layer + image.border[2]};
}

// A texel of `bits` as it is read back in `wanted`. If those are more, bounds
// take either neighbour.
template <typename N>
Interval Widened(Interval texel, int bits, int wanted) {
  const Interval steps = texel * FixedOne(wanted);
  return Arithmetic<N>::kBounds && bits != wanted
             ? Interval(std::floor(steps.lo), std::ceil(steps.hi))
             : Round(steps);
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

template <typename N>
std::unique_ptr<Drawable<N>> LoadDrawable(const Attachment& color,
                                          const Attachment& depth,
                                          State& state) {
  const Image* colors = color.Find(state);
  const Image* depths = depth.Find(state);
  const gl::Int3 one = (colors != nullptr ? colors : depths)->inner_size();
  const gl::Int3 other = (depths != nullptr ? depths : colors)->inner_size();
  auto drawable = std::make_unique<Drawable<N>>(
      *state.implementation, std::min(one[0], other[0]),
      std::min(one[1], other[1]),
      colors != nullptr ? colors->bits : ChannelBits{8, 8, 8, 8},
      depths != nullptr ? depths->bits[0] : 0);

  Target<N>& pixels = drawable->pixels();
  pixels.rect().ForEach([&](int x, int y) {
    PixelValue pixel = pixels.At(x, y)[0];
    if (colors != nullptr) {
      const Color<Interval> texel =
          colors->texels.Get(TexelOf(*colors, color, x, y));
      for (int c = 0; c < 4 && colors->bits[c] > 0; ++c) {
        const Interval steps = Widened<N>(texel[c], colors->bits[c], 8);
        pixel.low[c] = static_cast<uint8_t>(steps.lo);
        pixel.high[c] = static_cast<uint8_t>(steps.hi);
      }
    }
    if (depths != nullptr) {
      const Interval steps =
          Widened<N>(depths->texels.Get(TexelOf(*depths, depth, x, y))[0],
                     depths->bits[0], depths->bits[0]);
      pixel.depth_low = static_cast<uint32_t>(steps.lo);
      pixel.depth_high = static_cast<uint32_t>(steps.hi);
    }
    pixels.Set(x, y, {&pixel, 1});
  });
  return drawable;
}

template <typename N>
void StoreDrawable(const Drawable<N>& drawable, const Attachment& color,
                   const Attachment& depth, State& state) {
  Image* colors = color.Find(state);
  Image* depths = depth.Find(state);
  // Each value is one that the image can hold, so nothing is left to choose.
  Arithmetic<N> exact(*state.implementation, {.exact_conversion = 0.5});
  const auto range = [&](double low, double high, double one) {
    return exact.Between(low / one, low / one, high / one);
  };
  drawable.pixels().rect().ForEach([&](int x, int y) {
    const PixelValue pixel = Hull(drawable.pixels().At(x, y));
    if (colors != nullptr)
      colors->texels.Store(exact, TexelOf(*colors, color, x, y),
                           PerComponent([&](int c) {
                             return range(pixel.low[c], pixel.high[c], 255);
                           }),
                           /*either_neighbor=*/false);
    if (depths != nullptr)
      depths->texels.Store(exact, TexelOf(*depths, depth, x, y),
                           Color<N>{range(pixel.depth_low, pixel.depth_high,
                                          FixedOne(depths->bits[0]))},
                           /*either_neighbor=*/false);
  });
}

template std::unique_ptr<Drawable<double>> LoadDrawable(const Attachment&,
                                                        const Attachment&,
                                                        State&);
template std::unique_ptr<Drawable<Interval>> LoadDrawable(const Attachment&,
                                                          const Attachment&,
                                                          State&);
template void StoreDrawable(const Drawable<double>&, const Attachment&,
                            const Attachment&, State&);
template void StoreDrawable(const Drawable<Interval>&, const Attachment&,
                            const Attachment&, State&);

}  // namespace texact
