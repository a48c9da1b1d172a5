// The steps of a plan: texture functions, the colour sum and fog. In floats,
// each result is within a few parts in 10^7, before its scale.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_COMBINE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_COMBINE_INL_H_
#undef TEXACT_ENGINE_FAST_COMBINE_INL_H_
#else
#define TEXACT_ENGINE_FAST_COMBINE_INL_H_
#endif

#include <utility>

#include "engine/fast/batch.h"
#include "engine/fast/pairs-inl.h"
#include "engine/fast/plan.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// A register to read. A constant has one vector, which serves every lane.
class Input {
 public:
  Input() = default;
  HWY_INLINE Input(const Plan& plan, Batch& batch, Register index)
      : values_(index < 0
                    ? reinterpret_cast<const float*>(plan.constants[~index] + 0)
                    : batch[index]),
        lanes_(index < 0 ? 0 : -1) {}

  HWY_INLINE Floats floats(int lane) const {
    return Load(values_ + (lane & lanes_));
  }
  HWY_INLINE Ints bits(int lane) const { return BitsOf(floats(lane)); }

 private:
  const float* values_ = nullptr;
  ptrdiff_t lanes_ = 0;
};

template <Operation kOperation>
HWY_INLINE Floats OnFloats(const std::array<Input, 6>& inputs, int lane,
                           float bias, float scale) {
  using enum Operation;
  const auto in = [&](int i) HWY_ATTR { return inputs[i].floats(lane); };
  const auto centred = [&](int i) HWY_ATTR {
    return (in(i)-All(0.5F)) * (in(i + 1) - All(0.5F));
  };
  Floats value = in(0);
  if constexpr (kOperation == kOneMinus) value = All(1.0F) - value;
  if constexpr (kOperation == kProduct) value *= in(1);
  if constexpr (kOperation == kSum) value += in(1);
  if constexpr (kOperation == kDifference) value -= in(1);
  if constexpr (kOperation == kLerp) value = Lerp(value, in(1), in(2));
  if constexpr (kOperation == kProductPlus) value = (value * in(1)) + in(2);
  if constexpr (kOperation == kProductMinus) value = (value * in(1)) - in(2);
  if constexpr (kOperation == kSumOfProducts)
    value = (value * in(1)) + (in(2) * in(3));
  if constexpr (kOperation == kDot3)
    value = (centred(0) + centred(2) + centred(4)) * All(4.0F);
  if constexpr (kOperation >= kFogLinear) value = hn::Max(value, value * in(1));
  value = (value + All(bias)) * All(scale);
  if constexpr (kOperation == kFogExp) value = Exp(hn::Neg(value));
  if constexpr (kOperation == kFogExp2) value = Exp(hn::Neg(value * value));
  return Clamp(value, 0, 1);
}

// Only sums have a bias. It goes in first, since a sum stops at 1.
template <Operation kOperation>
HWY_INLINE Ints OnPairs(const std::array<Input, 6>& inputs, int lane,
                        Ints less) {
  using enum Operation;
  const auto in = [&](int i) HWY_ATTR { return inputs[i].bits(lane); };
  const auto product = [&](int i)
                           HWY_ATTR { return MultiplyPairs(in(i), in(i + 1)); };
  const auto sum = [&](Ints a, Ints b) HWY_ATTR {
    return MaxPairs(AddPairs(a, SubtractPairs(b, less)), All(0));
  };
  if constexpr (kOperation == kOneMinus) return OneMinusPairs(in(0));
  if constexpr (kOperation == kProduct) return product(0);
  if constexpr (kOperation == kSum) return sum(in(0), in(1));
  if constexpr (kOperation == kDifference)
    return MaxPairs(SubtractPairs(in(0), in(1)), All(0));
  if constexpr (kOperation == kLerp) return LerpPairs(in(0), in(1), in(2));
  if constexpr (kOperation == kProductPlus) return sum(product(0), in(2));
  if constexpr (kOperation == kProductMinus)
    return MaxPairs(SubtractPairs(product(0), in(2)), All(0));
  if constexpr (kOperation == kSumOfProducts)
    return sum(product(0), product(2));
  return in(0);
}

template <Step::Kind kKind, Operation kOperation = Operation::kCopy>
void TakeStep(const Plan& plan, const Step& given, float* result,
              Batch& batch) {
  using enum Step::Kind;
  const Step step = given;
  std::array<Input, 6> inputs;
  HWY_UNROLL(6)
  for (int i = 0; i < 6; ++i) inputs[i] = Input(plan, batch, step.arguments[i]);
  const Ints less = All(step.bias < 0 ? ToPair(0.5, 0.5) : 0);
  const int doublings =
      static_cast<int>(kKind == kOnPairs ? step.scale : 0) / 2;
  for (int lane = 0, size = batch.size; lane < size; lane += kLanes) {
    const auto half = [&](int i) HWY_ATTR {
      return hn::ShiftRightSame(inputs[i].bits(lane), 16 * step.halves[i]);
    };
    Ints bits;
    if constexpr (kKind == kOnFloats)
      bits = BitsOf(OnFloats<kOperation>(inputs, lane, step.bias, step.scale));
    if constexpr (kKind == kOnPairs) {
      bits = OnPairs<kOperation>(inputs, lane, less);
      for (int i = 0; i < doublings; ++i) bits = AddPairs(bits, bits);
    }
    if constexpr (kKind == kNarrow)
      bits = ToHalves(inputs[0].floats(lane)) |
             hn::ShiftLeft<16>(ToHalves(inputs[1].floats(lane)));
    if constexpr (kKind == kWiden)
      bits = BitsOf(ToFloats(half(0) & All(0xFFFF)) * All(1.0F / kHalfOne));
    if constexpr (kKind == kJoin)
      bits = (half(0) & All(0xFFFF)) | hn::ShiftLeft<16>(half(1));
    if constexpr (kKind == kUnpack)
      bits = Unpack(
          hn::ShiftRightSame(inputs[0].bits(lane), 8 * step.halves[0]))[0];
    Store(FromBits(bits), result + lane);
  }
}

template <Step::Kind kKind, size_t... kOperations>
constexpr auto KernelsOf(std::index_sequence<kOperations...> /*operations*/) {
  return std::array{TakeStep<kKind, static_cast<Operation>(kOperations)>...};
}

HWY_INLINE void TakeSteps(const Plan& plan, Batch& batch) {
  using enum Step::Kind;
  static constexpr auto kFloatKernels = KernelsOf<kOnFloats>(
      std::make_index_sequence<static_cast<size_t>(Operation::kFogExp2) + 1>());
  static constexpr auto kPairKernels = KernelsOf<kOnPairs>(
      std::make_index_sequence<static_cast<size_t>(Operation::kDot3)>());
  // In the order of Step::Kind.
  static constexpr std::array kOtherKernels = {
      TakeStep<kNarrow>, TakeStep<kWiden>, TakeStep<kJoin>, TakeStep<kUnpack>};
  for (const auto& [step, result] : plan.steps) {
    const auto operation = static_cast<size_t>(step.operation);
    (step.kind == kOnPairs    ? kPairKernels[operation]
     : step.kind == kOnFloats ? kFloatKernels[operation]
                              : kOtherKernels[static_cast<int>(step.kind) -
                                              static_cast<int>(kNarrow)])(
        plan, step, batch[result], batch);
  }
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
