// The state that GetFloatv and IsEnabled read (tables 6.5 to 6.37).

#include "engine/state/slots.h"

namespace texact {

namespace {

template <typename Value>
Slot Is(const Value& value) {
  return SlotMaker::Constant(value);
}

Slot Is(const Box& box) {
  return Is(std::array{box.x, box.y, box.width, box.height});
}

Slot Is(const Vector<Interval>& ranges) {
  Slot slot = Is(PerComponent([&](int c) { return Mid(ranges[c]); }));
  slot.unconstrained = ranges[0] == VertexAttributes::kAnything;
  return slot;
}

Slot Is(const ComposedMatrix& matrix) {
  Slot slot = Is(matrix.values);
  for (int column = 0; column < 4; ++column) {
    for (const double error : matrix.ErrorOn(Matrix{}.Row(column)))
      slot.transformation_errors.push_back(error);
  }
  return slot;
}

Slot Is(const Vector<Datum>& data) {
  Slot slot = Is(PerComponent([&](int c) { return data[c].value; }));
  slot.error_bound = std::ranges::max(data, {}, &Datum::error).error;
  return slot;
}

Slot RasterSlot(const State& state, gl::Enum pname) {
  const RasterPosition& raster = state.raster_position;
  const WindowPosition& position = raster.vertex.position;
  const auto data = [&](int first) {
    return Is(
        PerComponent([&](int c) { return raster.vertex.data[first + c]; }));
  };
  if (pname == gl::CURRENT_RASTER_POSITION_VALID) {
    Slot slot = Is(raster.may_be_valid);
    slot.unconstrained = raster.may_be_valid && raster.may_be_invalid;
    return slot;
  }
  Slot slot;
  if (pname == gl::CURRENT_RASTER_POSITION) {
    slot = Is(Vector<Datum>{
        Datum{position.x, 2 * position.error},
        Datum{position.y, 2 * position.error}, position.z,
        Datum{position.clip_w,
              raster.vertex.data[VertexData::kPosition + 3].error}});
  } else if (pname == gl::CURRENT_RASTER_COLOR) {
    slot = data(VertexData::kPrimary);
    slot.error_bound += kStep;
  } else if (pname == gl::CURRENT_RASTER_TEXTURE_COORDS) {
    slot = data(VertexData::kTexCoord + (4 * state.active_texture));
  }
  slot.unconstrained = raster.may_be_invalid;
  return slot;
}

Slot TexturingSlot(State& state, gl::Enum pname) {
  constexpr std::array kBindings = {
      gl::TEXTURE_BINDING_1D, gl::TEXTURE_BINDING_2D,
      gl::TEXTURE_BINDING_RECTANGLE, gl::TEXTURE_BINDING_3D,
      gl::TEXTURE_BINDING_CUBE_MAP};
  const TextureUnit& unit = state.active_unit();
  for (int ordinal = 0; ordinal < kTargetCount; ++ordinal) {
    if (pname == kBindings[ordinal]) return Is(unit.binding[ordinal]);
  }
  switch (pname) {
    case gl::ACTIVE_TEXTURE:
      return Is(gl::Nth(gl::TEXTURE0, state.active_texture));
    case gl::TEXTURE_MATRIX:
      return Is(unit.matrices.back());
    case gl::TEXTURE_STACK_DEPTH:
      return Is(unit.matrices.size());
    case gl::CURRENT_TEXTURE_COORDS:
      return Is(state.current.tex_coords[state.active_texture]);
    default:
      return {};
  }
}

Slot VertexSlot(const State& state, gl::Enum pname) {
  const Transformation& transformation = state.transformation;
  switch (pname) {
    case gl::CURRENT_COLOR:
      return Is(state.current.color);
    case gl::CURRENT_SECONDARY_COLOR:
      return Is(state.current.secondary_color);
    case gl::CURRENT_NORMAL:
      return Is(state.current.normal);
    case gl::CURRENT_FOG_COORD:
      return Is(state.current.fog_coord);
    case gl::EDGE_FLAG:
      return Is(state.current.edge_flag);
    case gl::MATRIX_MODE:
      return Is(transformation.matrix_mode);
    case gl::MODELVIEW_MATRIX:
      return Is(transformation.modelview.back());
    case gl::PROJECTION_MATRIX:
      return Is(transformation.projection.back());
    case gl::MODELVIEW_STACK_DEPTH:
      return Is(transformation.modelview.size());
    case gl::PROJECTION_STACK_DEPTH:
      return Is(transformation.projection.size());
    case gl::VIEWPORT:
      return Is(transformation.viewport);
    case gl::DEPTH_RANGE:
      return Is(transformation.depth_range);
    case gl::SHADE_MODEL:
      return Is(state.lighting.shade_model);
    case gl::COLOR_MATERIAL_FACE:
      return Is(state.lighting.color_material_face);
    case gl::COLOR_MATERIAL_PARAMETER:
      return Is(state.lighting.color_material_mode);
    default:
      return {};
  }
}

Slot RasterizationSlot(const Rasterization& rasterization, gl::Enum pname) {
  switch (pname) {
    case gl::POINT_SIZE:
      return Is(rasterization.point_size);
    case gl::LINE_WIDTH:
      return Is(rasterization.line_width);
    case gl::CULL_FACE_MODE:
      return Is(rasterization.cull_face);
    case gl::FRONT_FACE:
      return Is(rasterization.front_face);
    case gl::POLYGON_OFFSET_FACTOR:
      return Is(rasterization.offset_factor);
    case gl::POLYGON_OFFSET_UNITS:
      return Is(rasterization.offset_units);
    case gl::POLYGON_MODE:
      return Is(std::array{gl::Untyped(rasterization.fill[0]),
                           gl::Untyped(rasterization.fill[1])});
    case gl::LINE_STIPPLE_PATTERN:
      return Is(rasterization.line_pattern);
    case gl::LINE_STIPPLE_REPEAT:
      return Is(rasterization.line_repeat);
    case gl::ZOOM_X:
      return Is(rasterization.zoom[0]);
    case gl::ZOOM_Y:
      return Is(rasterization.zoom[1]);
    default:
      return {};
  }
}

// Drivers differ on whether a mask or a value comes back cut to the buffer's
// bits.
Slot StencilSlot(const FragmentOperations& operations, gl::Enum pname) {
  const auto bits = [](int64_t value) {
    Slot slot = Is(value);
    slot.unconstrained = value < 0 || value > 1;
    return slot;
  };
  const StencilFace& front = operations.stencil[0];
  switch (pname) {
    case gl::STENCIL_FUNC:
      return Is(front.function);
    case gl::STENCIL_REF:
      return bits(front.reference);
    case gl::STENCIL_VALUE_MASK:
      return bits(front.value_mask);
    case gl::STENCIL_WRITEMASK:
      return bits(front.write_mask);
    case gl::STENCIL_FAIL:
      return Is(front.fail);
    case gl::STENCIL_PASS_DEPTH_FAIL:
      return Is(front.depth_fail);
    case gl::STENCIL_PASS_DEPTH_PASS:
      return Is(front.pass);
    case gl::STENCIL_CLEAR_VALUE:
      return bits(operations.clear_stencil);
    default:
      return {};
  }
}

Slot OperationsSlot(const FragmentOperations& operations, gl::Enum pname) {
  switch (pname) {
    case gl::SCISSOR_BOX:
      return Is(operations.scissor);
    case gl::ALPHA_TEST_FUNC:
      return Is(operations.alpha_function);
    case gl::ALPHA_TEST_REF: {
      // It may be kept in fixed point (section 4.1.4).
      Slot slot = Is(operations.alpha_reference);
      slot.error_bound = kStep / 2;
      return slot;
    }
    case gl::DEPTH_FUNC:
      return Is(operations.depth_function);
    case gl::DEPTH_WRITEMASK:
      return Is(operations.depth_mask);
    case gl::DEPTH_CLEAR_VALUE:
      return Is(operations.clear_depth);
    case gl::COLOR_WRITEMASK:
      return Is(operations.color_mask);
    case gl::COLOR_CLEAR_VALUE:
      return Is(operations.clear_color);
    case gl::BLEND_SRC:
    case gl::BLEND_SRC_RGB:
      return Is(operations.blend_rgb.source);
    case gl::BLEND_DST:
    case gl::BLEND_DST_RGB:
      return Is(operations.blend_rgb.destination);
    case gl::BLEND_SRC_ALPHA:
      return Is(operations.blend_alpha.source);
    case gl::BLEND_DST_ALPHA:
      return Is(operations.blend_alpha.destination);
    case gl::BLEND_EQUATION_RGB:
      return Is(operations.blend_rgb.equation);
    case gl::BLEND_EQUATION_ALPHA:
      return Is(operations.blend_alpha.equation);
    case gl::BLEND_COLOR:
      return Is(operations.blend_color);
    case gl::LOGIC_OP_MODE:
      return Is(operations.logic_operation);
    default:
      return StencilSlot(operations, pname);
  }
}

Slot LimitSlot(const gl::Implementation& implementation, gl::Enum pname) {
  if (!implementation.limits().contains(pname)) return {};
  const double limit = implementation.RealLimit(pname);
  if (gl::ValueCount(pname) == 1) return Is(limit);
  // Only the second of the two values is known.
  return SlotMaker::Unconstrained(
      Is(std::array{pname == gl::MAX_VIEWPORT_DIMS ? limit : 1, limit}));
}

}  // namespace

Slot StateSlot(State& state, gl::Enum pname) {
  if (const bool* flag = FindCapability(state, pname)) return Is(*flag);
  if (const std::optional<HintTarget> target = gl::As<HintTarget>(pname))
    return Is(state.hints[gl::Ordinal(*target)]);
  if (pname == gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT)
    return SlotMaker::Unconstrained(Is(16));
  if (pname == gl::ATTRIB_STACK_DEPTH) return Is(state.attribute_stack.size());
  if (const int index = gl::IndexOf(pname, gl::PIXEL_MAP_I_TO_I_SIZE,
                                    PixelTransfer::kMapCount);
      index >= 0) {
    return Is(state.transfer.maps[index].size());
  }
  for (const Slot& slot :
       {TexturingSlot(state, pname), VertexSlot(state, pname),
        RasterSlot(state, pname), RasterizationSlot(state.rasterization, pname),
        OperationsSlot(state.operations, pname),
        LimitSlot(*state.implementation, pname),
        LightModelSlot(state.lighting, pname), FogSlot(state.fog, pname),
        PointParameterSlot(state.rasterization, pname),
        PixelStoreSlot(state.unpack, state.pack, pname),
        PixelTransferSlot(state.transfer, pname),
        PostConvolutionSlot(state.imaging, pname)}) {
    if (slot.read) return slot;
  }
  return {};
}

bool* FindCapability(State& state, gl::Enum cap) {
  if (const std::optional<TextureTarget> target = gl::As<TextureTarget>(cap)) {
    return &state.active_unit().enabled[gl::Ordinal(*target)];
  }
  if (const int i = gl::IndexOf(cap, gl::TEXTURE_GEN_S, 4); i >= 0)
    return &state.active_unit().generation[i].enabled;
  if (const int i = gl::IndexOf(cap, gl::LIGHT0, kLightCount); i >= 0)
    return &state.lighting.lights[i].enabled;
  if (const int i = gl::IndexOf(cap, gl::CLIP_PLANE0, kUserClipPlanes); i >= 0)
    return &state.transformation.clip_plane_enabled[i];
  if (ImagingStage* stage = FindImagingStage(state.imaging, cap))
    return &stage->enabled;
  for (const int two : {0, 1}) {
    if (const int i =
            gl::IndexOf(cap, two == 0 ? gl::MAP1_COLOR_4 : gl::MAP2_COLOR_4,
                        Evaluation::kMaps);
        i >= 0)
      return &state.evaluation.enabled[two][i];
  }
  switch (cap) {
    // SetCapability keeps t and r in step with s.
    case gl::TEXTURE_GEN_STR_OES:
      return &state.active_unit().generation[0].enabled;
    case gl::NORMALIZE:
      return &state.transformation.normalize;
    case gl::RESCALE_NORMAL:
      return &state.transformation.rescale_normal;
    case gl::LIGHTING:
      return &state.lighting.enabled;
    case gl::COLOR_MATERIAL:
      return &state.lighting.color_material;
    case gl::POINT_SPRITE:
      return &state.rasterization.point_sprite;
    case gl::CULL_FACE:
      return &state.rasterization.cull;
    case gl::POLYGON_OFFSET_FILL:
      return &state.rasterization.polygon_offset;
    case gl::POLYGON_OFFSET_LINE:
      return &state.rasterization.line_offset;
    case gl::POLYGON_OFFSET_POINT:
      return &state.rasterization.point_offset;
    case gl::POINT_SMOOTH:
      return &state.rasterization.point_smooth;
    case gl::LINE_SMOOTH:
      return &state.rasterization.line_smooth;
    case gl::POLYGON_SMOOTH:
      return &state.rasterization.polygon_smooth;
    case gl::LINE_STIPPLE:
      return &state.rasterization.line_stipple;
    case gl::POLYGON_STIPPLE:
      return &state.rasterization.polygon_stipple;
    case gl::STENCIL_TEST:
      return &state.operations.stencil_test;
    case gl::COLOR_LOGIC_OP:
      return &state.operations.logic;
    case gl::AUTO_NORMAL:
      return &state.evaluation.auto_normal;
    case gl::COLOR_SUM:
      return &state.color_sum;
    case gl::FOG:
      return &state.fog.enabled;
    case gl::SCISSOR_TEST:
      return &state.operations.scissor_test;
    case gl::ALPHA_TEST:
      return &state.operations.alpha_test;
    case gl::DEPTH_TEST:
      return &state.operations.depth_test;
    case gl::BLEND:
      return &state.operations.blend;
    case gl::DITHER:
      return &state.operations.dither;
    default:
      return nullptr;
  }
}

}  // namespace texact
