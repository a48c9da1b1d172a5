#include "engine/script/steps.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/base/status_macros.h"
#include "engine/gl/calls.h"
#include "engine/gl/enum.h"
#include "engine/gl/error.h"
#include "engine/gl/scalar_calls.h"
#include "engine/script/draw_step.h"
#include "engine/script/emitter.h"
#include "engine/script/fields.h"
#include "engine/script/image_steps.h"
#include "engine/script/parameter_steps.h"
#include "texact/v1/scene.pb.h"

namespace texact {

namespace {

using v1::Step;

constexpr int kMostGeneratedNames = 1 << 16;

template <size_t kCount, typename Number>
absl::StatusOr<std::array<Number, kCount>> Exactly(
    absl::string_view field,
    const google::protobuf::RepeatedField<Number>& given) {
  if (given.size() != kCount)
    return BadField(field, "has ", given.size(), " numbers; it takes ", kCount);
  std::array<Number, kCount> values;
  std::ranges::copy(given, values.begin());
  return values;
}

class StepCompiler {
 public:
  explicit StepCompiler(Emitter& emitter) : emitter_(emitter) {}

  absl::Status Compile(const Step& step) {
    // The schema numbers its commands by group.
    const int number = step.command_case();
    if (number == Step::kEnable) return Emit(gl::Enable{ToGl(step.enable())});
    if (number == Step::kDisable)
      return Emit(gl::Disable{ToGl(step.disable())});
    if (number == Step::kPushAttrib)
      return Emit(gl::PushAttrib{step.push_attrib()});
    if (number == Step::kPopAttrib) return Emit(gl::PopAttrib{});
    if (number < Step::kMatrixMode) return Textures(step);
    if (number < Step::kLight) return Transformation(step);
    if (number < Step::kFog) return LightingAndRasterization(step);
    if (number < Step::kClear) return FragmentOperations(step);
    return number < Step::kGet ? Drawing(step) : Queries(step);
  }

 private:
  absl::Status Emit(gl::Call call) {
    emitter_.Emit(std::move(call));
    return absl::OkStatus();
  }

  static absl::Status Untranslated() {
    return absl::InternalError("texact has no translation of this step");
  }

  absl::Status InMode(int mode, gl::Call call) {
    emitter_.Emit(gl::MatrixMode{ToGl(mode)}, "mode");
    return Emit(std::move(call));
  }

  template <typename Given>
  absl::Status InModeOf(const Given& given, gl::Call call) {
    return given.has_mode() ? InMode(given.mode(), std::move(call))
                            : Emit(std::move(call));
  }

  template <typename Call>
  absl::Status MatrixStep(const v1::Matrix& given) {
    ASSIGN_OR_RETURN(const auto values, Exactly<16>("values", given.values()));
    return InModeOf(given, Call{values});
  }

  template <typename Call>
  absl::Status VolumeStep(const v1::ViewVolume& v) {
    return InModeOf(
        v, Call{v.left(), v.right(), v.bottom(), v.top(), v.near(), v.far()});
  }

  template <typename Call>
  absl::Status BoxStep(const v1::Rectangle& box) {
    return Emit(Call{box.x(), box.y(), box.width(), box.height()});
  }

  template <typename Given>
  static gl::Enum TextureTargetOf(const Given& given) {
    return EnumOr(given.has_target(), given.target(), gl::TEXTURE_2D);
  }

  template <typename Given>
  static std::vector<uint32_t> Names(const Given& given) {
    return {given.names().begin(), given.names().end()};
  }

  absl::Status Parameters(gl::Family family,
                          const google::protobuf::Message& given,
                          gl::Enum target = gl::ZERO) {
    return EmitParameters(emitter_, family, target, given);
  }

