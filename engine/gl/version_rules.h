// Every way in which another version's text differs from OpenGL 2.1's, for what
// the engine implements. A driver is judged by the version that it reports.
//
//   if (gl::Follows(implementation, gl::Rule::kMaySwitchAtZero)) ...
//
// Which commands and constants a version has is conformance/judge/features.cc.

#ifndef TEXACT_ENGINE_GL_VERSION_RULES_H_
#define TEXACT_ENGINE_GL_VERSION_RULES_H_

#include <array>
#include <cstdint>

#include "engine/gl/implementation.h"

namespace texact::gl {

enum class Rule : uint8_t {
  kAffineColors,
  kSignedIntegersKeepZero,
  kDepthCubeMaps,
  kNullImageFormatIsOpen,
  kTexelsMayTakeEitherNeighbor,
  kMaySwitchAtZero,
  kSpritesAreMeasured,
  kSpritesMayBeMeasured,
  kSaturateAsDestination,
  kNoCopyIntoSrgb,
  kStencilReadIsMismatch,
  kBiasesClampedAnywhere,
  kEitherLevelAtAHalf,
  kRhoIsMajorAxis,
  kBorderOutOfRangeIsUndefined,
  kTexEnvMayRaiseInvalidOperation,
  kMirrorClampStopsAtHalfATexel,
  kBadImageFormatMayBeBadValue,
  kAnySize,
  kSomeOtherSizes,
  kImagesAreNotConverted,
  kTexGenStartsAsReflection,
};

struct VersionRule {
  static constexpr int kNever = 99;

  Rule rule;
  // The desktop versions from `first` and before `end`: 31 is OpenGL 3.1.
  int first = kNever;
  int end = kNever;
  bool in_es = false;
  // Either of these brings it to any version.
  std::array<const char*, 2> extensions = {};
};

// In the order of Rule. A section is that of the first version with the rule.
inline constexpr VersionRule kVersionRules[] = {
    // 3.5.1: colours may be interpolated without the divide by w.
    {Rule::kAffineColors, 0, 21, true},
    // From 3.0 to 4.2, one use at a time, signed integers come to be converted
    // by a formula that keeps zero.
    {Rule::kSignedIntegersKeepZero, 30},
    // 3.9.1: a cube map may hold depths.
    {.rule = Rule::kDepthCubeMaps,
     .first = 30,
     .extensions = {"EXT_gpu_shader4"}},
    // The profiles disagree on the internal format of an image not yet defined.
    {Rule::kNullImageFormatIsOpen, 30},
    // 2.1.5: conversion to fixed point need not round to nearest.
    {Rule::kTexelsMayTakeEitherNeighbor, 31},
    // 3.8.9: the switch to minification may always be at 0.
    {Rule::kMaySwitchAtZero, 31},
    // 3.8.8: a sprite with replaced coordinates has the rho of a polygon.
    {Rule::kSpritesAreMeasured, 31},
    // The extensions say so too, where the core text gives any point a rho
    // of 1.
    {.rule = Rule::kSpritesMayBeMeasured,
     .extensions = {"ARB_point_sprite", "OES_point_sprite"}},
    // 4.1.8: SRC_ALPHA_SATURATE is a destination factor too.
    {.rule = Rule::kSaturateAsDestination,
     .first = 33,
     .extensions = {"ARB_blend_func_extended"}},
    // 8.6: CopyTexImage refuses to make an sRGB image from a linear target.
    {Rule::kNoCopyIntoSrgb, 43},
    // 8.11.4: with stencil textures, reading STENCIL_INDEX is a mismatch.
    {Rule::kStencilReadIsMismatch, 44},
    // 8.14.1: each term of the bias may be clamped by itself.
    {Rule::kBiasesClampedAnywhere, 44},
    // 8.14.3: at a lambda halfway between two levels, either is the nearest.
    {Rule::kEitherLevelAtAHalf, 44},
    // 8.14.1: the ideal rho is the major axis of the pixel's footprint.
    {Rule::kRhoIsMajorAxis, 45},
    // 8.14.2: a border colour outside [0, 1] gives an undefined result.
    {Rule::kBorderOutOfRangeIsUndefined, 45},
    // 16.1: TexEnv names INVALID_OPERATION for a bad parameter or value.
    {Rule::kTexEnvMayRaiseInvalidOperation, 45},
    // ATI_texture_mirror_once has the same wrap mode without that limit.
    {.rule = Rule::kMirrorClampStopsAtHalfATexel,
     .extensions = {"EXT_texture_mirror_clamp"}},
    // ES 3.7.1 to 3.7.3: every image command takes its internal format as
    // TexImage2D does.
    {.rule = Rule::kBadImageFormatMayBeBadValue, .in_es = true},
    // 3.8.1: without this, each side of an image must be a power of two.
    {.rule = Rule::kAnySize,
     .first = 20,
     .extensions = {"ARB_texture_non_power_of_two", "OES_texture_npot"}},
    // These allow other sizes with limits that the engine does not follow.
    {.rule = Rule::kSomeOtherSizes,
     .extensions = {"APPLE_texture_2D_limited_npot", "IMG_texture_npot"}},
    // ES 3.7.1: an image has no border, and its pixels have its own format.
    {.rule = Rule::kImagesAreNotConverted, .in_es = true},
    // OES_texture_cube_map, section 2.11.4.
    {.rule = Rule::kTexGenStartsAsReflection, .in_es = true},
};

static_assert([] {
  int index = 0;
  for (const VersionRule& row : kVersionRules) {
    if (static_cast<int>(row.rule) != index++) return false;
  }
  return true;
}());

inline bool Follows(const Implementation& implementation, Rule rule) {
  const VersionRule& row = kVersionRules[static_cast<int>(rule)];
  const auto from = [&](int version) {
    return implementation.AtLeast(version / 10, version % 10);
  };
  const auto has = [&](const char* extension) {
    return extension != nullptr && implementation.Has(extension);
  };
  return (implementation.is_es() ? row.in_es
                                 : from(row.first) && !from(row.end)) ||
         has(row.extensions[0]) || has(row.extensions[1]);
}

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_VERSION_RULES_H_
