#include "engine/fast/plan.h"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace texact::fast {

namespace {

// A half whose value does not matter.
constexpr Value kAny = -1;

// What is held in pairs, the fastest choice first.
enum class Pairing : uint8_t { kAll, kTexels, kNone };

// A bound on the final colour's error, where 1 is kHalfOne. Floats add nothing
// that counts.
double ErrorOf(const Formula& formula, Pairing pairing) {
  const double each = pairing == Pairing::kAll ? 1 : 0;
  std::vector<double> errors;
  for (const Term& term : formula.terms) {
    double error = 0;
    for (const Value argument : term.arguments) error += errors[argument];
    switch (term.kind) {
      case Term::Kind::kConstant:
        error = each / 2;
        break;
      case Term::Kind::kVarying:
        error = 4 * each;
        break;
      case Term::Kind::kTexel:
        error = pairing == Pairing::kNone ? 0 : 4;
        break;
      case Term::Kind::kOperation:
        if (term.operation == Operation::kLerp)
          error -= Min(errors[term.arguments[0]], errors[term.arguments[1]]);
        if (term.operation == Operation::kDot3) error *= 2;
        error = term.operation > Operation::kDot3
                    ? each
                    : (error + (2 * each)) * term.scale;
    }
    errors.push_back(error);
  }
  return std::ranges::max(
      PerComponent([&](int c) { return errors[formula.color[c]]; }));
}

// Gives registers to what the final colour needs, and to nothing else.
class Planner {
 public:
  Planner(const Formula& formula, const ActiveUnits& active, Pairing pairing,
          Plan& plan)
      : formula_(formula), active_(active), pairing_(pairing), plan_(plan) {}

  void Run() {
    const std::array<Value, 4>& color = formula_.color;
    plan_.color = {Pair(color[0], color[2]), Pair(color[1], color[3])};
    const bool texel = std::ranges::all_of(std::array{0, 1, 2, 3}, [&](int c) {
      return TermOf(color[c]).kind == Term::Kind::kTexel &&
             TermOf(color[c]).index % 4 == c;
    });
    if (texel && plan_.lookups.size() == 1 &&
        plan_.lookups[0].method == Lookup::Method::kBytes)
      plan_.bytes = plan_.lookups[0].texel[0];
  }

  bool needs_fog() const { return needs_fog_; }

 private:
  struct Half {
    Register pair;
    int which;
  };

  const Term& TermOf(Value value) const { return formula_.terms[value]; }
  Register Fresh() { return plan_.register_count++; }

  Register Constant(int32_t bits) {
    const auto found = std::ranges::find(
        plan_.constants, bits, [](const auto& each) { return each[0]; });
    const auto index = static_cast<int>(found - plan_.constants.begin());
    if (found == plan_.constants.end())
      plan_.constants.emplace_back().values.fill(bits);
    return ~index;
  }

  Register Emit(const Step& step) {
    const auto found =
        std::ranges::find(plan_.steps, step, &std::pair<Step, Register>::first);
    return found != plan_.steps.end()
               ? found->second
               : plan_.steps.emplace_back(step, Fresh()).second;
  }

  const Lookup& LookupOf(const Term& texel) {
    const Sampler& sampler = active_.units[texel.index / 4].sampler;
    const auto found =
        std::ranges::find(plan_.lookups, &sampler, &Lookup::sampler);
    if (found != plan_.lookups.end()) return *found;
    Lookup& lookup = plan_.lookups.emplace_back(sampler);
    if (pairing_ == Pairing::kNone) lookup.method = Lookup::Method::kFloats;
    const bool wide = lookup.method == Lookup::Method::kFloats;
    for (int i = 0; i < (wide ? 4 : 2); ++i) {
      lookup.coordinates[i] = Fresh();
      lookup.texel[i] = Fresh();
    }
    lookup.rho_squared = Fresh();
    return lookup;
  }

  Register Interpolated(const std::array<int, 2>& channels) {
    const auto found =
        std::ranges::find(plan_.color_rows, channels, &ColorRow::channels);
    return found != plan_.color_rows.end()
               ? found->result
               : plan_.color_rows.emplace_back(ColorRow{channels, Fresh()})
                     .result;
  }

  // Whether the value comes about in a pair.
  bool IsPaired(Value value) {
    if (value == kAny) return false;
    const Term& term = TermOf(value);
    if (term.kind == Term::Kind::kTexel)
      return LookupOf(term).method != Lookup::Method::kFloats;
    return pairing_ == Pairing::kAll &&
           (term.kind == Term::Kind::kVarying
                ? term.index != VertexData::kFogCoord
                : term.kind == Term::Kind::kOperation &&
                      term.operation < Operation::kDot3);
  }

