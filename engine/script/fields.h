// Reading and writing the fields of a scene's steps.

#ifndef TEXACT_ENGINE_SCRIPT_FIELDS_H_
#define TEXACT_ENGINE_SCRIPT_FIELDS_H_

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "engine/gl/enum.h"
#include "google/protobuf/message.h"

namespace texact {

inline gl::Enum ToGl(int number) { return static_cast<gl::Enum>(number); }

// The field's value if it is set.
inline gl::Enum EnumOr(bool has, int number, gl::Enum fallback) {
  return has ? ToGl(number) : fallback;
}

// The value of a field of one number. A constant has no sign.
double NumberIn(const google::protobuf::Message& message,
                const google::protobuf::FieldDescriptor& field);

// Sets a field of one number, or adds to a repeated one of floats.
void StoreNumber(double value, const google::protobuf::FieldDescriptor& field,
                 google::protobuf::Message& message);

// INVALID_ARGUMENT for a field of the current step.
template <typename... Parts>
absl::Status BadField(absl::string_view field, const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat(field, " ", parts...));
}

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_FIELDS_H_
