#include "engine/capture/state_calls.h"

#include <algorithm>
#include <utility>

#include "engine/gl/attribute_rules.h"
#include "engine/pipeline/context.h"
#include "engine/script/parameter_steps.h"
#include "engine/script/transcribe.h"
#include "engine/state/parameters.h"
#include "engine/state/slots.h"

namespace texact {

namespace {

using gl::Family;

constexpr gl::Enum kNames[] = {
#define TEXACT_GL_ENUM(name, value) gl::name,
#include "engine/gl/enum_table.inc"
#undef TEXACT_GL_ENUM
};

gl::SetParameter Setting(Family family, gl::Enum target, gl::Enum pname,
                         std::vector<double> values) {
  return {family,
          target,
          pname,
          std::move(values),
          gl::TakesConstant(pname),
          gl::ValueCount(pname) > 1};
}

std::vector<double> ValuesOf(State& state, Family family, gl::Enum target,
                             gl::Enum pname) {
  if (family == Family::kTexEnv) target = TexEnvTarget(pname);
  return Query(state, {family, target, 0, pname}, {})
      .answer.value_or(gl::Answer())
      .values;
}

// The parameters that can be set, and read back through `reader`.
std::vector<gl::Enum> Settable(Family family, Family reader, gl::Enum target) {
  State state(gl::Implementation::Reference(), 1, 1);
  std::vector<gl::Enum> found;
  for (const gl::Enum pname : kNames) {
    std::vector<double> values = ValuesOf(state, reader, target, pname);
    if (!values.empty() &&
        !Apply(state,
               Setting(family,
                       family == Family::kTexEnv ? TexEnvTarget(pname) : target,
                       pname, std::move(values))))
      found.push_back(pname);
  }
  return found;
}

// Makes each call on a context of its own, and so knows what still differs.
class Rebuilder {
 public:
  explicit Rebuilder(const gl::Implementation& implementation)
      : wanted_(implementation, 0, 0),
        context_(Arithmetic<double>(implementation), 0, 0),
        now_(context_.state()) {}

  void Reach(const Attributes& attributes) {
    static_cast<Attributes&>(wanted_) = attributes;
    if (now_.lighting.color_material) Make(gl::Disable{gl::COLOR_MATERIAL});
    for (int unit = 0; unit < gl::kUnitCount; ++unit) ReachUnit(unit);
    wanted_.active_texture = now_.active_texture;
    for (int i = 0; i < kLightCount; ++i)
      Parameters<Family::kLight>(gl::Nth(gl::LIGHT0, i));
    ReachMaterials();
    Parameters<Family::kLightModel, Family::kState>();
    Parameters<Family::kFog, Family::kState>();
    Parameters<Family::kPointParameter, Family::kState>();
    Parameters<Family::kPixelTransfer, Family::kState>();
    ReachScalars();
    ReachOperations();
    for (int i = 1; i < gl::AttributeId::kCount; ++i) {
      const gl::AttributeId id = gl::AttributeId::Nth(i);
      Current(id, PerComponent([&](int c) {
                return Mid(wanted_.current.Of(id.attribute, id.unit)[c]);
              }));
    }
    Capabilities();
    Select(attributes.active_texture);
    if (now_.transformation.matrix_mode != wanted_.transformation.matrix_mode)
      Make(gl::MatrixMode{gl::Untyped(wanted_.transformation.matrix_mode)});
  }

  // It comes first, while the depth range is the initial one.
  void ReachRasterPosition(const RasterPosition& raster) {
    const VertexData& data = raster.vertex.data;
    const auto four = [&](int first) {
      return PerComponent([&](int c) { return data[first + c].value; });
    };
    Current({gl::Attribute::kColor}, four(VertexData::kPrimary));
    for (int unit = 0; unit < gl::kUnitCount; ++unit)
      Current({gl::Attribute::kTexCoord, unit},
              four(VertexData::kTexCoord + (4 * unit)));
    const WindowPosition& at = raster.vertex.position;
    Scalar<gl::WindowPos>({at.x, at.y, at.z.value});
  }

