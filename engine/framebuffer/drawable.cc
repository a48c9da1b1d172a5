#include "engine/framebuffer/drawable.h"

#include <atomic>
#include <map>
#include <utility>

namespace texact {

namespace {

gl::Implementation WithBits(const gl::Implementation& driver,
                            const ChannelBits& color_bits, int depth_bits,
                            int stencil_bits) {
  std::map<gl::Enum, double> limits = driver.limits();
  limits[gl::DEPTH_BITS] = depth_bits;
  limits[gl::STENCIL_BITS] = stencil_bits;
  for (int c = 0; c < 4; ++c) limits[gl::Nth(gl::RED_BITS, c)] = color_bits[c];
  return {driver.version(), driver.extensions(), std::move(limits),
          driver.texel_sizes()};
}

std::atomic<uint64_t> last_id = 0;

}  // namespace

template <typename N>
Drawable<N>::Drawable(const gl::Implementation& driver, int width, int height)
    : id_(++last_id),
      implementation_(&driver),
      pixels_(driver, width, height) {}

template <typename N>
Drawable<N>::Drawable(const gl::Implementation& driver, int width, int height,
                      const ChannelBits& color_bits, int depth_bits,
                      int stencil_bits)
    : id_(++last_id),
      changed_(WithBits(driver, color_bits, depth_bits, stencil_bits)),
      implementation_(&*changed_),
      pixels_(*implementation_, width, height) {}

template class Drawable<double>;
template class Drawable<Interval>;

}  // namespace texact
