#include "engine/state/commands.h"

#include <algorithm>
#include <bit>

#include "engine/gl/version_rules.h"
#include "engine/state/slots.h"
#include "engine/state/unimplemented.h"

namespace texact {

namespace {

gl::Error SetCapability(State& state, gl::Enum cap, bool enabled) {
  bool* flag = FindCapability(state, cap);
  if (flag == nullptr) return gl::BadEnum("cap", cap);
  *flag = enabled;
  for (int coord = 1; coord < 3 && cap == gl::TEXTURE_GEN_STR_OES; ++coord)
    state.active_unit().generation[coord].enabled = enabled;
  state.TrackCurrentColor();
  return {};
}

gl::Error SetPositive(double& state, absl::string_view what, double value) {
  if (value <= 0)
    return gl::Error(gl::INVALID_VALUE, what, " cannot be ", value,
                     "; it must be positive");
  state = value;
  return {};
}

// Runs `change` on a copy, and keeps the copy unless it returns an error.
template <typename Part, typename Change>
gl::Error AllOrNothing(Part& part, Change change) {
  Part copy = part;
  gl::Error error = change(copy);
  if (!error) part = copy;
  return error;
}

gl::Error SetFactors(const State& state, Blender& blender, gl::Enum source,
                     gl::Enum destination) {
  gl::Error error = gl::Assign(blender.source, "the source factor", source);
  error.Add(
      gl::Assign(blender.destination, "the destination factor", destination));
  if (destination == gl::SRC_ALPHA_SATURATE) {
    error.AddUnless(
        gl::Follows(*state.implementation, gl::Rule::kSaturateAsDestination),
        gl::INVALID_ENUM, "SRC_ALPHA_SATURATE is only a source factor");
  }
  return error;
}

}  // namespace

gl::Error Apply(State& state, const gl::Enable& call) {
  return SetCapability(state, call.cap, true);
}

gl::Error Apply(State& state, const gl::Disable& call) {
  return UnimplementedCapability(call.cap) != nullptr
             ? gl::Error()
             : SetCapability(state, call.cap, false);
}

gl::Error Apply(State& state, const gl::Hint& call) {
  HintTarget target{};
  if (gl::Error error = gl::Assign(target, "target", call.target)) return error;
  return gl::Assign(state.hints[gl::Ordinal(target)], "mode", call.mode);
}

gl::Error Apply(State& state, const gl::ActiveTexture& call) {
  const int unit = gl::IndexOf(call.texture, gl::TEXTURE0, gl::kUnitCount);
  const gl::Implementation& implementation = *state.implementation;
  const int count =
      std::max(implementation.Limit(gl::MAX_TEXTURE_COORDS),
               implementation.Limit(gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS));
  gl::Error error;
  if (unit < 0) {
    error.AddUnless(gl::IndexOf(call.texture, gl::TEXTURE0, count) >= 0,
                    gl::INVALID_ENUM, "there is no unit ",
                    static_cast<int>(call.texture - gl::TEXTURE0),
                    "; units are 0 to ", gl::kUnitCount - 1);
  } else {
    state.active_texture = unit;
  }
  return error;
}

gl::Error Apply(State& state, const gl::PixelMap& call) {
  const int index =
      gl::IndexOf(call.map, gl::PIXEL_MAP_I_TO_I, PixelTransfer::kMapCount);
  if (index < 0) return gl::BadEnum("map", call.map);
  const size_t size = call.values.size();
  const size_t most = state.implementation->Limit(gl::MAX_PIXEL_MAP_TABLE);
  if (size < 1 || size > most)
    return gl::Error(gl::INVALID_VALUE, "a map cannot have ", size,
                     " entries; it takes 1 to ", most);
  if (index < PixelTransfer::kRedToRed && !std::has_single_bit(size)) {
    return gl::Error(gl::INVALID_VALUE, "an index map cannot have ", size,
                     " entries; it takes a power of two");
  }
  std::vector<double>& map = state.transfer.maps[index];
  map.clear();
  // The two maps that give indices are not clamped.
  for (const float value : call.values)
    map.push_back(index < PixelTransfer::kIndexToRed ? value
                                                     : Clamp(value, 0, 1));
  return {};
}

gl::Error Apply(State& state, const gl::ColorMaterial& call) {
  gl::Error error = AllOrNothing(state.lighting, [&](Lighting& lighting) {
    gl::Error result =
        gl::Assign(lighting.color_material_face, "face", call.face);
    result.Add(gl::Assign(lighting.color_material_mode, "mode", call.mode));
    return result;
  });
  state.TrackCurrentColor();
  return error;
}

gl::Error Apply(State& state, const gl::ShadeModel& call) {
  return gl::Assign(state.lighting.shade_model, "the shade model", call.mode);
}

gl::Error Apply(State& state, const gl::CullFace& call) {
  return gl::Assign(state.rasterization.cull_face, "the culled face",
                    call.mode);
}

gl::Error Apply(State& state, const gl::FrontFace& call) {
  return gl::Assign(state.rasterization.front_face, "the front face",
                    call.mode);
}

gl::Error Apply(State& state, const gl::PointSize& call) {
  if (call.size > 0) state.current.point_size = {};
  return SetPositive(state.rasterization.point_size, "the point size",
                     call.size);
}

gl::Error Apply(State& state, const gl::LineWidth& call) {
  return SetPositive(state.rasterization.line_width, "the line width",
                     call.width);
}

gl::Error Apply(State& state, const gl::PolygonOffset& call) {
  state.rasterization.offset_factor = call.factor;
  state.rasterization.offset_units = call.units;
  return {};
}

gl::Error Apply(State& state, const gl::PixelZoom& call) {
  state.rasterization.zoom = {call.x, call.y};
  return {};
}

gl::Error Apply(State& /*state*/, const gl::RenderMode& call) {
  if (call.mode == gl::RENDER) return {};
  return gl::BadEnum("the render mode", call.mode, std::array{gl::RENDER});
}

gl::Error Apply(State& state, const gl::Scissor& call) {
  if (gl::Error error = gl::ValidateSize(call.width, call.height)) return error;
  state.operations.scissor = {call.x, call.y, call.width, call.height};
  return {};
}

gl::Error Apply(State& state, const gl::AlphaFunc& call) {
  if (gl::Error error =
          gl::Assign(state.operations.alpha_function, "func", call.func))
    return error;
  state.operations.alpha_reference = Clamp(call.ref, 0, 1);
  return {};
}

gl::Error Apply(State& state, const gl::DepthFunc& call) {
  return gl::Assign(state.operations.depth_function, "the depth function",
                    call.func);
}

gl::Error Apply(State& state, const gl::DepthMask& call) {
  state.operations.depth_mask = call.flag;
  return {};
}

gl::Error Apply(State& state, const gl::ColorMask& call) {
  state.operations.color_mask = {call.red, call.green, call.blue, call.alpha};
  return {};
}

gl::Error Apply(State& state, const gl::BlendFunc& call) {
  return Apply(state,
               gl::BlendFuncSeparate{call.src, call.dst, call.src, call.dst});
}

gl::Error Apply(State& state, const gl::BlendFuncSeparate& call) {
  return AllOrNothing(state.operations, [&](FragmentOperations& operations) {
    gl::Error error =
        SetFactors(state, operations.blend_rgb, call.src, call.dst);
    error.Add(SetFactors(state, operations.blend_alpha, call.src_alpha,
                         call.dst_alpha));
    return error;
  });
}

gl::Error Apply(State& state, const gl::BlendEquation& call) {
  return Apply(state, gl::BlendEquationSeparate{call.mode, call.mode});
}

gl::Error Apply(State& state, const gl::BlendEquationSeparate& call) {
  return AllOrNothing(state.operations, [&](FragmentOperations& operations) {
    gl::Error error =
        gl::Assign(operations.blend_rgb.equation, "mode", call.mode);
    error.Add(gl::Assign(operations.blend_alpha.equation, "mode_alpha",
                         call.mode_alpha));
    return error;
  });
}

gl::Error Apply(State& state, const gl::BlendColor& call) {
  state.operations.blend_color =
      Saturate(Vec4{call.red, call.green, call.blue, call.alpha});
  return {};
}

gl::Error Apply(State& state, const gl::ClearColor& call) {
  state.operations.clear_color =
      Saturate(Vec4{call.red, call.green, call.blue, call.alpha});
  return {};
}

gl::Error Apply(State& state, const gl::ClearDepth& call) {
  state.operations.clear_depth = Clamp(call.depth, 0, 1);
  return {};
}

}  // namespace texact
