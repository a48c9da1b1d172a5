// ProcessVertices, for each of Highway's targets.
#include <algorithm>

#include "engine/base/vector_targets.h"
#include "engine/fast/vertices.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fast/vertex_kernels.cc"
#include <hwy/foreach_target.h>

#include "engine/fast/lighting-inl.h"
#include "engine/fast/pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texact::fast::HWY_NAMESPACE {

// Each stage goes through all the vertices, so that a draw's choices are made
// once.
class VertexStages {
 public:
  VertexStages(const VertexProgram& program, const Elements& elements,
               float* blocks, ClipSpace& space)
      : program_(program),
        state_(program.state),
        elements_(elements),
        blocks_(blocks),
        space_(space) {}

  void Run() {
    const Plan& plan = program_.plan;
    Positions();
    if (program_.needs_normal) Normals();
    if (!plan.color_rows.empty()) {
      Colors(0);
      if (plan.back_rows != 0) Colors(1);
    }
    if (plan.fog_row != 0) FogCoords();
    for (const Lookup& lookup : plan.lookups) Coordinates(lookup);
    if (program_.clips_by_user) UserPlanes();
    if (program_.draw.mode == gl::POINTS) PointSizes();
  }

 private:
  using Each = ClipSpace::Each<float>;

  HWY_INLINE float* RowOf(int index, int row) const {
    return blocks_ +
           NthVertex(row * kMostLanes, index, program_.plan.row_count);
  }

  // Lanes past the last vertex are zero.
  TEXACT_STAGE void Convert(const AttributeSource& source, int index,
                            float* numbers) const {
    const int size = source.size;
    const int count = std::min(kLanes, elements_.count - index);
    for (int i = 0; i < 4; ++i)
      Store(All(0.0F), numbers + (ptrdiff_t{i} * kLanes));
    for (int i = 0; i < count; ++i) {
      const size_t element = elements_.list != nullptr
                                 ? elements_.list[index + i]
                                 : elements_.first + index + i;
      for (int c = 0; c < size; ++c)
        numbers[(i * size) + c] =
            static_cast<float>(source.values[(element * size) + c]);
    }
  }

  HWY_INLINE Vectors4 Fetch(const AttributeSource& source, int index) const {
    Vectors4 v = Four([&](int c) HWY_ATTR { return All(source.rest[c]); });
    if (source.values == nullptr) return v;
    Lanes<float, 4 * kLanes> numbers;
    if (kLanes == 1 || elements_.list != nullptr ||
        index + kLanes > elements_.count) {
      Convert(source, index, numbers + 0);
    } else {
#if HWY_TARGET != HWY_SCALAR
      constexpr hn::Half<decltype(kFloats)> kHalf;
      const double* from =
          source.values + ((size_t{elements_.first} + index) * source.size);
      for (int i = 0; i < source.size; ++i, from += kLanes) {
        const auto half = [&](int offset) HWY_ATTR {
          return hn::DemoteTo(
              kHalf,
              hn::LoadU(hn::Rebind<double, decltype(kHalf)>(), from + offset));
        };
        Store(hn::Combine(kFloats, half(kLanes / 2), half(0)),
              numbers + (i * kLanes));
      }
#endif
    }
    if (source.size == 1) v[0] = Load(numbers + 0);
    if (source.size == 2)
      hn::LoadInterleaved2(kFloats, numbers + 0, v[0], v[1]);
    if (source.size == 3)
      hn::LoadInterleaved3(kFloats, numbers + 0, v[0], v[1], v[2]);
    if (source.size == 4)
      hn::LoadInterleaved4(kFloats, numbers + 0, v[0], v[1], v[2], v[3]);
    if (source.scale == 1) return v;
    return Four([&](int c) HWY_ATTR {
      return c < source.size ? (v[c] * All(source.scale)) + All(source.bias)
                             : v[c];
    });
  }

  template <typename Row>
  static HWY_INLINE Floats Dot4(const Row& row, const Vectors4& v) {
    const auto term = [&](int i) HWY_ATTR {
      return All(static_cast<float>(row[i])) * v[i];
    };
    return (term(0) + term(1)) + (term(2) + term(3));
  }

  static HWY_INLINE Vectors4 Times(const VertexProgram::Rows& rows,
                                   const Vectors4& v) {
    return Four([&](int i) HWY_ATTR { return Dot4(rows[i], v); });
  }

  HWY_INLINE Vectors4 EyeAt(int index) const {
    return Four([&](int i) HWY_ATTR { return Load(eye_[i] + index); });
  }
  HWY_INLINE Vectors3 NormalAt(int index) const {
    return Three([&](int i) HWY_ATTR { return Load(normal_[i] + index); });
  }
  static HWY_INLINE Vectors3 Xyz(const Vectors4& v) {
    return {v[0], v[1], v[2]};
  }
  static HWY_INLINE Ints BitWhere(Mask mask, int32_t bit) {
    return Select(mask, All(bit), All(0));
  }

