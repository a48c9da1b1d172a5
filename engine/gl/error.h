// The GL error that a call raises (section 2.5), and why.
//
//   gl::Error error;
//   if (level < 0) error.Add(gl::INVALID_VALUE, "level is ", level);
//   if (error) return error;

#ifndef TEXACT_ENGINE_GL_ERROR_H_
#define TEXACT_ENGINE_GL_ERROR_H_

#include <span>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/gl/enum.h"
#include "engine/gl/typed_enums.h"

namespace texact::gl {

class Error {
 public:
  Error() = default;

  template <typename... Parts>
  explicit Error(Enum code, const Parts&... reason) {
    Add(code, reason...);
  }

  // Records a broken rule. The parts of `reason` are joined.
  template <typename... Parts>
  void Add(Enum code, const Parts&... reason) {
    Record(code, absl::StrCat(reason...), /*binding=*/true);
  }

  // Records a rule that a later version, an extension or a roomier
  // implementation may lift. `lifted` says whether this one might.
  template <typename... Parts>
  void AddUnless(bool lifted, Enum code, const Parts&... reason) {
    Record(code, absl::StrCat(reason...), !lifted);
  }

  void Add(const Error& other);

  explicit operator bool() const { return !codes_.empty(); }

  // The first broken rule's code. There must be one.
  Enum code() const { return codes_.front(); }
  const std::string& reason() const { return reason_; }

  // Every broken rule's code. An implementation may raise any of them.
  const std::vector<Enum>& codes() const { return codes_; }

  // False if an implementation may accept the call instead.
  bool binding() const { return binding_; }

 private:
  void Record(Enum code, std::string reason, bool binding);

  std::vector<Enum> codes_;
  std::string reason_;
  bool binding_ = false;
};

// INVALID_ENUM for the argument called `what`, listing what is `accepted`. A
// number with no name here may belong to an extension, so it is not binding.
Error BadEnum(absl::string_view what, Enum value,
              std::span<const Enum> accepted = {});

// "LINEAR, NEAREST".
std::string Names(std::span<const Enum> values);

// INVALID_VALUE if either is negative.
Error ValidateSize(int width, int height);

// Stores `value` if it is one of `accepted`.
template <typename Typed>
Error Assign(Typed& state, absl::string_view what, Enum value,
             std::span<const Typed> accepted) {
  for (const Typed member : accepted) {
    if (Untyped(member) == value) {
      state = member;
      return {};
    }
  }
  std::vector<Enum> names;
  for (const Typed member : accepted) names.push_back(Untyped(member));
  return BadEnum(what, value, names);
}

// Stores `value` if it is a member of the state's type.
template <typename Typed>
Error Assign(Typed& state, absl::string_view what, Enum value) {
  return Assign<Typed>(state, what, value, All<Typed>());
}

}  // namespace texact::gl

#endif  // TEXACT_ENGINE_GL_ERROR_H_
