#include "engine/texture/mipmap_generation.h"

#include <algorithm>
#include <optional>

#include "engine/pixels/box_filter.h"
#include "engine/texture/compression.h"
#include "engine/texture/neighborhood.h"
#include "engine/texture/storage.h"

namespace texact {

namespace {

// In texels of the larger level, from the first of those that a box would use.
constexpr int kFilterReach = 5;

// Where the texel `at` of the level after `source` begins, in `source`. A
// border texel comes from the border.
gl::Int3 Origin(const Image& source, const gl::Int3& at) {
  const gl::Int3 inner = source.inner_size();
  const gl::Int3 half = HalfSize(inner);
  gl::Int3 origin;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t index = at[axis] - source.border[axis];
    origin[axis] = index < 0
                       ? 0
                       : static_cast<int>(index * inner[axis] / half[axis]) +
                             source.border[axis];
  }
  return origin;
}

Vec4 Reduce(const Image& source, const gl::Int3& at) {
  const gl::Int3 origin = Origin(source, at);
  gl::Int3 size = source.inner_size();
  gl::Int3 texel;
  gl::Int3 offset = source.border;
  for (int axis = 0; axis < 3; ++axis) {
    texel[axis] = at[axis] - source.border[axis];
    if (texel[axis] < 0 || texel[axis] >= HalfSize(size)[axis]) {
      // Across the border there is one texel, and nothing to average.
      size[axis] = 1;
      texel[axis] = 0;
      offset[axis] = origin[axis];
    }
  }
  return BoxFilter(size, texel, [&](const gl::Int3& from) {
    const Color<Interval> color = source.texels.Get(
        {from[0] + offset[0], from[1] + offset[1], from[2] + offset[2]});
    return PerComponent([&](int c) { return Mid(color[c]); });
  });
}

template <typename N>
Image NextLevel(Arithmetic<N>& arithmetic, const Image& source) {
  ImageShape shape = static_cast<const ImageShape&>(source);
  for (int axis = 0; axis < 3; ++axis)
    shape.size[axis] =
        HalfSize(source.inner_size())[axis] + (2 * shape.border[axis]);
  Image image = Allocate(shape);
  std::optional<Neighborhoods> nearby;
  if (!arithmetic.ideal()) nearby.emplace(source, kFilterReach);
  ForEachPixel(shape.size, [&](const gl::Int3& at) {
    if (arithmetic.cancellation().requested()) return;
    Color<N> color = Lift<N>(Reduce(source, at));
    if (nearby) {
      const Color<Interval> range = nearby->Around(Origin(source, at));
      for (int c = 0; c < 4; ++c) {
        color[c] = arithmetic.Approximately(
            arithmetic.Between(color[c], range[c].lo, range[c].hi),
            arithmetic.precision().filter);
      }
    }
    image.texels.Store(arithmetic, at, color, /*either_neighbor=*/true);
  });
  if (image.compressed) Compress(arithmetic, image, {}, image.size);
  return image;
}

}  // namespace

template <typename N>
void GenerateMipmaps(Arithmetic<N>& arithmetic, Texture& texture, int face,
                     bool stop_at_max_level) {
  const TextureParameters& parameters = texture.parameters;
  if (texture.target == TextureTarget::TEXTURE_RECTANGLE) return;
  for (int level = parameters.base_level;
       !stop_at_max_level || level < parameters.max_level; ++level) {
    const Image& source = texture.image(face, level);
    const gl::Int3 size = source.inner_size();
    if (std::ranges::min(size) <= 0 || std::ranges::max(size) == 1) return;
    texture.faces[face][level + 1] = NextLevel(arithmetic, source);
  }
}

void NarrowTo(Arithmetic<Interval>& arithmetic, absl::string_view rgba,
              Image& image) {
  if (image.format == nullptr || image.compressed ||
      image.format->base == BaseFormat::DEPTH_COMPONENT ||
      rgba.size() != size_t{4} * image.size[0] * image.size[1] * image.size[2])
    return;
  TexelArray narrowed = image.texels;
  bool legal = true;
  ForEachPixel(image.size, [&](const gl::Int3& at) {
    Color<Interval> texel = image.texels.Get(at);
    for (int c = 0; c < 4; ++c) {
      if (image.bits[c] == 0) continue;
      // Other sizes of texel may become either neighbour as bytes.
      const double slack = image.bits[c] == 8 ? 0 : kStep;
      const double seen = static_cast<uint8_t>(rgba[c]) / 255.0;
      texel[c] = {Max(texel[c].lo, seen - slack),
                  Min(texel[c].hi, seen + slack)};
      legal = legal && texel[c].lo <= texel[c].hi;
    }
    rgba.remove_prefix(4);
    if (legal) narrowed.Store(arithmetic, at, texel, /*either_neighbor=*/false);
  });
  if (legal) image.texels = std::move(narrowed);
}

template void GenerateMipmaps(Arithmetic<double>&, Texture&, int, bool);
template void GenerateMipmaps(Arithmetic<Interval>&, Texture&, int, bool);

}  // namespace texact
