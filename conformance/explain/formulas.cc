#include "conformance/explain/formulas.h"

#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "engine/fragment/combine.h"

namespace texact {

namespace {

using Symbols = std::vector<std::pair<std::string, std::string>>;

std::string Line(const std::string& result, const std::string& formula,
                 const Symbols& symbols) {
  return absl::StrCat(result, " = ", formula, " = ",
                      absl::StrReplaceAll(formula, symbols));
}

std::string Real(double value) { return absl::StrFormat("%.4g", value + 0.0); }

// Tables 3.21 and 3.22.
const char* ColorFormula(EnvMode mode, BaseFormat format) {
  if (format == BaseFormat::ALPHA) return "Cp";
  if (mode == EnvMode::MODULATE) return "Cp * Cs";
  if (mode == EnvMode::ADD) return "Cp + Cs";
  if (mode == EnvMode::BLEND) return "Cp * (1 - Cs) + Cc * Cs";
  return mode == EnvMode::DECAL && format == BaseFormat::RGBA
             ? "Cp * (1 - As) + Cs * As"
             : "Cs";
}

const char* AlphaFormula(EnvMode mode, BaseFormat format) {
  if (format == BaseFormat::LUMINANCE || format == BaseFormat::RGB ||
      mode == EnvMode::DECAL)
    return "Ap";
  if (mode == EnvMode::REPLACE) return "As";
  if (mode == EnvMode::MODULATE || format != BaseFormat::INTENSITY)
    return "Ap * As";
  return mode == EnvMode::ADD ? "Ap + As" : "Ap * (1 - As) + Ac * As";
}

// Table 3.23.
const char* CombinerFormula(EnvMode mode, CombineFunction function) {
  using enum CombineFunction;
  if (mode == EnvMode::COMBINE4_NV)
    return function == ADD_SIGNED ? "Arg0 * Arg1 + Arg2 * Arg3 - 0.5"
                                  : "Arg0 * Arg1 + Arg2 * Arg3";
  switch (function) {
    case REPLACE:
      return "Arg0";
    case MODULATE:
      return "Arg0 * Arg1";
    case ADD:
      return "Arg0 + Arg1";
    case ADD_SIGNED:
      return "Arg0 + Arg1 - 0.5";
    case INTERPOLATE:
      return "Arg0 * Arg2 + Arg1 * (1 - Arg2)";
    case SUBTRACT:
      return "Arg0 - Arg1";
    case MODULATE_ADD_ATI:
      return "Arg0 * Arg2 + Arg1";
    case MODULATE_SIGNED_ADD_ATI:
      return "Arg0 * Arg2 + Arg1 - 0.5";
    case MODULATE_SUBTRACT_ATI:
      return "Arg0 * Arg2 - Arg1";
    default:
      return "4 * dot(Arg0 - 0.5, Arg1 - 0.5)";
  }
}

void AddCombiner(EnvMode mode, const Combiner& combiner, bool alpha,
                 const UnitInputs<double>& in,
                 std::vector<std::string>& lines) {
  Symbols symbols;
  std::vector<std::string> origins;
  for (int n = 0; n < ArgumentCount(mode, combiner.function); ++n) {
    const Color<double> value =
        PerComponent([&](int c) { return Argument(combiner, n, c, in); });
    symbols.emplace_back(absl::StrCat("Arg", n),
                         alpha ? Real(value[kAlpha]) : FormatReals(value, 3));
    origins.push_back(absl::StrCat(
        "Arg", n, " is ", gl::Name(gl::Untyped(combiner.operand[n])), " of ",
        gl::Name(gl::Untyped(combiner.source[n]))));
  }
  lines.push_back(absl::StrCat(
      alpha ? "alpha: " : "RGB: ", gl::Name(gl::Untyped(combiner.function)),
      ", scale ", combiner.scale, "; ", absl::StrJoin(origins, ", ")));
  lines.push_back(Line(alpha ? "  Av" : "  Cv",
                       CombinerFormula(mode, combiner.function), symbols));
}

}  // namespace

std::string FormatReals(const Color<double>& values, int count) {
  return absl::StrCat("(",
                      absl::StrJoin(std::span(values).first(count), ", ",
                                    [](std::string* out, double each) {
                                      out->append(Real(each));
                                    }),
                      ")");
}

std::vector<std::string> WriteOut(const TextureEnvironment& environment,
                                  const UnitInputs<double>& in) {
  const EnvMode mode = environment.mode;
  if (environment.combines()) {
    std::vector<std::string> lines;
    AddCombiner(mode, environment.rgb, /*alpha=*/false, in, lines);
    if (!GivesAlpha(environment.rgb.function))
      AddCombiner(mode, environment.alpha, /*alpha=*/true, in, lines);
    return lines;
  }
  if (!IsDefined(mode, in.format))
    return {"undefined; the reference passes Cp and Ap through"};
  const Symbols symbols = {
      {"Cp", FormatReals(in.previous, 3)}, {"Ap", Real(in.previous[kAlpha])},
      {"Cs", FormatReals(in.source(), 3)}, {"As", Real(in.source()[kAlpha])},
      {"Cc", FormatReals(in.constant, 3)}, {"Ac", Real(in.constant[kAlpha])}};
  return {Line("Cv", ColorFormula(mode, in.format), symbols),
          Line("Av", AlphaFormula(mode, in.format), symbols)};
}

}  // namespace texact
