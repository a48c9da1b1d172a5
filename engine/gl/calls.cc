#include "engine/gl/calls.h"

#include <utility>

namespace texact::gl {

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
  }
  return "";
}

bool TakesTarget(Family family) {
  using enum Family;
  return family == kTexParameter || family == kTexLevelParameter ||
         family == kTexEnv || family == kTexGen || family == kLight ||
         family == kMaterial;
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
      return 4;
    case SPOT_DIRECTION:
    case CURRENT_NORMAL:
    case POINT_DISTANCE_ATTENUATION:
      return 3;
    case DEPTH_RANGE:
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
