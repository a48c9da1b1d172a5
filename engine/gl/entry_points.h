// OpenGL's C functions, as commands.txt and the Khronos registry describe them.
//
//   const gl::EntryPoint* function = gl::FindEntryPoint("glActiveTexture");
//   // glActiveTextureARB on OpenGL 1.2 with ARB_multitexture, and null
//   without. const gl::EntryPoint* offered = gl::Claimed(*function,
//   implementation);

#ifndef TEXACT_ENGINE_GL_ENTRY_POINTS_H_
#define TEXACT_ENGINE_GL_ENTRY_POINTS_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "engine/gl/enum.h"
#include "engine/gl/implementation.h"

namespace texact::gl {

// The versions and extensions that bring a function or a constant.
struct Support {
  static constexpr int kNever = 99;

  // Everything of OpenGL 1.1 is taken for granted.
  bool IsIn(const Implementation& implementation) const;

  // The desktop version that made it core: 13 for 1.3.
  int version = 11;
  bool in_es = false;
  // Any one of these brings it too. Spaces part them, and they have no `GL_`.
  const char* extensions = "";
};

// "OpenGL 1.3 or GL_ARB_multitexture", in that implementation's terms.
std::string Describe(std::span<const Support> ways,
                     const Implementation& implementation);

// What a parameter's number stands for.
enum class Use : uint8_t {
  kNumber,
  kConstant,
  kBits,
  kBoolean,
  // 65536 times a real number.
  kFixed,
  // As wide as a pointer.
  kSize,
  kFramebuffer,
  kRenderbuffer
};

struct Parameter {
  const char* name;
  // What a step passes if it leaves the field out, as commands.txt writes it.
  const char* preset;
  // The registry's name for the constants that it takes, or empty.
  const char* group;
  // Of the number, or of what it points to. ZERO for void.
  Enum type;
  Use use;
  // 1 for a pointer, and 2 for a pointer to pointers.
  uint8_t depth;
  // Whether GL writes to it.
  bool output;
};

// commands.txt explains these two.
enum class When : uint8_t { kList, kVertex, kNow };
enum class Behaviour : uint8_t {
#include "engine/gl/behaviours.inc"
};

struct EntryPoint {
  const char* name;
  std::span<const Parameter> parameters;
  // As texact_invoke.h spells it.
  const char* signature;
  Support support;
  // The field of v1::Step that stands for this very function, or empty.
  const char* step;
  When when;
  Behaviour behaviour;
  // The behaviour's argument. For kCall, the struct's kEntryPoint.
  int detail;
  // The digit in its name, or 1.
  int size;
  // The place of the function that it is an extension's name for, or its own.
  int core;
};

// In the order of their names.
std::span<const EntryPoint> EntryPoints();

// Null if there is none.
const EntryPoint* FindEntryPoint(absl::string_view name);

// Every name that the function has, the core's first.
std::vector<const EntryPoint*> Aliases(const EntryPoint& function);

// `function` if the implementation claims it, or else an alias that it claims,
// or null.
const EntryPoint* Claimed(const EntryPoint& function,
                          const Implementation& implementation);

// The name under which to ask an implementation for a function. Many loaders
// return a stub for any name at all, so trying one after another will not do.
std::string EntryPointName(const std::string& function,
                           const Implementation& implementation);

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_ENTRY_POINTS_H_
