// Lookups in floats, which build beside the other kernels.
#include "engine/base/vector_targets.h"
#include "engine/fast/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fast/float_lookups.cc"
#include <hwy/foreach_target.h>

#include "engine/fast/sample-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

void SampleFloats(const Lookup& lookup, Batch& batch) {
  static constexpr void (*kKernels[3][2])(const Lookup&, Batch&) = {
      {TextureSampler<1, false>::Sample, TextureSampler<1, true>::Sample},
      {TextureSampler<2, false>::Sample, TextureSampler<2, true>::Sample},
      {TextureSampler<3, false>::Sample, TextureSampler<3, true>::Sample}};
  kKernels[lookup.sampler->dimensions - 1][lookup.is_plain() ? 1 : 0](lookup,
                                                                      batch);
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texact::fast {

HWY_EXPORT(SampleFloats);

void SampleFloats(const Lookup& lookup, Batch& batch) {
  HWY_DYNAMIC_DISPATCH(SampleFloats)(lookup, batch);
}

}  // namespace texact::fast
#endif
