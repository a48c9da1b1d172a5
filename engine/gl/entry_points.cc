#include "engine/gl/entry_points.h"

#include <algorithm>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "engine/gl/calls.h"

namespace texact::gl {

namespace {

#include "engine/gl/entry_points.inc"

std::vector<absl::string_view> ExtensionsOf(const Support& support) {
  return absl::StrSplit(support.extensions, ' ', absl::SkipEmpty());
}

}  // namespace

bool Support::IsIn(const Implementation& implementation) const {
  const bool core =
      implementation.is_es()
          ? in_es
          : version <= 11 || implementation.AtLeast(version / 10, version % 10);
  return core || std::ranges::any_of(ExtensionsOf(*this),
                                     [&](absl::string_view extension) {
                                       return implementation.Has(extension);
                                     });
}

std::string Describe(std::span<const Support> ways,
                     const Implementation& implementation) {
  const int version = std::ranges::min(ways, {}, &Support::version).version;
  std::vector<std::string> names;
  if (version != Support::kNever)
    names.push_back(absl::StrCat(implementation.is_es() ? "desktop " : "",
                                 "OpenGL ", version / 10, ".", version % 10));
  if (!implementation.is_es() && version == Support::kNever &&
      std::ranges::any_of(ways, &Support::in_es))
    names.emplace_back("OpenGL ES");
  for (const Support& way : ways) {
    for (const absl::string_view extension : ExtensionsOf(way)) {
      const std::string name = absl::StrCat("GL_", extension);
      if (std::ranges::count(names, name) == 0 &&
          (version == Support::kNever ||
           absl::StartsWith(extension, "OES") == implementation.is_es()))
        names.push_back(name);
    }
  }
  return absl::StrJoin(names, " or ");
}

std::span<const EntryPoint> EntryPoints() { return kEntryPoints; }

const EntryPoint* FindEntryPoint(absl::string_view name) {
  const EntryPoint* found = std::ranges::partition_point(
      kEntryPoints, [=](const EntryPoint& each) { return each.name < name; });
  return found != std::end(kEntryPoints) && found->name == name ? found
                                                                : nullptr;
}

std::vector<const EntryPoint*> Aliases(const EntryPoint& function) {
  std::vector aliases = {&kEntryPoints[function.core]};
  for (const EntryPoint& each : kEntryPoints) {
    if (each.core == function.core && &each != aliases[0])
      aliases.push_back(&each);
  }
  return aliases;
}

const EntryPoint* Claimed(const EntryPoint& function,
                          const Implementation& implementation) {
  if (function.support.IsIn(implementation)) return &function;
  const EntryPoint* claimed = nullptr;
  for (const EntryPoint* alias : Aliases(function)) {
    if (!alias->support.IsIn(implementation)) continue;
    // An EXT that ES shares with the desktop may take fewer values there.
    if (!implementation.is_es() || absl::EndsWith(alias->name, "OES"))
      return alias;
    if (claimed == nullptr) claimed = alias;
  }
  return claimed;
}

std::string EntryPointName(const std::string& function,
                           const Implementation& implementation) {
  const EntryPoint* known = FindEntryPoint(function);
  if (known == nullptr) return function;
  if (const EntryPoint* claimed = Claimed(*known, implementation))
    return claimed->name;
  // An export may be for a device whose extensions nobody knows yet.
  for (const char* vendor : {"ARB", "EXT", "OES"}) {
    if (implementation.is_es() == (*vendor == 'O') &&
        FindEntryPoint(function + vendor) != nullptr)
      return function + vendor;
  }
  return function;
}

}  // namespace texact::gl
