#include "engine/script/compile.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "engine/base/cancellation.h"
#include "engine/base/runs.h"
#include "engine/base/status_macros.h"
#include "engine/gl/calls.h"
#include "engine/limits/limits.h"
#include "engine/script/draw_step.h"
#include "engine/script/emitter.h"
#include "engine/script/script.h"
#include "engine/script/steps.h"
#include "texact/v1/scene.pb.h"

namespace texact {

namespace {

using google::protobuf::FieldDescriptor;
using v1::Step;

// A binary scene from a later version may hold state that would go unnoticed.
absl::Status RejectUnknownFields(const google::protobuf::Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (const auto& unknown = reflection.GetUnknownFields(message);
      !unknown.empty()) {
    return Invalid(message.GetTypeName(), " has no field number ",
                   unknown.field(0).number(), " in this version of texact");
  }
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->message_type() == nullptr) continue;
    if (!field->is_repeated())
      RETURN_IF_ERROR(
          RejectUnknownFields(reflection.GetMessage(message, field)));
    for (int i = 0;
         field->is_repeated() && i < reflection.FieldSize(message, field);
         ++i) {
      RETURN_IF_ERROR(RejectUnknownFields(
          reflection.GetRepeatedMessage(message, field, i)));
    }
  }
  return absl::OkStatus();
}

absl::Status MarkUnjudged(const v1::Scene& scene, Script& script) {
  const size_t area = static_cast<size_t>(script.width) * script.height;
  for (const v1::Unjudged& mark : scene.unjudged()) {
    if (mark.runs().empty()) continue;
    script.unjudged.resize(area);
    if (script.why_unjudged.empty()) script.why_unjudged = mark.reason();
    if (!ForEachInRuns(mark.runs(), area,
                       [&](size_t i) { script.unjudged[i] = true; }))
      return Invalid(
          "the runs of `unjudged` must be pairs, and stay within the scene's ",
          area, " pixels");
  }
  return absl::OkStatus();
}

// A few bytes can ask for a large shape, so all are counted before any is made.
absl::Status CheckDraws(const v1::Scene& scene, const Limits& limits) {
  double bytes = 0;
  for (int index = 0; index < scene.steps_size(); ++index) {
    if (!scene.steps(index).has_draw()) continue;
    bytes += DrawBytes(scene.steps(index).draw());
    if (const absl::Status status =
            CheckLimit("the scene's size in bytes", bytes, "scene_bytes",
                       limits.scene_bytes);
        !status.ok())
      return At(Place(index, "draw"), status);
  }
  return absl::OkStatus();
}

absl::StatusOr<Script> CompileScene(const v1::Scene& scene, bool spend,
                                    const Limits& limits,
                                    Cancellation cancellation) {
  for (const auto& [field, size] : {std::pair("width", scene.width()),
                                    std::pair("height", scene.height())}) {
    if (size >= 1 && size <= kLargestTarget) continue;
    return absl::Status(size < 1 ? absl::StatusCode::kInvalidArgument
                                 : absl::StatusCode::kResourceExhausted,
                        absl::StrCat("the scene's ", field, " is ", size,
                                     "; it takes 1 to ", kLargestTarget));
  }
  RETURN_IF_ERROR(CheckLimit("width times height",
                             1.0 * scene.width() * scene.height(),
                             "target_pixels", limits.target_pixels));
  RETURN_IF_ERROR(CheckLimit("the number of steps", scene.steps_size(), "steps",
                             limits.steps));
  RETURN_IF_ERROR(RejectUnknownFields(scene));
  RETURN_IF_ERROR(CheckDraws(scene, limits));
  Script script = {.width = scene.width(),
                   .height = scene.height(),
                   .read_generated_levels = scene.read_generated_levels(),
                   .judge_refusals = scene.judge_refusals()};
  RETURN_IF_ERROR(MarkUnjudged(scene, script));
  if (!std::ranges::is_sorted(scene.read_after()))
    return Invalid("read_after takes its steps in rising order");
  Emitter emitter(script, limits, cancellation);
  if (spend) emitter.SpendScene();
  for (int index = 0; index < scene.steps_size(); ++index) {
    if (!scene.steps(index).has_memory()) continue;
    const absl::StatusOr<double> bytes =
        emitter.memory().Declare(scene.steps(index).memory());
    // Both the compiler and the driver hold it.
    RETURN_IF_ERROR(At(Place(index, "memory"), bytes.ok()
                                                   ? emitter.Reserve(2 * *bytes)
                                                   : bytes.status()));
  }
  for (int index = 0; index < scene.steps_size(); ++index) {
    const Step& step = scene.steps(index);
    if (step.command_case() == Step::COMMAND_NOT_SET)
      return Invalid("steps[", index, "] is empty; it takes one command");
    const std::string name(
        Step::descriptor()->FindFieldByNumber(step.command_case())->name());
    emitter.BeginStep(index, name);
    absl::Status status = EmitStep(emitter, step);
    status.Update(emitter.EndStep());
    if (!status.ok()) return At(Place(index, name), status);
    if (std::ranges::binary_search(scene.read_after(), index)) {
      emitter.BeginStep(-1, "reading the picture");
      emitter.ReadAfter(index);
    }
  }
  emitter.BeginStep(-1, "reading the picture");
  emitter.Finish();
  return script;
}

}  // namespace

absl::StatusOr<Script> Compile(const v1::Scene& scene, const Limits& limits,
                               Cancellation cancellation) {
  return CompileScene(scene, /*spend=*/false, limits, cancellation);
}

absl::StatusOr<Script> CompileSpending(v1::Scene& scene, const Limits& limits,
                                       Cancellation cancellation) {
  return CompileScene(scene, /*spend=*/true, limits, cancellation);
}

}  // namespace texact
