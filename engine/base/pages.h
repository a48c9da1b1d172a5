// Large strings that change hands without being in memory twice.

#ifndef TEXACT_ENGINE_BASE_PAGES_H_
#define TEXACT_ENGINE_BASE_PAGES_H_

#include <cstddef>
#include <span>
#include <string>

namespace texact {

// A string of this size is worth the care.
inline constexpr size_t kLargeBytes = 1 << 20;

// What an image's bytes may grow by, on their way to GL, without being moved.
inline constexpr size_t kSpareBytes = 64;

// A copy of `from`, with kSpareBytes of room. The pages of `from` go back to
// the system as they are copied, so what it holds afterwards means nothing.
std::string CopySpending(std::span<char> from);

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_PAGES_H_