  // Sections 2.11 and 2.12.
  TEXACT_STAGE void Positions() {
    const AttributeSource source = program_.SourceOf(gl::Attribute::kPosition);
    const Viewport viewport = program_.viewport;
    for (int index = 0; index < elements_.count; index += kLanes) {
      const Vectors4 object = Fetch(source, index);
      const Vectors4 clip = Times(program_.to_clip, object);
      const Floats w = clip[3];
      Ints outside = All(0);
      Mask usable = hn::Abs(w) <= All(kLargestCoordinate);
      Mask on_grid = w > All(1 / kLargestCoordinate);
      HWY_UNROLL(3)
      for (int axis = 0; axis < 3; ++axis) {
        outside |= BitWhere(clip[axis] < hn::Neg(w), 1 << (2 * axis)) |
                   BitWhere(clip[axis] > w, 2 << (2 * axis));
        usable =
            hn::And(usable, hn::Abs(clip[axis]) <= All(kLargestCoordinate));
        Store(clip[axis], space_.position[axis] + index);
        if (axis == 2) continue;
        on_grid =
            hn::And(on_grid, hn::Abs(clip[axis]) <= w * All(viewport.reach));
        const Floats steps =
            Confine(clip[axis] / w, -viewport.reach, viewport.reach) *
            All(viewport.half[axis]);
        Store(FromBits(Truncate(hn::Floor(steps + All(0.5F))) +
                       All(viewport.centre[axis])),
              RowOf(index, kXRow + axis));
      }
      Store(w, space_.position[3] + index);
      Store(outside | BitWhere(hn::Not(on_grid), kOffTheGrid) |
                BitWhere(hn::Not(usable), kTooLarge),
            space_.outside + index);
      Store(Confine((clip[2] / w * All(viewport.depth_half)) +
                        All(viewport.depth_centre),
                    0, 1),
            RowOf(index, kZRow));
      Store(All(1.0F) / w, RowOf(index, kInverseWRow));
      if (!program_.needs_eye) continue;
      HWY_UNROLL(4)
      for (int i = 0; i < 4; ++i)
        Store(Dot4(program_.to_eye[i], object), eye_[i] + index);
    }
  }

  TEXACT_STAGE void UserPlanes() {
    const Transformation& transformation = state_.transformation;
    for (int plane = 0; plane < kUserClipPlanes; ++plane) {
      for (int index = 0;
           transformation.clip_plane_enabled[plane] && index < elements_.count;
           index += kLanes) {
        const Floats distance =
            Confine(Dot4(transformation.clip_planes[plane].value, EyeAt(index)),
                    -1e30F, 1e30F);
        Store(distance, space_.user_distances[plane] + index);
        Store(Load(space_.outside + index) |
                  BitWhere(distance < All(0.0F), 64 << plane),
              space_.outside + index);
      }
    }
  }

  // Section 2.11.3.
  TEXACT_STAGE void Normals() {
    const AttributeSource source = program_.SourceOf(gl::Attribute::kNormal);
    for (int index = 0; index < elements_.count; index += kLanes) {
      Vectors3 n = Xyz(Times(program_.to_normal, Fetch(source, index)));
      if (state_.transformation.normalize) n = Unit(n);
      HWY_UNROLL(3)
      for (int i = 0; i < 3; ++i) Store(n[i], normal_[i] + index);
    }
  }

  // Section 2.14. `side` is 0 for the front and 1 for the back.
  TEXACT_STAGE void Colors(int side) {
    const Plan& plan = program_.plan;
    const Lighting& lighting = state_.lighting;
    const AttributeSource primary = program_.SourceOf(gl::Attribute::kColor);
    const AttributeSource secondary =
        !lighting.enabled && state_.color_sum
            ? program_.SourceOf(gl::Attribute::kSecondaryColor)
            : AttributeSource();
    for (int index = 0; index < elements_.count; index += kLanes) {
      Lit lit = {Fetch(primary, index), Xyz(Fetch(secondary, index))};
      if (lighting.enabled) {
        const Vectors3 n = NormalAt(index);
        lit = LightVertices(lighting, side, lit.primary, EyeAt(index),
                            Three([&](int i) HWY_ATTR {
                              return side == 0 ? n[i] : hn::Neg(n[i]);
                            }));
        for (int c = 0; c < 3 && !program_.separate_specular; ++c)
          lit.primary[c] += lit.specular[c];
      }
      int row = kFirstColorRow + (side * plan.back_rows);
      for (const ColorRow& color : plan.color_rows) {
        const auto channel = [&](int which) HWY_ATTR {
          const int c = color.channels[which];
          return Confine(c < 4 ? lit.primary[c] : lit.specular[c - 4], 0, 1);
        };
        Store(plan.paired ? FromBits(ToHalves(channel(0)) |
                                     hn::ShiftLeft<16>(ToHalves(channel(1))))
                          : channel(0),
              RowOf(index, row++));
      }
    }
  }

