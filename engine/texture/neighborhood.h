// The latitude of filters and encoders that the specification leaves to the
// implementation. Whatever it does, a result must resemble the texels nearby.

#ifndef TEXACT_ENGINE_TEXTURE_NEIGHBORHOOD_H_
#define TEXACT_ENGINE_TEXTURE_NEIGHBORHOOD_H_

#include <array>
#include <cstdint>
#include <vector>

#include "engine/gl/calls.h"
#include "engine/math/vector.h"
#include "engine/state/texture.h"

namespace texact {

class Neighborhoods {
 public:
  // Looks `radius` texels each way on every axis, wrapping at the edges.
  Neighborhoods(const Image& image, int radius);

  // The range of the texels around `at`, widened by a quarter of itself at each
  // end for kernels with negative lobes.
  Color<Interval> Around(const gl::Int3& at) const;

 private:
  // The complements of the least codes, and then the greatest codes, so that
  // the greater of each is the wider.
  using Codes = std::array<uint32_t, 8>;

  size_t Index(const gl::Int3& at) const;

  gl::Int3 size_;
  ChannelBits bits_;
  std::vector<Codes> ranges_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_TEXTURE_NEIGHBORHOOD_H_
