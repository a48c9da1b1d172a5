#include "engine/fast/plan_cache.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <optional>
#include <tuple>

namespace texact::fast {

namespace {

// All that decides whether the secondary colour is added, beside the units.
int ColorSumOf(const State& state) {
  if (!state.lighting.enabled) return state.color_sum ? 1 : 0;
  return state.lighting.color_control == ColorControl::SINGLE_COLOR ? 2 : 3;
}

// Of what programs change most, and may change to any number of values.
size_t HashOf(const State& state, const EnabledUnits& enabled,
              const Terms& terms) {
  size_t hash = (terms.tolerance * 2) + (terms.white ? 1 : 0);
  const auto add = [&hash](size_t value) { hash = (hash * 1000003) + value; };
  const auto add_sum = [&](double extra, const Vec4& color) {
    add(std::bit_cast<uint64_t>(extra + color[0] + (3 * color[1]) +
                                (5 * color[2]) + (7 * color[3])));
  };
  const Fog& fog = state.fog;
  if (fog.enabled) add_sum(fog.density + fog.start + fog.end, fog.color);
  for (const EnabledUnits::Unit& each : enabled) {
    const TextureUnit& unit = state.units[each.index];
    add(unit.binding[gl::Ordinal(each.target)]);
    add(gl::Untyped(unit.environment.mode));
    add_sum(unit.environment.lod_bias, unit.environment.color);
  }
  return hash;
}

}  // namespace

EnabledUnits::EnabledUnits(const State& state) {
  constexpr std::array<bool, kTargetCount> kNone = {};
  for (int index = 0; index < gl::kUnitCount; ++index) {
    const TextureUnit& unit = state.units[index];
    if (std::memcmp(&unit.enabled, &kNone, sizeof kNone) == 0) continue;
    if (const std::optional<TextureTarget> target = EnabledTarget(unit))
      units_[count_++] = {index, *target, &state.Bound(index, *target)};
  }
}

PlanCache::Entry::Entry(const State& state, const EnabledUnits& enabled,
                        const Terms& terms)
    : terms_(terms),
      fog_(state.fog),
      color_sum_(ColorSumOf(state)),
      active_(state),
      plan_(state, active_, terms) {
  for (const auto& [index, target, bound] : enabled) {
    const TextureUnit& unit = state.units[index];
    const Texture& texture = *bound;
    const int ordinal = gl::Ordinal(target);
    units_.push_back({index, target, unit.binding[ordinal], unit.stale[ordinal],
                      unit.environment, texture.parameters});
    for (int face = 0; face < kCubeFaces; ++face) {
      for (const auto& [level, image] : texture.faces[face])
        units_.back().images.push_back({face, level, &image,
                                        image.texels.codes(),
                                        static_cast<const ImageShape&>(image)});
    }
  }
}

bool PlanCache::Entry::SeenUnit::Suits(
    const State& state, const EnabledUnits::Unit& enabled) const {
  const TextureUnit& unit = state.units[index];
  const int ordinal = gl::Ordinal(target);
  if (enabled.index != index || enabled.target != target ||
      unit.binding[ordinal] != name || unit.stale[ordinal] != stale ||
      unit.environment != environment)
    return false;
  const Texture& texture = *enabled.texture;
  auto seen = images.begin();
  for (int face = 0; face < kCubeFaces; ++face) {
    for (const auto& [level, image] : texture.faces[face]) {
      if (seen == images.end() || seen->face != face || seen->level != level ||
          seen->image != &image || seen->codes != image.texels.codes() ||
          seen->shape != static_cast<const ImageShape&>(image))
        return false;
      ++seen;
    }
  }
  return seen == images.end() && texture.parameters == parameters;
}

bool PlanCache::Entry::Suits(const State& state, const EnabledUnits& enabled,
                             const Terms& terms) const {
  if (terms != terms_ || ColorSumOf(state) != color_sum_ ||
      ((state.fog.enabled || fog_.enabled) && state.fog != fog_))
    return false;
  return std::ranges::equal(
      units_, enabled,
      [&](const SeenUnit& seen, const EnabledUnits::Unit& unit) {
        return seen.Suits(state, unit);
      });
}

const PlanCache::Entry& PlanCache::Find(const State& state,
                                        const EnabledUnits& enabled,
                                        const Terms& terms) {
  const size_t hash = HashOf(state, enabled, terms);
  for (auto [each, end] = entries_.equal_range(hash); each != end; ++each) {
    if (each->second.Suits(state, enabled, terms)) return each->second;
  }
  return entries_
      .emplace(std::piecewise_construct, std::tuple(hash),
               std::tie(state, enabled, terms))
      ->second;
}

}  // namespace texact::fast
