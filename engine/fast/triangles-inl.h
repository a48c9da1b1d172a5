// Section 3.5.1. Coverage is exact on the grid, and of two triangles that share
// an edge exactly one has each centre on it.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_TRIANGLES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_TRIANGLES_INL_H_
#undef TEXACT_ENGINE_FAST_TRIANGLES_INL_H_
#else
#define TEXACT_ENGINE_FAST_TRIANGLES_INL_H_
#endif

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "engine/fast/fragments-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// For each byte, the numbers of the bits that it has. Highway's Compress is
// several times slower than this on AVX2.
inline constexpr auto kSetBits = [] {
  std::array<std::array<uint8_t, 8>, 256> table = {};
  for (int byte = 0; byte < 256; ++byte) {
    for (int bit = 0, count = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1) != 0) table[byte][count++] = bit;
    }
  }
  return table;
}();

class TriangleRasterizer {
 public:
  static HWY_INLINE void Draw(const Primitive& primitive,
                              Fragments& fragments) {
    std::array<VertexId, 3> ids = primitive.vertices;
    const auto nearness = [&](int i) {
      return fragments.vertex(ids[i])[kInverseWRow];
    };
    const int nearest = nearness(2) > std::max(nearness(0), nearness(1))
                            ? 2
                            : static_cast<int>(nearness(1) > nearness(0));
    ids = {ids[nearest], ids[nearest == 2 ? 0 : nearest + 1],
           ids[nearest == 0 ? 2 : nearest - 1]};
    const TriangleRasterizer triangle(
        fragments, {fragments.vertex(ids[0]), fragments.vertex(ids[1]),
                    fragments.vertex(ids[2])});
    if (triangle.box_.empty()) return;
    Piece& piece = fragments.Begin(primitive, ids, triangle.small_);
    piece.by_x = triangle.WeightsOf(&Edge::dx);
    piece.by_y = triangle.WeightsOf(&Edge::dy);
    if (triangle.small_) {
      piece.start = triangle.WeightsOf(&Edge::value, 1.0 / kPixel);
      piece.pixel = (triangle.box_.bottom * fragments.pixels().width) +
                    triangle.box_.left;
      triangle.DrawByPixels(fragments);
    } else {
      triangle.DrawBySpans(fragments, piece.by_x);
    }
    fragments.End(triangle.small_);
  }

 private:
  // Up to this size, rows are too short to fill vectors, and an edge fits in 32
  // bits. Scattered pixels are quick to write, but not to read.
  static constexpr int kSmallWidth = 8;
  static constexpr int kSmallHeight = 256;
  // Wider ones are drawn in strips, so that a row finds the texels of the row
  // before in the cache.
  static constexpr int kStripWidth = 256;

  // It is positive inside, and in proportion to the opposite vertex's weight.
  struct Edge {
    // Not negative for a pixel that is covered. From pixel to pixel the value
    // changes by whole multiples of kPixel, so the bits below play no part.
    int64_t Whole() const {
      return (value - (dx > 0 || (dx == 0 && dy > 0) ? 0 : 1)) >> kGridBits;
    }

    // At the centre of the box's first pixel, and for a step of the grid.
    int64_t value;
    int64_t dx;
    int64_t dy;
  };

  HWY_INLINE TriangleRasterizer(const Fragments& fragments,
                                const std::array<Vertex, 3>& corners) {
    const std::array x = {corners[0].x(), corners[1].x(), corners[2].x()};
    const std::array y = {corners[0].y(), corners[1].y(), corners[2].y()};
    const PixelRect whole = BoxOf(x, y);
    small_ = fragments.job().tests.overwrites &&
             whole.right - whole.left <= kSmallWidth &&
             whole.top - whole.bottom <= kSmallHeight;
    box_ = whole.Intersect(fragments.window());
    const int64_t area = TwiceTheArea(x, y);
    const int64_t sign = area < 0 ? -1 : 1;
    HWY_UNROLL(3)
    for (int i = 0; i < 3; ++i) {
      const int from = (i + 1) % 3;
      const int to = (i + 2) % 3;
      const int64_t dx = sign * (y[from] - y[to]);
      const int64_t dy = sign * (x[to] - x[from]);
      edges_[i] = {(dx * ((box_.left * kPixel) + (kPixel / 2) - x[from])) +
                       (dy * ((box_.bottom * kPixel) + (kPixel / 2) - y[from])),
                   dx, dy};
      inverse_w_[i] = corners[i][kInverseWRow];
    }
    if (!fragments.tests_depth()) return;
    const Job& job = fragments.job();
    const double farthest = job.pixels.farthest;
    const double scale = farthest * kPixel / static_cast<double>(sign * area);
    const double z = corners[0][kZRow];
    const auto slope = [&](int64_t Edge::* by) {
      return (((corners[1][kZRow] - z) * static_cast<double>(edges_[1].*by)) +
              ((corners[2][kZRow] - z) * static_cast<double>(edges_[2].*by))) *
             scale;
    };
    const double dx = slope(&Edge::dx);
    const double dy = slope(&Edge::dy);
    // Equation 3.11, with r as one step.
    double offset = job.offset_units;
    if (job.offset_factor != 0)
      offset += std::sqrt((dx * dx) + (dy * dy)) * job.offset_factor;
    ramp_ = DepthRamp(
        corners[0], (z * farthest) + texact::Clamp(offset, -farthest, farthest),
        dx, dy, job.pixels.farthest);
  }

  HWY_INLINE Weights Weigh(const std::array<double, 3>& edges) const {
    const double second = edges[1] * inverse_w_[1];
    const double third = edges[2] * inverse_w_[2];
    return {static_cast<float>(second), static_cast<float>(third),
            static_cast<float>((edges[0] * inverse_w_[0]) + second + third)};
  }

