#include "conformance/cases/suite.h"

#include <fnmatch.h>

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "conformance/cases/groups.h"
#include "engine/base/spelling.h"
#include "engine/base/status_macros.h"

namespace texact {

std::string NamePart::Lower(const std::string& name) {
  return absl::AsciiStrToLower(name == "TEXTURE_ENV_COLOR"
                                   ? "color"
                                   : absl::StripPrefix(name, "TEXTURE_"));
}

void Cases::Add(std::initializer_list<NamePart> name, Recipe recipe,
                uint32_t seed) {
  entries_.push_back({absl::StrJoin(name, ".",
                                    [](std::string* out, const NamePart& part) {
                                      out->append(part.text);
                                    }),
                      std::move(recipe), seed});
}

absl::StatusOr<Level> ParseLevel(absl::string_view name) {
  if (name == "quick") return Level::kQuick;
  if (name == "full") return Level::kFull;
  if (name == "exhaustive") return Level::kExhaustive;
  return Invalid("there is no level \"", name,
                 "\"; the levels are quick, full and exhaustive");
}

std::vector<Case> Suite(Level level, uint32_t seed) {
  Cases cases;
  for (const auto add :
       {AddBasicCases,        AddEnvironmentCases, AddCombineCases,
        AddMultitextureCases, AddWrapCases,        AddFilterCases,
        AddMipmapCases,       AddFormatCases,      AddPixelCases,
        AddUpdateCases,       AddLargeCases,       AddCompressionCases,
        AddCoordinateCases,   AddTexGenCases,      AddDepthCases,
        AddStateCases,        AddObjectCases,      AddQueryCases,
        AddErrorCases,        AddLightingCases,    AddFragmentCases,
        AddPrimitiveCases,    AddCurrentCases,     AddSequenceCases,
        AddBindingCases,      AddWalkCases,        AddEntryPointCases,
        AddArrayCases,        AddListCases,        AddBatchCases,
        AddUploadCases,       AddFramebufferCases, AddEmbeddedCases,
        AddExtensionCases,    AddCrossingCases}) {
    add(cases);
  }
  if (level >= Level::kFull) {
    AddPairCases(cases);
    AddRandomCases(cases, seed);
    AddAliasCases(cases);
    AddMoreWalks(cases, seed);
  }
  if (level >= Level::kExhaustive) AddEveryCombiner(cases);

  std::vector<Case> suite;
  for (Cases::Entry& entry : cases.entries()) {
    suite.push_back(
        {entry.name, [sketch_seed = HashBytes(entry.seed, entry.name),
                      recipe = std::move(entry.recipe)](
                         const gl::Implementation& implementation) {
           Sketch sketch(implementation, sketch_seed);
           recipe(sketch);
           return std::move(sketch).Finish();
         }});
  }
  return suite;
}

absl::Status KeepMatching(absl::string_view patterns,
                          std::vector<Case>& cases) {
  // A scene's name may hold commas and brackets.
  if (std::ranges::count(cases, std::string(patterns), &Case::name) != 0) {
    std::erase_if(cases,
                  [&](const Case& each) { return each.name != patterns; });
    return absl::OkStatus();
  }
  std::vector<std::string> globs =
      absl::StrSplit(patterns, ',', absl::SkipWhitespace());
  for (std::string& glob : globs) absl::StripAsciiWhitespace(&glob);
  const auto matches = [](const std::string& glob, const Case& each) {
    return fnmatch(glob.c_str(), each.name.c_str(), 0) == 0;
  };
  const auto idle = std::ranges::find_if(globs, [&](const std::string& glob) {
    return std::ranges::none_of(cases, std::bind_front(matches, glob));
  });
  if (!globs.empty() && idle == globs.end()) {
    std::erase_if(cases, [&](const Case& each) {
      return std::ranges::none_of(
          globs, [&](const std::string& glob) { return matches(glob, each); });
    });
    return absl::OkStatus();
  }
  if (!globs.empty()) patterns = *idle;
  std::vector<std::string> names;
  for (const Case& each : cases) {
    names.push_back(each.name);
    names.push_back(each.name.substr(0, each.name.find('.')) + ".*");
  }
  return Invalid("no case matches \"", patterns, "\" at this level",
                 DidYouMean(patterns, names));
}

void KeepShard(int index, int count, std::vector<Case>& cases) {
  std::vector<Case> kept;
  for (size_t i = index; i < cases.size(); i += count)
    kept.push_back(std::move(cases[i]));
  cases = std::move(kept);
}

}  // namespace texact
