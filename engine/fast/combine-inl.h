// The arithmetic of texture functions, the colour sum and fog. Each result is
// within a few parts in 10^7, before its scale.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_COMBINE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_COMBINE_INL_H_
#undef TEXACT_ENGINE_FAST_COMBINE_INL_H_
#else
#define TEXACT_ENGINE_FAST_COMBINE_INL_H_
#endif

#include "engine/fast/plan.h"
#include "engine/fast/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

template <Operation::Kind kKind>
void Apply(const Operation& operation, Batch& batch) {
  using enum Operation::Kind;
  std::array<const float*, 6> arguments = {};
  for (int i = 0; i < (kKind == kDot3 ? 6 : 4); ++i)
    arguments[i] = batch[operation.arguments[i]];
  float* result = batch[operation.result];
  const Floats bias = All(operation.bias);
  const Floats scale = All(operation.scale);
  for (int lane = 0, size = batch.size; lane < size; lane += kLanes) {
    const auto in = [&](int i) HWY_ATTR { return Load(arguments[i] + lane); };
    const auto centred = [&](int i) HWY_ATTR {
      return (in(i)-All(0.5F)) * (in(i + 1) - All(0.5F));
    };
    Floats value = in(0);
    if constexpr (kKind == kOneMinus) value = All(1.0F) - value;
    if constexpr (kKind == kProduct) value *= in(1);
    if constexpr (kKind == kSum) value += in(1);
    if constexpr (kKind == kDifference) value -= in(1);
    if constexpr (kKind == kLerp) value = Lerp(value, in(1), in(2));
    if constexpr (kKind == kProductPlus) value = (value * in(1)) + in(2);
    if constexpr (kKind == kProductMinus) value = (value * in(1)) - in(2);
    if constexpr (kKind == kSumOfProducts)
      value = (value * in(1)) + (in(2) * in(3));
    if constexpr (kKind == kDot3)
      value = (centred(0) + centred(2) + centred(4)) * All(4.0F);
    if constexpr (kKind >= kFogLinear) value = hn::Max(value, value * in(1));
    value = (value + bias) * scale;
    if constexpr (kKind == kFogExp) value = Exp(hn::Neg(value));
    if constexpr (kKind == kFogExp2) value = Exp(hn::Neg(value * value));
    Store(Clamp(value, 0, 1), result + lane);
  }
}

template <size_t... kKinds>
constexpr auto KernelsOf(std::index_sequence<kKinds...> /*kinds*/) {
  return std::array{Apply<static_cast<Operation::Kind>(kKinds)>...};
}

inline void Apply(const Operation& operation, Batch& batch) {
  static constexpr auto kKernels = KernelsOf(
      std::make_index_sequence<static_cast<size_t>(Operation::Kind::kFogExp2) +
                               1>());
  kKernels[static_cast<size_t>(operation.kind)](operation, batch);
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
