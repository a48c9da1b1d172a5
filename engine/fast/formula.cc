#include "engine/fast/formula.h"

#include <algorithm>
#include <utility>

#include "engine/fragment/combine.h"
#include "engine/sampling/texel.h"

namespace texact::fast {

namespace {

using Channels = std::array<Value, 4>;

class FormulaWriter {
 public:
  FormulaWriter(const State& state, const ActiveUnits& active, Formula& formula)
      : state_(state),
        active_(active),
        terms_(formula.terms),
        color_(formula.color) {}

  void Run(bool white) {
    for (Channels& source : sources_) source.fill(Constant(1));
    for (int i = 0; i < std::ssize(active_.units); ++i)
      sources_[active_.units[i].sampler.unit] = SourceOf(i);
    primary_ = PerComponent([&](int c) {
      return white ? Constant(1) : Varying(VertexData::kPrimary + c);
    });
    previous_ = primary_;
    for (const ActiveUnit& unit : active_.units) {
      if (!unit.defined) continue;
      unit_ = &unit;
      previous_ = unit.environment->combines()
                      ? Combine()
                      : PerComponent([&](int c) { return ApplyFunction(c); });
    }
    color_ = previous_;
    const bool sum =
        state_.lighting.enabled ? active_.separate_specular : state_.color_sum;
    for (int c = 0; c < 3 && sum; ++c)
      color_[c] = Emit(Operation::kSum,
                       {color_[c], Varying(VertexData::kSecondary + c)});
    if (state_.fog.enabled) ApplyFog();
  }

 private:
  Value Add(Term term) {
    const auto value =
        static_cast<Value>(std::ranges::find(terms_, term) - terms_.begin());
    if (value == std::ssize(terms_)) terms_.push_back(std::move(term));
    return value;
  }

  Value Constant(double value) {
    return Add({Term::Kind::kConstant, static_cast<float>(value)});
  }

  Value Varying(int datum) {
    return Add({.kind = Term::Kind::kVarying, .index = datum});
  }

  Value Emit(Operation operation, std::vector<Value> arguments, double bias = 0,
             double scale = 1) {
    if (bias == 0 && scale == 1) {
      const bool product = operation == Operation::kProduct;
      if (operation == Operation::kCopy ||
          (product && arguments[1] == Constant(1)))
        return arguments[0];
      if (product && arguments[0] == Constant(1)) return arguments[1];
    }
    return Add({.kind = Term::Kind::kOperation,
                .operation = operation,
                .arguments = std::move(arguments),
                .bias = static_cast<float>(bias),
                .scale = static_cast<float>(scale)});
  }

  // Gives (Cs, As). Table 3.20 gives each channel as 0, 1, or one of tau's,
  // which are told apart by these numbers.
  Channels SourceOf(int index) {
    const Vec4 picked =
        SourceColor<double>(active_.units[index].sampler, {2, 3, 4, 5});
    return PerComponent([&](int c) {
      return picked[c] < 2 ? Constant(picked[c])
                           : Add({.kind = Term::Kind::kTexel,
                                  .index = (4 * index) + ToInt(picked[c]) - 2});
    });
  }

  Value EnvironmentColor(int c) {
    return Constant(unit_->environment->color[c]);
  }

  // Tables 3.21 and 3.22.
  Value ApplyFunction(int c) {
    const BaseFormat format = unit_->sampler.format;
    const EnvMode mode = unit_->environment->mode;
    const Channels& source = sources_[unit_->sampler.unit];
    const Value p = previous_[c];
    const Value s = source[c];
    if (PassesThrough(format, c)) return p;
    if (mode == EnvMode::REPLACE) return s;
    if (mode == EnvMode::DECAL)
      return c == kAlpha ? p
             : format == BaseFormat::RGB
                 ? s
                 : Emit(Operation::kLerp, {p, s, source[kAlpha]});
    if (mode == EnvMode::MODULATE ||
        (c == kAlpha && format != BaseFormat::INTENSITY))
      return Emit(Operation::kProduct, {p, s});
    return mode == EnvMode::BLEND
               ? Emit(Operation::kLerp, {p, EnvironmentColor(c), s})
               : Emit(Operation::kSum, {p, s});
  }