  absl::Status Textures(const Step& step) {
    switch (step.command_case()) {
      case Step::kActiveTexture:
        return Emit(
            gl::ActiveTexture{gl::Nth(gl::TEXTURE0, step.active_texture())});
      case Step::kBindTexture:
        return Emit(gl::BindTexture{TextureTargetOf(step.bind_texture()),
                                    step.bind_texture().name()});
      case Step::kTexImage:
        return EmitImage(emitter_, step.tex_image(), /*sub=*/false);
      case Step::kTexSubImage:
        return EmitImage(emitter_, step.tex_sub_image(), /*sub=*/true);
      case Step::kCopyTexImage:
        return EmitImage(emitter_, step.copy_tex_image(), /*sub=*/false);
      case Step::kCopyTexSubImage:
        return EmitImage(emitter_, step.copy_tex_sub_image(), /*sub=*/true);
      case Step::kCompressedTexImage:
        return EmitImage(emitter_, step.compressed_tex_image(), /*sub=*/false);
      case Step::kCompressedTexSubImage:
        return EmitImage(emitter_, step.compressed_tex_sub_image(),
                         /*sub=*/true);
      case Step::kTexParameters:
        return Parameters(gl::Family::kTexParameter, step.tex_parameters(),
                          TextureTargetOf(step.tex_parameters()));
      case Step::kTexEnv:
        return Parameters(gl::Family::kTexEnv, step.tex_env(),
                          ToGl(step.tex_env().target()));
      case Step::kTexGen:
        if (step.tex_gen().coord() == v1::ZERO)
          return BadField("coord", "is missing; it takes S, T, R or Q");
        return Parameters(gl::Family::kTexGen, step.tex_gen(),
                          ToGl(step.tex_gen().coord()));
      case Step::kGenTextures:
        if (step.gen_textures() > kMostGeneratedNames)
          return Invalid("it asks for ", step.gen_textures(),
                         " names; the most is ", kMostGeneratedNames);
        return Emit(gl::GenTextures{step.gen_textures()});
      case Step::kDeleteTextures:
        return Emit(gl::DeleteTextures{Names(step.delete_textures())});
      case Step::kPrioritizeTextures: {
        const v1::PrioritizeTextures& given = step.prioritize_textures();
        if (given.priorities_size() != given.names_size()) {
          return BadField("priorities", "has ", given.priorities_size(),
                          " numbers for ", given.names_size(), " names");
        }
        return Emit(gl::PrioritizeTextures{
            Names(given),
            {given.priorities().begin(), given.priorities().end()}});
      }
      case Step::kGenerateMipmap:
        return Emit(gl::GenerateMipmap{ToGl(step.generate_mipmap())});
      case Step::kPixelStore:
        return Parameters(gl::Family::kPixelStore, step.pixel_store());
      case Step::kPixelTransfer:
        return Parameters(gl::Family::kPixelTransfer, step.pixel_transfer());
      case Step::kPixelMap:
        return Emit(gl::PixelMap{ToGl(step.pixel_map().map()),
                                 {step.pixel_map().values().begin(),
                                  step.pixel_map().values().end()}});
      default:
        return Untranslated();
    }
  }

  absl::Status Transformation(const Step& step) {
    switch (step.command_case()) {
      case Step::kMatrixMode:
        return Emit(gl::MatrixMode{ToGl(step.matrix_mode())});
      case Step::kLoadIdentity:
        return InMode(step.load_identity(), gl::LoadIdentity{});
      case Step::kPushMatrix:
        return InMode(step.push_matrix(), gl::PushMatrix{});
      case Step::kPopMatrix:
        return InMode(step.pop_matrix(), gl::PopMatrix{});
      case Step::kLoadMatrix:
        return MatrixStep<gl::LoadMatrix>(step.load_matrix());
      case Step::kMultMatrix:
        return MatrixStep<gl::MultMatrix>(step.mult_matrix());
      case Step::kTranslate: {
        const v1::Translate& by = step.translate();
        return InModeOf(by, gl::Translate{by.x(), by.y(), by.z()});
      }
      case Step::kScale: {
        const v1::Scale& by = step.scale();
        return InModeOf(
            by, gl::Scale{by.has_x() ? by.x() : 1, by.has_y() ? by.y() : 1,
                          by.has_z() ? by.z() : 1});
      }
      case Step::kRotate: {
        const v1::Rotate& by = step.rotate();
        if (by.x() == 0 && by.y() == 0 && by.z() == 0)
          return Invalid("it has no axis; give x, y or z");
        return InModeOf(by, gl::Rotate{by.angle(), by.x(), by.y(), by.z()});
      }
      case Step::kOrtho:
        return VolumeStep<gl::Ortho>(step.ortho());
      case Step::kFrustum:
        return VolumeStep<gl::Frustum>(step.frustum());
      case Step::kViewport:
        return BoxStep<gl::Viewport>(step.viewport());
      case Step::kDepthRange:
        return Emit(gl::DepthRange{step.depth_range().near(),
                                   step.depth_range().far()});
      case Step::kClipPlane: {
        ASSIGN_OR_RETURN(const auto equation,
                         Exactly<4>("equation", step.clip_plane().equation()));
        return Emit(gl::ClipPlane{ToGl(step.clip_plane().plane()), equation});
      }
      default:
        return Untranslated();
    }
  }

