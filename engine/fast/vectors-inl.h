// The vector types, and the functions of them that the stages share.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_VECTORS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_VECTORS_INL_H_
#undef TEXACT_ENGINE_FAST_VECTORS_INL_H_
#else
#define TEXACT_ENGINE_FAST_VECTORS_INL_H_
#endif

#include <hwy/highway.h>

#include <cstdint>
#include <cstring>

#include "engine/fast/registers.h"
#include "engine/math/compare.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::CappedTag<float, kMostLanes> kFloats;
inline constexpr hn::RebindToSigned<decltype(kFloats)> kInts;
inline constexpr int kLanes = hn::MaxLanes(kFloats);

using Floats = hn::Vec<decltype(kFloats)>;
using Ints = hn::Vec<decltype(kInts)>;
using Mask = hn::Mask<decltype(kFloats)>;

// R, G, B and A.
using Colors = std::array<Floats, 4>;

HWY_INLINE Floats All(float value) { return hn::Set(kFloats, value); }
HWY_INLINE Ints All(int value) { return hn::Set(kInts, value); }
HWY_INLINE Floats Load(const float* from) { return hn::LoadU(kFloats, from); }
HWY_INLINE Ints Load(const int32_t* from) { return hn::LoadU(kInts, from); }
HWY_INLINE void Store(Floats values, float* to) {
  hn::StoreU(values, kFloats, to);
}
HWY_INLINE void Store(Ints values, int32_t* to) {
  hn::StoreU(values, kInts, to);
}
HWY_INLINE Ints Select(Mask mask, Ints yes, Ints no) {
  return hn::IfThenElse(hn::RebindMask(kInts, mask), yes, no);
}
HWY_INLINE Floats ToFloats(Ints values) {
  return hn::ConvertTo(kFloats, values);
}

HWY_INLINE Ints BitsOf(Floats values) { return hn::BitCast(kInts, values); }
HWY_INLINE Floats FromBits(Ints bits) { return hn::BitCast(kFloats, bits); }

// For numbers that an int holds. It spares the check that ConvertTo makes.
template <typename Vector>
HWY_INLINE auto Truncate(Vector values) {
  const hn::RebindToSigned<hn::DFromV<Vector>> ints;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3
  using Raw = decltype(hn::Zero(ints).raw);
  using Plain [[gnu::vector_size(sizeof(Raw))]] = int32_t;
  return hn::Vec<decltype(ints)>{
      reinterpret_cast<Raw>(__builtin_convertvector(values.raw, Plain))};
#else
  return hn::ConvertTo(ints, values);
#endif
}

// NaN becomes `low`, on which Min and Max differ between processors.
HWY_INLINE Floats Confine(Floats x, float low, float high) {
  return hn::Min(hn::IfThenElse(x > All(low), x, All(low)), All(high));
}

// For numbers.
HWY_INLINE Floats Clamp(Floats x, float low, float high) {
  return hn::Min(hn::Max(x, All(low)), All(high));
}

// The largest magnitude that Nearest takes.
inline constexpr float kLargestWhole = (1 << 22) - 2;

// Adding 1.5 * 2^23 leaves the rounded number in the low bits.
HWY_INLINE Ints Nearest(Floats x) {
  return hn::BitCast(kInts, x + All(12582912.0F)) - All(0x4B400000);
}

HWY_INLINE Floats Lerp(Floats a, Floats b, Floats t) {
  return a + ((b - a) * t);
}

// Within 0.008, and exact at powers of two. `x` is not negative.
HWY_INLINE Floats Log2(Floats x) {
  const Ints bits = hn::BitCast(kInts, x);
  const Floats fraction = ToFloats(bits & All(0x7FFFFF)) * All(0x1p-23F);
  return ToFloats(hn::ShiftRight<23>(bits) - All(127)) +
         (fraction * (All(1.34655F) - (All(0.34655F) * fraction)));
}

// e to the power of x, within 4 parts in 10^6.
HWY_INLINE Floats Exp(Floats x) {
  const Floats power = Confine(x * All(1.442695041F), -100, 100);
  const Ints whole = Nearest(power);
  const Floats r = (power - ToFloats(whole)) * All(0.693147181F);
  Floats sum = All(1.0F / 120);
  for (const float coefficient : {1.0F / 24, 1.0F / 6, 0.5F, 1.0F, 1.0F})
    sum = (sum * r) + All(coefficient);
  return sum * hn::BitCast(kFloats, hn::ShiftLeft<23>(whole + All(127)));
}

// Whether `a function b`.
HWY_INLINE Mask Compare(CompareFunction function, Floats a, Floats b) {
  const auto where = [&](double difference, Mask mask) HWY_ATTR {
    return Holds(function, difference) ? mask : hn::FirstN(kFloats, 0);
  };
  return hn::Or(where(-1, a < b), hn::Or(where(0, a == b), where(1, a > b)));
}

// The first lane's is the lowest.
template <typename Tag>
HWY_INLINE uint32_t BitsOfMask(Tag tag, hn::Mask<Tag> mask) {
  std::array<uint8_t, 8> bytes = {};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return bytes[0] | (bytes[1] << 8);
}

// `room` is how many pixels from there on are this thread's, at least one.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> LoadPixels(Tag tag, const int32_t* from, int room) {
  constexpr int kCount = hn::MaxLanes(Tag());
  if (HWY_LIKELY(room >= kCount)) return hn::LoadU(tag, from);
  std::array<int32_t, kCount> part = {};
  std::memcpy(part.data(), from, sizeof(int32_t) * room);
  return hn::LoadU(tag, part.data());
}

// `mask` has no lane beyond the room.
template <typename Tag>
HWY_INLINE void StorePixels(Tag tag, hn::Mask<Tag> mask, hn::Vec<Tag> values,
                            int32_t* to, [[maybe_unused]] int room) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  hn::BlendedStore(values, mask, tag, to);
#else
  constexpr int kCount = hn::MaxLanes(Tag());
  values = hn::IfThenElse(mask, values, LoadPixels(tag, to, room));
  if (HWY_LIKELY(room >= kCount)) return hn::StoreU(values, tag, to);
  std::array<int32_t, kCount> part;
  hn::StoreU(values, tag, part.data());
  std::memcpy(to, part.data(), sizeof(int32_t) * room);
#endif
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
