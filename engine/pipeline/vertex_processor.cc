#include "engine/pipeline/vertex_processor.h"

#include <algorithm>
#include <utility>

#include "engine/fragment/fog.h"
#include "engine/geometry/drift.h"
#include "engine/geometry/lighting.h"
#include "engine/pipeline/invariance.h"

namespace texact {

namespace {

// The least range of magnitudes that an implementation must have
// (section 2.1.1).
constexpr double kLargestCoordinate = 4294967296.0;

constexpr auto kNotFinite =
    "a vertex has a value that is not finite, or is beyond 2^32 (section "
    "2.1.1)";

Vec4 Middle(const Vector<Interval>& ranges) {
  return PerComponent([&](int i) { return Mid(ranges[i]); });
}

bool IsRepresentable(Interval x) {
  return Abs(x.lo) <= kLargestCoordinate && Abs(x.hi) <= kLargestCoordinate;
}

// Sums and products of such numbers are exact, in fixed point too.
bool IsRound(double x) { return Abs(x) <= 16 && 16 * x == Round(16 * x); }

// Whether z and w come from z and w alone, by such numbers.
bool HasRoundDepths(const Matrix& matrix) {
  return std::ranges::all_of(std::array{2, 3}, [&](int row) {
    return matrix.at(row, 0) == 0 && matrix.at(row, 1) == 0 &&
           IsRound(matrix.at(row, 2)) && IsRound(matrix.at(row, 3));
  });
}

}  // namespace

template <typename N>
VertexProcessor<N>::VertexProcessor(Arithmetic<N>& arithmetic,
                                    const Stages<N>& stages, const State& state,
                                    std::vector<int> units,
                                    bool separate_specular)
    : arithmetic_(&arithmetic),
      stages_(&stages),
      state_(&state),
      materials_(&state.lighting.materials),
      units_(std::move(units)),
      separate_specular_(separate_specular),
      normal_transform_(state.transformation),
      uses_normal_(state.lighting.enabled ||
                   std::ranges::any_of(units_,
                                       [&](int unit) {
                                         return std::ranges::any_of(
                                             state.units[unit].generation,
                                             UsesNormal);
                                       })),
      round_depths_(HasRoundDepths(state.transformation.modelview.back()) &&
                    HasRoundDepths(state.transformation.projection.back())) {}

template <typename N>
Vector<N> VertexProcessor<N>::Load(const Vector<Interval>& ranges) {
  return PerComponent([&](int i) { return arithmetic_->Load(ranges[i]); });
}

// Sections 2.11 and 2.12. The errors of the matrices are left to Drift.
template <typename N>
void VertexProcessor<N>::Position(const Vector<N>& eye, Values& values) {
  const Transformation& transformation = state_->transformation;
  const Vector<N> clip = stages_->ClipPosition(*arithmetic_, *state_, eye);
  std::ranges::copy(clip, values.begin() + VertexData::kPosition);
  N* distance = &values[VertexData::kClipDistance];
  for (int axis = 0; axis < 3; ++axis) {
    *distance++ = clip[3] + clip[axis];
    *distance++ = clip[3] - clip[axis];
  }
  for (int plane = 0; plane < kUserClipPlanes; ++plane) {
    *distance++ =
        transformation.clip_plane_enabled[plane]
            ? Dot4(*arithmetic_, transformation.clip_planes[plane].value, eye)
            : N(1);
  }
}

// Section 2.14. `side` is 0 for the front and 1 for the back.
template <typename N>
void VertexProcessor<N>::Colors(const VertexAttributes& vertex,
                                const VertexGeometry<N>& geometry, int side,
                                Values& values) {
  const Lighting& lighting = state_->lighting;
  Color<N> primary = Load(vertex.color);
  Color<N> secondary = Load(vertex.secondary_color);
  if (lighting.enabled) {
    const Material<double>& stored = (*materials_)[side];
    Material<N> material = {Lift<N>(stored.ambient), Lift<N>(stored.diffuse),
                            Lift<N>(stored.specular), Lift<N>(stored.emission),
                            stored.shininess};
    lighting.Track(primary, side, material);
    const Vector<N> normal = PerComponent([&](int i) {
      return side == 0 ? geometry.normal[i] : -geometry.normal[i];
    });
    const LitColor<N> lit = stages_->Light(*arithmetic_, lighting, side,
                                           material, geometry.eye, normal);
    primary = PerComponent([&](int c) {
      return separate_specular_ ? lit.primary[c]
                                : lit.primary[c] + lit.specular[c];
    });
    secondary = separate_specular_ ? lit.specular : Color<N>{};
  }
  const std::array clamped = {stages_->ClampedColor(primary),
                              stages_->ClampedColor(secondary)};
  for (int i = 0; i < VertexData::kColors; ++i) {
    const N given = i < 4 ? primary[i] : secondary[i - 4];
    if (!IsFinite(given)) arithmetic_->Undefined(kNotFinite);
    // Section 2.14.9: rounded to the target's bits or to more.
    const int bits =
        arithmetic_->implementation().Limit(gl::Nth(gl::RED_BITS, i % 4));
    values[(side == 0 ? VertexData::kPrimary : VertexData::kBackColors) + i] =
        arithmetic_->MaybeRounded(clamped[i / 4][i % 4], bits == 0 ? 8 : bits);
  }
}

// Sections 2.11.4 and 2.11.2.
template <typename N>
void VertexProcessor<N>::Coordinates(const VertexAttributes& vertex,
                                     const VertexGeometry<N>& geometry,
                                     Values& values) {
  for (const int index : units_) {
    const TextureUnit& unit = state_->units[index];
    const Vector<N> coords = PerComponent([&](int coord) {
      const TexGen& generation = unit.generation[coord];
      return generation.enabled
                 ? stages_->Generate(*arithmetic_, generation, coord, geometry)
                 : arithmetic_->Load(vertex.tex_coords[index][coord]);
    });
    std::ranges::copy(Transform(*arithmetic_, unit.matrices.back(), coords),
                      &values[VertexData::kTexCoord + (4 * index)]);
  }
}

// Sections 3.3 and 3.10: what depends on the distance from the eye. For fog
// that may be approximated by |ze|, as the reference does.
template <typename N>
void VertexProcessor<N>::Distances(const VertexAttributes& vertex,
                                   const Vector<N>& eye, Values& values) {
  const N distance = arithmetic_->Computed(Length3(eye));
  const Fog& fog = state_->fog;
  const bool given = fog.source == FogSource::FOG_COORD;
  if (fog.enabled && !given && Interval(eye[3]) != Interval(1))
    arithmetic_->Undefined("fog measures a vertex whose eye w is not 1");
  values[VertexData::kFogCoord] =
      given ? arithmetic_->Load(vertex.fog_coord[0]) : eye[2];
  values[VertexData::kFogCoord + 1] =
      given ? values[VertexData::kFogCoord] : distance;

  const Rasterization& raster = state_->rasterization;
  N size = vertex.point_size[3] == Interval(0)
               ? N(raster.point_size)
               : arithmetic_->Load(vertex.point_size[0]);
  if (const Vec4& k = raster.point_attenuation;
      k[0] != 1 || k[1] != 0 || k[2] != 0) {
    const N d = stages_->PointDistance(*arithmetic_, eye);
    size = arithmetic_->Computed(
        size * Sqrt(N(1) / (k[0] + (k[1] * d) + (k[2] * Square(d)))));
  }
  values[VertexData::kPointSize] =
      Clamp(size, raster.point_size_min, raster.point_size_max);
}

template <typename N>
typename VertexProcessor<N>::Values VertexProcessor<N>::ProcessOnce(
    const VertexAttributes& vertex) {
  VertexGeometry<N> geometry = {.object = Load(vertex.position)};
  const ComposedMatrix& modelview = state_->transformation.modelview.back();
  geometry.eye = Product(*arithmetic_, modelview, geometry.object);
  Values values = {};
  Position(geometry.eye, values);
  if (!arithmetic_->ideal())
    geometry.eye = WithError(*arithmetic_, geometry.eye,
                             modelview.ErrorOn(Middle(vertex.position)));
  if (uses_normal_)
    geometry.normal =
        stages_->Normal(*arithmetic_, normal_transform_, Load(vertex.normal));

  Colors(vertex, geometry, 0, values);
  if (state_->lighting.enabled && state_->lighting.two_side)
    Colors(vertex, geometry, 1, values);
  Coordinates(vertex, geometry, values);
  Distances(vertex, geometry.eye, values);
  return values;
}

template <typename N>
VertexData VertexProcessor<N>::Process(const VertexAttributes& vertex) {
  std::array<Interval, VertexData::kCount> hull;
  bool first = true;
  arithmetic_->ForEachPath([&] {
    const Values values = ProcessOnce(vertex);
    for (int i = 0; i < VertexData::kCount; ++i) {
      const Interval range = IsRepresentable(values[i])
                                 ? Interval(values[i])
                                 : Interval(-kInfinity, kInfinity);
      hull[i] = first ? range : Hull(hull[i], range);
    }
    first = false;
  });

  VertexData data;
  for (int i = 0; i < VertexData::kCount; ++i) {
    const bool unused = !state_->fog.enabled && i >= VertexData::kFogCoord &&
                        i < VertexData::kPointSize;
    if (IsFinite(hull[i]) || i < VertexData::kPrimary) {
      data[i] = Datum::Of(hull[i]);
    } else if (!unused) {
      arithmetic_->Undefined(kNotFinite);
    }
  }
  if constexpr (Arithmetic<N>::kBounds) {
    data.object = Middle(vertex.position);
    data.name = VertexName(*state_, arithmetic_->precision(), data.object);
    const Drift::Errors drift =
        Drift(state_->transformation, arithmetic_->precision().relative)
            .At(data.object);
    for (int i = 0; i < VertexData::kPrimary; ++i) data[i].error += drift[i];
    // Programs put a background on the far plane, and text on the near one.
    if (round_depths_ && IsRound(data.object[2]) && IsRound(data.object[3])) {
      const Transformation& matrices = state_->transformation;
      const Vec4 clip = matrices.projection.back() *
                        (matrices.modelview.back() * data.object);
      for (const int far : {0, 1}) {
        Datum& distance = data[VertexData::kClipDistance + 4 + far];
        if (clip[2] == (far == 1 ? clip[3] : -clip[3]) &&
            Abs(distance.value) <= distance.error)
          distance = {};
      }
    }
  }
  data.boundary = vertex.edge_flag[0] != Interval(0);
  SetFogFactors(data);
  return data;
}

template <typename N>
void VertexProcessor<N>::SetFogFactors(VertexData& data) {
  const Fog& fog = state_->fog;
  for (int i = 0; i < 2 && fog.enabled; ++i) {
    const N c = arithmetic_->Load(data[VertexData::kFogCoord + i].range());
    // It may be clamped before or after it is interpolated.
    const N f = FogFactor(*arithmetic_, fog,
                          fog.source == FogSource::FOG_COORD ? c : Abs(c));
    data[VertexData::kFogFactor + i] = Datum::Of(Clamp(f, 0, 1));
  }
  if (const char* reason = arithmetic_->TakeUndefined())
    data.undefined = reason;
}

template class VertexProcessor<double>;
template class VertexProcessor<Interval>;

}  // namespace texact
