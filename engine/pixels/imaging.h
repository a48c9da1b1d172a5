// The imaging subset's colour tables and convolution, as they apply to a
// texture's pixels (section 3.6.5).
//
//   const Convolution* filter = imaging.FilterFor(2);
//   gl::Int3 stored = ConvolvedSize(filter, given);
//   pixels = ApplyImaging(arithmetic, imaging, filter, given, pixels);

#ifndef TEXACT_ENGINE_PIXELS_IMAGING_H_
#define TEXACT_ENGINE_PIXELS_IMAGING_H_

#include <algorithm>
#include <array>
#include <vector>

#include "engine/gl/typed_enums.h"
#include "engine/math/arithmetic.h"
#include "engine/math/vector.h"
#include "engine/pixels/layout.h"

namespace texact {

// The contents of a table or a filter, with luminance and intensity spread over
// the channels that they apply to.
struct Kernel {
  // Tables 3.13 and 3.14.
  bool AppliesTo(int channel) const {
    return channel == kAlpha
               ? format != BaseFormat::LUMINANCE && format != BaseFormat::RGB
               : format != BaseFormat::ALPHA;
  }

  BaseFormat format = BaseFormat::RGBA;
  int width = 0;
  int height = 0;
  std::vector<Vec4> entries;
  // A step of the resolution that a table may be stored at.
  double step = 0;
};

// What is done to a table's or a filter's pixels as it is defined.
struct ImagingStage {
  bool enabled = false;
  Vec4 scale = {1, 1, 1, 1};
  Vec4 bias = {};
  Kernel kernel;
};

struct Convolution : ImagingStage {
  BorderMode border_mode = BorderMode::REDUCE;
  Vec4 border_color = {};
};

struct Imaging {
  bool is_enabled() const {
    return std::ranges::any_of(tables, &ImagingStage::enabled) ||
           std::ranges::any_of(filters, &ImagingStage::enabled);
  }

  // Null if an image of that many dimensions is not convolved.
  const Convolution* FilterFor(int dimensions) const {
    if (dimensions == 3) return nullptr;
    const Convolution& filter = filters[dimensions == 1      ? 0
                                        : filters[1].enabled ? 1
                                                             : 2];
    return filter.enabled ? &filter : nullptr;
  }

  // In the order of their constants, from COLOR_TABLE and from CONVOLUTION_1D.
  std::array<ImagingStage, 3> tables;
  std::array<Convolution, 3> filters;
  Vec4 post_convolution_scale = {1, 1, 1, 1};
  Vec4 post_convolution_bias = {};
};

// A negative size is left for validation to find.
gl::Int3 ConvolvedSize(const Convolution* filter, gl::Int3 size);

// `pixels` has `size`, in memory order, and is not yet clamped. The result is
// clamped, and has the convolved size.
template <typename N>
std::vector<Color<N>> ApplyImaging(Arithmetic<N>& arithmetic,
                                   const Imaging& imaging,
                                   const Convolution* filter,
                                   const gl::Int3& size,
                                   std::vector<Color<N>> pixels);

}  // namespace texact

#endif  // TEXACT_ENGINE_PIXELS_IMAGING_H_
