#include "engine/fast/plan.h"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>

#include "engine/fragment/combine.h"
#include "engine/sampling/level_of_detail.h"
#include "engine/sampling/texel.h"

namespace texact::fast {

namespace {

using Kind = Operation::Kind;

// Sections 3.8.13 to 3.10, with registers in place of numbers.
class Planner {
 public:
  Planner(const State& state, const ActiveUnits& active, Plan& plan)
      : state_(state), active_(active), plan_(plan) {}

  void Run(bool varying_color) {
    for (ColorRegisters& source : sources_) source.fill(Constant(1));
    for (const ActiveUnit& unit : active_.units)
      sources_[unit.sampler.unit] = AddLookup(unit.sampler);
    primary_ = PerComponent([&](int c) {
      return varying_color
                 ? Interpolate(VertexData::kPrimary + c, true)
                 : Constant(Clamp(Mid(state_.current.color[c]), 0, 1));
    });
    previous_ = primary_;
    for (const ActiveUnit& unit : active_.units) {
      if (!unit.defined) continue;
      unit_ = &unit;
      previous_ = unit.environment->combines()
                      ? Combine()
                      : PerComponent([&](int c) { return ApplyFunction(c); });
    }
    plan_.color = previous_;
    const bool sum = state_.color_sum ||
                     (state_.lighting.enabled && active_.separate_specular);
    for (int c = 0; c < 3 && sum; ++c)
      plan_.color[c] =
          Emit(Kind::kSum,
               {plan_.color[c], Interpolate(VertexData::kSecondary + c, true)});
    if (state_.fog.enabled) ApplyFog();
    DropUnusedVaryings();
  }

 private:
  Register Fresh() { return plan_.register_count++; }

  Register Constant(double value) {
    const auto narrow = static_cast<float>(value);
    const auto found = std::ranges::find(plan_.constants, narrow,
                                         &std::pair<Register, float>::second);
    return found != plan_.constants.end()
               ? found->first
               : plan_.constants.emplace_back(Fresh(), narrow).first;
  }

  int AddPlane(int datum) {
    plan_.data.push_back(datum);
    return kFirstDataPlane + static_cast<int>(plan_.data.size()) - 1;
  }

  // It gets its plane once it is known to be used.
  Register Interpolate(int datum, bool clamped) {
    return plan_.varyings.emplace_back(Varying{datum, Fresh(), clamped}).result;
  }

  void DropUnusedVaryings() {
    std::erase_if(plan_.varyings, [&](const Varying& varying) {
      const auto reads = [&](const auto& registers) {
        return std::ranges::count(registers, varying.result) > 0;
      };
      return !reads(plan_.color) &&
             std::ranges::none_of(plan_.operations, reads,
                                  &Operation::arguments);
    });
    plan_.w = Fresh();
    for (Varying& varying : plan_.varyings)
      varying.plane = AddPlane(varying.plane);
  }

  Register Emit(Kind kind, const std::array<Register, 6>& arguments,
                double bias = 0, double scale = 1) {
    if (bias == 0 && scale == 1) {
      if (kind == Kind::kCopy ||
          (kind == Kind::kProduct && arguments[1] == Constant(1)))
        return arguments[0];
      if (kind == Kind::kProduct && arguments[0] == Constant(1))
        return arguments[1];
    }
    const Operation wanted = {kind, 0, arguments, static_cast<float>(bias),
                              static_cast<float>(scale)};
    for (const Operation& each : plan_.operations) {
      if (each.kind == kind && each.arguments == arguments &&
          each.bias == wanted.bias && each.scale == wanted.scale)
        return each.result;
    }
    return plan_.operations.emplace_back(wanted).result = Fresh();
  }

  // Gives (Cs, As).
  ColorRegisters AddLookup(const Sampler& sampler) {
    const bool cube = sampler.target == TextureTarget::TEXTURE_CUBE_MAP;
    const TexelArray& base = sampler.image(0, 0).texels;
    Arithmetic<double> arithmetic(*state_.implementation);
    Lookup& lookup = plan_.lookups.emplace_back(Lookup{
        .sampler = &sampler,
        .first_plane = kFirstDataPlane + static_cast<int>(plan_.data.size()),
        .coordinate_count = cube || sampler.depth ? 3 : sampler.dimensions,
        .needs_lambda = NeedsLevelOfDetail(sampler),
        .switch_over =
            static_cast<float>(SwitchOverPoint(arithmetic, sampler.parameters)),
        .level_count = sampler.last_level() + 1,
        .channel_bytes = base.channel_bytes(),
        .one = PerComponent([&](int c) {
          return static_cast<float>(Max(FixedOne(base.bits()[c]), 1.0));
        }),
        .coordinates = PerComponent([&](int) { return Fresh(); }),
        .rho_squared = Fresh(),
        .texel = PerComponent([&](int) { return Fresh(); })});
    const int first = VertexData::kTexCoord + (4 * sampler.unit);
    for (int axis = 0; axis < lookup.coordinate_count; ++axis)
      AddPlane(first + axis);
    if (!cube) AddPlane(first + 3);
    for (int c = 0; c < 4 && lookup.is_plain(); ++c)
      lookup.border_codes |=
          static_cast<uint32_t>(Round(sampler.parameters.border_color[c] *
                                      FixedOne(base.bits()[c])))
          << (8 * c);
    for (const std::vector<const Image*>& face : sampler.images) {
      for (const Image* image : face) {
        Level& level = lookup.levels.emplace_back(
            Level{image->texels.codes(), image->size, image->border});
        for (int axis = 0; axis < 3; ++axis)
          level.scale[axis] =
              static_cast<float>(TexelsPerUnit(sampler, *image, axis));
      }
    }

    // Table 3.20 gives each channel as 0, 1, or one of tau's, which are told
    // apart by these numbers.
    const Vec4 picked = SourceColor<double>(sampler, {2, 3, 4, 5});
    return PerComponent([&](int c) {
      return picked[c] < 2 ? Constant(picked[c])
                           : lookup.texel[ToInt(picked[c]) - 2];
    });
  }