  // Section 3.10 lets |ze| stand for the distance.
  TEXACT_STAGE void FogCoords() {
    const bool given = state_.fog.source == FogSource::FOG_COORD;
    const AttributeSource source =
        given ? program_.SourceOf(gl::Attribute::kFogCoord) : AttributeSource();
    for (int index = 0; index < elements_.count; index += kLanes)
      Store(Confine(given ? Fetch(source, index)[0] : Load(eye_[2] + index),
                    -kLargestCoordinate, kLargestCoordinate),
            RowOf(index, program_.plan.fog_row));
  }

  // Section 2.11.4.
  TEXACT_STAGE void Generate(const TextureUnit& unit, int index,
                             Vectors4& coords) const {
    const auto any = [&](TexGenMode mode) {
      return std::ranges::any_of(unit.generation, [&](const TexGen& each) {
        return each.enabled && each.mode == mode;
      });
    };
    Vectors4 object = coords;
    if (any(TexGenMode::OBJECT_LINEAR))
      object = Fetch(program_.SourceOf(gl::Attribute::kPosition), index);
    Vectors3 r = Xyz(coords);
    if (any(TexGenMode::SPHERE_MAP) || any(TexGenMode::REFLECTION_MAP)) {
      const Vectors3 u = Unit(Xyz(EyeAt(index)));
      const Vectors3 n = NormalAt(index);
      r = Three([&](int i) HWY_ATTR {
        return u[i] - (n[i] * (All(2.0F) * Dot(n, u)));
      });
    }
    for (int coord = 0; coord < 4; ++coord) {
      const TexGen& generation = unit.generation[coord];
      if (!generation.enabled) continue;
      switch (generation.mode) {
        case TexGenMode::OBJECT_LINEAR:
          coords[coord] = Dot4(generation.object_plane, object);
          break;
        case TexGenMode::EYE_LINEAR:
          coords[coord] = Dot4(generation.eye_plane.value, EyeAt(index));
          break;
        case TexGenMode::NORMAL_MAP:
          coords[coord] = Load(normal_[coord] + index);
          break;
        case TexGenMode::REFLECTION_MAP:
          coords[coord] = r[coord];
          break;
        case TexGenMode::SPHERE_MAP:
          coords[coord] =
              (Unit({r[0], r[1], r[2] + All(1.0F)})[coord] + All(1.0F)) *
              All(0.5F);
      }
    }
  }

  // Section 2.11.2.
  TEXACT_STAGE void Coordinates(const Lookup& lookup) {
    const TextureUnit& unit = state_.units[lookup.sampler->unit];
    const AttributeSource source =
        program_.SourceOf(gl::Attribute::kTexCoord, lookup.sampler->unit);
    const bool generates =
        std::ranges::any_of(unit.generation, &TexGen::enabled);
    const int count = lookup.coordinate_count + (lookup.projective ? 1 : 0);
    VertexProgram::Rows rows;
    for (int axis = 0; axis < count; ++axis) {
      for (int i = 0; i < 4; ++i)
        rows[axis][i] = static_cast<float>(unit.matrices.back().at(
            axis < lookup.coordinate_count ? axis : 3, i));
    }
    for (int index = 0; index < elements_.count; index += kLanes) {
      Vectors4 coords = Fetch(source, index);
      if (generates) Generate(unit, index, coords);
      for (int axis = 0; axis < count; ++axis)
        Store(Confine(Dot4(rows[axis], coords), -kLargestCoordinate,
                      kLargestCoordinate),
              RowOf(index, lookup.first_row + axis));
    }
  }

  // Equation 3.1.
  TEXACT_STAGE void PointSizes() {
    const Rasterization& raster = state_.rasterization;
    const AttributeSource source = program_.SourceOf(gl::Attribute::kPointSize);
    const Vec4& k = raster.point_attenuation;
    for (int index = 0; index < elements_.count; index += kLanes) {
      Floats size = source.rest[3] == 0 ? Spread(raster.point_size)
                                        : Fetch(source, index)[0];
      const Vectors3 eye = Xyz(EyeAt(index));
      const Floats squared = Dot(eye, eye);
      if (k[0] != 1 || k[1] != 0 || k[2] != 0)
        size /= hn::Sqrt(Spread(k[0]) + (Spread(k[1]) * hn::Sqrt(squared)) +
                         (Spread(k[2]) * squared));
      Store(Confine(size, static_cast<float>(raster.point_size_min),
                    static_cast<float>(raster.point_size_max)),
            space_.point_sizes + index);
    }
  }

  std::array<Each, 4> eye_;
  std::array<Each, 3> normal_;
  const VertexProgram& program_;
  const State& state_;
  const Elements elements_;
  float* blocks_;
  ClipSpace& space_;
};

void ProcessVertices(const VertexProgram& program, const Elements& elements,
                     float* blocks, ClipSpace& space) {
  VertexStages(program, elements, blocks, space).Run();
}

}  // namespace texact::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texact::fast {

HWY_EXPORT(ProcessVertices);

void ProcessVertices(const VertexProgram& program, const Elements& elements,
                     float* blocks, ClipSpace& space) {
  HWY_DYNAMIC_DISPATCH(ProcessVertices)(program, elements, blocks, space);
}

}  // namespace texact::fast
#endif
