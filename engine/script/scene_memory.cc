#include "engine/script/scene_memory.h"

#include <algorithm>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/base/text.h"
#include "engine/pixels/formats.h"
#include "engine/script/client_memory.h"
#include "engine/script/fields.h"

namespace texact {

namespace {

constexpr size_t kLongestName = 64;

gl::Enum TypeOf(const v1::Memory& step) {
  return EnumOr(step.has_type(), step.type(),
                step.data().empty() ? gl::FLOAT : gl::UNSIGNED_BYTE);
}

}  // namespace

absl::StatusOr<double> SceneMemory::Declare(const v1::Memory& step) {
  const std::string& name = step.name();
  if (name.empty() || name.size() > kLongestName || name == "NULL" ||
      absl::ascii_isdigit(name[0]) || !std::ranges::all_of(name, [](char c) {
        return absl::ascii_isalnum(c) || c == '_';
      }))
    return BadField("name", "is \"", ToValidUtf8(name.substr(0, kLongestName)),
                    "\"; it takes a C identifier of up to ", kLongestName,
                    " letters");
  const DataType* type = FindDataType(TypeOf(step));
  if (type == nullptr || type->packed() || type->name == gl::BITMAP)
    return BadField("type", "is ", gl::Name(TypeOf(step)),
                    "; it takes a plain type, such as FLOAT or UNSIGNED_SHORT");
  if (step.values().empty() == step.data().empty())
    return BadField("values and data", "are both ",
                    step.data().empty() ? "missing" : "set", "; give one");
  if (name == kMappedName) return 0;
  const double end = 1.0 * step.offset() +
                     static_cast<double>(step.data().size()) +
                     (1.0 * step.values_size() * type->bytes);
  if (end > kMostClientBytes)
    return absl::ResourceExhaustedError("it reaches beyond 1 GiB");
  std::shared_ptr<gl::Block>& block = named_[name];
  if (!block) block = std::make_shared<gl::Block>(gl::Block{next_id_++, name});
  const auto before = static_cast<double>(block->size);
  block->size = static_cast<size_t>(std::max(before, end));
  return static_cast<double>(block->size) - before;
}

std::shared_ptr<const gl::Block> SceneMemory::AddBlock(size_t size) {
  const int id = next_id_++;
  return std::make_shared<gl::Block>(gl::Block{id, "", size});
}

char* SceneMemory::Visit(const gl::Given& place) {
  std::vector<char>& contents = contents_[place.block->id];
  if (contents.empty()) {
    // The spare byte gives an empty block an address.
    contents.resize(place.block->size + 1);
    regions_[reinterpret_cast<uintptr_t>(contents.data())] = place.block->size;
  }
  char* first = contents.data() + static_cast<size_t>(place.number);
  std::ranges::copy(place.bytes, first);
  return first;
}

void SceneMemory::Lend(const void* first, size_t size) {
  regions_[loans_.emplace_back(reinterpret_cast<uintptr_t>(first))] = size;
}

void SceneMemory::EndLoans() {
  for (const uintptr_t first : loans_) regions_.erase(first);
  loans_.clear();
}

bool SceneMemory::Covers(const void* first, double size) const {
  const auto address = reinterpret_cast<uintptr_t>(first);
  auto region = regions_.upper_bound(address);
  if (region == regions_.begin()) return false;
  --region;
  return static_cast<double>(address - region->first) + size <=
         static_cast<double>(region->second);
}

absl::StatusOr<gl::Given> WrittenBy(const v1::Memory& step) {
  gl::Given place = {.kind = gl::Given::Kind::kPlace,
                     .number = 1.0 * step.offset(),
                     .bytes = step.data()};
  if (step.values().empty()) return place;
  place.type = TypeOf(step);
  ASSIGN_OR_RETURN(
      place.bytes,
      EncodeValues(place.type, {step.values().data(),
                                static_cast<size_t>(step.values_size())}));
  return place;
}

}  // namespace texact
