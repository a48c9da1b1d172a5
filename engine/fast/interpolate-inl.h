// The data of fragments (sections 3.5.1 and 3.8.6, and rho of section 3.8.8).
//
// A datum is the first vertex's, plus shares of the differences to the other
// two. The first is the nearest, so a float's error is always less than what a
// step of the grid would change.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_
#undef TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_
#else
#define TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_
#endif

#include "engine/fast/batch.h"
#include "engine/fast/pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// Nine decades of w would overflow a float's products; within these, nothing
// does.
inline constexpr float kLargestValue = 1e30F;

// Where a vector's fragments lie between the vertices.
struct Shares {
  Floats second;
  Floats third;
  // One over the weights' sum.
  Floats inverse;
};

// A datum at some fragments, and its change from one pixel to the next.
struct Sloped {
  Floats value;
  Floats dx;
  Floats dy;
};

// One row of a piece's vertices.
class Gradient {
 public:
  Gradient() = default;
  HWY_INLINE Gradient(const std::array<Vertex, 3>& vertices, int row)
      : first_(All(vertices[0][row])),
        second_(All(vertices[1][row]) - first_),
        third_(All(vertices[2][row]) - first_) {}

  HWY_INLINE Floats At(const Shares& shares) const {
    return first_ + Beyond(shares);
  }

  HWY_INLINE Sloped WithSlopes(const Shares& shares, const Weights& by_x,
                               const Weights& by_y) const {
    const Floats beyond = Beyond(shares);
    const auto slope = [&](const Weights& by) HWY_ATTR {
      return (((second_ * All(by[0])) + (third_ * All(by[1]))) -
              (beyond * All(by[2]))) *
             shares.inverse;
    };
    return {first_ + beyond, slope(by_x), slope(by_y)};
  }

 private:
  HWY_INLINE Floats Beyond(const Shares& shares) const {
    return (second_ * shares.second) + (third_ * shares.third);
  }

  Floats first_;
  Floats second_;
  Floats third_;
};

// Sums the squares of a fragment's derivatives, in texels, over the axes.
struct Footprint {
  HWY_INLINE void Add(Floats by_x, Floats by_y, Floats texels) {
    x += (by_x * texels) * (by_x * texels);
    y += (by_y * texels) * (by_y * texels);
  }

  // For the ratio a / b. `scale` is the texels for each unit of it, over b.
  HWY_INLINE void AddRatio(Floats ratio, const Sloped& a, const Sloped& b,
                           Floats scale) {
    Add(a.dx - (ratio * b.dx), a.dy - (ratio * b.dy), scale);
  }

  // Equation 3.21.
  HWY_INLINE Floats RhoSquared() const { return hn::IfThenElse(x > y, x, y); }

  Floats x;
  Floats y;
};

// Each stage goes through all the pieces, in order, since a vector may spill
// into the next one's lanes.
class Interpolation {
 public:
  static HWY_INLINE void Run(const Job& job, Batch& batch) {
    const Plan& plan = *job.plan;
    Weigh(job.pixels.width, batch);
    if (job.flat) {
      CopyColors(plan, batch);
    } else if (!plan.paired) {
      for (int i = 0; i < std::ssize(plan.color_rows); ++i)
        InFloats(&Piece::colors, kFirstColorRow + i, 0, 1,
                 batch[plan.color_rows[i].result], batch);
    } else {
      for (size_t i = 0; i < plan.color_rows.size(); i += 2)
        i + 1 < plan.color_rows.size() ? InPairs<2>(plan, i, batch)
                                       : InPairs<1>(plan, i, batch);
    }
    if (plan.fog_row != 0)
      InFloats(&Piece::vertices, plan.fog_row, -kLargestValue, kLargestValue,
               batch[plan.fog_coord], batch);
    for (const Lookup& lookup : plan.lookups) {
      if (lookup.coordinate_count != 2 || lookup.projective) {
        AnyCoordinates(lookup, batch);
      } else {
        lookup.needs_lambda ? TwoCoordinates<true>(lookup, batch)
                            : TwoCoordinates<false>(lookup, batch);
      }
      if ((job.unmeasured >> lookup.sampler->unit & 1) != 0)
        batch.registers[lookup.rho_squared].values.fill(1);
    }
  }

 private:
  static HWY_INLINE std::span<const Piece> Pieces(const Batch& batch) {
    return {batch.pieces.data(), static_cast<size_t>(batch.piece_count)};
  }

