// A stretch of drawing that is ready to rasterise. It refers to no state, so
// other threads can draw it while the state moves on.

#ifndef TEXACT_ENGINE_FAST_CHUNK_H_
#define TEXACT_ENGINE_FAST_CHUNK_H_

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "engine/base/cancellation.h"
#include "engine/fast/plan.h"
#include "engine/fast/tests.h"
#include "engine/raster/fragment.h"

namespace texact::fast {

// The target is drawn in bands of rows. A band is as wide as the target, so no
// span is ever cut, and one thread at a time draws it.
inline constexpr int kBandRows = 64;

inline constexpr int kGridBits = 14;
// In steps of kRasterGrid.
inline constexpr int kPixel = 1 << kGridBits;

// The first pixel whose centre is at or after `position`.
constexpr int FirstPixel(int32_t position) {
  return (position + (kPixel / 2) - 1) >> kGridBits;
}

// The pixels whose centres a triangle may cover.
constexpr PixelRect BoxOf(const std::array<int32_t, 3>& x,
                          const std::array<int32_t, 3>& y) {
  return {FirstPixel(std::min(std::min(x[0], x[1]), x[2])),
          FirstPixel(std::min(std::min(y[0], y[1]), y[2])),
          FirstPixel(std::max(std::max(x[0], x[1]), x[2])),
          FirstPixel(std::max(std::max(y[0], y[1]), y[2]))};
}

// Those that a point covers. Its top and right edges have the centres on them.
constexpr PixelRect SquareOf(int32_t x, int32_t y, int32_t size) {
  const int32_t half = size / 2;
  return {FirstPixel(x - half + 1), FirstPixel(y - half + 1),
          FirstPixel(x + half + 1), FirstPixel(y + half + 1)};
}

// Positive if the triangle is counterclockwise.
constexpr int64_t TwiceTheArea(const std::array<int32_t, 3>& x,
                               const std::array<int32_t, 3>& y) {
  return (int64_t{x[1] - x[0]} * (y[2] - y[0])) -
         (int64_t{x[2] - x[0]} * (y[1] - y[0]));
}

// Vertices come in blocks of kMostLanes, in which each row is one vector. This
// is the place of a vertex's first row among a chunk's numbers.
using VertexId = uint32_t;

class Vertex {
 public:
  Vertex() = default;
  explicit Vertex(const float* rows) : rows_(rows) {}

  float operator[](ptrdiff_t row) const { return rows_[row * kMostLanes]; }
  int32_t bits(ptrdiff_t row) const {
    return std::bit_cast<int32_t>((*this)[row]);
  }
  int32_t x() const { return bits(kXRow); }
  int32_t y() const { return bits(kYRow); }

 private:
  const float* rows_ = nullptr;
};

// The canvas's memory. A buffer that nothing uses may be null.
struct Pixels {
  bool operator==(const Pixels&) const = default;

  int width = 0;
  int32_t* colors = nullptr;
  int32_t* depths = nullptr;
  uint8_t* stencils = nullptr;
  // The depth that stands for 1.
  int32_t farthest = 0;
};

// What the primitives of one draw, or of a part of it, have in common.
struct Job {
  bool operator==(const Job& other) const;

  enum class Kind : uint8_t { kTriangles, kLines, kPoints, kClear };

  Kind kind;
  Pixels pixels;
  PixelRect window;
  Tests tests;
  const Plan* plan = nullptr;
  // Whether a primitive's colours are all those of one vertex.
  bool flat = false;
  // Equation 3.11's.
  float offset_factor = 0;
  float offset_units = 0;
  int line_width = 1;
  // A bit for each unit whose rho is 1, as a point's is (section 3.8.8).
  uint32_t unmeasured = 0;
  // What a clear writes, where the tests say that it writes.
  int32_t clear_color = 0;
  int32_t clear_depth = 0;
};

struct Primitive {
  // A line has two. A point's are at its centre, with the data of its lower
  // left, lower right and upper left corners.
  std::array<VertexId, 3> vertices;
  // The vertex that gives a flat primitive its colours.
  VertexId provoking;
  // A point's, in steps of kRasterGrid.
  int32_t size;
  uint16_t job;
  bool back;
};

class Chunk {
 public:
  // Makes room for `count` vertices, and returns the first. Pointers to others
  // do not last.
  VertexId AddVertices(int count, int row_count);
  float* numbers(VertexId id) { return blocks_.front() + static_cast<int>(id); }
  Vertex vertex(VertexId id) const {
    return Vertex(blocks_.front() + static_cast<int>(id));
  }

  // Draws that are alike share one job, and so fill the batches.
  void Add(const Job& job) {
    if (jobs_.empty() || jobs_.back() != job) jobs_.push_back(job);
  }
  const Job& job(int index) const { return jobs_[index]; }

  // To the last job. `box` is within the target, and not empty. The fields are
  // stored one by one, since copying a struct that has just been filled stalls.
  void Add(const Primitive& primitive, const PixelRect& box) {
    const size_t last = static_cast<unsigned>(box.top - 1) / kBandRows;
    if (last >= bands_.size()) bands_.resize(last + 1);
    for (size_t band = static_cast<unsigned>(box.bottom) / kBandRows;
         band <= last; ++band) {
      Primitive& added = bands_[band].emplace_back();
      added.vertices[0] = primitive.vertices[0];
      added.vertices[1] = primitive.vertices[1];
      added.vertices[2] = primitive.vertices[2];
      added.provoking = primitive.provoking;
      added.size = primitive.size;
      added.back = primitive.back;
      added.job = static_cast<uint16_t>(jobs_.size() - 1);
    }
    ++primitive_count_;
    area_ += int64_t{box.right - box.left} * (box.top - box.bottom);
  }

  // For each band from the bottom, what may touch it, in order.
  const std::vector<std::vector<Primitive>>& bands() const { return bands_; }

  bool empty() const { return jobs_.empty(); }
  // Whether more would no longer stay in the cache.
  bool full() const;
  // About how long it takes to draw, in pixels.
  int64_t cost() const;
  void Clear();

  Cancellation cancellation;

 private:
  std::vector<Job> jobs_;
  // A row of each block. Only the first `used_` hold anything.
  std::vector<Lanes<float, kMostLanes>> blocks_;
  size_t used_ = 0;
  std::vector<std::vector<Primitive>> bands_;
  int primitive_count_ = 0;
  int64_t area_ = 0;
};

// The vertex that comes `index` after the first of a block.
constexpr VertexId NthVertex(VertexId first, uint32_t index, int row_count) {
  return first + (index / kMostLanes * kMostLanes * row_count) +
         (index % kMostLanes);
}

}  // namespace texact::fast

#endif  // TEXACT_ENGINE_FAST_CHUNK_H_
