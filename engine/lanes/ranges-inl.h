// Interval, and the double that it is made of, with a value for each of several
// fragments. Every operation rounds as its namesake in interval.h does, and
// treats NaN alike, so each lane holds the very bits that the one would.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_LANES_RANGES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_LANES_RANGES_INL_H_
#undef TEXACT_ENGINE_LANES_RANGES_INL_H_
#else
#define TEXACT_ENGINE_LANES_RANGES_INL_H_
#endif

#include <hwy/highway.h>

#include <array>

#include "engine/math/interval.h"
#include "engine/math/vector.h"

// With fewer than four lanes there is nothing to gain.
#undef TEXACT_HAS_LANES
#define TEXACT_HAS_LANES (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2)

#if TEXACT_HAS_LANES
HWY_BEFORE_NAMESPACE();
namespace texact::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<double> kDoubles;
inline constexpr hn::Rebind<int32_t, decltype(kDoubles)> kInts;
inline constexpr int kLanes = hn::MaxLanes(kDoubles);

using Doubles = hn::Vec<decltype(kDoubles)>;
using Ints = hn::Vec<decltype(kInts)>;
using Mask = hn::Mask<decltype(kDoubles)>;

// The pipeline's formulas are compiled for no particular target, where a vector
// would be passed otherwise. A type with its own copy constructor is passed by
// address everywhere.
struct alignas(sizeof(Doubles)) Reals {
  // NOLINTBEGIN(google-explicit-constructor, modernize-use-equals-default)
  Reals(double value = 0) : lanes(hn::Set(kDoubles, value)) {}
  Reals(Doubles values) : lanes(values) {}
  Reals(const Reals& other) : lanes(other.lanes) {}
  // NOLINTEND(google-explicit-constructor, modernize-use-equals-default)
  Reals& operator=(const Reals&) = default;

  Doubles lanes;
};

using Numbers = std::array<double, kLanes>;

inline Reals Load(const Numbers& each) {
  return hn::LoadU(kDoubles, each.data());
}
inline Numbers Store(const Reals& x) {
  Numbers each;
  hn::StoreU(x.lanes, kDoubles, each.data());
  return each;
}

inline Mask operator&(Mask a, Mask b) { return hn::And(a, b); }
inline Mask operator|(Mask a, Mask b) { return hn::Or(a, b); }
inline Mask operator~(Mask a) { return hn::Not(a); }
inline Mask NoLanes() { return hn::FirstN(kDoubles, 0); }
inline bool Any(Mask mask) { return !hn::AllFalse(kDoubles, mask); }
// The first lane's is the lowest.
inline unsigned Bits(Mask mask) {
  std::array<uint8_t, 8> bits = {};
  hn::StoreMaskBits(kDoubles, mask, bits.data());
  return bits[0];
}

inline Reals operator-(const Reals& x) { return hn::Neg(x.lanes); }
inline Reals operator+(const Reals& a, const Reals& b) {
  return a.lanes + b.lanes;
}
inline Reals operator-(const Reals& a, const Reals& b) {
  return a.lanes - b.lanes;
}
inline Reals operator*(const Reals& a, const Reals& b) {
  return a.lanes * b.lanes;
}
inline Reals operator*(const Reals& a, double b) { return a * Reals(b); }
inline Reals operator*(double a, const Reals& b) { return Reals(a) * b; }
inline Reals operator/(const Reals& a, const Reals& b) {
  return a.lanes / b.lanes;
}
inline Reals operator/(const Reals& a, double b) { return a / Reals(b); }
inline Mask operator<(const Reals& a, const Reals& b) {
  return a.lanes < b.lanes;
}
inline Mask operator<=(const Reals& a, const Reals& b) {
  return a.lanes <= b.lanes;
}
inline Mask operator>(const Reals& a, const Reals& b) { return b < a; }
inline Mask operator>=(const Reals& a, const Reals& b) { return b <= a; }
inline Mask Equal(const Reals& a, const Reals& b) { return a.lanes == b.lanes; }

inline Reals Select(Mask mask, const Reals& yes, const Reals& no) {
  return hn::IfThenElse(mask, yes.lanes, no.lanes);
}
inline Reals IfPositive(const Reals& x, const Reals& then,
                        const Reals& otherwise) {
  return Select(x > 0, then, otherwise);
}

// Where std::min keeps its first argument, x86 keeps its second.
inline Reals Min(const Reals& a, const Reals& b) {
  return hn::Min(b.lanes, a.lanes);
}
inline Reals Max(const Reals& a, const Reals& b) {
  return hn::Max(b.lanes, a.lanes);
}
inline Reals Abs(const Reals& x) { return hn::Abs(x.lanes); }
inline Reals Floor(const Reals& x) { return hn::Floor(x.lanes); }
inline Reals Round(const Reals& x) { return Floor(x + 0.5); }
inline Reals Sqrt(const Reals& x) { return hn::Sqrt(Max(x, 0).lanes); }
inline Reals Clamp(const Reals& x, double low, double high) {
  return Select(x > low, Min(x, high), low);
}
inline Reals Lerp(const Reals& a, const Reals& b, const Reals& t) {
  return a + ((b - a) * t);
}

