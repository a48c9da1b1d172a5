#include "engine/fast/chunk.h"

#include <tuple>

#include "engine/raster/triangle.h"

namespace texact::fast {

static_assert(kPixel * kRasterGrid == 1);

bool Job::operator==(const Job& other) const {
  const auto fields = [](const Job& job) {
    const auto& [kind, pixels, window, tests, plan, flat, factor, units, width,
                 unmeasured, color, depth] = job;
    return std::tie(plan, kind, flat, window.left, window.bottom, window.right,
                    window.top, pixels, tests, factor, units, width, unmeasured,
                    color, depth);
  };
  return fields(*this) == fields(other);
}

VertexId Chunk::AddVertices(int count, int row_count) {
  const auto first = static_cast<VertexId>(used_ * kMostLanes);
  used_ +=
      static_cast<size_t>((count + kMostLanes - 1) / kMostLanes) * row_count;
  if (used_ > blocks_.size()) blocks_.resize(2 * used_);
  return first;
}

bool Chunk::full() const {
  return jobs_.size() >= 2048 || primitive_count_ >= 8192 || used_ >= 16384;
}

int64_t Chunk::cost() const {
  constexpr int64_t kPerPrimitive = 32;
  return (area_ / 2) + (kPerPrimitive * primitive_count_);
}

void Chunk::Clear() {
  jobs_.clear();
  used_ = 0;
  for (std::vector<Primitive>& band : bands_) band.clear();
  primitive_count_ = 0;
  area_ = 0;
}

}  // namespace texact::fast
