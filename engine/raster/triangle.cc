#include "engine/raster/triangle.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "engine/math/hash.h"

namespace texact {

namespace {

int64_t Snap(double x) { return std::llround(x / kRasterGrid); }

int64_t Centre(int pixel) {
  return static_cast<int64_t>((pixel + 0.5) / kRasterGrid);
}

// A linear function that is positive to the left of a directed edge.
class Edge {
 public:
  Edge(const WindowPosition& from, const WindowPosition& to, double slack)
      : x_(Snap(from.x)),
        y_(Snap(from.y)),
        a_(y_ - Snap(to.y)),
        b_(Snap(to.x) - x_),
        margin_(slack / kRasterGrid *
                static_cast<double>(std::abs(a_) + std::abs(b_))) {
    // Vertices that are merely close do not make a common edge.
    const auto [first, second] = std::minmax(from.name, to.name);
    name_ = static_cast<uint32_t>(JoinHashes(first, second)) << 2 | 2 |
            (first == from.name ? 1 : 0);
  }

  // At a point of the grid.
  int64_t At(int64_t x, int64_t y) const {
    return (a_ * (x - x_)) + (b_ * (y - y_));
  }

  // Drops from a row of pixels some of those at which the function is below
  // `level`, and with `all`, every one at which it is not above that.
  void Trim(double level, bool all, PixelRect& row) const {
    const double height =
        static_cast<double>(At(Centre(row.left), Centre(row.bottom))) - level;
    if (a_ == 0) {
      if (all ? height <= 0 : height < 0) row.right = row.left;
      return;
    }
    // Rounding cannot move it by a pixel.
    const double crossing =
        row.left - (height * kRasterGrid / static_cast<double>(a_));
    const double spare = all ? 2 : -2;
    if (a_ > 0) {
      row.left = std::max(row.left, ToInt(crossing + spare));
    } else {
      row.right = std::min(row.right, ToInt(crossing - spare));
    }
  }

  // Of the two directions of an edge, exactly one does.
  bool owns_ties() const { return a_ > 0 || (a_ == 0 && b_ > 0); }
  double margin() const { return margin_; }
  uint32_t name() const { return name_; }

 private:
  int64_t x_;
  int64_t y_;
  int64_t a_;
  int64_t b_;
  double margin_;
  uint32_t name_ = 0;
};

}  // namespace

double SignedArea(const Triangle& triangle) {
  const auto [a, b, c] = triangle;
  return (((b->x - a->x) * (c->y - a->y)) - ((c->x - a->x) * (b->y - a->y))) /
         2;
}

bool IsSliver(const Triangle& triangle, double slack) {
  double perimeter = 0;
  for (int i = 0; i < 3; ++i) {
    const WindowPosition& next = *triangle[(i + 1) % 3];
    perimeter += Abs(next.x - triangle[i]->x) + Abs(next.y - triangle[i]->y);
  }
  return Abs(SignedArea(triangle)) <= slack * (perimeter + (4 * slack));
}

PixelRect Bounds(const Triangle& triangle, double slack) {
  const auto [a, b, c] = triangle;
  const Interval reach(-slack - kRasterGrid, slack + kRasterGrid);
  return PixelRect::Covering(Hull(a->x, Hull(b->x, c->x)) + reach,
                             Hull(a->y, Hull(b->y, c->y)) + reach);
}

void RasterizeTriangle(const Triangle& triangle, double slack,
                       const PixelRect& window, FragmentSink sink) {
  auto [a, b, c] = triangle;
  const PixelRect box = window.Intersect(Bounds(triangle, slack));
  if (box.empty()) return;
  const int64_t area = Edge(*a, *b, 0).At(Snap(c->x), Snap(c->y));
  if (area == 0 && slack == 0) return;
  if (area < 0) std::swap(b, c);
  const std::array edges = {Edge(*a, *b, slack), Edge(*b, *c, slack),
                            Edge(*c, *a, slack)};
  const bool sliver = slack > 0 && IsSliver(triangle, slack);

  const auto test = [&](int x, int y) {
    Coverage coverage = {.certain = !sliver};
    for (const Edge& edge : edges) {
      const auto value = static_cast<double>(edge.At(Centre(x), Centre(y)));
      if (value > edge.margin()) continue;
      if (value < -edge.margin() || (slack == 0 && !edge.owns_ties())) return;
      if (slack > 0)
        coverage = {.certain = false,
                    .edge = coverage.certain ? edge.name() : 0};
    }
    sink({x, y, coverage});
  };
  constexpr int kNarrow = 12;
  if (box.right - box.left <= kNarrow) return box.ForEach(test);
  for (int y = box.bottom; y < box.top; ++y) {
    PixelRect outer = {box.left, y, box.right, y + 1};
    PixelRect inner = outer;
    for (const Edge& edge : edges) {
      if (!outer.empty()) edge.Trim(-edge.margin(), /*all=*/false, outer);
      if (!inner.empty()) edge.Trim(edge.margin(), /*all=*/true, inner);
    }
    for (int x = outer.left; x < outer.right; ++x) {
      if (x >= inner.left && x < inner.right) {
        sink({x, y, {.certain = !sliver}});
      } else {
        test(x, y);
      }
    }
  }
}

}  // namespace texact
