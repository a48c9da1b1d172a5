#include "engine/state/attribute_stack.h"

#include <utility>

namespace texact {

namespace {

bool IsGone(const State& state, uint32_t name, TextureTarget target) {
  const auto found = state.textures.named.find(name);
  return name != 0 && (found == state.textures.named.end() ||
                       found->second.target != target);
}

// Restores the "Attribute" column of tables 6.5 to 6.26.
class Restorer {
 public:
  Restorer(const SavedAttributes& saved, State& state)
      : saved_(saved), old_(saved.values), now_(state) {}

  void Run() {
    Restore(gl::CURRENT_BIT, old_.current, now_.current);
    Restore(gl::CURRENT_BIT, old_.raster_position, now_.raster_position);
    Restore(gl::LIGHTING_BIT, old_.lighting, now_.lighting);
    Restore(gl::FOG_BIT, old_.fog, now_.fog);
    Restore(gl::ENABLE_BIT, old_.lighting.enabled, now_.lighting.enabled);
    Restore(gl::ENABLE_BIT, old_.lighting.color_material,
            now_.lighting.color_material);
    for (int i = 0; i < kLightCount; ++i)
      Restore(gl::ENABLE_BIT, old_.lighting.lights[i].enabled,
              now_.lighting.lights[i].enabled);
    Restore(gl::ENABLE_BIT, old_.fog.enabled, now_.fog.enabled);
    Restore(gl::FOG_BIT | gl::ENABLE_BIT, old_.color_sum, now_.color_sum);
    Restore(gl::HINT_BIT, old_.hints, now_.hints);
    Restore(gl::EVAL_BIT | gl::ENABLE_BIT, old_.evaluation, now_.evaluation);
    RestoreTransformation();
    RestoreRasterization();
    RestoreOperations();
    RestoreImaging();
    for (int unit = gl::kUnitCount - 1; unit >= 0; --unit) RestoreUnit(unit);
    Restore(gl::TEXTURE_BIT, old_.active_texture, now_.active_texture);
    if (Has(gl::PIXEL_MODE_BIT)) {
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
    Restore(gl::VIEWPORT_BIT, kPart, &T::viewport, &T::depth_range);
    Restore(gl::TRANSFORM_BIT, kPart, &T::matrix_mode, &T::clip_planes);
    Restore(gl::TRANSFORM_BIT | gl::ENABLE_BIT, kPart, &T::normalize,
            &T::rescale_normal, &T::clip_plane_enabled);
  }

  void RestoreRasterization() {
    using R = Rasterization;
    constexpr auto kPart = &Attributes::rasterization;
    Restore(gl::POINT_BIT, kPart, &R::point_size, &R::point_size_min,
            &R::point_size_max, &R::point_attenuation, &R::sprite_origin);
    Restore(gl::POINT_BIT | gl::ENABLE_BIT, kPart, &R::point_sprite,
            &R::point_smooth);
    Restore(gl::LINE_BIT, kPart, &R::line_width, &R::line_pattern,
            &R::line_repeat);
    Restore(gl::LINE_BIT | gl::ENABLE_BIT, kPart, &R::line_smooth,
            &R::line_stipple);
    Restore(gl::POLYGON_STIPPLE_BIT, kPart, &R::polygon_pattern);
    Restore(gl::POLYGON_BIT, kPart, &R::cull_face, &R::front_face,
            &R::offset_factor, &R::offset_units, &R::fill);
    Restore(gl::POLYGON_BIT | gl::ENABLE_BIT, kPart, &R::cull,
            &R::polygon_offset, &R::line_offset, &R::point_offset,
            &R::polygon_smooth, &R::polygon_stipple);
    Restore(gl::PIXEL_MODE_BIT, kPart, &R::zoom);
  }

  void RestoreOperations() {
    using F = FragmentOperations;
    constexpr auto kPart = &Attributes::operations;
    Restore(gl::SCISSOR_BIT, kPart, &F::scissor);
    Restore(gl::SCISSOR_BIT | gl::ENABLE_BIT, kPart, &F::scissor_test);
    Restore(gl::DEPTH_BUFFER_BIT, kPart, &F::depth_function, &F::depth_mask,
            &F::clear_depth);
    Restore(gl::DEPTH_BUFFER_BIT | gl::ENABLE_BIT, kPart, &F::depth_test);
    Restore(gl::COLOR_BUFFER_BIT, kPart, &F::alpha_function,
            &F::alpha_reference, &F::blend_rgb, &F::blend_alpha,
            &F::blend_color, &F::color_mask, &F::clear_color,
            &F::logic_operation);
    Restore(gl::COLOR_BUFFER_BIT | gl::ENABLE_BIT, kPart, &F::alpha_test,
            &F::blend, &F::dither, &F::logic);
    Restore(gl::STENCIL_BUFFER_BIT, kPart, &F::stencil, &F::clear_stencil);
    Restore(gl::STENCIL_BUFFER_BIT | gl::ENABLE_BIT, kPart, &F::stencil_test);
  }

  // The tables' and filters' contents belong to no group.
  void RestoreImaging() {
    const auto restore = [this](const auto& old, auto& now) {
      Kernel kernel = std::move(now.kernel);
      Restore(gl::PIXEL_MODE_BIT, old, now);
      Restore(gl::ENABLE_BIT, old.enabled, now.enabled);
      now.kernel = std::move(kernel);
    };
    for (int i = 0; i < 3; ++i) {
      restore(old_.imaging.tables[i], now_.imaging.tables[i]);
      restore(old_.imaging.filters[i], now_.imaging.filters[i]);
    }
    Restore(gl::PIXEL_MODE_BIT, &Attributes::imaging,
            &Imaging::post_convolution_scale, &Imaging::post_convolution_bias);
  }

  void RestoreUnit(int index) {
    const TextureUnit& old = old_.units[index];
    TextureUnit& now = now_.units[index];
    const bool replace =
        (Has(gl::POINT_BIT) ? old : now).environment.coord_replace;
    Restore(gl::TEXTURE_BIT, old.environment, now.environment);
    now.environment.coord_replace = replace;
    Restore(gl::TEXTURE_BIT, old.generation, now.generation);
    for (int coord = 0; coord < 4; ++coord)
      Restore(gl::ENABLE_BIT, old.generation[coord].enabled,
              now.generation[coord].enabled);
    Restore(gl::TEXTURE_BIT | gl::ENABLE_BIT, old.enabled, now.enabled);
    if (!Has(gl::TEXTURE_BIT)) return;
    for (const TextureTarget target : gl::All<TextureTarget>()) {
      const int ordinal = gl::Ordinal(target);
      const uint32_t name = old.binding[ordinal];
      // A texture that was deleted meanwhile leaves the default one bound.
      const bool gone = IsGone(now_, name, target);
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
  if (state.attribute_stack.size() == kAttributeStackDepth) {
    gl::Error error;
    error.AddUnless(/*lifted=*/true, gl::STACK_OVERFLOW,
                    "the stack already holds ", kAttributeStackDepth,
                    " entries");
    return error;
  }
  SavedAttributes saved = {call.mask, static_cast<const Attributes&>(state)};
  for (int unit = 0; unit < gl::kUnitCount; ++unit) {
    for (const TextureTarget target : gl::All<TextureTarget>())
      saved.bound[unit][gl::Ordinal(target)] =
          state.Bound(unit, target).parameters;
  }
  state.attribute_stack.push_back(std::move(saved));
  return {};
}

bool WouldRestoreDeleted(const State& state) {
  if (state.attribute_stack.empty() ||
      (state.attribute_stack.back().mask & gl::TEXTURE_BIT) == 0)
    return false;
  for (const TextureUnit& unit : state.attribute_stack.back().values.units) {
    for (const TextureTarget target : gl::All<TextureTarget>()) {
      if (IsGone(state, unit.binding[gl::Ordinal(target)], target)) return true;
    }
  }
  return false;
}

gl::Error Apply(State& state, const gl::PopAttrib& /*call*/) {
  if (state.attribute_stack.empty())
    return gl::Error(gl::STACK_UNDERFLOW, "the attribute stack is empty");
  Restorer(state.attribute_stack.back(), state).Run();
  state.attribute_stack.pop_back();
  return {};
}

}  // namespace texact
