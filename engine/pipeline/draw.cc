#include "engine/pipeline/draw.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "engine/geometry/assembly.h"
#include "engine/gl/attribute_rules.h"
#include "engine/pipeline/primitives.h"
#include "engine/pipeline/vertex_processor.h"
#include "engine/pixels/formats.h"

namespace texact {

namespace {

// Processed vertices that are kept for the primitives that share them.
constexpr size_t kCacheSize = 256;

template <typename N>
class VertexSource {
 public:
  VertexSource(Painter<N>& painter, const gl::Draw& call,
               std::span<const Materials> materials)
      : arithmetic_(painter.arithmetic()),
        call_(call),
        materials_(materials),
        attributes_(painter.state().current),
        processor_(arithmetic_, painter.stages(), painter.state(),
                   painter.active().indices(),
                   painter.active().separate_specular),
        cache_(std::min(kCacheSize, call.arrays.front().element_count())) {}

  // Valid until the next call.
  const VertexData& Get(size_t vertex) {
    const size_t element = call_.element(vertex);
    Entry& entry = cache_[element % cache_.size()];
    if (entry.element != element) {
      for (const gl::VertexArray& array : call_.arrays)
        Fetch(arithmetic_, array, element, attributes_);
      if (!materials_.empty())
        processor_.UseMaterials(
            materials_[std::ranges::upper_bound(
                           call_.materials, vertex, {},
                           [](const auto& each) { return each.first; }) -
                       call_.materials.begin()]);
      entry = {element, processor_.Process(attributes_)};
    }
    return entry.data;
  }

 private:
  struct Entry {
    size_t element = SIZE_MAX;
    VertexData data;
  };

  Arithmetic<N>& arithmetic_;
  const gl::Draw& call_;
  std::span<const Materials> materials_;
  VertexAttributes attributes_;
  VertexProcessor<N> processor_;
  std::vector<Entry> cache_;
};

// Whether the draw uses a current value that an array has left indeterminate.
bool UsesIndeterminate(const State& state, const std::vector<int>& active_units,
                       const gl::Draw& call) {
  for (int i = 1; i < gl::AttributeId::kCount; ++i) {
    const auto [attribute, unit] = gl::AttributeId::Nth(i);
    // A unit whose texture is incomplete reads nothing.
    if (attribute == gl::Attribute::kTexCoord &&
        std::ranges::count(active_units, unit) == 0)
      continue;
    if (state.current.Of(attribute, unit)[0] == VertexAttributes::kAnything &&
        state.Reads(attribute, unit) && !call.Supplies(attribute, unit))
      return true;
  }
  return false;
}

}  // namespace

template <typename N>
void Fetch(Arithmetic<N>& arithmetic, const gl::VertexArray& array,
           size_t element, VertexAttributes& vertex) {
  using enum gl::Attribute;
  const bool normalized = gl::RuleOf(array.attribute).normalized;
  Vector<Interval>& destination = vertex.Of(array.attribute, array.unit);
  destination = {0, 0, 0, array.attribute == kNormal ? 0.0 : 1.0};
  for (int i = 0; i < array.size; ++i) {
    const double value = array.values[(element * array.size) + i];
    destination[i] =
        normalized ? Normalize(arithmetic, *FindDataType(array.type), i, value)
                   : N(value);
  }
}

template <typename N>
gl::Error Draw(Painter<N>& painter, const gl::Draw& call,
               std::span<const Materials> materials) {
  PrimitiveMode mode{};
  if (gl::Error error = gl::Assign(mode, "mode", call.mode)) return error;
  if (Arithmetic<N>::kBounds &&
      UsesIndeterminate(painter.state(), painter.active().indices(), call))
    painter.Doubt(
        "a draw uses a current value that an array has left indeterminate "
        "(section 2.8)");
  VertexSource<N> source(painter, call, materials);
  const bool flagged = mode == PrimitiveMode::TRIANGLES ||
                       mode == PrimitiveMode::QUADS ||
                       mode == PrimitiveMode::POLYGON;
  std::vector<VertexData> vertices;
  Assemble(mode, call.vertex_count(),
           [&](std::span<const size_t> corners, size_t provoking) {
             if (painter.arithmetic().cancellation().requested()) return;
             vertices.clear();
             for (const size_t corner : corners)
               vertices.push_back(source.Get(corner));
             if (painter.state().lighting.shade_model ==
                 ShadeModel::FLAT) {  // Section 2.14.7.
               const VertexData& colors = source.Get(provoking);
               for (VertexData& vertex : vertices)
                 std::copy_n(&colors[VertexData::kPrimary],
                             2 * VertexData::kColors,
                             &vertex[VertexData::kPrimary]);
             }
             for (VertexData& vertex : vertices)
               vertex.boundary = vertex.boundary || !flagged;
             if (mode == PrimitiveMode::LINES) painter.stipple_counter() = 0;
             DrawPrimitive(painter, mode, vertices);
           });
  return {};
}

template void Fetch(Arithmetic<double>&, const gl::VertexArray&, size_t,
                    VertexAttributes&);
template void Fetch(Arithmetic<Interval>&, const gl::VertexArray&, size_t,
                    VertexAttributes&);
template gl::Error Draw(Painter<double>&, const gl::Draw&,
                        std::span<const Materials>);
template gl::Error Draw(Painter<Interval>&, const gl::Draw&,
                        std::span<const Materials>);

}  // namespace texact