  HWY_INLINE Weights WeightsOf(int64_t Edge::* member, double scale = 1) const {
    const auto of = [&](int i) {
      return static_cast<double>(edges_[i].*member) * scale;
    };
    return Weigh({of(0), of(1), of(2)});
  }

  // Tests each pixel of the box, and keeps the places of those that show.
  HWY_INLINE void DrawByPixels(Fragments& fragments) const {
    constexpr hn::CappedTag<int32_t, 8> kTag;
    constexpr hn::RebindToFloat<decltype(kTag)> kFloatTag;
    constexpr int kCount = hn::MaxLanes(kTag);
    const auto all = [&](int64_t value) HWY_ATTR {
      return hn::Set(kTag, static_cast<int32_t>(value));
    };
    Batch& batch = fragments.batch();
    const int width = fragments.pixels().width;
    const bool tests_depth = fragments.tests_depth();
    int size = batch.size;
    for (int x = box_.left; x < box_.right; x += kCount) {
      auto place = all(x - box_.left);
      const auto places = hn::Iota(kTag, 0) + place;
      const auto start = [&](int i) HWY_ATTR {
        return all(edges_[i].Whole()) + (all(edges_[i].dx) * places);
      };
      auto first = start(0);
      auto second = start(1);
      auto third = start(2);
      // Negative beyond the box.
      const auto within = all(box_.right - box_.left - 1) - places;
      const auto of_columns =
          ramp_.OfColumns(hn::ConvertTo(kFloatTag, places + all(box_.left)));
      for (int y = box_.bottom; y < box_.top; ++y) {
        auto shown = (first | second | third | within) > all(-1);
        if (tests_depth)
          shown = fragments.TestDepth(kTag, shown,
                                      ramp_.At(of_columns, ramp_.OfRow(y)),
                                      (y * width) + x);
        const uint32_t bits = BitsOfMask(kTag, shown);
        hn::StoreU(
            hn::PromoteTo(kTag, hn::LoadU(hn::Rebind<uint8_t, decltype(kTag)>(),
                                          kSetBits[bits].data())) +
                place,
            kTag, batch.places + size);
        size += std::popcount(bits);
        first += all(edges_[0].dy);
        second += all(edges_[1].dy);
        third += all(edges_[2].dy);
        place += all(1 << 16);
        if (HWY_LIKELY(size < kBatchSize)) continue;
        batch.size = std::exchange(size, 0);
        fragments.MakeRoom(/*scattered=*/true);
      }
    }
    batch.size = size;
  }

  // Finds where each row begins and ends, several rows at a time. The quotients
  // are exact enough: the divisor is below 2^30, and only those below 2^14
  // matter.
  TEXACT_STAGE void DrawBySpans(Fragments& fragments, Weights by_x) const {
    constexpr hn::CappedTag<double, 8> kTag;
    constexpr int kCount = hn::MaxLanes(kTag);
    const auto all = [&](auto value) HWY_ATTR {
      return hn::Set(kTag, static_cast<double>(value));
    };
    const DepthRamp ramp = ramp_;
    // The first column, the end, and the three weights at the first.
    std::array<Lanes<double, kBandRows>, 5> spans;
    const int count = box_.top - box_.bottom;
    for (int row = 0; row < count; row += kCount) {
      const auto rows = hn::Iota(kTag, 0) + all(row);
      auto low = all(0);
      auto high = all(box_.right - box_.left);
      for (const Edge& edge : edges_) {
        // A level edge is the top or the bottom of the box, and so is within
        // it.
        const auto steps =
            hn::Floor((all(edge.Whole()) + (all(edge.dy) * rows)) /
                      all(std::max<int64_t>(std::abs(edge.dx), 1)));
        low = hn::IfThenElse(all(edge.dx) > all(0),
                             hn::Max(low, hn::Neg(steps)), low);
        high = hn::IfThenElse(all(edge.dx) < all(0),
                              hn::Min(high, steps + all(1)), high);
      }
      const auto weight = [&](int i) HWY_ATTR {
        const Edge& edge = edges_[i];
        return ((all(edge.value) * all(1.0 / kPixel)) +
                ((all(edge.dy) * rows) + (all(edge.dx) * low))) *
               all(inverse_w_[i]);
      };
      hn::Store(hn::Min(low, all(INT16_MAX)), kTag, spans[0] + row);
      hn::Store(hn::Max(high, all(0)), kTag, spans[1] + row);
      hn::Store(weight(1), kTag, spans[2] + row);
      hn::Store(weight(2), kTag, spans[3] + row);
      hn::Store(weight(0) + weight(1) + weight(2), kTag, spans[4] + row);
    }
    for (int left = 0; left < box_.right - box_.left; left += kStripWidth) {
      for (int row = 0; row < count; ++row) {
        const auto first = static_cast<int>(spans[0][row]);
        const int from = std::max(left - first, 0);
        const int end =
            std::min(static_cast<int>(spans[1][row]), left + kStripWidth) -
            first;
        if (from >= end) continue;
        const auto start = [&](int i) {
          return static_cast<float>(spans[2 + i][row]);
        };
        fragments.AddSpan(box_.left + first, box_.bottom + row, from, end,
                          {start(0), start(1), start(2)}, by_x, ramp);
      }
    }
  }

  bool small_;
  // Within the window.
  PixelRect box_;
  // Each is opposite the vertex of its index.
  std::array<Edge, 3> edges_;
  std::array<double, 3> inverse_w_;
  DepthRamp ramp_;
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