  Register EnvironmentColor(int c) {
    return Constant(unit_->environment->color[c]);
  }

  // Tables 3.21 and 3.22.
  Register ApplyFunction(int c) {
    const BaseFormat format = unit_->sampler.format;
    const EnvMode mode = unit_->environment->mode;
    const ColorRegisters& source = sources_[unit_->sampler.unit];
    const Register p = previous_[c];
    const Register s = source[c];
    if (PassesThrough(format, c)) return p;
    if (mode == EnvMode::REPLACE) return s;
    if (mode == EnvMode::DECAL)
      return c == kAlpha ? p
             : format == BaseFormat::RGB
                 ? s
                 : Emit(Kind::kLerp, {p, s, source[kAlpha]});
    if (mode == EnvMode::MODULATE ||
        (c == kAlpha && format != BaseFormat::INTENSITY))
      return Emit(Kind::kProduct, {p, s});
    return mode == EnvMode::BLEND
               ? Emit(Kind::kLerp, {p, EnvironmentColor(c), s})
               : Emit(Kind::kSum, {p, s});
  }

  // Tables 3.24 and 3.25.
  Register Argument(const Combiner& combiner, int n, int c) {
    const Operand operand = combiner.operand[n];
    if (operand == Operand::SRC_ALPHA ||
        operand == Operand::ONE_MINUS_SRC_ALPHA)
      c = kAlpha;
    const Register value = [&] {
      switch (combiner.source[n]) {
        case Source::TEXTURE:
          return sources_[unit_->sampler.unit][c];
        case Source::CONSTANT:
          return EnvironmentColor(c);
        case Source::PRIMARY_COLOR:
          return primary_[c];
        case Source::PREVIOUS:
          return previous_[c];
        case Source::ZERO:
          return Constant(0);
        case Source::ONE:
          return Constant(1);
        default:
          return sources_[SourceUnit(combiner.source[n])][c];
      }
    }();
    return operand == Operand::SRC_COLOR || operand == Operand::SRC_ALPHA
               ? value
               : Emit(Kind::kOneMinus, {value});
  }

  // Table 3.23.
  Register CombineChannel(const Combiner& combiner, int c, double scale) {
    using enum CombineFunction;
    const auto arg = [&](int n) { return Argument(combiner, n, c); };
    const double bias = combiner.function == ADD_SIGNED ||
                                combiner.function == MODULATE_SIGNED_ADD_ATI
                            ? -0.5
                            : 0;
    const auto emit = [&](Kind kind, const std::array<Register, 6>& arguments) {
      return Emit(kind, arguments, bias, scale);
    };
    if (unit_->environment->mode == EnvMode::COMBINE4_NV)
      return emit(Kind::kSumOfProducts, {arg(0), arg(1), arg(2), arg(3)});
    switch (combiner.function) {
      case REPLACE:
        return emit(Kind::kCopy, {arg(0)});
      case MODULATE:
        return emit(Kind::kProduct, {arg(0), arg(1)});
      case ADD:
      case ADD_SIGNED:
        return emit(Kind::kSum, {arg(0), arg(1)});
      case INTERPOLATE:
        return emit(Kind::kLerp, {arg(1), arg(0), arg(2)});
      case SUBTRACT:
        return emit(Kind::kDifference, {arg(0), arg(1)});
      case MODULATE_ADD_ATI:
      case MODULATE_SIGNED_ADD_ATI:
        return emit(Kind::kProductPlus, {arg(0), arg(2), arg(1)});
      case MODULATE_SUBTRACT_ATI:
        return emit(Kind::kProductMinus, {arg(0), arg(2), arg(1)});
      default:
        break;
    }
    std::array<Register, 6> pairs = {};
    for (int i = 0; i < 6; ++i) pairs[i] = Argument(combiner, i % 2, i / 2);
    // The extension's DOT3 functions take no scale.
    return Emit(
        Kind::kDot3, pairs, 0,
        combiner.function == DOT3_RGB_EXT || combiner.function == DOT3_RGBA_EXT
            ? 1
            : scale);
  }

