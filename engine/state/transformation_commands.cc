// Sections 2.11 and 2.12.

#include <algorithm>
#include <cmath>

#include "engine/state/commands.h"

namespace texact {

namespace {

struct CurrentStack {
  MatrixStack* stack;
  gl::Enum limit;
};

CurrentStack Current(State& state) {
  switch (state.transformation.matrix_mode) {
    case MatrixMode::MODELVIEW:
      return {&state.transformation.modelview, gl::MAX_MODELVIEW_STACK_DEPTH};
    case MatrixMode::PROJECTION:
      return {&state.transformation.projection, gl::MAX_PROJECTION_STACK_DEPTH};
    case MatrixMode::TEXTURE:
      break;
  }
  return {&state.active_unit().matrices, gl::MAX_TEXTURE_STACK_DEPTH};
}

ComposedMatrix& Top(State& state) { return Current(state).stack->back(); }

// `bound` does the same, and keeps the matrix's bounds.
void MultiplyTop(State& state, const Matrix& factor, const auto& bound) {
  ComposedMatrix& top = Top(state);
  if (state.bounds_matrices) return bound(top);
  top.values = (top * factor).values;
}

void MultiplyTop(State& state, const Matrix& factor) {
  MultiplyTop(state, factor,
              [&](ComposedMatrix& top) { top.Multiply(factor); });
}

// For Ortho and Frustum, whose matrix `make` gives.
template <typename Volume, typename Make>
void MultiplyByVolume(State& state, const Volume& volume, Make make) {
  const Matrix matrix = gl::WithArguments(volume, make);
  MultiplyTop(state, matrix, [&](ComposedMatrix& top) {
    top.Multiply(Matrix{}, gl::WithArguments(volume, VolumeError));
    top.Multiply(matrix, FormulaError(matrix));
  });
}

Matrix Widen(const std::array<float, 16>& values) {
  Matrix matrix;
  std::ranges::copy(values, matrix.values.begin());
  return matrix;
}

template <typename Volume>
gl::Error ValidateVolume(const Volume& volume) {
  if (volume.left != volume.right && volume.bottom != volume.top &&
      volume.near != volume.far)
    return {};
  return gl::Error(gl::INVALID_VALUE, "left, bottom and near (", volume.left,
                   ", ", volume.bottom, ", ", volume.near,
                   ") must each differ from right, top and far");
}

}  // namespace

gl::Error Apply(State& state, const gl::MatrixMode& call) {
  return gl::Assign(state.transformation.matrix_mode, "the matrix mode",
                    call.mode);
}

gl::Error Apply(State& state, const gl::LoadIdentity& /*call*/) {
  Top(state) = ComposedMatrix();
  return {};
}

gl::Error Apply(State& state, const gl::LoadMatrix& call) {
  if (state.bounds_matrices) {
    Top(state) = ComposedMatrix(Widen(call.values));
  } else {
    Top(state).values = Widen(call.values).values;
  }
  return {};
}

gl::Error Apply(State& state, const gl::MultMatrix& call) {
  MultiplyTop(state, Widen(call.values));
  return {};
}

gl::Error Apply(State& state, const gl::PushMatrix& /*call*/) {
  const auto [stack, limit] = Current(state);
  if (std::ssize(*stack) >= state.implementation->Limit(limit)) {
    return gl::Error(gl::STACK_OVERFLOW, "the stack already holds ",
                     stack->size(), " matrices");
  }
  stack->push_back(stack->back());
  return {};
}

gl::Error Apply(State& state, const gl::PopMatrix& /*call*/) {
  MatrixStack& stack = *Current(state).stack;
  if (stack.size() == 1)
    return gl::Error(gl::STACK_UNDERFLOW, "the stack holds only one matrix");
  stack.pop_back();
  return {};
}

gl::Error Apply(State& state, const gl::Translate& call) {
  MultiplyTop(state, Matrix::Translation(call.x, call.y, call.z));
  return {};
}

gl::Error Apply(State& state, const gl::Scale& call) {
  MultiplyTop(state, Matrix::Scaling(call.x, call.y, call.z));
  return {};
}

gl::Error Apply(State& state, const gl::Rotate& call) {
  const Matrix rotation = gl::WithArguments(call, Matrix::Rotation);
  MultiplyTop(state, rotation, [&](ComposedMatrix& top) {
    top.Multiply(rotation, gl::WithArguments(call, RotationError));
  });
  return {};
}

gl::Error Apply(State& state, const gl::Ortho& call) {
  if (gl::Error error = ValidateVolume(call)) return error;
  MultiplyByVolume(state, call, Matrix::Ortho);
  return {};
}

gl::Error Apply(State& state, const gl::Frustum& call) {
  if (gl::Error error = ValidateVolume(call)) return error;
  if (call.near <= 0 || call.far <= 0)
    return gl::Error(gl::INVALID_VALUE, "near and far are ", call.near, " and ",
                     call.far, ", and must be positive");
  MultiplyByVolume(state, call, Matrix::Frustum);
  return {};
}

gl::Error Apply(State& state, const gl::Viewport& call) {
  if (gl::Error error = gl::ValidateSize(call.width, call.height)) return error;
  const int largest = state.implementation->Limit(gl::MAX_VIEWPORT_DIMS);
  state.transformation.viewport = {call.x, call.y,
                                   std::min(call.width, largest),
                                   std::min(call.height, largest)};
  return {};
}

gl::Error Apply(State& state, const gl::DepthRange& call) {
  state.transformation.depth_range = {Clamp(call.near, 0, 1),
                                      Clamp(call.far, 0, 1)};
  return {};
}

gl::Error Apply(State& state, const gl::ClipPlane& call) {
  const int index = gl::IndexOf(call.plane, gl::CLIP_PLANE0, kUserClipPlanes);
  if (index < 0) return gl::BadEnum("plane", call.plane);
  state.transformation.clip_planes[index] =
      state.transformation.modelview.back().TransformPlane(call.equation);
  return {};
}

}  // namespace texact