  // It comes last, since lights and planes go through the model-view matrix.
  void ReachMatrices(const State& state) {
    Stack(gl::MODELVIEW, state.transformation.modelview);
    Stack(gl::PROJECTION, state.transformation.projection);
    for (int unit = 0; unit < gl::kUnitCount; ++unit) {
      unit_ = unit;
      Stack(gl::TEXTURE, state.units[unit].matrices);
      unit_ = -1;
    }
    Select(state.active_texture);
    if (now_.transformation.matrix_mode != state.transformation.matrix_mode)
      Make(gl::MatrixMode{gl::Untyped(state.transformation.matrix_mode)});
  }

  void Make(gl::Call call) {
    Select(unit_ < 0 ? now_.active_texture : unit_);
    context_.Execute(call).IgnoreError();
    calls_.push_back(std::move(call));
  }

  std::vector<gl::Call> Take() && { return std::move(calls_); }

 private:
  template <typename Call>
  void Scalar(const std::vector<double>& arguments) {
    Make(gl::MakeScalarCall(Call::kEntryPoint, arguments));
  }

  void Select(int unit) {
    if (now_.active_texture == unit) return;
    now_.active_texture = unit;
    calls_.emplace_back(gl::ActiveTexture{gl::Nth(gl::TEXTURE0, unit)});
  }

  // What `read` gives now, for the unit that `wanted_` has active.
  auto Now(const auto& read) {
    const int active =
        std::exchange(now_.active_texture, wanted_.active_texture);
    auto value = read(now_);
    now_.active_texture = active;
    return value;
  }

  template <Family kFamily, Family kReader = kFamily>
  void Parameters(gl::Enum target = gl::ZERO) {
    static const auto* const kSettable =
        new std::vector(Settable(kFamily, kReader, target));
    for (const gl::Enum pname : *kSettable) {
      const auto read = [&](State& state) {
        return ValuesOf(state, kReader, target, pname);
      };
      if (read(wanted_) != Now(read))
        Make(Setting(kFamily,
                     kFamily == Family::kTexEnv ? TexEnvTarget(pname) : target,
                     pname, read(wanted_)));
    }
  }

  // OpenGL ES sets only both faces at once.
  void ReachMaterials() {
    for (const gl::Enum pname : {gl::AMBIENT, gl::DIFFUSE, gl::SPECULAR,
                                 gl::EMISSION, gl::SHININESS}) {
      const std::vector<double> front =
          ValuesOf(wanted_, Family::kMaterial, gl::FRONT, pname);
      if (front != ValuesOf(now_, Family::kMaterial, gl::FRONT, pname))
        Make(Setting(Family::kMaterial, gl::FRONT_AND_BACK, pname, front));
    }
    Parameters<Family::kMaterial>(gl::BACK);
  }

  void Capability(gl::Enum cap) {
    const auto read = [&](State& state) { return *FindCapability(state, cap); };
    if (read(wanted_) != Now(read))
      Make(read(wanted_) ? gl::Call(gl::Enable{cap})
                         : gl::Call(gl::Disable{cap}));
  }

  void Capabilities() {
    for (const gl::Enum cap : kNames) {
      if (FindCapability(wanted_, cap) != nullptr) Capability(cap);
    }
  }

  void ReachUnit(int unit) {
    unit_ = wanted_.active_texture = unit;
    for (const TextureTarget target : gl::All<TextureTarget>()) {
      const uint32_t name = wanted_.units[unit].binding[gl::Ordinal(target)];
      if (name != now_.units[unit].binding[gl::Ordinal(target)])
        Make(gl::BindTexture{gl::Untyped(target), name});
      Capability(gl::Untyped(target));
    }
    Parameters<Family::kTexEnv>();
    for (int coord = 0; coord < 4; ++coord) {
      Parameters<Family::kTexGen>(gl::Nth(gl::S, coord));
      Capability(gl::Nth(gl::TEXTURE_GEN_S, coord));
    }
    unit_ = -1;
  }

  void Current(gl::AttributeId id, const Vec4& value) {
    if (id.attribute == gl::Attribute::kPointSize ||
        value == PerComponent([&](int c) {
          return Mid(now_.current.Of(id.attribute, id.unit)[c]);
        }))
      return;
    gl::VertexArray array = {id.attribute, id.unit,
                             gl::RuleOf(id.attribute).most_size};
    for (int c = 0; c < array.size; ++c)
      array.values.push_back(static_cast<float>(value[c]));
    Make(gl::SetCurrent{std::move(array)});
  }

