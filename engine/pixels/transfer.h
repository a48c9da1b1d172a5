// Turns pixels in client memory into colours and back (sections 3.6.4, 3.6.5
// and 4.3.2). A depth value travels in the red channel.

#ifndef TEXACT_ENGINE_PIXELS_TRANSFER_H_
#define TEXACT_ENGINE_PIXELS_TRANSFER_H_

#include <array>
#include <cmath>
#include <vector>

#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/pixels/layout.h"

namespace texact {

// Tables 3.2 and 3.3.
struct PixelTransfer {
  // In the order of their constants, from PIXEL_MAP_I_TO_I.
  static constexpr int kMapCount = 10;
  static constexpr int kIndexToRed = 2;
  static constexpr int kRedToRed = 6;

  // Whether it leaves colours and depths as they are.
  bool is_neutral() const {
    return !map_color && scale == Vec4{1, 1, 1, 1} && bias == Vec4{} &&
           depth_scale == 1 && depth_bias == 0;
  }

  bool map_color = false;
  int index_shift = 0;
  int index_offset = 0;
  Vec4 scale = {1, 1, 1, 1};
  Vec4 bias = {};
  double depth_scale = 1;
  double depth_bias = 0;
  std::vector<std::vector<double>> maps = decltype(maps)(kMapCount, {0.0});
};

// "Conversion to floating-point", "to RGB" and "Final Expansion to RGBA".
template <typename N>
Color<N> ExpandGroup(Arithmetic<N>& arithmetic, const PixelLayout& layout,
                     const PixelLayout::Group& group) {
  const PixelFormat& format = layout.format();
  Color<N> color = {0, 0, 0, 1};
  for (int c = 0; c < format.components; ++c) {
    color[format.channels[c]] =
        std::isfinite(group[c])
            ? Normalize(arithmetic, layout.type(), c, group[c])
            : arithmetic.Between(Clamp(group[c], 0, 1), 0,
                                 1);  // Unspecified (section 2.1.1).
  }
  if (format.kind == PixelFormat::Kind::kLuminance)
    color[1] = color[2] = color[0];
  return color;
}

// The entries of `map` at every address from Lo(address) to Hi(address).
template <typename N>
N LookUp(Arithmetic<N>& arithmetic, const std::vector<double>& map, N address) {
  const auto size = static_cast<double>(map.size());
  const auto entry = [&](double index) {
    return map[static_cast<size_t>(
        Clamp(index - (size * std::floor(index / size)), 0, size - 1))];
  };
  Interval range = entry(Lo(address));
  const int count = ToInt(Clamp(Hi(address) - Lo(address), 0, size));
  for (int i = 1; i <= count; ++i) range = Hull(range, entry(Lo(address) + i));
  return arithmetic.Load(range);
}

// "Arithmetic on Indices" and "Color Index Lookup".
template <typename N>
Color<N> TransferIndex(Arithmetic<N>& arithmetic, const PixelTransfer& transfer,
                       double index) {
  const double shifted =
      std::ldexp(index, std::clamp(transfer.index_shift, -64, 64)) +
      transfer.index_offset;
  // The number of fraction bits is unspecified, and the lookup is said both to
  // take the integer part and to round.
  const N address = Round(arithmetic.Between(
      std::floor(shifted), std::floor(shifted), Round(shifted)));
  return PerComponent([&](int c) {
    return LookUp(arithmetic, transfer.maps[PixelTransfer::kIndexToRed + c],
                  address);
  });
}

// "Arithmetic on Components" and "RGBA to RGBA Lookup", then the clamp, unless
// the imaging subset's stages come first.
template <typename N>
Color<N> TransferComponents(Arithmetic<N>& arithmetic,
                            const PixelTransfer& transfer,
                            const Color<N>& color, bool is_depth,
                            bool clamp = true) {
  return PerComponent([&](int c) {
    const double scale = is_depth ? transfer.depth_scale : transfer.scale[c];
    const double bias = is_depth ? transfer.depth_bias : transfer.bias[c];
    N value = color[c];
    if (scale != 1 || bias != 0)
      value = arithmetic.Computed((value * scale) + bias,
                                  Magnitude(value * scale) + Abs(bias));
    if (clamp || transfer.map_color) value = Clamp(value, 0, 1);
    if (!transfer.map_color || is_depth) return value;
    const std::vector<double>& map =
        transfer.maps[PixelTransfer::kRedToRed + c];
    return LookUp(
        arithmetic, map,
        arithmetic.Nearest(value * static_cast<double>(map.size() - 1)));
  });
}

// One pixel of `memory` through the whole of figure 3.7.
template <typename N>
Color<N> UnpackPixel(Arithmetic<N>& arithmetic, const PixelLayout& layout,
                     const PixelTransfer& transfer, absl::string_view memory,
                     const gl::Int3& pixel, bool clamp = true) {
  const PixelLayout::Group group = layout.Read(memory, pixel);
  const PixelFormat::Kind kind = layout.format().kind;
  if (kind == PixelFormat::Kind::kIndex)
    return TransferIndex(arithmetic, transfer, group[0]);
  return TransferComponents(arithmetic, transfer,
                            ExpandGroup(arithmetic, layout, group),
                            kind == PixelFormat::Kind::kDepth, clamp);
}

// The components that stand for `color` in memory (table 4.7). Luminance is the
// red channel.
template <typename N>
std::array<N, 4> PackGroup(Arithmetic<N>& arithmetic, const PixelLayout& layout,
                           const Color<N>& color) {
  const DataType& type = layout.type();
  std::array<N, 4> group = {};
  for (int c = 0; c < layout.format().components; ++c) {
    const N f = Clamp(color[layout.format().channels[c]], 0, 1);
    const int bits = type.ComponentBits(c);
    if (type.kind == DataType::Kind::kReal) {
      group[c] = arithmetic.Computed(f);
    } else if (type.kind == DataType::Kind::kUnsigned) {
      // The table does not say how its results become integers.
      group[c] = arithmetic.ToFixed(f, bits, /*either_neighbor=*/true);
    } else {
      // ((2^b - 1) f - 1) / 2 is within half a step of (2^(b-1) - 1) f, which
      // later versions use.
      const N steps = ((f * FixedOne(bits)) - 1.0) * 0.5;
      const N later = arithmetic.ToFixed(f, bits - 1, /*either_neighbor=*/true);
      group[c] = Round(arithmetic.Between(
          Round(steps), Min(Round(steps - 0.5), later), later));
    }
  }
  return group;
}

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_TRANSFER_H_
