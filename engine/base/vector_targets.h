// How the kernels are built. It comes before any of Highway's headers.

#ifndef TEXACT_ENGINE_BASE_VECTOR_TARGETS_H_
#define TEXACT_ENGINE_BASE_VECTOR_TARGETS_H_

// A template's lanes must be counted at compile time. Each target lengthens the
// build: few processors have SSSE3 without SSE4, and the x86 targets that are
// better than HWY_AVX3, which have lower bits, add nothing that is used.
#define HWY_DISABLED_TARGETS                                               \
  (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3 | \
   (HWY_AVX3 - 1))

// Every arm64 processor has NEON, so there is nothing to choose. To choose,
// Highway would ask for the cryptographic extension too, and GCC could then not
// inline a vector's constructor into std::array's. The second name is its
// switch for that.
#ifdef __aarch64__
#define HWY_COMPILE_ONLY_STATIC
#define TOOLCHAIN_MISS_SYS_AUXV_H
#endif

// A function that is compiled by itself, with all its lambdas inside it.
#define TEXACT_STAGE __attribute__((noinline, flatten))

#endif  // TEXACT_ENGINE_BASE_VECTOR_TARGETS_H_
