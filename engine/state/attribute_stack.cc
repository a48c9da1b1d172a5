#include "engine/state/attribute_stack.h"

#include <utility>

namespace texact {

namespace {

using Bit = gl::PushAttrib;

// Restores the "Attribute" column of tables 6.5 to 6.26.
class Restorer {
 public:
  Restorer(const SavedAttributes& saved, State& state)
      : saved_(saved), old_(saved.values), now_(state) {}

  void Run() {
    Restore(Bit::kCurrent, old_.current, now_.current);
    Restore(Bit::kCurrent, old_.raster_position, now_.raster_position);
    Restore(Bit::kLighting, old_.lighting, now_.lighting);
    Restore(Bit::kFog, old_.fog, now_.fog);
    Restore(Bit::kEnable, old_.lighting.enabled, now_.lighting.enabled);
    Restore(Bit::kEnable, old_.lighting.color_material,
            now_.lighting.color_material);
    for (int i = 0; i < kLightCount; ++i)
      Restore(Bit::kEnable, old_.lighting.lights[i].enabled,
              now_.lighting.lights[i].enabled);
    Restore(Bit::kEnable, old_.fog.enabled, now_.fog.enabled);
    Restore(Bit::kFog | Bit::kEnable, old_.color_sum, now_.color_sum);
    RestoreTransformation();
    RestoreRasterization();
    RestoreOperations();
    for (int unit = gl::kUnitCount - 1; unit >= 0; --unit) RestoreUnit(unit);
    Restore(Bit::kTexture, old_.active_texture, now_.active_texture);
    if (Has(Bit::kPixelMode)) {
      // The maps belong to no group.
      auto maps = std::move(now_.transfer.maps);
      now_.transfer = old_.transfer;
      now_.transfer.maps = std::move(maps);
    }
    now_.TrackCurrentColor();
  }

 private:
  bool Has(uint32_t groups) const { return (saved_.mask & groups) != 0; }

  template <typename Value>
  void Restore(uint32_t groups, const Value& from, Value& to) const {
    if (Has(groups)) to = from;
  }

  template <typename Part, typename... Members>
  void Restore(uint32_t groups, Part Attributes::* part,
               Members Part::*... members) {
    (Restore(groups, old_.*part.*members, now_.*part.*members), ...);
  }

  void RestoreTransformation() {
    using T = Transformation;
    constexpr auto kPart = &Attributes::transformation;
    Restore(Bit::kViewport, kPart, &T::viewport, &T::depth_range);
    Restore(Bit::kTransform, kPart, &T::matrix_mode, &T::clip_planes);
    Restore(Bit::kTransform | Bit::kEnable, kPart, &T::normalize,
            &T::rescale_normal, &T::clip_plane_enabled);
  }

  void RestoreRasterization() {
    using R = Rasterization;
    constexpr auto kPart = &Attributes::rasterization;
    Restore(Bit::kPoint, kPart, &R::point_size, &R::point_size_min,
            &R::point_size_max, &R::point_attenuation, &R::sprite_origin);
    Restore(Bit::kPoint | Bit::kEnable, kPart, &R::point_sprite);
    Restore(Bit::kLine, kPart, &R::line_width);
    Restore(Bit::kPolygon, kPart, &R::cull_face, &R::front_face,
            &R::offset_factor, &R::offset_units);
    Restore(Bit::kPolygon | Bit::kEnable, kPart, &R::cull, &R::polygon_offset);
    Restore(Bit::kPixelMode, kPart, &R::zoom);
  }

  void RestoreOperations() {
    using F = FragmentOperations;
    constexpr auto kPart = &Attributes::operations;
    Restore(Bit::kScissor, kPart, &F::scissor);
    Restore(Bit::kScissor | Bit::kEnable, kPart, &F::scissor_test);
    Restore(Bit::kDepthBuffer, kPart, &F::depth_function, &F::depth_mask,
            &F::clear_depth);
    Restore(Bit::kDepthBuffer | Bit::kEnable, kPart, &F::depth_test);
    Restore(Bit::kColorBuffer, kPart, &F::alpha_function, &F::alpha_reference,
            &F::blend_rgb, &F::blend_alpha, &F::blend_color, &F::color_mask,
            &F::clear_color);
    Restore(Bit::kColorBuffer | Bit::kEnable, kPart, &F::alpha_test, &F::blend,
            &F::dither);
  }

  void RestoreUnit(int index) {
    const TextureUnit& old = old_.units[index];
    TextureUnit& now = now_.units[index];
    const bool replace =
        (Has(Bit::kPoint) ? old : now).environment.coord_replace;
    Restore(Bit::kTexture, old.environment, now.environment);
    now.environment.coord_replace = replace;
    Restore(Bit::kTexture, old.generation, now.generation);
    for (int coord = 0; coord < 4; ++coord)
      Restore(Bit::kEnable, old.generation[coord].enabled,
              now.generation[coord].enabled);
    Restore(Bit::kTexture | Bit::kEnable, old.enabled, now.enabled);
    if (!Has(Bit::kTexture)) return;
    for (const TextureTarget target : gl::All<TextureTarget>()) {
      const int ordinal = gl::Ordinal(target);
      const uint32_t name = old.binding[ordinal];
      // A texture that was deleted meanwhile leaves the default one bound.
      const auto found = now_.textures.named.find(name);
      const bool gone = name != 0 && (found == now_.textures.named.end() ||
                                      found->second.target != target);
      now.binding[ordinal] = gone ? 0 : name;
      if (!gone)
        now_.Bound(index, target).parameters = saved_.bound[index][ordinal];
    }
  }

  const SavedAttributes& saved_;
  const Attributes& old_;
  State& now_;
};

}  // namespace

gl::Error Apply(State& state, const gl::PushAttrib& call) {
  if (state.attribute_stack.size() == kAttributeStackDepth)
    return gl::Error(gl::STACK_OVERFLOW, "the stack already holds ",
                     kAttributeStackDepth, " entries");
  SavedAttributes saved = {call.mask, static_cast<const Attributes&>(state)};
  for (int unit = 0; unit < gl::kUnitCount; ++unit) {
    for (const TextureTarget target : gl::All<TextureTarget>())
      saved.bound[unit][gl::Ordinal(target)] =
          state.Bound(unit, target).parameters;
  }
  state.attribute_stack.push_back(std::move(saved));
  return {};
}

gl::Error Apply(State& state, const gl::PopAttrib& /*call*/) {
  if (state.attribute_stack.empty())
    return gl::Error(gl::STACK_UNDERFLOW, "the attribute stack is empty");
  Restorer(state.attribute_stack.back(), state).Run();
  state.attribute_stack.pop_back();
  return {};
}

}  // namespace texact
