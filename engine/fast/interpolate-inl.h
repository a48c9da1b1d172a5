// The data of a span's fragments (sections 3.5.1 and 3.8.6, and rho of
// section 3.8.8).
//
// Each plane is taken in double precision at the span's first pixel, and in
// floats from there. A value is then within a few parts in 10^7 of the largest
// along the span. A patch starts from its box's corner, where a value is at
// most 16 times the largest at the vertices.

// Highway includes it once for each of its targets.
#if defined(TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_
#undef TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_
#else
#define TEXACT_ENGINE_FAST_INTERPOLATE_INL_H_
#endif

#include "engine/fast/triangles.h"
#include "engine/fast/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// One plane, from some pixel on.
struct Line {
  Floats start;
  Floats dx;
  Floats dy;
};

// A part of one row of a triangle.
struct Span {
  static HWY_INLINE Floats At(const Line& line, Floats x) {
    return line.start + (line.dx * x);
  }

  HWY_INLINE double Start(int plane) const {
    return planes[plane].origin + (planes[plane].dx * column) +
           (planes[plane].dy * row);
  }

  HWY_INLINE Line Along(int plane) const {
    return {All(static_cast<float>(Start(plane))),
            All(static_cast<float>(planes[plane].dx)),
            All(static_cast<float>(planes[plane].dy))};
  }

  // Calls `visit` with each vector's first lane in the batch, and its pixels'
  // distances from the row's first.
  template <typename Visit>
  HWY_INLINE void ForEachVector(Visit visit) const {
    Floats x = hn::Iota(kFloats, 0) + All(static_cast<float>(skipped));
    for (int lane = first_lane; lane < first_lane + count;
         lane += kLanes, x += All(static_cast<float>(kLanes)))
      visit(lane, x);
  }

  const Plane* planes;
  // Of the row's first pixel, within the triangle's box.
  double column;
  double row;
  // How many of the row's pixels come before this part.
  int skipped;
  int count;
  int first_lane;
};

// All of a small triangle's fragments, whose rows are too short to fill
// vectors.
struct Patch {
  struct Position {
    Floats x;
    Floats y;
  };

  static HWY_INLINE Floats At(const Line& line, const Position& at) {
    return (line.start + (line.dy * at.y)) + (line.dx * at.x);
  }

  HWY_INLINE Line Along(int plane) const {
    return {All(static_cast<float>(planes[plane].origin)),
            All(static_cast<float>(planes[plane].dx)),
            All(static_cast<float>(planes[plane].dy))};
  }

  template <typename Visit>
  HWY_INLINE void ForEachVector(Visit visit) const {
    for (int lane = first_lane; lane < first_lane + count; lane += kLanes)
      visit(lane, Position{Load(columns + lane), Load(rows + lane)});
  }

  const Plane* planes;
  // Of each lane's pixel, within the triangle's box.
  const float* columns;
  const float* rows;
  int count;
  int first_lane;
};

// Calls `visit` as ForEachVector does, and with one over the plane. Without
// perspective that is the same everywhere, and takes one division.
template <typename Part, typename Visit>
HWY_INLINE void ForEachInverse(const Part& part, int plane, Visit visit) {
  const Line line = part.Along(plane);
  if (part.planes[plane].dx == 0 && part.planes[plane].dy == 0) {
    const Floats inverse =
        All(1 / static_cast<float>(part.planes[plane].origin));
    part.ForEachVector([&](int lane, const auto& at)
                           HWY_ATTR { visit(lane, at, inverse); });
  } else {
    part.ForEachVector([&](int lane, const auto& at) HWY_ATTR {
      visit(lane, at, All(1.0F) / Part::At(line, at));
    });
  }
}

// Nine decades of w would overflow a float's products; within these, nothing
// does.
inline constexpr float kLargestValue = 1e30F;

template <typename Part>
HWY_INLINE void InterpolateVaryings(const Plan& plan, const Part& part,
                                    Batch& batch) {
  float* w = batch[plan.w];
  ForEachInverse(part, kInverseWPlane,
                 [&](int lane, const auto& /*at*/, Floats inverse)
                     HWY_ATTR { Store(inverse, w + lane); });
  for (const Varying& varying : plan.varyings) {
    const Line line = part.Along(varying.plane);
    float* result = batch[varying.result];
    const float low = varying.clamped ? 0 : -kLargestValue;
    const float high = varying.clamped ? 1 : kLargestValue;
    part.ForEachVector([&](int lane, const auto& at) HWY_ATTR {
      Store(Confine(Part::At(line, at) * Load(w + lane), low, high),
            result + lane);
    });
  }
}

// The whole steps of the span's start are kept apart, so that a float loses
// none of a polygon's offset.
HWY_INLINE void InterpolateDepth(const Span& span, Batch& batch) {
  const double start =
      texact::Clamp(span.Start(kDepthPlane), -2 * kFarthest, 2 * kFarthest);
  const int whole = static_cast<int>(start);
  const Floats fraction = All(static_cast<float>(start - whole));
  const Floats dx = All(static_cast<float>(span.planes[kDepthPlane].dx));
  span.ForEachVector([&](int lane, Floats x) HWY_ATTR {
    const Ints depth =
        All(whole) + hn::ConvertTo(kInts, hn::Floor(Confine(fraction + (dx * x),
                                                            -0x1p26F, 0x1p26F) +
                                                    All(0.5F)));
    Store(hn::Min(hn::Max(depth, All(0)), All(static_cast<int>(kFarthest))),
          &batch.depths.values[lane]);
  });
}

