// The versions and extensions that brought each part of fixed-function OpenGL.

#ifndef TEXACT_CONFORMANCE_JUDGE_FEATURES_H_
#define TEXACT_CONFORMANCE_JUDGE_FEATURES_H_

#include <string>
#include <vector>

#include "engine/gl/enum.h"
#include "engine/gl/implementation.h"

namespace texact {

struct Feature {
  static constexpr int kNever = 99;

  bool IsIn(const gl::Implementation& implementation) const;

  // "OpenGL 1.3 or GL_ARB_multitexture", in that implementation's terms.
  std::string Describe(const gl::Implementation& implementation) const;

  // The desktop version that made it core: 13 for 1.3.
  int version = 11;
  bool in_es = false;
  // Any one of these brings it too. They are named without `GL_`.
  std::vector<const char*> extensions;
};

// What a constant needs when it is used. Null if every implementation has it.
const Feature* FeatureOf(gl::Enum name);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_JUDGE_FEATURES_H_