  // Tables 3.24 and 3.25.
  Value Argument(const Combiner& combiner, int n, int c) {
    const Operand operand = combiner.operand[n];
    if (operand == Operand::SRC_ALPHA ||
        operand == Operand::ONE_MINUS_SRC_ALPHA)
      c = kAlpha;
    const Value value = [&] {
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
               : Emit(Operation::kOneMinus, {value});
  }

  // Table 3.23.
  Value CombineChannel(const Combiner& combiner, int c, double scale) {
    using enum CombineFunction;
    const auto arg = [&](int n) { return Argument(combiner, n, c); };
    const double bias = combiner.function == ADD_SIGNED ||
                                combiner.function == MODULATE_SIGNED_ADD_ATI
                            ? -0.5
                            : 0;
    const auto emit = [&](Operation kind, std::vector<Value> arguments) {
      return Emit(kind, std::move(arguments), bias, scale);
    };
    if (unit_->environment->mode == EnvMode::COMBINE4_NV)
      return emit(Operation::kSumOfProducts, {arg(0), arg(1), arg(2), arg(3)});
    switch (combiner.function) {
      case REPLACE:
        return emit(Operation::kCopy, {arg(0)});
      case MODULATE:
        return emit(Operation::kProduct, {arg(0), arg(1)});
      case ADD:
      case ADD_SIGNED:
        return emit(Operation::kSum, {arg(0), arg(1)});
      case INTERPOLATE:
        return emit(Operation::kLerp, {arg(1), arg(0), arg(2)});
      case SUBTRACT:
        return emit(Operation::kDifference, {arg(0), arg(1)});
      case MODULATE_ADD_ATI:
      case MODULATE_SIGNED_ADD_ATI:
        return emit(Operation::kProductPlus, {arg(0), arg(2), arg(1)});
      case MODULATE_SUBTRACT_ATI:
        return emit(Operation::kProductMinus, {arg(0), arg(2), arg(1)});
      default:
        break;
    }
    std::vector<Value> pairs(6);
    for (int i = 0; i < 6; ++i) pairs[i] = Argument(combiner, i % 2, i / 2);
    // The extension's DOT3 functions take no scale.
    return Emit(
        Operation::kDot3, pairs, 0,
        combiner.function == DOT3_RGB_EXT || combiner.function == DOT3_RGBA_EXT
            ? 1
            : scale);
  }

  Channels Combine() {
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
    const std::vector<Value> arguments = {
        Varying(VertexData::kFogCoord),
        Constant(fog.source == FogSource::FOG_COORD ? 1 : -1)};
    const double range = fog.end == fog.start ? 1 : fog.end - fog.start;
    const Value f = fog.mode == FogMode::LINEAR
                        ? Emit(Operation::kFogLinear, arguments, -fog.end,
                               Clamp(-1 / range, -kLargestFloat, kLargestFloat))
                        : Emit(fog.mode == FogMode::EXP ? Operation::kFogExp
                                                        : Operation::kFogExp2,
                               arguments, 0, fog.density);
    for (int c = 0; c < 3; ++c)
      color_[c] =
          Emit(Operation::kLerp, {Constant(fog.color[c]), color_[c], f});
  }

  const State& state_;
  const ActiveUnits& active_;
  std::vector<Term>& terms_;
  Channels& color_;
  std::array<Channels, gl::kUnitCount> sources_ = {};
  Channels primary_ = {};
  Channels previous_ = {};
  const ActiveUnit* unit_ = nullptr;
};

}  // namespace

Formula::Formula(const State& state, const ActiveUnits& active, bool white) {
  FormulaWriter(state, active, *this).Run(white);
}

}  // namespace texact::fast
