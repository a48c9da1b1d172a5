#include "engine/script/parameter_steps.h"

#include <cmath>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "engine/base/status_macros.h"
#include "engine/math/arithmetic.h"
#include "engine/script/fields.h"
#include "engine/state/parameters.h"
#include "google/protobuf/reflection.h"
#include "texact/v1/parameter.pb.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// What a field's name leaves off the front of its parameter's.
std::vector<const char*> Prefixes(gl::Family family) {
  switch (family) {
    case gl::Family::kTexParameter:
      return {"TEXTURE_", ""};
    case gl::Family::kTexEnv:
      return {"TEXTURE_ENV_", "TEXTURE_", ""};
    case gl::Family::kTexGen:
      return {"TEXTURE_GEN_", ""};
    case gl::Family::kLightModel:
      return {"LIGHT_MODEL_"};
    case gl::Family::kFog:
      return {"FOG_"};
    case gl::Family::kPointParameter:
      return {"POINT_"};
    default:
      return {""};
  }
}

std::vector<double> ValuesOf(const Message& step,
                             const FieldDescriptor& field) {
  const google::protobuf::Reflection& reflection = *step.GetReflection();
  if (field.is_repeated()) {
    const auto values = reflection.GetRepeatedFieldRef<float>(step, &field);
    return {values.begin(), values.end()};
  }
  if (field.enum_type() != nullptr)
    return {static_cast<double>(reflection.GetEnumValue(step, &field))};
  return {NumberIn(step, field)};
}

// OpenGL ES has integer entry points for these families alone.
bool PrefersIntegers(gl::Family family) {
  using enum gl::Family;
  return family == kTexParameter || family == kTexEnv || family == kTexGen ||
         family == kPixelStore || family == kPixelTransfer;
}

absl::Status EmitOne(Emitter& emitter, gl::SetParameter call, v1::Form form,
                     absl::string_view field) {
  if (call.family == gl::Family::kTexEnv && call.target == gl::ZERO)
    call.target = TexEnvTarget(call.pname);
  if (form != v1::FORM_UNSPECIFIED) {
    call.integer = form == v1::FORM_I || form == v1::FORM_IV;
    call.vector = form == v1::FORM_IV || form == v1::FORM_FV;
  }
  for (double& value : call.values) {
    if (!call.integer) {
      if (std::isfinite(value))
        value = static_cast<float>(Clamp(value, -kLargestFloat, kLargestFloat));
    } else if (gl::IsNormalized(call.pname)) {
      value = IntegerOfNormalized(value);
    } else if (value != ToInt(value)) {
      return BadField(field, "is ", value,
                      ", but an integer form takes whole numbers");
    }
  }
  emitter.Emit(std::move(call), field);
  return absl::OkStatus();
}

}  // namespace

v1::Form UsualForm(gl::Family family, const FieldDescriptor& field) {
  if (field.is_repeated()) return v1::FORM_FV;
  return field.cpp_type() != FieldDescriptor::CPPTYPE_FLOAT &&
                 PrefersIntegers(family)
             ? v1::FORM_I
             : v1::FORM_F;
}

gl::Enum TexEnvTarget(gl::Enum pname) {
  if (pname == gl::TEXTURE_LOD_BIAS) return gl::TEXTURE_FILTER_CONTROL;
  return pname == gl::COORD_REPLACE ? gl::POINT_SPRITE : gl::TEXTURE_ENV;
}

gl::Enum ParameterOf(gl::Family family, const FieldDescriptor& field) {
  const std::string name = absl::StrReplaceAll(
      absl::AsciiStrToUpper(field.name()), {{"SRC3", "SOURCE3"}});
  if (name == "TARGET" || name == "COORD" || name == "LIGHT" || name == "FACE")
    return gl::ZERO;
  for (const char* prefix : Prefixes(family)) {
    for (const char* vendor : {"", "_NV", "_HP"}) {
      if (const gl::Enum pname =
              gl::FromName(absl::StrCat(prefix, name, vendor));
          pname != gl::ZERO)
        return pname;
    }
  }
  return gl::ZERO;
}

absl::Status EmitParameters(Emitter& emitter, gl::Family family,
                            gl::Enum target, const Message& step) {
  const google::protobuf::Reflection& reflection = *step.GetReflection();
  const FieldDescriptor* form_field =
      step.GetDescriptor()->FindFieldByName("form");
  const auto form = static_cast<v1::Form>(
      form_field == nullptr ? 0 : reflection.GetEnumValue(step, form_field));
  if (!v1::Form_IsValid(form))
    return BadField("form", "is ", form,
                    "; it takes FORM_I, FORM_F, FORM_IV or FORM_FV");
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(step, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->name() == "other") {
      int index = 0;
      for (const v1::Parameter& other :
           reflection.GetRepeatedFieldRef<v1::Parameter>(step, field)) {
        const std::string name = absl::StrCat("other[", index++, "]");
        const int count = other.values_size();
        if (count < 1 || count > 4)
          return BadField(name, "has ", count, " values; it takes 1 to 4");
        RETURN_IF_ERROR(EmitOne(emitter,
                                {family,
                                 target,
                                 ToGl(other.pname()),
                                 {other.values().begin(), other.values().end()},
                                 false,
                                 count > 1},
                                form, name));
      }
      continue;
    }
    const gl::Enum pname = ParameterOf(family, *field);
    if (pname == gl::ZERO) continue;
    std::vector<double> values = ValuesOf(step, *field);
    if (std::ssize(values) != gl::ValueCount(pname)) {
      return BadField(field->name(), "has ", values.size(),
                      " values; it takes ", gl::ValueCount(pname));
    }
    const bool integer = UsualForm(family, *field) == v1::FORM_I;
    RETURN_IF_ERROR(EmitOne(emitter,
                            {family, target, pname, std::move(values), integer,
                             field->is_repeated()},
                            form, field->name()));
  }
  return absl::OkStatus();
}

}  // namespace texact
