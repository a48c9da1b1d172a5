#include "engine/program/drawable.h"

#include <atomic>
#include <utility>

namespace texact {

namespace {

gl::Implementation WithBits(const ChannelBits& color_bits, int depth_bits) {
  const gl::Implementation& reference = gl::Implementation::Reference();
  std::map<gl::Enum, double> limits = {{gl::DEPTH_BITS, depth_bits}};
  for (int c = 0; c < 4; ++c) limits[gl::Nth(gl::RED_BITS, c)] = color_bits[c];
  return {reference.version(), reference.extensions(), std::move(limits)};
}

std::atomic<uint64_t> last_id = 0;

}  // namespace

Drawable::Drawable(int width, int height, const ChannelBits& color_bits,
                   int depth_bits, uint64_t id)
    : id(id != 0 ? id : ++last_id),
      implementation(WithBits(color_bits, depth_bits)),
      canvas(implementation, width, height) {}

}  // namespace texact
