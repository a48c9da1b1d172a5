#include "engine/pipeline/active_units.h"

#include <algorithm>
#include <string>

#include "absl/strings/str_cat.h"
#include "engine/fragment/combine.h"
#include "engine/fragment/texture_function.h"

namespace texact {

namespace {

using Kind = gl::Diagnostic::Kind;

// The first unit that the combiners read and that is not among `units`, or -1.
int MissingSource(const TextureEnvironment& environment,
                  const std::vector<ActiveUnit>& units) {
  if (!environment.combines()) return -1;
  for (const Combiner* combiner : {&environment.rgb, &environment.alpha}) {
    for (int n = 0; n < ArgumentCount(environment.mode, combiner->function);
         ++n) {
      const int read = SourceUnit(combiner->source[n]);
      if (read >= 0 && std::ranges::none_of(units, [&](const ActiveUnit& unit) {
            return unit.sampler.unit == read;
          }))
        return read;
    }
    if (GivesAlpha(environment.rgb.function)) break;
  }
  return -1;
}

// Why the unit's function is undefined, or empty.
std::string WhyUndefined(ActiveUnit& unit,
                         const std::vector<ActiveUnit>& units) {
  const TextureEnvironment& environment = *unit.environment;
  unit.defined = false;
  if (!IsDefined(environment.mode, unit.sampler.format)) {
    return absl::StrCat("DECAL on ", gl::Name(gl::Untyped(unit.sampler.format)),
                        " is undefined (table 3.21)");
  }
  const bool four = environment.mode == EnvMode::COMBINE4_NV;
  for (const Combiner* combiner : {&environment.rgb, &environment.alpha}) {
    if (four && combiner->function != CombineFunction::ADD &&
        combiner->function != CombineFunction::ADD_SIGNED) {
      return absl::StrCat("COMBINE4_NV with ",
                          gl::Name(gl::Untyped(combiner->function)),
                          " is undefined (NV_texture_env_combine4)");
    }
  }
  const int missing = MissingSource(environment, units);
  // NV_texture_env_combine4 reads a disabled unit as white, though the core
  // specification still calls the result undefined.
  unit.defined = missing < 0 || four;
  if (missing < 0) return "";
  return absl::StrCat("a combiner reads unit ", missing,
                      ", which is disabled or incomplete, so the result is "
                      "undefined (section 3.8.16)");
}

}  // namespace

std::vector<int> ActiveUnits::indices() const {
  std::vector<int> result;
  result.reserve(units.size());
  for (const ActiveUnit& unit : units) result.push_back(unit.sampler.unit);
  return result;
}

ActiveUnits::ActiveUnits(const State& state)
    : separate_specular(state.lighting.color_control ==
                        ColorControl::SEPARATE_SPECULAR_COLOR) {
  for (int index = 0; index < gl::kUnitCount; ++index) {
    const TextureUnit& unit = state.units[index];
    const std::optional<TextureTarget> target = EnabledTarget(unit);
    if (!target) continue;
    if (const int ordinal = gl::Ordinal(*target);
        unit.stale[ordinal] && unit.binding[ordinal] != 0) {
      undefined = true;
      diagnostics.push_back(
          {Kind::kUndefinedResult,
           absl::StrCat(
               "unit ", index,
               ": its texture has not been bound again since the other context "
               "was current (OpenGL 3.3, appendix D.3)")});
    }
    if (const std::string why = Incompleteness(state.Bound(index, *target));
        !why.empty()) {
      diagnostics.push_back(
          {Kind::kIncompleteTexture,
           absl::StrCat("unit ", index, " is off because its ",
                        gl::Name(gl::Untyped(*target)), " (name ",
                        unit.binding[gl::Ordinal(*target)],
                        ") is incomplete: ", why, " (section 3.8.10)")});
      continue;
    }
    units.push_back({MakeSampler(state, index, *target), &unit.environment});
    if (unit.environment.lighting_mode == LightingMode::TEXTURE_PRE_SPECULAR_HP)
      separate_specular = true;
  }
  for (ActiveUnit& unit : units) {
    const std::string why = WhyUndefined(unit, units);
    if (why.empty()) continue;
    undefined = true;
    diagnostics.push_back(
        {Kind::kUndefinedResult,
         absl::StrCat("unit ", unit.sampler.unit, ": ", why)});
  }
}

}  // namespace texact
