#include "engine/program/stencil_planes.h"

#include <optional>

namespace texact {

StencilPlanes::Key StencilPlanes::KeyOf(State& state, gl::Enum target,
                                        int level) {
  const ImageTarget kind = *FindImageTarget(target);
  return {&state.TextureOf(kind), kind.face, level};
}

bool StencilPlanes::Has(State& state, gl::Enum target, int level) const {
  const auto& [texture, face, unused] = KeyOf(state, target, level);
  // Another texture may have taken a deleted one's place.
  return planes_.contains({texture, face, level}) &&
         texture->image(face, level).format != nullptr;
}

void StencilPlanes::Define(State& state, const gl::Region& region,
                           bool has_stencil) {
  const Key key = KeyOf(state, region.target, region.level);
  planes_.erase(key);
  if (has_stencil) planes_.try_emplace(key);
}

void StencilPlanes::Update(State& state, const gl::Region& region,
                           const std::string& memory) {
  if (!Has(state, region.target, region.level)) return;
  std::map<gl::Int3, uint8_t>& plane =
      planes_.at(KeyOf(state, region.target, region.level));
  const PixelLayout layout =
      *LayoutOf({gl::DEPTH_COMPONENT, gl::UNSIGNED_INT, region.size,
                 region.dimensions, state.unpack});
  const gl::Int3 corner = region.offset.value_or(gl::Int3{});
  for (int y = 0; y < region.size[1]; ++y) {
    for (int x = 0; x < region.size[0]; ++x) {
      const gl::Int3 texel = {corner[0] + x, corner[1] + y, 0};
      const auto value = static_cast<uint8_t>(
          static_cast<uint32_t>(layout.Read(memory, {x, y, 0})[0]));
      plane.erase(texel);
      if (value != 0) plane[texel] = value;
    }
  }
}

void StencilPlanes::ReadInto(State& state, gl::Enum target, int level,
                             const PixelLayout& layout,
                             std::string& memory) const {
  if (!Has(state, target, level)) return;
  const std::map<gl::Int3, uint8_t>& plane =
      planes_.at(KeyOf(state, target, level));
  for (int y = 0; y < layout.size()[1]; ++y) {
    for (int x = 0; x < layout.size()[0]; ++x) {
      const gl::Int3 texel = {x, y, 0};
      const uint32_t depth =
          static_cast<uint32_t>(layout.Read(memory, texel)[0]) & ~0xFFU;
      layout.Write(
          {1.0 * (depth | (plane.contains(texel) ? plane.at(texel) : 0))},
          texel, memory);
    }
  }
}

}  // namespace texact
