#include "engine/pixels/imaging.h"

#include <utility>

namespace texact {

namespace {

// "Color Table Lookup".
template <typename N>
void LookUpColor(Arithmetic<N>& arithmetic, const ImagingStage& table,
                 Color<N>& color) {
  const Kernel& kernel = table.kernel;
  if (!table.enabled || kernel.entries.empty()) return;
  for (int c = 0; c < 4; ++c) {
    if (!kernel.AppliesTo(c)) continue;
    const N index =
        arithmetic.Nearest(Clamp(color[c], 0, 1) * (kernel.width - 1.0));
    const auto entry = [&](double at) {
      return kernel.entries[std::clamp(ToInt(at), 0, kernel.width - 1)][c];
    };
    Interval range = entry(Lo(index));
    for (int i = ToInt(Lo(index)) + 1;
         i <= std::min(ToInt(Hi(index)), kernel.width); ++i)
      range = Hull(range, entry(i));
    color[c] = arithmetic.Between(
        arithmetic.Load(range), range.lo - kernel.step, range.hi + kernel.step);
  }
}

// "Convolution", for the pixel `at` of the result.
template <typename N>
Color<N> Convolve(Arithmetic<N>& arithmetic, const Convolution& filter,
                  const gl::Int3& size, const std::vector<Color<N>>& pixels,
                  const gl::Int3& at) {
  const Kernel& kernel = filter.kernel;
  const bool reduces = filter.border_mode == BorderMode::REDUCE;
  const auto source = [&](int n, int m) {
    const int i = at[0] + n - (reduces ? 0 : kernel.width / 2);
    const int j = at[1] + m - (reduces ? 0 : kernel.height / 2);
    const int column = std::clamp(i, 0, size[0] - 1);
    const int row = std::clamp(j, 0, size[1] - 1);
    return (i != column || j != row) &&
                   filter.border_mode == BorderMode::CONSTANT_BORDER
               ? Lift<N>(filter.border_color)
               : pixels[column + (static_cast<size_t>(row) * size[0])];
  };
  return PerComponent([&](int c) {
    const N centre = source(kernel.width / 2, kernel.height / 2)[c];
    Interval under = centre;
    N sum = 0;
    double magnitude = 0;
    ForEachPixel({kernel.width, kernel.height, 1}, [&](const gl::Int3& tap) {
      const N value = source(tap[0], tap[1])[c];
      const N term =
          value * kernel.entries[tap[0] + (tap[1] * kernel.width)][c];
      under = Hull(under, value);
      sum = sum + term;
      magnitude += Magnitude(term);
    });
    if (kernel.AppliesTo(c)) return arithmetic.Computed(sum, magnitude);
    // The text does not say which pixel of a reduced image is passed on.
    return reduces ? arithmetic.Between(centre, under.lo, under.hi) : centre;
  });
}

}  // namespace

gl::Int3 ConvolvedSize(const Convolution* filter, gl::Int3 size) {
  if (filter == nullptr || filter->border_mode != BorderMode::REDUCE ||
      size[0] <= 0 || size[1] <= 0)
    return size;
  const Kernel& kernel = filter->kernel;
  return {std::max(size[0] - std::max(kernel.width - 1, 0), 0),
          std::max(size[1] - std::max(kernel.height - 1, 0), 0), size[2]};
}

template <typename N>
std::vector<Color<N>> ApplyImaging(Arithmetic<N>& arithmetic,
                                   const Imaging& imaging,
                                   const Convolution* filter,
                                   const gl::Int3& size,
                                   std::vector<Color<N>> pixels) {
  for (Color<N>& color : pixels)
    LookUpColor(arithmetic, imaging.tables[0], color);
  if (filter != nullptr) {
    std::vector<Color<N>> convolved;
    ForEachPixel(ConvolvedSize(filter, size), [&](const gl::Int3& at) {
      const Color<N> color = Convolve(arithmetic, *filter, size, pixels, at);
      convolved.push_back(PerComponent([&](int c) {
        const N scaled = color[c] * imaging.post_convolution_scale[c];
        const double bias = imaging.post_convolution_bias[c];
        return arithmetic.Computed(scaled + bias,
                                   Magnitude(scaled) + Abs(bias));
      }));
    });
    pixels = std::move(convolved);
  }
  for (Color<N>& color : pixels) {
    LookUpColor(arithmetic, imaging.tables[1], color);
    LookUpColor(arithmetic, imaging.tables[2], color);
    color = Saturate(color);
  }
  return pixels;
}

template std::vector<Color<double>> ApplyImaging(Arithmetic<double>&,
                                                 const Imaging&,
                                                 const Convolution*,
                                                 const gl::Int3&,
                                                 std::vector<Color<double>>);
template std::vector<Color<Interval>> ApplyImaging(
    Arithmetic<Interval>&, const Imaging&, const Convolution*, const gl::Int3&,
    std::vector<Color<Interval>>);

}  // namespace texact
