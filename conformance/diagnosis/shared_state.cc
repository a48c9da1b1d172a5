#include "conformance/diagnosis/shared_state.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "conformance/faults/rewrites.h"

namespace texact {

namespace {

constexpr size_t kMostGroups = 12;
constexpr size_t kMostPhrases = 3;

void AddParameter(const gl::SetParameter& set, StateUsed& state) {
  const std::string name =
      absl::StrCat("gl", gl::FamilyName(set.family), "'s ", GlName(set.pname));
  state.insert(name);
  if (set.values.size() == 1) {
    // The parameter's name is the first.
    const std::vector<gl::Enum> constants = ConstantsOf(set);
    state.insert(absl::StrCat(name, " = ",
                              constants.size() > 1
                                  ? GlName(constants[1])
                                  : absl::StrCat(set.values[0])));
  }
  if (absl::EndsWith(name, "_COLOR") &&
      std::ranges::any_of(set.values,
                          [](double value) { return value < 0 || value > 1; }))
    state.insert(name + " outside [0, 1]");
}

void AddCall(const gl::Call& call, StateUsed& state) {
  if (const auto* set = std::get_if<gl::SetParameter>(&call)) {
    AddParameter(*set, state);
    return;
  }
  const std::string function = CallName(call);
  state.insert(function);
  if (const auto* get = std::get_if<gl::GetParameter>(&call)) {
    state.insert("a query of " + GlName(get->pname));
  } else if (gl::RegionOf(call) == nullptr) {
    for (const gl::Enum constant : ConstantsOf(call))
      state.insert(absl::StrCat(function, "(", GlName(constant), ")"));
  }
  if (const auto* image = std::get_if<gl::TexImage>(&call)) {
    state.insert("the pixel format " + GlName(image->pixels.format));
    state.insert("the pixel type " + GlName(image->pixels.type));
  }
  if (const gl::Region* region = gl::RegionOf(call);
      region != nullptr && !region->offset) {
    state.insert("the internal format " + GlName(region->internal_format));
    if (region->border != 0) state.insert("border texels");
    if (region->level != 0) state.insert("mipmap levels");
    if (region->size[0] > 8192) state.insert("a very wide image");
    const int width =
        std::max(region->size[0], 0) - (2 * std::clamp(region->border, 0, 1));
    if (width > 0 && (width & (width - 1)) != 0)
      state.insert("a width that is no power of two");
  }
  if (const auto* draw = std::get_if<gl::Draw>(&call)) {
    constexpr std::array kWays = {"client arrays", "immediate mode",
                                  "interleaved arrays", "buffer objects"};
    state.insert(kWays[static_cast<int>(draw->submission)]);
    if (draw->mode < 4) state.insert(draw->mode == 0 ? "points" : "lines");
  }
}

using Phrases = std::vector<std::string>;

bool HasAll(const StateUsed& state, const Phrases& phrases) {
  return std::ranges::all_of(
      phrases, [&](const std::string& each) { return state.contains(each); });
}

// Adds phrases one at a time, each the one that best separates the failures
// from the passes by the F1 score. They come from `among`, unless that is null.
Phrases Separate(std::vector<const StateUsed*> failures,
                 std::vector<const StateUsed*> passes,
                 const StateUsed* among = nullptr) {
  const auto total = static_cast<double>(failures.size());
  Phrases phrases;
  for (double best = 0; phrases.size() < kMostPhrases;) {
    std::map<std::string, std::pair<int, int>> counts;
    for (const StateUsed* state : failures) {
      for (const std::string& phrase : *state) ++counts[phrase].first;
    }
    for (const StateUsed* state : passes) {
      for (const std::string& phrase : *state) ++counts[phrase].second;
    }
    std::string chosen;
    for (const auto& [phrase, count] : counts) {
      const double score = count.first / (total + count.first + count.second);
      if (score > best && (among == nullptr || among->contains(phrase)))
        std::tie(best, chosen) = std::pair(score, phrase);
    }
    if (chosen.empty()) break;
    phrases.push_back(chosen);
    // A further phrase has to earn its place.
    best *= 1.1;
    for (auto* states : {&failures, &passes})
      std::erase_if(*states, [&](const StateUsed* state) {
        return !state->contains(chosen);
      });
  }
  return phrases;
}

}  // namespace

StateUsed StateOf(const Script& script) {
  StateUsed state;
  for (const Instruction& instruction : script.instructions) {
    if (instruction.step >= 0) AddCall(instruction.call, state);
  }
  return state;
}

std::vector<StateGroup> GroupByState(std::span<const StateUsed> failures,
                                     std::span<const StateUsed> passes,
                                     const NeededState& needed) {
  std::vector<const StateUsed*> passing;
  for (const StateUsed& pass : passes) passing.push_back(&pass);
  std::vector<size_t> rest(failures.size());
  std::iota(rest.begin(), rest.end(), 0);
  std::vector<StateGroup> groups;
  while (!rest.empty()) {
    std::vector<const StateUsed*> failing(rest.size());
    std::ranges::transform(rest, failing.begin(),
                           [&](size_t i) { return &failures[i]; });
    Phrases phrases = groups.size() + 1 < kMostGroups && !passes.empty()
                          ? Separate(failing, passing)
                          : Phrases();
    // Passes lack much that a failure has by chance, and shrinking drops that.
    const auto first = std::ranges::find_if(
        rest, [&](size_t i) { return HasAll(failures[i], phrases); });
    if (std::optional<StateUsed> state =
            needed && !phrases.empty() ? needed(*first) : std::nullopt) {
      std::erase_if(*state, [&](const std::string& phrase) {
        return !failures[*first].contains(phrase);
      });
      phrases = Separate(failing, passing, &*state);
      std::rotate(rest.begin(), first, first + 1);
    }
    const auto alike = std::ranges::count_if(
        passes, [&](const StateUsed& pass) { return HasAll(pass, phrases); });
    StateGroup& group = groups.emplace_back();
    group.description =
        phrases.empty()
            ? "no state sets them apart"
            : absl::StrCat(
                  "the state in common is ", absl::StrJoin(phrases, " with "),
                  " (", alike,
                  alike == 1 ? " passing case has" : " passing cases have",
                  " it too)");
    std::erase_if(rest, [&](size_t i) {
      if (HasAll(failures[i], phrases)) group.members.push_back(i);
      return HasAll(failures[i], phrases);
    });
  }
  return groups;
}

}  // namespace texact
