// The commands that only change state. One that returns an error has changed
// nothing.

#ifndef TEXACT_ENGINE_STATE_COMMANDS_H_
#define TEXACT_ENGINE_STATE_COMMANDS_H_

#include <span>

#include "engine/gl/calls.h"
#include "engine/gl/error.h"
#include "engine/state/state.h"

namespace texact {

gl::Error Apply(State& state, const gl::Enable& call);
gl::Error Apply(State& state, const gl::Disable& call);
gl::Error Apply(State& state, const gl::Hint& call);
// In imaging_commands.cc.
gl::Error Apply(State& state, const gl::ImagingTable& call);
gl::Error Apply(State& state, const gl::ActiveTexture& call);
gl::Error Apply(State& state, const gl::PixelMap& call);

gl::Error Apply(State& state, const gl::MatrixMode& call);
gl::Error Apply(State& state, const gl::LoadIdentity& call);
gl::Error Apply(State& state, const gl::LoadMatrix& call);
gl::Error Apply(State& state, const gl::MultMatrix& call);
gl::Error Apply(State& state, const gl::PushMatrix& call);
gl::Error Apply(State& state, const gl::PopMatrix& call);
gl::Error Apply(State& state, const gl::Translate& call);
gl::Error Apply(State& state, const gl::Scale& call);
gl::Error Apply(State& state, const gl::Rotate& call);
gl::Error Apply(State& state, const gl::Ortho& call);
gl::Error Apply(State& state, const gl::Frustum& call);
gl::Error Apply(State& state, const gl::Viewport& call);
gl::Error Apply(State& state, const gl::DepthRange& call);
gl::Error Apply(State& state, const gl::ClipPlane& call);

gl::Error Apply(State& state, const gl::ColorMaterial& call);
gl::Error Apply(State& state, const gl::ShadeModel& call);
gl::Error Apply(State& state, const gl::CullFace& call);
gl::Error Apply(State& state, const gl::FrontFace& call);
gl::Error Apply(State& state, const gl::PointSize& call);
gl::Error Apply(State& state, const gl::LineWidth& call);
gl::Error Apply(State& state, const gl::PolygonOffset& call);
gl::Error Apply(State& state, const gl::PixelZoom& call);
gl::Error Apply(State& state, const gl::RenderMode& call);

gl::Error Apply(State& state, const gl::Scissor& call);
gl::Error Apply(State& state, const gl::AlphaFunc& call);
gl::Error Apply(State& state, const gl::DepthFunc& call);
gl::Error Apply(State& state, const gl::DepthMask& call);
gl::Error Apply(State& state, const gl::ColorMask& call);
gl::Error Apply(State& state, const gl::BlendFunc& call);
gl::Error Apply(State& state, const gl::BlendFuncSeparate& call);
gl::Error Apply(State& state, const gl::BlendEquation& call);
gl::Error Apply(State& state, const gl::BlendEquationSeparate& call);
gl::Error Apply(State& state, const gl::BlendColor& call);
gl::Error Apply(State& state, const gl::ClearColor& call);
gl::Error Apply(State& state, const gl::ClearDepth& call);

// In coverage_commands.cc.
gl::Error Apply(State& state, const gl::PolygonMode& call);
gl::Error Apply(State& state, const gl::LineStipple& call);
gl::Error Apply(State& state, const gl::PolygonStipple& call);
gl::Error Apply(State& state, const gl::StencilFunc& call);
gl::Error Apply(State& state, const gl::StencilFuncSeparate& call);
gl::Error Apply(State& state, const gl::StencilOp& call);
gl::Error Apply(State& state, const gl::StencilOpSeparate& call);
gl::Error Apply(State& state, const gl::StencilMask& call);
gl::Error Apply(State& state, const gl::StencilMaskSeparate& call);
gl::Error Apply(State& state, const gl::ClearStencil& call);
gl::Error Apply(State& state, const gl::LogicOp& call);

}  // namespace texact

#endif  // TEXACT_ENGINE_STATE_COMMANDS_H_
