// Chapter 2 for many vertices at once, in floats: transformation, lighting and
// texture coordinates.

#ifndef TEXACT_ENGINE_FAST_VERTICES_H_
#define TEXACT_ENGINE_FAST_VERTICES_H_

#include <array>
#include <cstdint>

#include "engine/fast/chunk.h"
#include "engine/gl/calls.h"
#include "engine/state/state.h"

namespace texact::fast {

inline constexpr int kMostVertices = 1024;

// Bits for what a vertex lies outside of. The first are those of the planes, in
// the order of VertexData::kClipDistance.
inline constexpr int32_t kSides = 0xF;
inline constexpr int32_t kPlanes = (1 << VertexData::kClipPlanes) - 1;
// It is too far out, or too near the eye, to have a place on the grid.
inline constexpr int32_t kOffTheGrid = kPlanes + 1;
// Section 2.1.1 promises nothing for it.
inline constexpr int32_t kTooLarge = 2 * kOffTheGrid;

inline constexpr float kLargestCoordinate = 4294967296.0F;

// Section 2.11.1.
struct Viewport {
  explicit Viewport(const Transformation& transformation);

  // Both in steps of kRasterGrid.
  std::array<int32_t, 2> centre;
  std::array<float, 2> half;
  float depth_centre;
  float depth_half;
  // How many times its own size the grid reaches: a power of two. A triangle
  // within that is not clipped at the sides.
  float reach = 8;
};

// An attribute's array, or else its current value.
struct AttributeSource {
  const double* values = nullptr;
  int size = 0;
  // Table 2.9.
  float scale = 1;
  float bias = 0;
  // For the components that the array lacks.
  std::array<float, 4> rest = {0, 0, 0, 1};
};

// What all the vertices of a draw have in common.
struct VertexProgram {
  using Rows = std::array<std::array<float, 4>, 4>;

  // The references must outlive this.
  VertexProgram(const State& given, const ActiveUnits& active,
                const Plan& fragments, const gl::Draw& call);

  const State& state;
  const Plan& plan;
  const gl::Draw& draw;
  Viewport viewport;
  bool separate_specular;
  bool clips_by_user;
  bool needs_normal;
  bool needs_eye;
  // Whatever else is enabled, positions come this way, so that every pass over
  // a polygon gives it the same depths.
  Rows to_clip;
  Rows to_eye;
  // With the rescaling.
  Rows to_normal;

  AttributeSource SourceOf(gl::Attribute attribute, int unit = 0) const;
};

// The array's, or null.
const gl::VertexArray* FindArray(const gl::Draw& call, gl::Attribute attribute,
                                 int unit = 0);

// Those in `list`, or else those from `first` on.
struct Elements {
  const uint32_t* list;
  uint32_t first;
  int count;
};

// What only clipping and assembly need of the vertices.
struct ClipSpace {
  template <typename T>
  using Each = Lanes<T, kMostVertices>;

  Each<int32_t> outside;
  std::array<Each<float>, 4> position;
  std::array<Each<float>, kUserClipPlanes> user_distances;
  // Of a draw of points.
  Each<float> point_sizes;
};

// `blocks` has room for their rows. It is in vertex_kernels.cc.
void ProcessVertices(const VertexProgram& program, const Elements& elements,
                     float* blocks, ClipSpace& space);

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_VERTICES_H_
