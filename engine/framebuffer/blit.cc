#include "engine/framebuffer/blit.h"

#include <algorithm>
#include <cmath>

namespace texact {

namespace {

// Of a pixel: how far a driver may misplace a sample of a scaled copy.
constexpr double kSampleError = 1.0 / 64;

PixelRect Ordered(int x0, int y0, int x1, int y1) {
  return {std::min(x0, x1), std::min(y0, y1), std::max(x0, x1),
          std::max(y0, y1)};
}

// The ideal sample at (u, v). Bounds take all the pixels that it could draw on.
template <typename N>
Color<N> SampleAt(Arithmetic<N>& arithmetic, Operations<N>& source,
                  const PixelRect& rect, double u, double v, bool linear,
                  bool depth) {
  const auto at = [&](double x, double y) {
    return source.Read(std::clamp(ToInt(std::floor(x)), 0, rect.right - 1),
                       std::clamp(ToInt(std::floor(y)), 0, rect.top - 1),
                       depth);
  };
  const double a = u - 0.5 - std::floor(u - 0.5);
  const double b = v - 0.5 - std::floor(v - 0.5);
  Color<N> color = at(u, v);
  // At a pixel's centre, both filters give that pixel.
  if (a == 0 && b == 0) return color;
  if constexpr (Arithmetic<N>::kBounds) {
    const double reach = (linear ? 0.5 : 0) + kSampleError;
    for (const double x : {u - reach, u, u + reach}) {
      for (const double y : {v - reach, v, v + reach}) {
        const Color<N> other = at(x, y);
        color = PerComponent([&](int c) { return Hull(color[c], other[c]); });
      }
    }
  } else if (linear) {
    color = PerComponent([&](int c) {
      const auto row = [&](double y) {
        return Lerp(at(u - 0.5, y)[c], at(u + 0.5, y)[c], a);
      };
      return Lerp(row(v - 0.5), row(v + 0.5), b);
    });
  }
  return PerComponent([&](int c) {
    return arithmetic.Approximately(color[c],
                                    linear ? arithmetic.precision().filter : 0);
  });
}

}  // namespace

gl::Error Validate(const gl::BlitFramebuffer& call) {
  gl::Error error;
  if ((call.mask & ~(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT |
                     gl::STENCIL_BUFFER_BIT)) != 0)
    error.Add(gl::INVALID_VALUE, "the mask has a bit that is no buffer's");
  if (call.filter != gl::NEAREST && call.filter != gl::LINEAR)
    error.Add(gl::BadEnum("filter", call.filter));
  if (call.filter == gl::LINEAR && (call.mask & ~gl::COLOR_BUFFER_BIT) != 0)
    error.Add(gl::INVALID_OPERATION, "only colours can be filtered");
  return error;
}

bool Overlaps(const gl::BlitFramebuffer& call) {
  const PixelRect both = Ordered(call.x0, call.y0, call.x1, call.y1)
                             .Intersect(Ordered(call.from_x0, call.from_y0,
                                                call.from_x1, call.from_y1));
  return both.left < both.right && both.bottom < both.top;
}

template <typename N>
void Blit(Arithmetic<N>& arithmetic, const gl::BlitFramebuffer& call,
          const FragmentOperations& operations, Operations<N>& source,
          const PixelRect& source_rect, bool overlapping,
          Drawable<N>& destination) {
  const bool colors = (call.mask & gl::COLOR_BUFFER_BIT) != 0;
  const bool depths = (call.mask & gl::DEPTH_BUFFER_BIT) != 0;
  const FragmentOperations plain = {
      .scissor_test = operations.scissor_test,
      .scissor = operations.scissor,
      .depth_test = depths,
      .depth_function = CompareFunction::ALWAYS,
      .color_mask = {colors, colors, colors, colors}};
  Operations<N> writer(arithmetic, plain, destination.pixels());
  const PixelRect area =
      writer.window().Intersect(Ordered(call.x0, call.y0, call.x1, call.y1));
  if (Arithmetic<N>::kBounds && overlapping) {
    arithmetic.Undefined(
        "a blit's two rectangles overlap (ARB_framebuffer_object)");
    return writer.Spoil(area);
  }
  ShadedFragment<N> shaded = {};
  area.ForEach([&](int x, int y) {
    const double u = Lerp(call.from_x0, call.from_x1,
                          (x + 0.5 - call.x0) / (1.0 * call.x1 - call.x0));
    const double v = Lerp(call.from_y0, call.from_y1,
                          (y + 0.5 - call.y0) / (1.0 * call.y1 - call.y0));
    // A sample that is meant to be at a centre must be taken for one.
    const auto snap = [](double value) { return Round(value * 4096) / 4096; };
    if (!source_rect.Contains(ToInt(std::floor(u)), ToInt(std::floor(v)))) {
      if (Arithmetic<N>::kBounds) writer.Spoil({x, y, x + 1, y + 1});
      return;
    }
    const auto sample = [&](bool depth) {
      return SampleAt(arithmetic, source, source_rect, snap(u), snap(v),
                      call.filter == gl::LINEAR, depth);
    };
    shaded.fragment = {x, y};
    shaded.colors.Clear();
    shaded.colors.Add(sample(false));
    if (depths) shaded.depth = sample(true)[0];
    writer.Write(shaded);
  });
}

template void Blit(Arithmetic<double>&, const gl::BlitFramebuffer&,
                   const FragmentOperations&, Operations<double>&,
                   const PixelRect&, bool, Drawable<double>&);
template void Blit(Arithmetic<Interval>&, const gl::BlitFramebuffer&,
                   const FragmentOperations&, Operations<Interval>&,
                   const PixelRect&, bool, Drawable<Interval>&);

}  // namespace texact