// Sums the squares of a fragment's derivatives, in texels, over the axes.
struct Footprint {
  // For the ratio a / b. `scale` is the texels for each unit of it, over b.
  HWY_INLINE void Add(Floats ratio, const Line& a, const Line& b,
                      Floats scale) {
    const Floats by_x = (a.dx - (ratio * b.dx)) * scale;
    const Floats by_y = (a.dy - (ratio * b.dy)) * scale;
    x += by_x * by_x;
    y += by_y * by_y;
  }

  // Equation 3.21.
  HWY_INLINE Floats RhoSquared() const { return hn::IfThenElse(x > y, x, y); }

  Floats x;
  Floats y;
};

template <int kCount, bool kLambda, typename Part>
HWY_INLINE void InterpolateCoordinates(const Lookup& lookup, const Part& part,
                                       Batch& batch) {
  std::array<Line, kCount + 1> lines;
  std::array<float*, kCount> results;
  std::array<float, kCount> texels;
  for (int axis = 0; axis <= kCount; ++axis)
    lines[axis] = part.Along(lookup.first_plane + axis);
  for (int axis = 0; axis < kCount; ++axis) {
    results[axis] = batch[lookup.coordinates[axis]];
    texels[axis] =
        axis < lookup.sampler->dimensions ? lookup.levels[0].scale[axis] : 0;
  }
  float* rho_squared = batch[lookup.rho_squared];
  ForEachInverse(part, lookup.first_plane + kCount,
                 [&](int lane, const auto& at, Floats inverse_q) HWY_ATTR {
                   Footprint footprint = {All(0.0F), All(0.0F)};
                   HWY_UNROLL(3)
                   for (int axis = 0; axis < kCount; ++axis) {
                     const Floats ratio = Part::At(lines[axis], at) * inverse_q;
                     Store(ratio, results[axis] + lane);
                     if (kLambda)
                       footprint.Add(ratio, lines[axis], lines[kCount],
                                     inverse_q * All(texels[axis]));
                   }
                   if (kLambda)
                     Store(footprint.RhoSquared(), rho_squared + lane);
                 });
}

// Table 3.19.
template <typename Part>
void InterpolateOnCube(const Lookup& lookup, const Part& part, Batch& batch) {
  const auto pick = [](Mask mask, const Line& a, const Line& b) HWY_ATTR {
    return Line{hn::IfThenElse(mask, a.start, b.start),
                hn::IfThenElse(mask, a.dx, b.dx),
                hn::IfThenElse(mask, a.dy, b.dy)};
  };
  const auto times = [](const Line& a, Floats sign) HWY_ATTR {
    return Line{a.start * sign, a.dx * sign, a.dy * sign};
  };
  const std::array<Line, 3> lines = {part.Along(lookup.first_plane),
                                     part.Along(lookup.first_plane + 1),
                                     part.Along(lookup.first_plane + 2)};
  part.ForEachVector([&](int lane, const auto& at) HWY_ATTR {
    std::array<Line, 3> r = lines;
    for (Line& each : r) each.start = Part::At(each, at);
    const Mask not_x = hn::Abs(r[0].start) < hn::Abs(r[1].start);
    const Mask is_z = hn::Abs(hn::IfThenElse(not_x, r[1].start, r[0].start)) <
                      hn::Abs(r[2].start);
    const Mask is_y = hn::AndNot(is_z, not_x);
    const Line major = pick(is_z, r[2], pick(is_y, r[1], r[0]));
    const Mask negative = major.start < All(0.0F);
    const Floats sign = hn::IfThenElse(negative, All(-1.0F), All(1.0F));
    const Line ma = times(major, sign);
    const std::array<Line, 2> on_face = {
        pick(is_z, times(r[0], sign),
             pick(is_y, r[0], times(r[2], hn::Neg(sign)))),
        pick(is_y, times(r[2], sign), times(r[1], All(-1.0F)))};
    const Floats inverse = All(1.0F) / ma.start;
    Footprint footprint = {All(0.0F), All(0.0F)};
    for (int axis = 0; axis < 2; ++axis) {
      const Floats ratio = Confine(on_face[axis].start * inverse, -1, 1);
      Store((ratio + All(1.0F)) * All(0.5F),
            batch[lookup.coordinates[axis]] + lane);
      footprint.Add(ratio, on_face[axis], ma,
                    inverse * All(lookup.levels[0].scale[axis] / 2));
    }
    Store(footprint.RhoSquared(), batch[lookup.rho_squared] + lane);
    Store(hn::IfThenElse(is_z, All(4.0F), hn::IfThenElseZero(is_y, All(2.0F))) +
              hn::IfThenElseZero(negative, All(1.0F)),
          batch[lookup.coordinates[3]] + lane);
  });
}

// All but the depth. `Part` is a Span or a Patch.
template <typename Part>
HWY_INLINE void Interpolate(const Plan& plan, const Part& part, Batch& batch) {
  if (!plan.varyings.empty()) InterpolateVaryings(plan, part, batch);
  for (const Lookup& lookup : plan.lookups) {
    if (lookup.coordinate_count == 2) {
      lookup.needs_lambda
          ? InterpolateCoordinates<2, true>(lookup, part, batch)
          : InterpolateCoordinates<2, false>(lookup, part, batch);
    } else if (lookup.sampler->target == TextureTarget::TEXTURE_CUBE_MAP) {
      InterpolateOnCube(lookup, part, batch);
    } else {
      lookup.coordinate_count == 1
          ? InterpolateCoordinates<1, true>(lookup, part, batch)
          : InterpolateCoordinates<3, true>(lookup, part, batch);
    }
  }
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
