#include "conformance/drivers/entry_points.h"

namespace texact {

namespace {

struct Promotion {
  // The first that a function's name starts with applies.
  const char* prefix;
  // 13 for OpenGL 1.3.
  int version;
  const char* suffix;
};

constexpr Promotion kPromotions[] = {
    {"glTexImage3D", 12, "EXT"},
    {"glTexSubImage3D", 12, "EXT"},
    {"glCopyTexSubImage3D", 12, "EXT"},
    {"glActiveTexture", 13, "ARB"},
    {"glClientActiveTexture", 13, "ARB"},
    {"glMultiTexCoord", 13, "ARB"},
    {"glCompressedTex", 13, "ARB"},
    {"glGetCompressedTex", 13, "ARB"},
    {"glWindowPos", 14, "ARB"},
    {"glPointParameterf", 14, "ARB"},
    {"glSecondaryColor", 14, "EXT"},
    {"glFogCoord", 14, "EXT"},
    {"glBlendEquationSeparate", 20, "EXT"},
    {"glBlendEquation", 14, "EXT"},
    {"glBlendFuncSeparate", 14, "EXT"},
    {"glBlendColor", 14, "EXT"},
    {"glBindBuffer", 15, "ARB"},
    {"glBufferData", 15, "ARB"},
    {"glGenBuffers", 15, "ARB"},
    {"glDeleteBuffers", 15, "ARB"},
};

}  // namespace

std::string EntryPointName(const std::string& function,
                           const gl::Implementation& implementation) {
  for (const auto& [prefix, version, suffix] : kPromotions) {
    if (!function.starts_with(prefix)) continue;
    // Of these, OpenGL ES 1.1 has all that it has in its core, except blending.
    if (implementation.is_es())
      return function.starts_with("glBlend") ? function + "OES" : function;
    return implementation.AtLeast(version / 10, version % 10)
               ? function
               : function + suffix;
  }
  return function;
}

}  // namespace texact
