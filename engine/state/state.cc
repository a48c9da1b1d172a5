#include "engine/state/state.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "engine/gl/version_rules.h"

namespace texact {

State::State(const gl::Implementation& driver, int width, int height)
    : implementation(&driver) {
  for (const TextureTarget kind : gl::All<TextureTarget>()) {
    textures.defaults.emplace_back(kind);
    textures.proxies.emplace_back(kind);
  }
  transformation.viewport = operations.scissor =
      whole_target = {0, 0, width, height};
  if (gl::Follows(driver, gl::Rule::kTexGenStartsAsReflection)) {
    for (TextureUnit& unit : units) {
      for (int coord = 0; coord < 3; ++coord)
        unit.generation[coord].mode = TexGenMode::REFLECTION_MAP;
    }
  }
  rasterization.point_size_max = driver.RealLimit(gl::ALIASED_POINT_SIZE_RANGE);
  VertexData& raster = raster_position.vertex.data;
  for (int c = 0; c < 4; ++c) raster[VertexData::kPrimary + c].value = 1;
  for (int unit = 0; unit < gl::kUnitCount; ++unit)
    raster[VertexData::kTexCoord + (4 * unit) + 3].value = 1;
}

const Texture& State::Bound(int unit, TextureTarget target) const {
  const int ordinal = gl::Ordinal(target);
  const uint32_t name = units[unit].binding[ordinal];
  return name == 0 ? textures.defaults[ordinal] : textures.named.at(name);
}

Texture& State::Bound(int unit, TextureTarget target) {
  return const_cast<Texture&>(std::as_const(*this).Bound(unit, target));
}

Texture& State::TextureOf(const ImageTarget& target) {
  return target.proxy ? textures.proxies[gl::Ordinal(target.texture)]
                      : Bound(active_texture, target.texture);
}

bool State::Reads(gl::Attribute attribute, int unit) const {
  const auto enabled = [](const TextureUnit& each) {
    return std::ranges::count(each.enabled, true) > 0;
  };
  switch (attribute) {
    case gl::Attribute::kColor:
      return !lighting.enabled || lighting.color_material;
    case gl::Attribute::kSecondaryColor:
      return color_sum && !lighting.enabled;
    case gl::Attribute::kNormal:
      return lighting.enabled ||
             std::ranges::any_of(units, [&](const TextureUnit& each) {
               return enabled(each) &&
                      std::ranges::any_of(each.generation, UsesNormal);
             });
    case gl::Attribute::kFogCoord:
      return fog.enabled && fog.source == FogSource::FOG_COORD;
    case gl::Attribute::kTexCoord:
      return enabled(units[unit]) &&
             !std::ranges::all_of(units[unit].generation, &TexGen::enabled);
    case gl::Attribute::kEdgeFlag:
      return std::ranges::count(rasterization.fill, FillMode::FILL) != 2;
    // Only points read it.
    case gl::Attribute::kPointSize:
      return false;
    case gl::Attribute::kPosition:
      break;
  }
  return true;
}

void State::TrackCurrentColor() {
  // A material that tracks an indeterminate colour makes lighting undefined.
  const Vec4 color = PerComponent([&](int c) {
    return current.color[c] == VertexAttributes::kAnything
               ? std::numeric_limits<double>::quiet_NaN()
               : Mid(current.color[c]);
  });
  for (const int side : {0, 1})
    lighting.Track(color, side, lighting.materials[side]);
}

}  // namespace texact
