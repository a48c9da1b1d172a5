#include "engine/gl/enum.h"

#include <algorithm>
#include <iterator>
#include <unordered_map>

#include "absl/strings/str_format.h"

namespace texact::gl {

namespace {

struct Entry {
  Enum value;
  const char* name;
};

constexpr Entry kEntries[] = {
#define TEXACT_GL_ENUM(name, number) {name, #name},
#include "engine/gl/enum_table.inc"
#undef TEXACT_GL_ENUM
};

const Entry* Find(Enum value) {
  const Entry* entry = std::ranges::find(kEntries, value, &Entry::value);
  return entry == std::end(kEntries) ? nullptr : entry;
}

}  // namespace

std::string Name(Enum value) {
  const Entry* entry = Find(value);
  return entry != nullptr
             ? entry->name
             : absl::StrFormat("0x%04X", static_cast<uint32_t>(value));
}

bool HasName(Enum value) { return Find(value) != nullptr; }

Enum FromName(const std::string& name) {
  static const auto* const kByName = [] {
    auto* map = new std::unordered_map<std::string, Enum>;
    for (const Entry& entry : kEntries) map->emplace(entry.name, entry.value);
    return map;
  }();
  const auto found = kByName->find(name);
  return found == kByName->end() ? ZERO : found->second;
}

}  // namespace texact::gl