  ColorRegisters Combine() {
    const TextureEnvironment& environment = *unit_->environment;
    return PerComponent([&](int c) {
      const bool own_alpha =
          c == kAlpha && !GivesAlpha(environment.rgb.function);
      return CombineChannel(
          own_alpha ? environment.alpha : environment.rgb, c,
          c == kAlpha ? environment.alpha.scale : environment.rgb.scale);
    });
  }

  // The factor is of (|c| + bias) scale, or for a given coordinate of (c +
  // bias) scale.
  void ApplyFog() {
    const Fog& fog = state_.fog;
    const std::array<Register, 6> arguments = {
        Interpolate(VertexData::kFogCoord, false),
        Constant(fog.source == FogSource::FOG_COORD ? 1 : -1)};
    const double range = fog.end == fog.start ? 1 : fog.end - fog.start;
    const Register f =
        fog.mode == FogMode::LINEAR
            ? Emit(Kind::kFogLinear, arguments, -fog.end,
                   Clamp(-1 / range, -kLargestFloat, kLargestFloat))
            : Emit(fog.mode == FogMode::EXP ? Kind::kFogExp : Kind::kFogExp2,
                   arguments, 0, fog.density);
    for (int c = 0; c < 3; ++c)
      plan_.color[c] =
          Emit(Kind::kLerp, {Constant(fog.color[c]), plan_.color[c], f});
  }

  const State& state_;
  const ActiveUnits& active_;
  Plan& plan_;
  std::array<ColorRegisters, gl::kUnitCount> sources_ = {};
  ColorRegisters primary_ = {};
  ColorRegisters previous_ = {};
  const ActiveUnit* unit_ = nullptr;
};

// The most by which the operations multiply an error in the texels.
double Gain(const Plan& plan) {
  std::vector<double> gains(plan.register_count);
  for (const Lookup& lookup : plan.lookups) {
    for (const Register channel : lookup.texel) gains[channel] = 1;
  }
  for (const Operation& operation : plan.operations) {
    double sum = 0;
    for (const Register argument : operation.arguments) sum += gains[argument];
    gains[operation.result] =
        sum * Abs(operation.scale) * (operation.kind == Kind::kDot3 ? 2 : 1);
  }
  return std::ranges::max(
      PerComponent([&](int c) { return gains[plan.color[c]]; }));
}

bool IsNarrow(const Lookup& lookup) {
  const Sampler& sampler = *lookup.sampler;
  const TextureParameters& parameters = sampler.parameters;
  return lookup.is_plain() && lookup.coordinate_count == 2 &&
         IsLinear(parameters.min_filter) && IsLinear(parameters.mag_filter) &&
         !ReachesBorder(parameters.wrap[0]) &&
         !ReachesBorder(parameters.wrap[1]) &&
         std::ranges::all_of(sampler.image(0, 0).texels.bits(),
                             [](int bits) { return bits == 8 || bits == 0; });
}

bool Tiles(const Lookup& lookup, int axis) {
  const Level& base = lookup.levels[0];
  return lookup.sampler->parameters.wrap[axis] == Wrap::REPEAT &&
         base.border[axis] == 0 &&
         std::has_single_bit<unsigned>(base.size[axis]);
}

bool CopiesTexels(const Plan& plan) {
  if (!plan.overwrites || plan.lookups.size() != 1) return false;
  const Lookup& lookup = plan.lookups[0];
  const Sampler& sampler = *lookup.sampler;
  return plan.color == lookup.texel && lookup.is_plain() &&
         sampler.dimensions == 2 && lookup.levels.size() == 1 &&
         !lookup.needs_lambda &&
         sampler.parameters.mag_filter == Filter::NEAREST &&
         std::ranges::count(lookup.one, 255) == 4;
}

}  // namespace

Plan::Plan(const State& state, const ActiveUnits& active, bool varying_color)
    : fragment_operations(&state.operations) {
  Planner(state, active, *this).Run(varying_color);
  const FragmentOperations& tests = state.operations;
  overwrites = !tests.alpha_test && !tests.depth_test && !tests.blend &&
               std::ranges::count(tests.color_mask, true) == 4;
  copies_texels = CopiesTexels(*this);
  // Blending may triple the error, which then stays below half a step.
  constexpr double kMostGain = 12;
  const bool tolerant = Gain(*this) <= kMostGain;
  for (Lookup& lookup : lookups) {
    lookup.narrow = tolerant && IsNarrow(lookup);
    lookup.tiles = Tiles(lookup, 0) && Tiles(lookup, 1);
  }
}

}  // namespace texact::fast
