#include "engine/gl/constants.h"

#include <algorithm>
#include <bit>
#include <map>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace texact::gl {

namespace {

constexpr Constant kConstants[] = {
#include "engine/gl/constants.inc"
};

// Below this, a number means something else in each group.
constexpr uint32_t kLeastUnique = 0x100;

bool IsInGroup(const Constant& constant, absl::string_view group) {
  return !group.empty() &&
         absl::StrContains(absl::StrCat(" ", constant.groups, " "),
                           absl::StrCat(" ", group, " "));
}

}  // namespace

std::span<const Constant> Constants() { return kConstants; }

const Constant* FindConstant(absl::string_view name) {
  static const auto* const kByName = [] {
    auto* map = new std::map<absl::string_view, const Constant*>;
    for (const Constant& each : kConstants) map->emplace(each.name, &each);
    return map;
  }();
  const auto found = kByName->find(name);
  return found == kByName->end() ? nullptr : found->second;
}

std::vector<const Constant*> Meanings(uint32_t value,
                                      const Parameter& parameter) {
  std::vector<const Constant*> meant;
  std::vector<const Constant*> others;
  for (const Constant& each : kConstants) {
    if (each.value != value) continue;
    if (IsInGroup(each, parameter.group)) {
      meant.push_back(&each);
    } else if (value > kLeastUnique && parameter.use != Use::kBits &&
               !absl::StrContains(each.groups, "Mask")) {
      others.push_back(&each);
    }
  }
  meant.insert(meant.end(), others.begin(), others.end());
  return meant;
}

std::vector<const Constant*> ConstantsFor(uint32_t value,
                                          const Parameter& parameter) {
  if (parameter.use == Use::kBoolean && value <= 1)
    return {FindConstant(value == 0 ? "FALSE" : "TRUE")};
  if (parameter.use != Use::kConstant && parameter.use != Use::kBits) return {};
  std::vector<const Constant*> whole = Meanings(value, parameter);
  if (!whole.empty()) return {whole[0]};
  std::vector<const Constant*> bits;
  for (uint32_t rest = value; rest != 0 && parameter.use == Use::kBits;) {
    const uint32_t bit = std::bit_floor(rest);
    whole = Meanings(bit, parameter);
    if (whole.empty()) return {};
    bits.push_back(whole[0]);
    rest -= bit;
  }
  return bits;
}

}  // namespace texact::gl
