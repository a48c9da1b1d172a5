// The commands that say which fragments a primitive has and keeps: polygon
// modes, stipples and the stencil buffer. Logical operations are here too.

#include <algorithm>

#include "engine/state/commands.h"

namespace texact {

namespace {

// Runs `change` on the parts that `face` names, if it succeeds on all.
template <typename Part>
gl::Error OnFaces(gl::Enum name, std::array<Part, 2>& parts,
                  const auto& change) {
  Face face{};
  gl::Error error = gl::Assign(face, "face", name);
  std::array<Part, 2> changed = parts;
  if (face != Face::BACK) error.Add(change(changed[0]));
  if (face != Face::FRONT) error.Add(change(changed[1]));
  if (!error) parts = changed;
  return error;
}

}  // namespace

gl::Error Apply(State& state, const gl::PolygonMode& call) {
  return OnFaces(call.face, state.rasterization.fill, [&](FillMode& fill) {
    return gl::Assign(fill, "mode", call.mode);
  });
}

gl::Error Apply(State& state, const gl::LineStipple& call) {
  state.rasterization.line_repeat = std::clamp(call.factor, 1, 256);
  state.rasterization.line_pattern = static_cast<uint16_t>(call.pattern);
  return {};
}

gl::Error Apply(State& state, const gl::PolygonStipple& call) {
  state.rasterization.polygon_pattern = call.rows;
  return {};
}

gl::Error Apply(State& state, const gl::StencilFunc& call) {
  return Apply(state, gl::StencilFuncSeparate{gl::FRONT_AND_BACK, call.func,
                                              call.ref, call.mask});
}

gl::Error Apply(State& state, const gl::StencilFuncSeparate& call) {
  return OnFaces(call.face, state.operations.stencil, [&](StencilFace& face) {
    face.reference = call.ref;
    face.value_mask = call.mask;
    return gl::Assign(face.function, "func", call.func);
  });
}

gl::Error Apply(State& state, const gl::StencilOp& call) {
  return Apply(state, gl::StencilOpSeparate{gl::FRONT_AND_BACK, call.fail,
                                            call.depth_fail, call.pass});
}

gl::Error Apply(State& state, const gl::StencilOpSeparate& call) {
  return OnFaces(call.face, state.operations.stencil, [&](StencilFace& face) {
    gl::Error error = gl::Assign(face.fail, "fail", call.fail);
    error.Add(gl::Assign(face.depth_fail, "depth_fail", call.depth_fail));
    error.Add(gl::Assign(face.pass, "pass", call.pass));
    return error;
  });
}

gl::Error Apply(State& state, const gl::StencilMask& call) {
  return Apply(state, gl::StencilMaskSeparate{gl::FRONT_AND_BACK, call.mask});
}

gl::Error Apply(State& state, const gl::StencilMaskSeparate& call) {
  return OnFaces(call.face, state.operations.stencil, [&](StencilFace& face) {
    face.write_mask = call.mask;
    return gl::Error();
  });
}

gl::Error Apply(State& state, const gl::ClearStencil& call) {
  state.operations.clear_stencil = call.value;
  return {};
}

gl::Error Apply(State& state, const gl::LogicOp& call) {
  return gl::Assign(state.operations.logic_operation, "opcode", call.opcode);
}

}  // namespace texact
