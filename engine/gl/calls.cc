#include "engine/gl/calls.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <limits>
#include <type_traits>
#include <utility>

#include "engine/gl/entry_points.h"
#include "engine/gl/targets.h"

namespace texact::gl {

namespace {

template <typename Member>
Member Narrow(double number) {
  if constexpr (std::is_same_v<Member, Enum>) {
    return static_cast<Enum>(Narrow<uint32_t>(number));
  } else if constexpr (std::is_same_v<Member, bool>) {
    return number != 0;
  } else {
    using Limits = std::numeric_limits<Member>;
    if (!std::isfinite(number))
      return Limits::has_infinity ? static_cast<Member>(number) : 0;
    return static_cast<Member>(
        std::clamp<double>(number, Limits::lowest(), Limits::max()));
  }
}

Command MakeCommand(int entry_point, std::initializer_list<double> numbers) {
  Command command = {&EntryPoints()[entry_point]};
  for (const double number : numbers)
    command.arguments.push_back({.number = number});
  return command;
}

}  // namespace

const char* FamilyName(Family family) {
  switch (family) {
    case Family::kState:
      return "";
    case Family::kTexParameter:
      return "TexParameter";
    case Family::kTexLevelParameter:
      return "TexLevelParameter";
    case Family::kTexEnv:
      return "TexEnv";
    case Family::kTexGen:
      return "TexGen";
    case Family::kLight:
      return "Light";
    case Family::kLightModel:
      return "LightModel";
    case Family::kMaterial:
      return "Material";
    case Family::kFog:
      return "Fog";
    case Family::kPointParameter:
      return "PointParameter";
    case Family::kPixelStore:
      return "PixelStore";
    case Family::kPixelTransfer:
      return "PixelTransfer";
    case Family::kRenderbufferParameter:
      return "RenderbufferParameter";
    case Family::kFramebufferAttachmentParameter:
      return "FramebufferAttachmentParameter";
    case Family::kColorTableParameter:
      return "ColorTableParameter";
    case Family::kConvolutionParameter:
      return "ConvolutionParameter";
  }
  return "";
}

bool TakesTarget(Family family) {
  using enum Family;
  return family == kTexParameter || family == kTexLevelParameter ||
         family == kTexEnv || family == kTexGen || family == kLight ||
         family == kMaterial || family >= kRenderbufferParameter;
}

int ValueCount(Enum pname) {
  switch (pname) {
    case MODELVIEW_MATRIX:
    case PROJECTION_MATRIX:
    case TEXTURE_MATRIX:
      return 16;
    case OBJECT_PLANE:
    case EYE_PLANE:
    case POSITION:
    case VIEWPORT:
    case SCISSOR_BOX:
    case COLOR_WRITEMASK:
    case CURRENT_TEXTURE_COORDS:
    case CURRENT_RASTER_POSITION:
    case CURRENT_RASTER_TEXTURE_COORDS:
    case TEXTURE_SWIZZLE_RGBA:
    case TEXTURE_CROP_RECT_OES:
    case COLOR_TABLE_SCALE:
    case COLOR_TABLE_BIAS:
    case CONVOLUTION_FILTER_SCALE:
    case CONVOLUTION_FILTER_BIAS:
      return 4;
    case SPOT_DIRECTION:
    case CURRENT_NORMAL:
    case POINT_DISTANCE_ATTENUATION:
      return 3;
    case DEPTH_RANGE:
    case POLYGON_MODE:
    case MAX_VIEWPORT_DIMS:
    case ALIASED_POINT_SIZE_RANGE:
    case ALIASED_LINE_WIDTH_RANGE:
      return 2;
    case ALPHA_TEST_REF:
    case DEPTH_CLEAR_VALUE:
    case TEXTURE_PRIORITY:
      return 1;
    default:
      return IsNormalized(pname) ? 4 : 1;
  }
}

bool IsNormalized(Enum pname) {
  switch (pname) {
    case TEXTURE_BORDER_COLOR:
    case CONVOLUTION_BORDER_COLOR:
    case TEXTURE_ENV_COLOR:
    case AMBIENT:
    case DIFFUSE:
    case AMBIENT_AND_DIFFUSE:
    case SPECULAR:
    case EMISSION:
    case LIGHT_MODEL_AMBIENT:
    case FOG_COLOR:
    case BLEND_COLOR:
    case COLOR_CLEAR_VALUE:
    case CURRENT_COLOR:
    case CURRENT_SECONDARY_COLOR:
    case CURRENT_RASTER_COLOR:
    case CURRENT_NORMAL:
    case DEPTH_RANGE:
    case ALPHA_TEST_REF:
    case DEPTH_CLEAR_VALUE:
    case TEXTURE_PRIORITY:
      return true;
    default:
      return false;
  }
}

bool TakesConstant(Enum pname) {
  constexpr std::array kOthers = {TEXTURE_MIN_FILTER,
                                  TEXTURE_MAG_FILTER,
                                  TEXTURE_WRAP_S,
                                  TEXTURE_WRAP_T,
                                  TEXTURE_WRAP_R,
                                  DEPTH_TEXTURE_MODE,
                                  TEXTURE_COMPARE_MODE,
                                  TEXTURE_COMPARE_FUNC,
                                  TEXTURE_INTERNAL_FORMAT,
                                  TEXTURE_ENV_MODE,
                                  COMBINE_RGB,
                                  COMBINE_ALPHA,
                                  TEXTURE_LIGHTING_MODE_HP,
                                  TEXTURE_GEN_MODE,
                                  ACTIVE_TEXTURE,
                                  MATRIX_MODE,
                                  SHADE_MODEL,
                                  COLOR_MATERIAL_FACE,
                                  COLOR_MATERIAL_PARAMETER,
                                  LIGHT_MODEL_COLOR_CONTROL,
                                  CULL_FACE_MODE,
                                  FRONT_FACE,
                                  POINT_SPRITE_COORD_ORIGIN,
                                  FOG_MODE,
                                  FOG_COORD_SRC,
                                  ALPHA_TEST_FUNC,
                                  DEPTH_FUNC,
                                  STENCIL_FUNC,
                                  STENCIL_FAIL,
                                  STENCIL_PASS_DEPTH_FAIL,
                                  STENCIL_PASS_DEPTH_PASS,
                                  LOGIC_OP_MODE,
                                  POLYGON_MODE,
                                  BLEND_SRC,
                                  BLEND_DST,
                                  BLEND_EQUATION_RGB,
                                  BLEND_EQUATION_ALPHA,
                                  GENERATE_MIPMAP_HINT,
                                  CONVOLUTION_BORDER_MODE,
                                  TEXTURE_COMPRESSION_HINT};
  // The sources and operands of both halves lie in one run.
  return IndexOf(pname, SRC0_RGB, OPERAND3_ALPHA_NV - SRC0_RGB + 1) >= 0 ||
         IndexOf(pname, TEXTURE_SWIZZLE_R, 5) >= 0 ||
         IndexOf(pname, BLEND_DST_RGB, 4) >= 0 ||
         IndexOf(pname, PERSPECTIVE_CORRECTION_HINT, 5) >= 0 ||
         std::ranges::count(kOthers, pname) != 0;
}

bool Draw::Supplies(Attribute attribute, int unit) const {
  return std::ranges::any_of(arrays, [&](const VertexArray& each) {
    return each.attribute == attribute && each.unit == unit && !each.inherits;
  });
}

Call::Call() = default;
Call::Call(const Call& other) = default;
Call::Call(Call&& other) noexcept = default;
Call& Call::operator=(const Call& other) = default;
Call& Call::operator=(Call&& other) noexcept = default;
Call::~Call() = default;

Call MakeScalarCall(int entry_point, std::span<const double> a) {
  switch (entry_point) {
#include "engine/gl/scalar_makers.inc"
    default:
      return Outcome{};
  }
}

std::optional<Command> CommandOf(const Call& call) {
  return std::visit(
      []<typename Kind>(const Kind& each) -> std::optional<Command> {
        if constexpr (ScalarCall<Kind>) {
          return WithArguments(each, [](auto... arguments) {
            return MakeCommand(Kind::kEntryPoint,
                               {static_cast<double>(arguments)...});
          });
        }
        return std::nullopt;
      },
      call);
}

bool IsListed(const Call& call) {
  if (const std::optional<Command> command = CommandOf(call))
    return command->function->when != When::kNow;
  if (const auto* set = std::get_if<SetParameter>(&call))
    return set->family != Family::kPixelStore;
  if (const Region* region = RegionOf(call))
    return !FindImageTarget(region->target).value_or(ImageTarget{}).proxy;
  return Is<PrioritizeTextures, PixelMap, LoadMatrix, MultMatrix, ClipPlane,
            SetCurrent, Draw, DrawPixels, Bitmap, ImagingTable, PolygonStipple>(
      call);
}

bool IsDrawing(const Call& call) {
  return Is<Draw, DrawPixels, Bitmap, CopyPixels, DrawTex, BlitFramebuffer,
            Clear>(call);
}

const Region* RegionOf(const Call& call) {
  if (const auto* image = std::get_if<TexImage>(&call)) return &image->region;
  if (const auto* copy = std::get_if<CopyTexImage>(&call)) return &copy->region;
  if (const auto* blocks = std::get_if<CompressedTexImage>(&call))
    return &blocks->region;
  return nullptr;
}

Region* RegionOf(Call& call) {
  return const_cast<Region*>(RegionOf(std::as_const(call)));
}

}  // namespace texact::gl
