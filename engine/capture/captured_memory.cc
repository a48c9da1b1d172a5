#include "engine/capture/captured_memory.h"

#include <algorithm>
#include <cstring>
#include <iterator>
#include <utility>

#include "absl/strings/str_cat.h"

namespace texact {

namespace {

constexpr uintptr_t kPage = 4096;
// A block starts on a multiple of this, so that its arrays stay aligned.
constexpr uintptr_t kAlignment = 16;

gl::Given PlaceAt(uintptr_t address, std::string bytes = "") {
  return {.kind = gl::Given::Kind::kPlace,
          .number = static_cast<double>(address),
          .bytes = std::move(bytes)};
}

}  // namespace

gl::Given CapturedMemory::Point(const void* address) {
  Reach(address, 1);
  return PlaceAt(reinterpret_cast<uintptr_t>(address));
}

void CapturedMemory::Reach(const void* first, size_t size) {
  uintptr_t begin =
      reinterpret_cast<uintptr_t>(first) / kAlignment * kAlignment;
  uintptr_t end = reinterpret_cast<uintptr_t>(first) + size;
  auto next = stretches_.upper_bound(begin);
  if (next != stretches_.begin() && std::prev(next)->second > begin) --next;
  for (; next != stretches_.end() && next->first < end;
       next = stretches_.erase(next)) {
    begin = std::min(begin, next->first);
    end = std::max(end, next->second);
  }
  stretches_[begin] = end;
}

std::optional<gl::Command> CapturedMemory::Read(const void* first,
                                                size_t size) {
  Reach(first, size);
  const auto start = reinterpret_cast<uintptr_t>(first);
  const char* bytes = static_cast<const char*>(first);
  size_t begin = size;
  size_t end = 0;
  for (size_t i = 0; i < size;) {
    const size_t within = (start + i) % kPage;
    const size_t count = std::min(size - i, kPage - within);
    char* known = pages_.try_emplace(start + i - within, kPage, '\0')
                      .first->second.data() +
                  within;
    if (std::memcmp(known, bytes + i, count) != 0) {
      std::memcpy(known, bytes + i, count);
      begin = std::min(begin, i);
      end = i + count;
    }
    i += count;
  }
  if (end == 0) return std::nullopt;
  return gl::Command{nullptr,
                     {PlaceAt(start + begin, {bytes + begin, end - begin})}};
}

std::vector<gl::Command> CapturedMemory::MakeBlocks() {
  std::vector<gl::Command> commands;
  for (const auto& [begin, end] : stretches_) {
    const int id = static_cast<int>(blocks_.size());
    blocks_[begin] = std::make_shared<gl::Block>(
        gl::Block{id, absl::StrCat("client", id + 1), end - begin});
    commands.push_back({nullptr, {PlaceAt(end - 1, std::string(1, '\0'))}});
  }
  return commands;
}

void CapturedMemory::Name(gl::Given& given) const {
  for (gl::Given& each : given.pointers) Name(each);
  if (given.kind != gl::Given::Kind::kPlace || given.block) return;
  const auto& [begin, block] =
      *std::prev(blocks_.upper_bound(static_cast<uintptr_t>(given.number)));
  given.block = block;
  given.number -= static_cast<double>(begin);
}

}  // namespace texact
