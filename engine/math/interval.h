// A closed range of reals, and the operations that the pipeline's formulas use.
// Each operation also exists for double, so one template serves both.
//
//   Interval alpha(0.25, 0.5);
//   Lerp(Interval(0), Interval(8), alpha);  // [2, 4]
// The ends are rounded to nearest, not outward, so that a value that the
// specification makes exact stays a single point. A result may then miss a
// member by the last bit of a double, far below any latitude in precision.h.

#ifndef TEXACT_ENGINE_MATH_INTERVAL_H_
#define TEXACT_ENGINE_MATH_INTERVAL_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace texact {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kLargestFloat = std::numeric_limits<float>::max();

struct Interval {
  // NOLINTNEXTLINE(google-explicit-constructor): a number is an interval.
  constexpr Interval(double value = 0) : lo(value), hi(value) {}
  constexpr Interval(double low, double high) : lo(low), hi(high) {}

  bool operator==(const Interval&) const = default;

  double lo;
  double hi;
};

constexpr double Lo(double x) { return x; }
constexpr double Hi(double x) { return x; }
constexpr double Mid(double x) { return x; }
constexpr double Lo(Interval x) { return x.lo; }
constexpr double Hi(Interval x) { return x.hi; }
constexpr double Mid(Interval x) { return (x.lo + x.hi) / 2; }

// The largest absolute value of a member.
inline double Magnitude(Interval x) {
  return std::max(std::abs(x.lo), std::abs(x.hi));
}

inline bool IsFinite(Interval x) {
  return std::isfinite(x.lo) && std::isfinite(x.hi);
}

constexpr Interval Hull(Interval a, Interval b) {
  return {std::min(a.lo, b.lo), std::max(a.hi, b.hi)};
}

constexpr bool Overlap(Interval a, Interval b) {
  return a.lo <= b.hi && b.lo <= a.hi;
}

constexpr Interval operator-(Interval x) { return {-x.hi, -x.lo}; }
constexpr Interval operator+(Interval a, Interval b) {
  return {a.lo + b.lo, a.hi + b.hi};
}
constexpr Interval operator-(Interval a, Interval b) {
  return {a.lo - b.hi, a.hi - b.lo};
}

constexpr Interval operator*(Interval a, double b) {
  return b < 0 ? Interval(a.hi * b, a.lo * b) : Interval(a.lo * b, a.hi * b);
}
constexpr Interval operator*(double a, Interval b) { return b * a; }
constexpr Interval operator*(Interval a, Interval b) {
  return Hull(a * b.lo, a * b.hi);
}

// The whole line if `b` holds zero.
constexpr Interval operator/(Interval a, Interval b) {
  if (!(b.lo > 0 || b.hi < 0)) return {-kInfinity, kInfinity};
  return Hull(Hull(a.lo / b.lo, a.hi / b.lo), Hull(a.lo / b.hi, a.hi / b.hi));
}

constexpr double Min(double a, double b) { return std::min(a, b); }
constexpr double Max(double a, double b) { return std::max(a, b); }
constexpr Interval Min(Interval a, Interval b) {
  return {Min(a.lo, b.lo), Min(a.hi, b.hi)};
}
constexpr Interval Max(Interval a, Interval b) {
  return {Max(a.lo, b.lo), Max(a.hi, b.hi)};
}

// NaN becomes `low`, and in an interval the whole range.
constexpr double Clamp(double x, double low, double high) {
  return x > low ? Min(x, high) : low;
}
constexpr Interval Clamp(Interval x, double low, double high) {
  return {Clamp(x.lo, low, high), x.hi < high ? Max(x.hi, low) : high};
}

inline double Abs(double x) { return std::abs(x); }
inline Interval Abs(Interval x) {
  return {Max(0.0, Max(x.lo, -x.hi)), Magnitude(x)};
}

constexpr double Square(double x) { return x * x; }
inline Interval Square(Interval x) {
  const Interval size = Abs(x);
  return {size.lo * size.lo, size.hi * size.hi};
}

// As std::floor, which without SSE4.1 is a call into the C library.
inline double Floor(double x) {
  if (!(std::abs(x) < 0x1p52)) return x;
  const auto whole = static_cast<int64_t>(x);
  return static_cast<double>(whole - (static_cast<double>(whole) > x ? 1 : 0));
}

// The rising functions. Those of non-negative numbers treat the rest as zero.

inline double Sqrt(double x) { return std::sqrt(Max(x, 0.0)); }
inline double Log2(double x) { return std::log2(Max(x, 0.0)); }
inline double Exp(double x) { return std::exp(x); }
inline double Round(double x) { return Floor(x + 0.5); }
// `exponent` is not negative. Zero to the power of zero is one (section 2.1.1).
inline double Pow(double x, double exponent) {
  return std::pow(Max(x, 0.0), exponent);
}

inline Interval Sqrt(Interval x) { return {Sqrt(x.lo), Sqrt(x.hi)}; }
inline Interval Log2(Interval x) { return {Log2(x.lo), Log2(x.hi)}; }
inline Interval Exp(Interval x) { return {Exp(x.lo), Exp(x.hi)}; }
inline Interval Round(Interval x) { return {Round(x.lo), Round(x.hi)}; }
inline Interval Pow(Interval x, double exponent) {
  return {Pow(x.lo, exponent), Pow(x.hi, exponent)};
}

// (1 - t) a + t b, for t in [0, 1]. It uses `t` once: written out, an interval
// would take different values in the two terms.
constexpr double Lerp(double a, double b, double t) {
  return a + ((b - a) * t);
}
constexpr Interval Lerp(Interval a, Interval b, Interval t) {
  return {Min(Lerp(a.lo, b.lo, t.lo), Lerp(a.lo, b.lo, t.hi)),
          Max(Lerp(a.hi, b.hi, t.lo), Lerp(a.hi, b.hi, t.hi))};
}

// Drops the fraction. Saturates at the limits of int, and makes NaN the least.
constexpr int ToInt(double x) {
  return static_cast<int>(Clamp(x, std::numeric_limits<int>::min(),
                                std::numeric_limits<int>::max()));
}

}  // namespace texact

#endif  // TEXACT_ENGINE_MATH_INTERVAL_H_