  // For a command whose arguments are the values of those names, in order.
  template <typename Call>
  void Queried(std::initializer_list<gl::Enum> pnames,
               const std::vector<double>& first = {}) {
    const auto read = [&](State& state) {
      std::vector<double> all = first;
      for (const gl::Enum pname : pnames) {
        std::vector<double> values = StateSlot(state, pname).read();
        all.insert(all.end(), values.begin(), values.end());
      }
      return all;
    };
    if (read(wanted_) != read(now_)) Scalar<Call>(read(wanted_));
  }

  void ReachScalars() {
    Queried<gl::Viewport>({gl::VIEWPORT});
    Queried<gl::Scissor>({gl::SCISSOR_BOX});
    Queried<gl::DepthRange>({gl::DEPTH_RANGE});
    Queried<gl::ColorMaterial>(
        {gl::COLOR_MATERIAL_FACE, gl::COLOR_MATERIAL_PARAMETER});
    Queried<gl::ShadeModel>({gl::SHADE_MODEL});
    Queried<gl::CullFace>({gl::CULL_FACE_MODE});
    Queried<gl::FrontFace>({gl::FRONT_FACE});
    Queried<gl::PointSize>({gl::POINT_SIZE});
    Queried<gl::LineWidth>({gl::LINE_WIDTH});
    Queried<gl::LineStipple>(
        {gl::LINE_STIPPLE_REPEAT, gl::LINE_STIPPLE_PATTERN});
    Queried<gl::PolygonOffset>(
        {gl::POLYGON_OFFSET_FACTOR, gl::POLYGON_OFFSET_UNITS});
    Queried<gl::PixelZoom>({gl::ZOOM_X, gl::ZOOM_Y});
    for (const HintTarget target : gl::All<HintTarget>())
      Queried<gl::Hint>({gl::Untyped(target)},
                        {static_cast<double>(gl::Untyped(target))});
    const Rasterization& raster = wanted_.rasterization;
    for (const int back : {0, 1}) {
      if (raster.fill[back] != now_.rasterization.fill[back])
        Make(gl::PolygonMode{raster.fill[0] == raster.fill[1]
                                 ? gl::FRONT_AND_BACK
                                 : gl::Nth(gl::FRONT, back),
                             gl::Untyped(raster.fill[back])});
    }
    if (raster.polygon_pattern != now_.rasterization.polygon_pattern)
      Make(gl::PolygonStipple{raster.polygon_pattern});
    for (int i = 0; i < kUserClipPlanes; ++i) {
      const Vec4& plane = wanted_.transformation.clip_planes[i].value;
      if (plane != now_.transformation.clip_planes[i].value)
        Make(gl::ClipPlane{gl::Nth(gl::CLIP_PLANE0, i), plane});
    }
    for (int i = 0; i < PixelTransfer::kMapCount; ++i) {
      const std::vector<double>& map = wanted_.transfer.maps[i];
      if (map != now_.transfer.maps[i])
        Make(gl::PixelMap{gl::Nth(gl::PIXEL_MAP_I_TO_I, i),
                          {map.begin(), map.end()}});
    }
  }

