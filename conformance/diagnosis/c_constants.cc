#include "conformance/diagnosis/c_constants.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "engine/gl/constants.h"
#include "engine/math/interval.h"

namespace texact {

namespace {

bool HasAny(const std::string& name, std::initializer_list<const char*> parts) {
  // The space lets a part match only at the start or the end of the name.
  const std::string padded = absl::StrCat(" ", name, " ");
  return std::ranges::any_of(
      parts, [&](const char* part) { return absl::StrContains(padded, part); });
}

}  // namespace

std::string CConstants::Named(const std::string& name, uint32_t value) {
  used_[name] = value;
  return name;
}

std::string CConstants::Enum(gl::Enum value) {
  if (value <= gl::POLYGON) return absl::StrCat(static_cast<uint32_t>(value));
  return gl::HasName(value) ? Named("GL_" + gl::Name(value), value)
                            : gl::Name(value);
}

std::string CConstants::Primitive(gl::Enum mode) {
  if (mode == gl::POINTS) return Named("GL_POINTS", mode);
  if (mode == gl::LINES) return Named("GL_LINES", mode);
  return mode <= gl::POLYGON ? Named("GL_" + gl::Name(mode), mode) : Enum(mode);
}

std::string CConstants::Factor(gl::Enum value) {
  if (value > gl::ONE) return Enum(value);
  return Named(value == gl::ONE ? "GL_ONE" : "GL_ZERO", value);
}

std::string CConstants::Error(gl::Enum code) {
  return code == gl::ZERO ? Named("GL_NO_ERROR", 0) : Enum(code);
}

std::string CConstants::Boolean(double value) {
  if (value == 0) return Named("GL_FALSE", 0);
  return value == 1 ? Named("GL_TRUE", 1) : CNumber(value);
}

std::string CConstants::Argument(int value, const gl::Parameter& parameter) {
  const std::vector<const gl::Constant*> constants =
      gl::ConstantsFor(value, parameter);
  if (constants.empty())
    return parameter.use == gl::Use::kBits ||
                   parameter.use == gl::Use::kConstant
               ? absl::StrFormat("0x%X", value)
               : absl::StrCat(value);
  return absl::StrJoin(
      constants, " | ", [this](std::string* out, const gl::Constant* each) {
        *out += Named(absl::StrCat("GL_", each->name), each->value);
      });
}

std::string CConstants::ValueOf(gl::Enum pname, double value, bool single) {
  if (value < 0 || value != ToInt(value)) return CNumber(value, single);
  const std::string name = gl::Name(pname);
  const auto constant = static_cast<gl::Enum>(ToInt(value));
  if (pname == gl::TEXTURE_COMPARE_MODE && value == 0)
    return Named("GL_NONE", 0);
  if (HasAny(name, {" SRC", " SOURCE", " BLEND_SRC", " BLEND_DST"}))
    return Factor(constant);
  if (HasAny(name, {"_MODE ", "_FILTER ", "_FUNC ", "_WRAP_", " COMBINE_",
                    " OPERAND", "_SRC ", "_CONTROL ", "_ORIGIN ", "_FORMAT ",
                    "_MODEL ", "_FACE ", "ACTIVE_TEXTURE ", "_EQUATION"}))
    return Enum(constant);
  if (HasAny(name,
             {" GENERATE_MIPMAP ", " COORD_REPLACE ", "_SWAP_BYTES ",
              "_LSB_FIRST ", "_TWO_SIDE ", "_LOCAL_VIEWER ", " MAP_COLOR "}))
    return Boolean(value);
  return CNumber(value, single);
}

std::string CConstants::Definitions() const {
  std::string text;
  for (const auto& [name, value] : used_)
    absl::StrAppendFormat(&text, "#define %s 0x%04X\n", name, value);
  return text;
}

}  // namespace texact
