// Large strings that change hands without being in memory twice.

#ifndef TEXACT_ENGINE_BASE_PAGES_H_
#define TEXACT_ENGINE_BASE_PAGES_H_

#include <cstddef>
#include <span>
#include <string>

namespace texact {

// A string of this size is worth the care.
inline constexpr size_t kLargeBytes = 1 << 20;

// An image's rows may be padded on its way to GL. With this much room, a large
// one need not move. What is never used takes no memory.
constexpr size_t RoomForImage(size_t size) { return size + (size / 8) + 64; }

// A copy of `from`, with that room. The pages of `from` go back to the system
// as they are copied, so what it holds afterwards means nothing.
std::string CopySpending(std::span<char> from);

}  // namespace texact

#endif  // TEXACT_ENGINE_BASE_PAGES_H_