// For what only the C library computes to the same bits.
inline Reals Each(double (*function)(double), const Reals& x) {
  Numbers each = Store(x);
  for (double& value : each) value = function(value);
  return Load(each);
}

struct Ranges {
  // NOLINTBEGIN(google-explicit-constructor): a number is an interval.
  Ranges(double value = 0) : lo(value), hi(value) {}
  Ranges(const Reals& value) : lo(value), hi(value) {}
  // NOLINTEND(google-explicit-constructor)
  Ranges(const Reals& low, const Reals& high) : lo(low), hi(high) {}

  Reals lo;
  Reals hi;
};

using Colors = Color<Ranges>;

inline Colors Everywhere(const Color<Interval>& color) {
  Colors all;
  for (int c = 0; c < 4; ++c) all[c] = {color[c].lo, color[c].hi};
  return all;
}

inline Ranges Select(Mask mask, const Ranges& yes, const Ranges& no) {
  return {Select(mask, yes.lo, no.lo), Select(mask, yes.hi, no.hi)};
}

inline Reals Mid(const Ranges& x) { return (x.lo + x.hi) / 2; }
inline Reals Magnitude(const Ranges& x) { return Max(Abs(x.lo), Abs(x.hi)); }
inline Ranges Hull(const Ranges& a, const Ranges& b) {
  return {Min(a.lo, b.lo), Max(a.hi, b.hi)};
}
inline Mask Overlap(const Ranges& a, const Ranges& b) {
  return (a.lo <= b.hi) & (b.lo <= a.hi);
}

inline Ranges operator-(const Ranges& x) { return {-x.hi, -x.lo}; }
inline Ranges operator+(const Ranges& a, const Ranges& b) {
  return {a.lo + b.lo, a.hi + b.hi};
}
inline Ranges operator-(const Ranges& a, const Ranges& b) {
  return {a.lo - b.hi, a.hi - b.lo};
}
inline Ranges operator*(const Ranges& a, const Reals& b) {
  const Ranges products(a.lo * b, a.hi * b);
  return Select(b < 0, Ranges(products.hi, products.lo), products);
}
inline Ranges operator*(const Ranges& a, double b) {
  return b < 0 ? Ranges(a.hi * b, a.lo * b) : Ranges(a.lo * b, a.hi * b);
}
inline Ranges operator*(double a, const Ranges& b) { return b * a; }
inline Ranges operator*(const Ranges& a, const Ranges& b) {
  return Hull(a * b.lo, a * b.hi);
}

inline Ranges Quotients(const Ranges& a, const Reals& b) {
  return Hull(a.lo / b, a.hi / b);
}
inline Ranges operator/(const Ranges& a, const Ranges& b) {
  return Select((b.lo > 0) | (b.hi < 0),
                Hull(Quotients(a, b.lo), Quotients(a, b.hi)),
                Ranges(-kInfinity, kInfinity));
}
inline Ranges operator/(const Ranges& a, double b) {
  return b > 0 || b < 0 ? Quotients(a, b) : Ranges(-kInfinity, kInfinity);
}

inline Ranges Min(const Ranges& a, const Ranges& b) {
  return {Min(a.lo, b.lo), Min(a.hi, b.hi)};
}
inline Ranges Max(const Ranges& a, const Ranges& b) {
  return {Max(a.lo, b.lo), Max(a.hi, b.hi)};
}
inline Ranges Clamp(const Ranges& x, double low, double high) {
  return {Clamp(x.lo, low, high), Select(x.hi < high, Max(x.hi, low), high)};
}
inline Ranges Abs(const Ranges& x) {
  return {Max(0, Max(x.lo, -x.hi)), Magnitude(x)};
}
inline Ranges Square(const Ranges& x) {
  const Ranges size = Abs(x);
  return {size.lo * size.lo, size.hi * size.hi};
}
inline Ranges Sqrt(const Ranges& x) { return {Sqrt(x.lo), Sqrt(x.hi)}; }
inline Ranges Round(const Ranges& x) { return {Round(x.lo), Round(x.hi)}; }
inline Ranges Log2(const Ranges& x) {
  return {Each(texact::Log2, x.lo), Each(texact::Log2, x.hi)};
}
inline Ranges Exp(const Ranges& x) {
  return {Each(texact::Exp, x.lo), Each(texact::Exp, x.hi)};
}
inline Ranges Lerp(const Ranges& a, const Ranges& b, const Ranges& t) {
  return {Min(Lerp(a.lo, b.lo, t.lo), Lerp(a.lo, b.lo, t.hi)),
          Max(Lerp(a.hi, b.hi, t.lo), Lerp(a.hi, b.hi, t.hi))};
}

// Datum and Varying.
struct Data {
  Ranges range() const { return {value - error, value + error}; }

  Reals value;
  Reals error;
};

struct Varyings {
  Data datum;
  Reals dx;
  Reals dy;
  Reals slope_error;
};

}  // namespace texact::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