  template <typename Visit>
  static HWY_INLINE void ForEachVector(const Piece& piece, const Batch& batch,
                                       Visit visit) {
    int lane = piece.first;
    const int end = piece.end;
    do {
      visit(lane,
            Shares{Load(batch.shares[0] + lane), Load(batch.shares[1] + lane),
                   Load(batch.shares[2] + lane)});
      lane += kLanes;
    } while (lane < end);
  }

  static TEXACT_STAGE void Weigh(int width, Batch& batch) {
    const auto share = [&](int lane, Floats second, Floats third, Floats sum)
                           HWY_ATTR {
                             const Floats inverse = All(1.0F) / sum;
                             Store(second * inverse, batch.shares[0] + lane);
                             Store(third * inverse, batch.shares[1] + lane);
                             Store(inverse, batch.shares[2] + lane);
                           };
    for (const Piece& piece : Pieces(batch)) {
      for (int lane = piece.first, end = piece.end; lane < end;
           lane += kLanes) {
        if (!piece.placed) {
          share(lane, Load(batch.weights[0] + lane),
                Load(batch.weights[1] + lane), Load(batch.weights[2] + lane));
          continue;
        }
        const Ints column = Load(batch.places + lane) & All(0xFFFF);
        const Ints row = hn::ShiftRight<16>(Load(batch.places + lane));
        const auto weight = [&](int i) HWY_ATTR {
          return (All(piece.start[i]) + (All(piece.by_y[i]) * ToFloats(row))) +
                 (All(piece.by_x[i]) * ToFloats(column));
        };
        share(lane, weight(0), weight(1), weight(2));
        Store(All(piece.pixel) + (row * All(width)) + column,
              batch.addresses + lane);
      }
    }
  }

  static TEXACT_STAGE void CopyColors(const Plan& plan, Batch& batch) {
    for (int i = 0; i < std::ssize(plan.color_rows); ++i) {
      float* result = batch[plan.color_rows[i].result];
      for (const Piece& piece : Pieces(batch)) {
        const Floats color =
            FromBits(All(piece.colors[0].bits(kFirstColorRow + i)));
        for (int lane = piece.first, end = piece.end; lane < end;
             lane += kLanes)
          Store(color, result + lane);
      }
    }
  }

  static TEXACT_STAGE void InFloats(std::array<Vertex, 3> Piece::* vertices,
                                    int row, float low, float high,
                                    float* result, const Batch& batch) {
    for (const Piece& piece : Pieces(batch)) {
      const Gradient gradient(piece.*vertices, row);
      ForEachVector(piece, batch, [&](int lane, const Shares& shares) HWY_ATTR {
        Store(Confine(gradient.At(shares), low, high), result + lane);
      });
    }
  }

  // That many of the colours' rows, from the one at `index`.
  template <int kCount>
  static TEXACT_STAGE void InPairs(const Plan& plan, size_t index,
                                   Batch& batch) {
    std::array<float*, kCount> results;
    for (int i = 0; i < kCount; ++i)
      results[i] = batch[plan.color_rows[index + i].result];
    for (const Piece& piece : Pieces(batch)) {
      std::array<std::array<Ints, 3>, kCount> terms;
      HWY_UNROLL(2)
      for (int i = 0; i < kCount; ++i) {
        const auto at = [&](int corner) HWY_ATTR {
          return All(piece.colors[corner].bits(kFirstColorRow +
                                               static_cast<int>(index) + i));
        };
        terms[i] = {at(0), SubtractPairs(at(1), at(0)),
                    SubtractPairs(at(2), at(0))};
      }
      ForEachVector(piece, batch, [&](int lane, const Shares& shares) HWY_ATTR {
        const auto paired = [](Floats share) HWY_ATTR {
          return Twice(Truncate(Confine(share * All(32768.0F), 0, kHalfOne)));
        };
        const Ints second = paired(shares.second);
        const Ints third = paired(shares.third);
        HWY_UNROLL(2)
        for (int i = 0; i < kCount; ++i) {
          const Ints sum = AddPairs(
              AddPairs(terms[i][0], MultiplyPairs(terms[i][1], second)),
              MultiplyPairs(terms[i][2], third));
          Store(FromBits(MaxPairs(sum, All(0))), results[i] + lane);
        }
      });
    }
  }