  void ReachOperations() {
    Queried<gl::AlphaFunc>({gl::ALPHA_TEST_FUNC, gl::ALPHA_TEST_REF});
    Queried<gl::DepthFunc>({gl::DEPTH_FUNC});
    Queried<gl::DepthMask>({gl::DEPTH_WRITEMASK});
    Queried<gl::ColorMask>({gl::COLOR_WRITEMASK});
    Queried<gl::BlendFunc>({gl::BLEND_SRC, gl::BLEND_DST});
    Queried<gl::BlendFuncSeparate>({gl::BLEND_SRC_RGB, gl::BLEND_DST_RGB,
                                    gl::BLEND_SRC_ALPHA, gl::BLEND_DST_ALPHA});
    Queried<gl::BlendEquation>({gl::BLEND_EQUATION_RGB});
    Queried<gl::BlendEquationSeparate>(
        {gl::BLEND_EQUATION_RGB, gl::BLEND_EQUATION_ALPHA});
    Queried<gl::BlendColor>({gl::BLEND_COLOR});
    Queried<gl::LogicOp>({gl::LOGIC_OP_MODE});
    Queried<gl::ClearColor>({gl::COLOR_CLEAR_VALUE});
    Queried<gl::ClearDepth>({gl::DEPTH_CLEAR_VALUE});
    Queried<gl::ClearStencil>({gl::STENCIL_CLEAR_VALUE});
    Queried<gl::StencilFunc>(
        {gl::STENCIL_FUNC, gl::STENCIL_REF, gl::STENCIL_VALUE_MASK});
    Queried<gl::StencilOp>({gl::STENCIL_FAIL, gl::STENCIL_PASS_DEPTH_FAIL,
                            gl::STENCIL_PASS_DEPTH_PASS});
    Queried<gl::StencilMask>({gl::STENCIL_WRITEMASK});
    const StencilFace& back = wanted_.operations.stencil[1];
    if (back == now_.operations.stencil[1]) return;
    Make(gl::StencilFuncSeparate{gl::BACK, gl::Untyped(back.function),
                                 back.reference, back.value_mask});
    Make(gl::StencilOpSeparate{gl::BACK, gl::Untyped(back.fail),
                               gl::Untyped(back.depth_fail),
                               gl::Untyped(back.pass)});
    Make(gl::StencilMaskSeparate{gl::BACK, back.write_mask});
  }

  void Stack(gl::Enum mode, const MatrixStack& stack) {
    if (stack.size() == 1 && stack[0].values == Matrix().values) return;
    Make(gl::MatrixMode{mode});
    for (size_t i = 0; i < stack.size(); ++i) {
      if (i > 0) Make(gl::PushMatrix{});
      if (stack[i].values == (i > 0 ? stack[i - 1].values : Matrix().values))
        continue;
      gl::LoadMatrix load = {};
      std::ranges::transform(stack[i].values, load.values.begin(),
                             [](double value) {
                               return static_cast<float>(
                                   Clamp(value, -kLargestFloat, kLargestFloat));
                             });
      Make(load);
    }
  }

  State wanted_;
  Context<double> context_;
  State& now_;
  // The unit that calls are for, or -1.
  int unit_ = -1;
  std::vector<gl::Call> calls_;
};

}  // namespace

std::vector<gl::Call> StateCalls(const State& state,
                                 bool with_raster_position) {
  Rebuilder rebuilder(*state.implementation);
  if (with_raster_position)
    rebuilder.ReachRasterPosition(state.raster_position);
  for (const SavedAttributes& saved : state.attribute_stack) {
    rebuilder.Reach(saved.values);
    rebuilder.Make(gl::PushAttrib{saved.mask});
  }
  rebuilder.Reach(state);
  rebuilder.ReachMatrices(state);
  for (const auto& calls :
       {UnpackCalls({}, state.unpack), PackCalls({}, state.pack)}) {
    for (const gl::SetParameter& call : calls) rebuilder.Make(call);
  }
  return std::move(rebuilder).Take();
}

std::vector<gl::Call> ParameterCalls(TextureTarget target,
                                     const TextureParameters& from,
                                     const TextureParameters& to) {
  static const auto* const kSettable = new std::vector(
      Settable(Family::kTexParameter, Family::kTexParameter, gl::TEXTURE_2D));
  State now(gl::Implementation::Reference(), 0, 0);
  State wanted = now;
  now.Bound(0, target).parameters = from;
  wanted.Bound(0, target).parameters = to;
  std::vector<gl::Call> calls;
  for (const gl::Enum pname : *kSettable) {
    const auto read = [&](State& state) {
      return ValuesOf(state, Family::kTexParameter, gl::Untyped(target), pname);
    };
    if (read(now) == read(wanted)) continue;
    const gl::SetParameter call = Setting(
        Family::kTexParameter, gl::Untyped(target), pname, read(wanted));
    Apply(now, call);
    calls.emplace_back(call);
  }
  return calls;
}

template <typename Call>
void AddSteps(const std::vector<Call>& calls, std::vector<v1::Step>& steps) {
  for (const Call& call : calls) {
    if (std::optional<v1::Step> step = Transcribe(call, {}))
      steps.push_back(*std::move(step));
  }
}

template void AddSteps(const std::vector<gl::Call>&, std::vector<v1::Step>&);
template void AddSteps(const std::vector<gl::SetParameter>&,
                       std::vector<v1::Step>&);

}  // namespace texact
