// How the kernels are built. It comes before any of Highway's headers.

#ifndef TEXACT_ENGINE_FAST_TARGETS_H_
#define TEXACT_ENGINE_FAST_TARGETS_H_

// A template's lanes must be counted at compile time. Few processors have SSSE3
// without SSE4, and each target lengthens the build.
#define HWY_DISABLED_TARGETS \
  (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)

// A function that is compiled by itself, with all its lambdas inside it.
#define TEXACT_STAGE __attribute__((noinline, flatten))

#endif  // TEXACT_ENGINE_FAST_TARGETS_H_