  absl::Status LightingAndRasterization(const Step& step) {
    const auto face = [](const auto& given) {
      return EnumOr(given.has_face(), given.face(), gl::FRONT_AND_BACK);
    };
    switch (step.command_case()) {
      case Step::kLight:
        return Parameters(
            gl::Family::kLight, step.light(),
            EnumOr(step.light().has_light(), step.light().light(), gl::LIGHT0));
      case Step::kLightModel:
        return Parameters(gl::Family::kLightModel, step.light_model());
      case Step::kMaterial:
        return Parameters(gl::Family::kMaterial, step.material(),
                          face(step.material()));
      case Step::kColorMaterial:
        return Emit(gl::ColorMaterial{face(step.color_material()),
                                      ToGl(step.color_material().mode())});
      case Step::kShadeModel:
        return Emit(gl::ShadeModel{ToGl(step.shade_model())});
      case Step::kCullFace:
        return Emit(gl::CullFace{ToGl(step.cull_face())});
      case Step::kFrontFace:
        return Emit(gl::FrontFace{ToGl(step.front_face())});
      case Step::kPointSize:
        return Emit(gl::PointSize{step.point_size()});
      case Step::kPointParameters:
        return Parameters(gl::Family::kPointParameter, step.point_parameters());
      case Step::kLineWidth:
        return Emit(gl::LineWidth{step.line_width()});
      case Step::kPolygonOffset:
        return Emit(gl::PolygonOffset{step.polygon_offset().factor(),
                                      step.polygon_offset().units()});
      case Step::kPixelZoom:
        return Emit(
            gl::PixelZoom{step.pixel_zoom().x(), step.pixel_zoom().y()});
      default:
        return Untranslated();
    }
  }

  absl::Status FragmentOperations(const Step& step) {
    switch (step.command_case()) {
      case Step::kFog:
        return Parameters(gl::Family::kFog, step.fog());
      case Step::kScissor:
        return BoxStep<gl::Scissor>(step.scissor());
      case Step::kAlphaFunc:
        return Emit(gl::AlphaFunc{ToGl(step.alpha_func().func()),
                                  step.alpha_func().ref()});
      case Step::kDepthFunc:
        return Emit(gl::DepthFunc{ToGl(step.depth_func())});
      case Step::kDepthMask:
        return Emit(gl::DepthMask{step.depth_mask()});
      case Step::kColorMask: {
        const v1::ColorMask& mask = step.color_mask();
        return Emit(
            gl::ColorMask{mask.red(), mask.green(), mask.blue(), mask.alpha()});
      }
      case Step::kBlendFunc: {
        const v1::BlendFunc& given = step.blend_func();
        const gl::Enum src = ToGl(given.src());
        const gl::Enum dst = ToGl(given.dst());
        if (!given.has_src_alpha() && !given.has_dst_alpha())
          return Emit(gl::BlendFunc{src, dst});
        return Emit(gl::BlendFuncSeparate{
            src, dst, EnumOr(given.has_src_alpha(), given.src_alpha(), src),
            EnumOr(given.has_dst_alpha(), given.dst_alpha(), dst)});
      }
      case Step::kBlendEquation: {
        const v1::BlendEquation& given = step.blend_equation();
        if (!given.has_mode_alpha())
          return Emit(gl::BlendEquation{ToGl(given.mode())});
        return Emit(gl::BlendEquationSeparate{ToGl(given.mode()),
                                              ToGl(given.mode_alpha())});
      }
      case Step::kBlendColor: {
        const v1::Color& color = step.blend_color();
        return Emit(gl::BlendColor{color.red(), color.green(), color.blue(),
                                   color.alpha()});
      }
      default:
        return Untranslated();
    }
  }

