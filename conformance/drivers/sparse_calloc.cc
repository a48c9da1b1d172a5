#include "conformance/drivers/sparse_calloc.h"

#include <dlfcn.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

namespace texact {

namespace {

constexpr size_t kPage = 4096;
// Smaller blocks are cheap to clear, and larger ones come zeroed from the
// system.
constexpr size_t kSmallest = 128 << 10;
constexpr size_t kLargest = 1 << 20;

bool sparse = false;

[[maybe_unused]] void* SparseCalloc(size_t bytes) {
  static constexpr std::array<char, kPage> kZeros = {};
  char* block = static_cast<char*>(std::malloc(bytes));
  // Keeps the compiler from reasoning about what malloc left there.
  asm volatile("" : "+r"(block) : : "memory");
  for (size_t at = 0; block != nullptr && at < bytes; at += kPage) {
    const size_t size = std::min(kPage, bytes - at);
    if (std::memcmp(block + at, kZeros.data(), size) != 0)
      std::memset(block + at, 0, size);
  }
  return block;
}

}  // namespace

void UseSparseCalloc() {
  // Freed blocks must stay in the heap, to be found still zero next time.
  // NOLINTBEGIN(concurrency-mt-unsafe)
  sparse = mallopt(M_MMAP_THRESHOLD, 2 * kLargest) == 1 &&
           mallopt(M_TRIM_THRESHOLD, 1 << 30) == 1;
  // NOLINTEND(concurrency-mt-unsafe)
}

}  // namespace texact

// A sanitizer brings an allocator of its own.
#ifndef __SANITIZE_ADDRESS__
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" void* calloc(size_t count, size_t size) noexcept {
  size_t bytes = 0;
  if (texact::sparse && !__builtin_mul_overflow(count, size, &bytes) &&
      bytes >= texact::kSmallest && bytes <= texact::kLargest) {
    return texact::SparseCalloc(bytes);
  }
  static const auto kNext =
      reinterpret_cast<decltype(&calloc)>(dlsym(RTLD_NEXT, "calloc"));
  return kNext(count, size);
}
#endif
