// The colours that a stage may give, each a box of ranges. Where a result
// jumps, the boxes stay apart: their hull would admit colours that no choice
// gives.

#ifndef TEXACT_ENGINE_MATH_ALTERNATIVES_H_
#define TEXACT_ENGINE_MATH_ALTERNATIVES_H_

#include <algorithm>
#include <vector>

#include "engine/math/interval.h"
#include "engine/math/vector.h"

namespace texact {

template <typename N>
class Alternatives {
 public:
  void Clear() { colors_.clear(); }

  // Boxes that touch become one.
  void Add(const Color<N>& color) {
    if constexpr (std::is_same_v<N, Interval>) {
      for (Color<N>& known : colors_) {
        if (std::ranges::equal(known, color, Overlap)) {
          known = Merged(known, color);
          return;
        }
      }
    }
    Append(color);
  }

  // Keeps it apart in any case.
  void Append(const Color<N>& color) { colors_.push_back(color); }

  // Trades tightness for time: leaves only the hull.
  void Collapse() {
    if constexpr (std::is_same_v<N, Interval>) {
      for (; colors_.size() > 1; colors_.pop_back())
        colors_.front() = Merged(colors_.front(), colors_.back());
    }
  }

  int size() const { return static_cast<int>(colors_.size()); }
  const Color<N>& operator[](int index) const { return colors_[index]; }

 private:
  static Color<Interval> Merged(const Color<Interval>& a,
                                const Color<Interval>& b) {
    return PerComponent([&](int c) { return Hull(a[c], b[c]); });
  }

  std::vector<Color<N>> colors_;
};

}  // namespace texact

#endif  // TEXACT_ENGINE_MATH_ALTERNATIVES_H_
