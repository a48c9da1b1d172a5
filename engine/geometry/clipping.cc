#include "engine/geometry/clipping.h"

#include <algorithm>
#include <utility>

namespace texact {

namespace {

// Always from the inside out, so that neighbours cut a shared edge alike.
VertexData Cut(const VertexData& inside, const VertexData& outside, double t) {
  VertexData cut;
  for (int i = 0; i < VertexData::kCount; ++i) {
    cut[i] = {Lerp(inside[i].value, outside[i].value, t),
              Lerp(inside[i].error, outside[i].error, t)};
  }
  cut.undefined =
      inside.undefined != nullptr ? inside.undefined : outside.undefined;
  return cut;
}

}  // namespace

bool Clip(std::vector<VertexData>& vertices) {
  const bool closed = vertices.size() > 2;
  bool changed = false;
  for (int plane = 0; plane < VertexData::kClipPlanes; ++plane) {
    const auto distance = [plane](const VertexData& vertex) {
      const Datum& datum = vertex[VertexData::kClipDistance + plane];
      return datum.value + (plane < kSidePlanes ? 0 : datum.error);
    };
    if (std::ranges::all_of(vertices, [&](const VertexData& vertex) {
          return distance(vertex) >= 0;
        }))
      continue;
    changed = true;
    std::vector<VertexData> kept;
    for (size_t i = 0; i < vertices.size(); ++i) {
      const VertexData& from = vertices[i];
      const VertexData& to = vertices[(i + 1) % vertices.size()];
      const double a = distance(from);
      const double b = distance(to);
      if (a >= 0) kept.push_back(from);
      if ((a >= 0) == (b >= 0) || (!closed && i == 1)) continue;
      kept.push_back(a >= 0 ? Cut(from, to, a / (a - b))
                            : Cut(to, from, b / (b - a)));
    }
    vertices = std::move(kept);
  }
  return changed;
}

}  // namespace texact
