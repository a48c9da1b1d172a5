// The steps whose fields are GL parameters, such as `tex_env`. The schema is
// their table: a field's name gives its parameter's.

#ifndef TEXACT_ENGINE_SCRIPT_PARAMETER_STEPS_H_
#define TEXACT_ENGINE_SCRIPT_PARAMETER_STEPS_H_

#include "absl/status/status.h"
#include "engine/gl/calls.h"
#include "engine/script/emitter.h"
#include "google/protobuf/message.h"
#include "texact/v1/parameter.pb.h"

namespace texact {

// Emits a call for each field of `step` that is set. A `target` of zero stands
// for the one that each TexEnv parameter belongs to.
absl::Status EmitParameters(Emitter& emitter, gl::Family family,
                            gl::Enum target,
                            const google::protobuf::Message& step);

// The entry point that sets the field where the step names none.
v1::Form UsualForm(gl::Family family,
                   const google::protobuf::FieldDescriptor& field);

// The target of TexEnv that `pname` belongs to.
gl::Enum TexEnvTarget(gl::Enum pname);

// The parameter that `field` sets, or zero if it is not one.
gl::Enum ParameterOf(gl::Family family,
                     const google::protobuf::FieldDescriptor& field);

}  // namespace texact

#endif  // TEXACT_ENGINE_SCRIPT_PARAMETER_STEPS_H_