  // Where the value is free to be in either half, it is in `which`.
  Half HalfOf(Value value, int which) {
    const Term& term = TermOf(value);
    if (!IsPaired(value) || term.kind == Term::Kind::kOperation)
      return {which == 0 ? Pair(value, kAny) : Pair(kAny, value), which};
    if (term.kind == Term::Kind::kVarying) {
      const int channel = term.index - VertexData::kPrimary;
      const int low = channel & ~2;
      return {Interpolated({low, std::min(low + 2, VertexData::kColors - 1)}),
              channel / 2 % 2};
    }
    const Lookup& lookup = LookupOf(term);
    const int c = term.index % 4;
    return {lookup.method == Lookup::Method::kPairs
                ? lookup.texel[c % 2]
                : Emit({Step::Kind::kUnpack, {lookup.texel[0]}, {c % 2}}),
            c / 2};
  }

  Register Float(Value value) {
    const auto known = floats_.find(value);
    return known != floats_.end() ? known->second
                                  : floats_[value] = MakeFloat(value);
  }

  Register MakeFloat(Value value) {
    const Term& term = TermOf(value);
    if (IsPaired(value)) {
      const Half half = HalfOf(value, 0);
      return Emit({Step::Kind::kWiden, {half.pair}, {half.which}});
    }
    if (term.kind == Term::Kind::kConstant)
      return Constant(std::bit_cast<int32_t>(term.constant));
    if (term.kind == Term::Kind::kTexel)
      return LookupOf(term).texel[term.index % 4];
    if (term.kind == Term::Kind::kOperation)
      return Operate(Step::Kind::kOnFloats, term,
                     [&](size_t i) { return Float(term.arguments[i]); });
    if (term.index != VertexData::kFogCoord)
      return Interpolated({term.index - VertexData::kPrimary, 0});
    needs_fog_ = true;
    return plan_.fog_coord = Fresh();
  }

  Register Operate(Step::Kind kind, const Term& term, const auto& argument) {
    Step step = {.kind = kind,
                 .operation = term.operation,
                 .bias = term.bias,
                 .scale = term.scale};
    for (size_t i = 0; i < term.arguments.size(); ++i)
      step.arguments[i] = argument(i);
    return Emit(step);
  }

  Register Pair(Value low, Value high) {
    const auto known = pairs_.find({low, high});
    return known != pairs_.end() ? known->second
                                 : pairs_[{low, high}] = MakePair(low, high);
  }

  Register MakePair(Value low, Value high) {
    const std::array values = {low == kAny ? high : low,
                               high == kAny ? low : high};
    const Term& a = TermOf(values[0]);
    const Term& b = TermOf(values[1]);
    if (a.kind == Term::Kind::kConstant && b.kind == Term::Kind::kConstant)
      return Constant(ToPair(a.constant, b.constant));
    if (!IsPaired(low) && !IsPaired(high))
      return Emit({Step::Kind::kNarrow, {Float(values[0]), Float(values[1])}});
    if (a.kind == Term::Kind::kOperation && b.kind == a.kind &&
        a.operation == b.operation && a.bias == b.bias && a.scale == b.scale)
      return Operate(Step::Kind::kOnPairs, a, [&](size_t i) {
        return Pair(low == kAny ? kAny : a.arguments[i],
                    high == kAny ? kAny : b.arguments[i]);
      });
    const Half first = HalfOf(values[0], low == kAny ? 1 : 0);
    const Half second = HalfOf(values[1], high == kAny ? 0 : 1);
    if (first.pair == second.pair && (low == kAny || first.which == 0) &&
        (high == kAny || second.which == 1))
      return first.pair;
    return Emit({Step::Kind::kJoin,
                 {first.pair, second.pair},
                 {first.which, second.which}});
  }

  const Formula& formula_;
  const ActiveUnits& active_;
  Pairing pairing_;
  Plan& plan_;
  bool needs_fog_ = false;
  std::map<Value, Register> floats_;
  std::map<std::pair<Value, Value>, Register> pairs_;
};

}  // namespace

Plan::Plan(const State& state, const ActiveUnits& active, const Terms& terms) {
  const Formula formula(state, active, terms.white);
  const Pairing pairing =
      ErrorOf(formula, Pairing::kAll) <= terms.tolerance      ? Pairing::kAll
      : ErrorOf(formula, Pairing::kTexels) <= terms.tolerance ? Pairing::kTexels
                                                              : Pairing::kNone;
  paired = pairing == Pairing::kAll;
  // The planner keeps references to them.
  lookups.reserve(active.units.size());
  Planner planner(formula, active, pairing, *this);
  planner.Run();

  const auto colors = static_cast<int>(color_rows.size());
  back_rows = terms.two_sided ? colors : 0;
  row_count = kFirstColorRow + colors + back_rows;
  if (planner.needs_fog()) fog_row = row_count++;
  for (Lookup& lookup : lookups) {
    lookup.first_row = row_count;
    lookup.projective = !lookup.is_cube() &&
                        (terms.projective >> lookup.sampler->unit & 1) != 0;
    row_count += lookup.coordinate_count + (lookup.projective ? 1 : 0);
  }
}

}  // namespace texact::fast
