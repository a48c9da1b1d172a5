#include "engine/base/pages.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>

namespace texact {

std::string CopySpending(std::span<char> from) {
  constexpr size_t kStride = kLargeBytes;
  static const auto kPage = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  std::string copy;
  copy.reserve(RoomForImage(from.size()));
  // Only pages that lie wholly inside can go.
  size_t spent = -reinterpret_cast<uintptr_t>(from.data()) % kPage;
  while (copy.size() < from.size()) {
    copy.append(&from[copy.size()],
                std::min(kStride, from.size() - copy.size()));
    if (copy.size() < spent + kStride / 2) continue;
    const size_t count = (copy.size() - spent) / kPage * kPage;
    madvise(&from[spent], count, MADV_DONTNEED);
    spent += count;
  }
  return copy;
}

}  // namespace texact