  template <bool kLambda>
  static TEXACT_STAGE void TwoCoordinates(const Lookup& lookup, Batch& batch) {
    float* const s = batch[lookup.coordinates[0]];
    float* const t = batch[lookup.coordinates[1]];
    float* const rho_squared = batch[lookup.rho_squared];
    const Floats width = All(lookup.levels[0].scale[0]);
    const Floats height = All(lookup.levels[0].scale[1]);
    const int row = lookup.first_row;
    for (const Piece& piece : Pieces(batch)) {
      const Gradient across(piece.vertices, row);
      const Gradient up(piece.vertices, row + 1);
      const Weights by_x = piece.by_x;
      const Weights by_y = piece.by_y;
      ForEachVector(piece, batch, [&](int lane, const Shares& shares) HWY_ATTR {
        const Sloped u = across.WithSlopes(shares, by_x, by_y);
        const Sloped v = up.WithSlopes(shares, by_x, by_y);
        Store(u.value, s + lane);
        Store(v.value, t + lane);
        if (!kLambda) return;
        Footprint footprint = {(u.dx * width) * (u.dx * width),
                               (u.dy * width) * (u.dy * width)};
        footprint.Add(v.dx, v.dy, height);
        Store(footprint.RhoSquared(), rho_squared + lane);
      });
    }
  }

  static TEXACT_STAGE void AnyCoordinates(const Lookup& lookup, Batch& batch) {
    const int count = lookup.coordinate_count;
    for (const Piece& piece : Pieces(batch)) {
      ForEachVector(piece, batch, [&](int lane, const Shares& shares) HWY_ATTR {
        const auto read = [&](int axis) HWY_ATTR {
          return Gradient(piece.vertices, lookup.first_row + axis)
              .WithSlopes(shares, piece.by_x, piece.by_y);
        };
        if (lookup.is_cube())
          return OnCube(lookup, {read(0), read(1), read(2)}, lane, batch);
        const Sloped q = lookup.projective
                             ? read(count)
                             : Sloped{All(1.0F), All(0.0F), All(0.0F)};
        const Floats inverse = All(1.0F) / q.value;
        Footprint footprint = {All(0.0F), All(0.0F)};
        for (int axis = 0; axis < count; ++axis) {
          const Sloped coordinate = read(axis);
          const Floats ratio = coordinate.value * inverse;
          Store(ratio, batch[lookup.coordinates[axis]] + lane);
          if (axis < lookup.sampler->dimensions)
            footprint.AddRatio(ratio, coordinate, q,
                               inverse * All(lookup.levels[0].scale[axis]));
        }
        Store(footprint.RhoSquared(), batch[lookup.rho_squared] + lane);
      });
    }
  }

  // Table 3.19.
  static HWY_INLINE void OnCube(const Lookup& lookup,
                                const std::array<Sloped, 3>& r, int lane,
                                Batch& batch) {
    const auto pick = [](Mask mask, const Sloped& a, const Sloped& b) HWY_ATTR {
      return Sloped{hn::IfThenElse(mask, a.value, b.value),
                    hn::IfThenElse(mask, a.dx, b.dx),
                    hn::IfThenElse(mask, a.dy, b.dy)};
    };
    const auto times = [](const Sloped& a, Floats sign) HWY_ATTR {
      return Sloped{a.value * sign, a.dx * sign, a.dy * sign};
    };
    const Mask not_x = hn::Abs(r[0].value) < hn::Abs(r[1].value);
    const Mask is_z = hn::Abs(hn::IfThenElse(not_x, r[1].value, r[0].value)) <
                      hn::Abs(r[2].value);
    const Mask is_y = hn::AndNot(is_z, not_x);
    const Sloped major = pick(is_z, r[2], pick(is_y, r[1], r[0]));
    const Mask negative = major.value < All(0.0F);
    const Floats sign = hn::IfThenElse(negative, All(-1.0F), All(1.0F));
    const Sloped ma = times(major, sign);
    const std::array<Sloped, 2> on_face = {
        pick(is_z, times(r[0], sign),
             pick(is_y, r[0], times(r[2], hn::Neg(sign)))),
        pick(is_y, times(r[2], sign), times(r[1], All(-1.0F)))};
    const Floats inverse = All(1.0F) / ma.value;
    Footprint footprint = {All(0.0F), All(0.0F)};
    for (int axis = 0; axis < 2; ++axis) {
      const Floats ratio = Confine(on_face[axis].value * inverse, -1, 1);
      Store((ratio + All(1.0F)) * All(0.5F),
            batch[lookup.coordinates[axis]] + lane);
      footprint.AddRatio(ratio, on_face[axis], ma,
                         inverse * All(lookup.levels[0].scale[axis] / 2));
    }
    Store(footprint.RhoSquared(), batch[lookup.rho_squared] + lane);
    Store(hn::IfThenElse(is_z, All(4.0F), hn::IfThenElseZero(is_y, All(2.0F))) +
              hn::IfThenElseZero(negative, All(1.0F)),
          batch[lookup.coordinates[3]] + lane);
  }
};

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
