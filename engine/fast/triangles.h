// Triangles that are ready to rasterise.

#ifndef TEXACT_ENGINE_FAST_TRIANGLES_H_
#define TEXACT_ENGINE_FAST_TRIANGLES_H_

#include <array>
#include <span>
#include <vector>

#include "engine/fast/plan.h"
#include "engine/raster/fragment.h"

namespace texact::fast {

struct Vertex {
  Vec4 clip;
  // In steps of kRasterGrid.
  int64_t x;
  int64_t y;
  double z;
  double inverse_w;
  // In the order of Plan::data.
  std::array<double, kMostData> data;
};

// A value at the centre of the triangle's lower left pixel, and its slopes.
struct Plane {
  double origin;
  double dx;
  double dy;
};

// The most pixels across a compact triangle's box.
inline constexpr int kCompactSide = 11;

struct Triangle {
  PixelRect box;
  // A pixel is covered if none of these is negative there. All their numbers
  // are whole.
  std::array<Plane, 3> edges;
  size_t first_plane;
  // Whether it is small and no sliver, and its vertices are at about the same
  // w.
  bool compact;
};

class TriangleList {
 public:
  // The references must outlive this.
  TriangleList(const State& state, const Plan& plan, const PixelRect& window);

  // It covers the pixels that the reference's rasteriser would.
  void Add(const Vertex& a, const Vertex& b, const Vertex& c);
  void Clear();

  std::span<const Triangle> triangles() const { return triangles_; }
  const Plane* planes(const Triangle& triangle) const {
    return &planes_[triangle.first_plane];
  }
  // Of their boxes.
  int64_t area() const { return area_; }

 private:
  const State* state_;
  int data_count_;
  PixelRect window_;
  std::vector<Triangle> triangles_;
  std::vector<Plane> planes_;
  int64_t area_ = 0;
};

// In steps of the depth buffer.
inline constexpr double kFarthest = (1 << 24) - 1;

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_TRIANGLES_H_
