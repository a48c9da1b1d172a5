// The common ways of getting a call wrong. The catalogue names some of them,
// and diagnosis tries the rest.

#ifndef TEXACT_CONFORMANCE_FAULTS_REWRITES_H_
#define TEXACT_CONFORMANCE_FAULTS_REWRITES_H_

#include <functional>
#include <string>
#include <vector>

#include "conformance/faults/fault.h"

namespace texact {

// Some parameters of one family.
struct Parameters {
  gl::Family family;
  std::vector<gl::Enum> pnames;

  // The call, if it sets one of them.
  const gl::SetParameter* SetBy(const Tap& tap) const;
};

inline Parameters Env(std::vector<gl::Enum> pnames) {
  return {gl::Family::kTexEnv, std::move(pnames)};
}
inline Parameters Tex(std::vector<gl::Enum> pnames) {
  return {gl::Family::kTexParameter, std::move(pnames)};
}
inline Parameters Gen(std::vector<gl::Enum> pnames) {
  return {gl::Family::kTexGen, std::move(pnames)};
}
inline Parameters Store(std::vector<gl::Enum> pnames) {
  return {gl::Family::kPixelStore, std::move(pnames)};
}
inline Parameters Wraps() {
  return Tex({gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T, gl::TEXTURE_WRAP_R});
}

// A SetParameter call with one value.
gl::SetParameter Setting(gl::Family family, gl::Enum target, gl::Enum pname,
                         double value);

Rewrite Ignore(Parameters parameters);
Rewrite ActAs(Parameters parameters, gl::Enum given, gl::Enum taken);
Rewrite Exchange(Parameters parameters, gl::Enum one, gl::Enum other);
// Sets `taken` in place of the parameters.
Rewrite Redirect(Parameters parameters, gl::Enum taken);
Rewrite ChangeValues(Parameters parameters,
                     std::function<void(std::vector<double>&)> change);
Rewrite ToUnitZero(Parameters parameters);

// The state starts with these values. `target` is that of the commands that set
// it, where the family has one that is not a texture's.
Rewrite StartWith(gl::Family family, gl::Enum target, gl::Enum pname,
                  std::vector<double> values);

// Every enum argument of the scalar call `function` that is `given`.
Rewrite ArgumentActsAs(std::string function, gl::Enum given, gl::Enum taken);

// `function` is as CallName gives it.
Rewrite IgnoreCall(std::string function);
Rewrite IgnoreSwitch(gl::Enum cap, bool enable);

// For the image commands.
Rewrite ChangeRegion(std::function<bool(const gl::Region&)> applies,
                     std::function<void(gl::Region&)> change);
Rewrite StoreAs(gl::Enum given, gl::Enum taken);
// `given` is a pixel format or a type.
Rewrite ReadPixelsAs(gl::Enum given, gl::Enum taken);

// Only where `condition` holds.
Rewrite When(std::function<bool(const Tap&)> condition, Rewrite rewrite);
Rewrite BeyondFirstUnit(Rewrite rewrite);
Rewrite AfterFirstDraw(Rewrite rewrite);
Rewrite Both(Rewrite first, Rewrite second);

// The C function that makes the call, without its suffixes: "glTexSubImage2D",
// "glTexEnv", "glDrawArrays".
std::string CallName(const gl::Call& call);

// The constants among a call's arguments: its target, parameter, formats or
// value.
std::vector<gl::Enum> ConstantsOf(const gl::Call& call);

// A fault's name, from its summary.
std::string NameFrom(const std::string& summary);

// "GL_CLAMP".
std::string GlName(gl::Enum name);

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_FAULTS_REWRITES_H_
