#include "engine/script/steps.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "engine/base/status_macros.h"
#include "engine/gl/calls.h"
#include "engine/gl/entry_points.h"
#include "engine/gl/enum.h"
#include "engine/gl/error.h"
#include "engine/gl/scalar_calls.h"
#include "engine/script/call_step.h"
#include "engine/script/draw_step.h"
#include "engine/script/emitter.h"
#include "engine/script/fields.h"
#include "engine/script/image_steps.h"
#include "engine/script/parameter_steps.h"
#include "engine/script/table_steps.h"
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
    if (step.has_rotate() && step.rotate().x() == 0 && step.rotate().y() == 0 &&
        step.rotate().z() == 0)
      return Invalid("it has no axis; give x, y or z");
    if (IsInTable(step)) return FromTable(step);
    // The schema numbers its commands by group.
    const int number = step.command_case();
    if (number < Step::kMatrixMode) return Textures(step);
    return number < Step::kGet || number >= Step::kNewList ? Pipeline(step)
                                                           : Queries(step);
  }

 private:
  absl::Status Emit(gl::Call call) {
    emitter_.Emit(std::move(call));
    return absl::OkStatus();
  }

  absl::Status FromTable(const Step& step) {
    ASSIGN_OR_RETURN(gl::Command command, CommandOf(step));
    const gl::EntryPoint& function = *command.function;
    if (function.behaviour != gl::Behaviour::kCall)
      return EmitCommand(emitter_, std::move(command), function.step);
    if (const std::optional<gl::Enum> mode = MatrixModeOf(step))
      emitter_.Emit(gl::MatrixMode{*mode}, "mode");
    std::vector<double> numbers;
    numbers.reserve(command.arguments.size());
    for (const gl::Given& each : command.arguments)
      numbers.push_back(each.number);
    return Emit(gl::MakeScalarCall(function.detail, numbers));
  }

  static absl::Status Untranslated() {
    return absl::InternalError("texact has no translation of this step");
  }

  template <typename Call>
  absl::Status MatrixStep(const v1::Matrix& given) {
    ASSIGN_OR_RETURN(const auto values, Exactly<16>("values", given.values()));
    if (given.has_mode())
      emitter_.Emit(gl::MatrixMode{ToGl(given.mode())}, "mode");
    return Emit(Call{values});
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

  absl::Status PixelMapStep(const v1::PixelMap& given) {
    gl::PixelMap call = {ToGl(given.map()),
                         {given.values().begin(), given.values().end()},
                         EnumOr(given.has_type(), given.type(), gl::FLOAT)};
    if (call.type == gl::FLOAT) return Emit(std::move(call));
    if (call.type != gl::UNSIGNED_SHORT && call.type != gl::UNSIGNED_INT)
      return BadField("type", "is ", gl::Name(call.type),
                      "; it takes FLOAT, UNSIGNED_SHORT or UNSIGNED_INT");
    const double one =
        gl::IndexOf(call.map, gl::PIXEL_MAP_I_TO_I, 2) >= 0 ? 1 : UINT16_MAX;
    for (float& value : call.values)
      value =
          static_cast<float>(Clamp(Round(value * one), 0, UINT16_MAX) / one);
    return Emit(std::move(call));
  }

  absl::Status Textures(const Step& step) {
    switch (step.command_case()) {
      case Step::kActiveTexture:
        return Emit(
            gl::ActiveTexture{gl::Nth(gl::TEXTURE0, step.active_texture())});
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
      case Step::kPixelStore:
        return Parameters(gl::Family::kPixelStore, step.pixel_store());
      case Step::kPixelTransfer:
        return Parameters(gl::Family::kPixelTransfer, step.pixel_transfer());
      case Step::kPixelMap:
        return PixelMapStep(step.pixel_map());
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
      mask |= gl::COLOR_BUFFER_BIT;
    }
    if (given.has_depth()) {
      emitter_.Emit(gl::ClearDepth{given.depth()}, "depth");
      mask |= gl::DEPTH_BUFFER_BIT;
    }
    if (mask == 0) return Invalid("it takes a color, a depth or both");
    return Emit(gl::Clear{mask});
  }

  absl::Status Pipeline(const Step& step) {
    switch (step.command_case()) {
      case Step::kLoadMatrix:
        return MatrixStep<gl::LoadMatrix>(step.load_matrix());
      case Step::kMultMatrix:
        return MatrixStep<gl::MultMatrix>(step.mult_matrix());
      case Step::kClipPlane: {
        ASSIGN_OR_RETURN(const auto equation,
                         Exactly<4>("equation", step.clip_plane().equation()));
        return Emit(gl::ClipPlane{ToGl(step.clip_plane().plane()), equation});
      }
      case Step::kLight:
        return Parameters(
            gl::Family::kLight, step.light(),
            EnumOr(step.light().has_light(), step.light().light(), gl::LIGHT0));
      case Step::kLightModel:
        return Parameters(gl::Family::kLightModel, step.light_model());
      case Step::kMaterial:
        return Parameters(gl::Family::kMaterial, step.material(),
                          EnumOr(step.material().has_face(),
                                 step.material().face(), gl::FRONT_AND_BACK));
      case Step::kPointParameters:
        return Parameters(gl::Family::kPointParameter, step.point_parameters());
      case Step::kFog:
        return Parameters(gl::Family::kFog, step.fog());
      case Step::kClear:
        return ClearStep(step.clear());
      case Step::kDraw:
        return EmitDraw(emitter_, step.draw());
      case Step::kDrawPixels:
        return EmitImage(emitter_, step.draw_pixels());
      case Step::kBitmap:
        return EmitImage(emitter_, step.bitmap());
      case Step::kCall:
        return EmitCalls(emitter_, step.call());
      case Step::kUseContext:
        if (step.use_context() > 1)
          return Invalid("it is ", step.use_context(), "; it takes 0 or 1");
        emitter_.UseContext(static_cast<int>(step.use_context()));
        return absl::OkStatus();
      case Step::kMemory:
        return EmitMemory(emitter_, step.memory());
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
    gl::Pixels memory = {
        EnumOr(given.has_format(), given.format(), gl::RGBA),
        EnumOr(given.has_type(), given.type(), gl::UNSIGNED_BYTE)};
    if (given.has_buffer_offset()) {
      ASSIGN_OR_RETURN(memory.buffer, PlaceInBuffer(given.buffer_offset(), 0));
    }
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