  absl::Status ClearStep(const v1::ClearBuffers& given) {
    uint32_t mask = 0;
    if (!given.color().empty()) {
      ASSIGN_OR_RETURN(const auto color, Exactly<4>("color", given.color()));
      emitter_.Emit(gl::ClearColor{color[0], color[1], color[2], color[3]},
                    "color");
      mask |= gl::Clear::kColorBufferBit;
    }
    if (given.has_depth()) {
      emitter_.Emit(gl::ClearDepth{given.depth()}, "depth");
      mask |= gl::Clear::kDepthBufferBit;
    }
    if (mask == 0) return Invalid("it takes a color, a depth or both");
    return Emit(gl::Clear{mask});
  }

  absl::Status Drawing(const Step& step) {
    switch (step.command_case()) {
      case Step::kClear:
        return ClearStep(step.clear());
      case Step::kDraw:
        return EmitDraw(emitter_, step.draw());
      case Step::kRasterPos: {
        const v1::Position& at = step.raster_pos();
        return Emit(
            gl::RasterPos{at.x(), at.y(), at.z(), at.has_w() ? at.w() : 1});
      }
      case Step::kWindowPos:
        if (step.window_pos().has_w())
          return BadField("w", "belongs to raster_pos");
        return Emit(gl::WindowPos{step.window_pos().x(), step.window_pos().y(),
                                  step.window_pos().z()});
      case Step::kDrawPixels:
        return EmitImage(emitter_, step.draw_pixels());
      case Step::kBitmap:
        return EmitImage(emitter_, step.bitmap());
      case Step::kRenderMode:
        return Emit(gl::RenderMode{ToGl(step.render_mode())});
      default:
        return Untranslated();
    }
  }

  absl::Status Get(gl::Family family, const v1::Query& query, gl::Enum target) {
    return Emit(gl::GetParameter{
        family, EnumOr(query.has_target(), query.target(), target),
        query.level(), ToGl(query.pname()), query.integer()});
  }

  absl::Status GetImage(const v1::GetTexImage& given) {
    if (given.fill() > 255)
      return BadField("fill", "is ", given.fill(), "; it takes 0 to 255");
    const gl::Pixels memory = {
        EnumOr(given.has_format(), given.format(), gl::RGBA),
        EnumOr(given.has_type(), given.type(), gl::UNSIGNED_BYTE)};
    emitter_
        .Emit(gl::GetTexImage{TextureTargetOf(given), given.level(), memory})
        .fill = static_cast<char>(given.fill());
    return absl::OkStatus();
  }

  absl::Status Queries(const Step& step) {
    using enum gl::Family;
    switch (step.command_case()) {
      case Step::kGet:
        return Get(kState, step.get(), gl::ZERO);
      case Step::kGetTexParameter:
        return Get(kTexParameter, step.get_tex_parameter(), gl::TEXTURE_2D);
      case Step::kGetTexLevelParameter:
        return Get(kTexLevelParameter, step.get_tex_level_parameter(),
                   gl::TEXTURE_2D);
      case Step::kGetTexEnv:
        return Get(kTexEnv, step.get_tex_env(),
                   TexEnvTarget(ToGl(step.get_tex_env().pname())));
      case Step::kGetTexGen:
        return Get(kTexGen, step.get_tex_gen(), gl::S);
      case Step::kGetLight:
        return Get(kLight, step.get_light(), gl::LIGHT0);
      case Step::kGetMaterial:
        return Get(kMaterial, step.get_material(), gl::FRONT);
      case Step::kGetTexImage:
        return GetImage(step.get_tex_image());
      case Step::kGetCompressedTexImage:
        return Emit(gl::GetCompressedTexImage{
            TextureTargetOf(step.get_compressed_tex_image()),
            step.get_compressed_tex_image().level()});
      case Step::kIsEnabled:
        return Emit(gl::IsEnabled{ToGl(step.is_enabled())});
      case Step::kIsTexture:
        return Emit(gl::IsTexture{step.is_texture()});
      case Step::kAreTexturesResident:
        return Emit(
            gl::AreTexturesResident{Names(step.are_textures_resident())});
      default:
        return Untranslated();
    }
  }

  Emitter& emitter_;
};

}  // namespace

absl::Status EmitStep(Emitter& emitter, const Step& step) {
  return StepCompiler(emitter).Compile(step);
}

}  // namespace texact
