// The stages of texturing, each of which a subclass can replace or watch. These
// defaults are the specification's; the headers that they call state them.

#ifndef TEXACT_ENGINE_PIPELINE_STAGES_H_
#define TEXACT_ENGINE_PIPELINE_STAGES_H_

#include <memory>
#include <span>

#include "engine/fragment/combine.h"
#include "engine/fragment/fog.h"
#include "engine/fragment/texture_function.h"
#include "engine/geometry/lighting.h"
#include "engine/geometry/texgen.h"
#include "engine/geometry/transform.h"
#include "engine/math/arithmetic.h"
#include "engine/sampling/level_of_detail.h"
#include "engine/sampling/location.h"
#include "engine/sampling/sampler.h"
#include "engine/sampling/texel.h"
#include "engine/sampling/wrap.h"

namespace texact {

// A point, in window coordinates.
struct PointSquare {
  double x;
  double y;
  Interval size;
};

struct Fragment;
struct Surface;
template <typename N>
class Painter;

// Paints fragments several at a time, exactly as its Painter would one by one.
class BatchPainter {
 public:
  virtual ~BatchPainter() = default;

  // No two of the fragments have the same pixel.
  virtual void Paint(const Surface& surface,
                     std::span<const Fragment> fragments) = 0;
};

template <typename N>
class Stages {
 public:
  using Math = Arithmetic<N>;

  virtual ~Stages() = default;

  // Per vertex.

  virtual Vector<N> ClipPosition(Math& math, const State& state,
                                 const Vector<N>& eye) const {
    return Product(math, state.transformation.projection.back(), eye);
  }

  virtual Vector<N> Normal(Math& math, const NormalTransform& transform,
                           const Vector<N>& normal) const {
    return EyeNormal(math, transform, normal);
  }

  virtual N Generate(Math& math, const TexGen& generation, int coord,
                     const VertexGeometry<N>& vertex) const {
    return GenerateCoordinate(math, generation, coord, vertex);
  }

  // `side` is 0 for the front and 1 for the back.
  virtual LitColor<N> Light(Math& math, const Lighting& lighting, int /*side*/,
                            const Material<N>& material, const Vector<N>& eye,
                            const Vector<N>& normal) const {
    return LightVertex(math, lighting, material, eye, normal);
  }

  // Section 2.14.6, for the primary colour and for the secondary. A fragment's
  // pass here again, since their bounds are wider.
  virtual Color<N> ClampedColor(const Color<N>& color) const {
    return Saturate(color);
  }

  // d of equation 3.1.
  virtual N PointDistance(Math& math, const Vector<N>& eye) const {
    return math.Computed(Length3(eye));
  }

  // Section 3.3.1.
  virtual PointSquare Point(Math& math, bool sprite,
                            const PointSquare& asked) const {
    return {
        asked.x, asked.y,
        sprite ? asked.size : Interval(math.Nearest(math.Load(asked.size)))};
  }

  // What the fragments of DrawPixels and Bitmap take their data from.
  virtual WindowVertex RasterVertex(const State& state) const {
    return state.raster_position.vertex;
  }

  // Per fragment.

  // If this gives one, it takes the place of the stages below for polygons.
  virtual std::unique_ptr<BatchPainter> Batched(Painter<N>& /*painter*/) const {
    return nullptr;
  }

  // Announces the pixel that the calls below belong to.
  virtual void BeginFragment(int /*x*/, int /*y*/) const {}

  virtual Location<N> Place(Math& math, const Sampler& sampler,
                            const TexCoords& coords) const {
    return Locate(math, sampler, coords);
  }

  virtual N Lambda(Math& math, const Sampler& sampler,
                   const Location<N>& location, Footprint footprint) const {
    return LevelOfDetail(math, sampler, location, footprint);
  }

  virtual LevelChoice<N> Levels(Math& math, const Sampler& sampler,
                                N lambda) const {
    return ChooseLevels(math, sampler, lambda);
  }

  // u, v or w, from s, t or r.
  virtual N TexelCoordinate(Math& math, const Sampler& sampler,
                            const Image& image, int axis, N s) const {
    return math.Approximately(s * TexelsPerUnit(sampler, image, axis),
                              math.precision().texel_coordinate);
  }

  virtual Taps<N> AxisTaps(Math& math, const Sampler& sampler, int axis,
                           bool linear, N u, int size) const {
    return FindTaps(math, sampler.parameters.wrap[axis], linear, u, size);
  }

  virtual Color<N> Texel(Math& math, const Sampler& sampler, const Image& image,
                         const gl::Int3& index) const {
    return FetchTexel(math, sampler, image, index);
  }

  virtual Color<N> TextureSource(const Sampler& sampler,
                                 const Color<N>& tau) const {
    return SourceColor(sampler, tau);
  }

  virtual Color<N> TextureFunction(Math& math,
                                   const TextureEnvironment& environment,
                                   const UnitInputs<N>& in) const {
    return environment.combines() ? Combine(math, environment, in)
                                  : ApplyFunction(math, environment.mode, in);
  }

  // What the next unit receives.
  virtual Color<N> UnitResult(const Color<N>& color) const {
    return Saturate(color);
  }

  // `secondary` and `fog` are null where their stage is off.
  virtual Color<N> AfterTexturing(Math& math, Color<N> color,
                                  const Color<N>* secondary, const Fog* fog,
                                  N fog_factor) const {
    if (secondary != nullptr) color = ColorSum(color, *secondary);
    return fog != nullptr ? ApplyFog(math, *fog, fog_factor, color) : color;
  }
};

}  // namespace texact

#endif  // TEXACT_ENGINE_PIPELINE_STAGES_H_
