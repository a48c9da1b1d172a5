// The levels that a lookup reads (sections 3.8.8 and 3.8.9). lambda is within
// 0.004.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_LEVELS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_LEVELS_INL_H_
#undef TEXACT_ENGINE_FAST_LEVELS_INL_H_
#else
#define TEXACT_ENGINE_FAST_LEVELS_INL_H_
#endif

#include <hwy/cache_control.h>

#include "engine/fast/lookup.h"
#include "engine/fast/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// The processor does not foresee a step to another row. The next rows of pixels
// will want the rows of texels on one side of `texel` or the other.
HWY_INLINE void PrefetchRows(const Level& level, ptrdiff_t texel) {
  const ptrdiff_t row = level.size[0];
  for (const int rows : {-2, 3}) {
    const uintptr_t address = reinterpret_cast<uintptr_t>(level.codes) +
                              (sizeof(int32_t) * (texel + (rows * row)));
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie outside the image.
    hwy::Prefetch(reinterpret_cast<const char*>(address));
  }
}

// What each fragment of a vector reads.
struct LevelChoice {
  // Twice the index in Lookup::levels, plus one for LINEAR.
  Ints key;
  // The share of the next level.
  Floats weight;
};

class LevelChooser {
 public:
  HWY_INLINE explicit LevelChooser(const Lookup& lookup)
      : LevelChooser(lookup, lookup.sampler->parameters) {}

  // Equations 3.18 to 3.20 and 3.27 to 3.29.
  HWY_INLINE LevelChoice Choose(Floats rho_squared) const {
    const Floats biased =
        (Log2(Confine(rho_squared, 0, kLargestFloat)) * All(0.5F)) + All(bias_);
    const Floats lambda = Clamp(biased, min_lod_, max_lod_);
    const Mask minified = lambda > All(switch_over_);
    const Floats level =
        hn::IfThenElseZero(minified, Clamp(lambda, 0, last_level_));
    const Floats whole =
        blends_ ? hn::Floor(level) : hn::Ceil(level - All(0.5F));
    return {hn::ShiftLeft<1>(Nearest(whole)) +
                Select(minified, All(min_linear_), All(mag_linear_)),
            blends_ ? level - whole : All(0.0F)};
  }

 private:
  HWY_INLINE LevelChooser(const Lookup& lookup,
                          const TextureParameters& parameters)
      : bias_(static_cast<float>(lookup.sampler->bias)),
        min_lod_(static_cast<float>(parameters.min_lod)),
        max_lod_(static_cast<float>(parameters.max_lod)),
        switch_over_(lookup.switch_over),
        last_level_(static_cast<float>(lookup.level_count - 1)),
        min_linear_(IsLinear(parameters.min_filter) ? 1 : 0),
        mag_linear_(IsLinear(parameters.mag_filter) ? 1 : 0),
        blends_(parameters.min_filter == Filter::NEAREST_MIPMAP_LINEAR ||
                parameters.min_filter == Filter::LINEAR_MIPMAP_LINEAR) {}

  float bias_;
  float min_lod_;
  float max_lod_;
  float switch_over_;
  float last_level_;
  int min_linear_;
  int mag_linear_;
  bool blends_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
