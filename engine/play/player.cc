#include "engine/play/player.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "engine/base/runs.h"
#include "engine/base/status_macros.h"
#include "engine/play/driver_queries.h"
#include "engine/script/client_memory.h"

namespace texact {

namespace {

// Well within what one gRPC message holds by default.
constexpr size_t kMostGeneratedBytes = 3 << 20;

absl::StatusOr<gl::Reply> Execute(gl::Api& api, const Instruction& instruction,
                                  bool last_use) {
  if (const auto* call = std::get_if<gl::ReadTarget>(&instruction.call))
    return api.Execute(gl::ReadTarget{
        call->width, call->height, last_use && !call->interim, call->interim});
  if (const auto* call = std::get_if<gl::GetTexImage>(&instruction.call))
    return ReadImage(api, instruction, *call);
  if (const auto* call =
          std::get_if<gl::GetCompressedTexImage>(&instruction.call)) {
    const int size = LevelParameter(api, call->target, call->level,
                                    gl::TEXTURE_COMPRESSED_IMAGE_SIZE)
                         .value_or(0);
    if (size > kMostClientBytes)
      return absl::ResourceExhaustedError("the image takes more than 1 GiB");
    return api.Execute(gl::GetCompressedTexImage{
        call->target, call->level, static_cast<size_t>(std::max(size, 0))});
  }
  return api.Execute(instruction.call);
}

absl::Status RecordPicture(const Script& script, gl::Reply& reply,
                           v1::Image& image) {
  const size_t row = size_t{4} * script.width;
  if (!reply.answer || reply.answer->data.size() != row * script.height) {
    return absl::InternalError(absl::StrCat(
        "the driver gave no picture",
        reply.error ? absl::StrCat(": ", gl::Name(reply.error.code())) : ""));
  }
  image.set_width(script.width);
  image.set_height(script.height);
  // It is turned over in place, so that no second copy is needed.
  std::string& rows = *image.mutable_rgba() = std::move(reply.answer->data);
  std::string spare(row, '\0');
  for (size_t low = 0, high = rows.size() - row; low < high;
       low += row, high -= row) {
    std::memcpy(spare.data(), &rows[low], row);
    std::memcpy(&rows[low], &rows[high], row);
    std::memcpy(&rows[high], spare.data(), row);
  }
  return absl::OkStatus();
}

// Keeps what each interim picture changes.
class ChangeLog {
 public:
  void Add(const Script& script, int step, gl::Reply& reply,
           v1::Rendering& rendering) {
    v1::Image image;
    if (room_ <= 0 || !RecordPicture(script, reply, image).ok()) return;
    const std::string& now = image.rgba();
    last_.resize(now.size());
    v1::Change& change = *rendering.add_changes();
    change.set_step(step);
    RunWriter runs(*change.mutable_runs());
    const size_t row = size_t{4} * script.width;
    for (size_t first = 0; first < now.size(); first += row) {
      if (std::memcmp(&now[first], &last_[first], row) == 0) continue;
      for (size_t i = first; i < first + row; i += 4) {
        if (std::memcmp(&now[i], &last_[i], 4) == 0) continue;
        runs.Add(i / 4);
        change.mutable_rgba()->append(now, i, 4);
      }
    }
    room_ -= static_cast<int64_t>(change.ByteSizeLong());
    last_ = std::move(*image.mutable_rgba());
  }

 private:
  std::string last_;
  int64_t room_ = kMostChangeBytes;
};

void Record(const Instruction& instruction, const gl::Reply& reply,
            v1::Rendering& rendering) {
  if (reply.error) {
    // Of the calls that one command stands for, GL keeps the first error.
    if (!instruction.is_for_drivers() && !rendering.errors().empty() &&
        rendering.errors().rbegin()->step() == instruction.step &&
        rendering.errors().rbegin()->call() == instruction.label)
      return;
    v1::GlError& error = *rendering.add_errors();
    error.set_step(instruction.step);
    error.set_call(instruction.label);
    error.set_error(static_cast<v1::GlEnum>(reply.error.code()));
    error.set_reason(reply.error.reason());
  } else if (reply.answer) {
    v1::Answer& answer = *rendering.add_answers();
    answer.set_step(instruction.step);
    const std::vector<double> values = AnswerValues(instruction, *reply.answer);
    answer.mutable_values()->Assign(values.begin(), values.end());
    answer.set_data(reply.answer->data);
  }
  constexpr std::array kKinds = {v1::Diagnostic::INCOMPLETE_TEXTURE,
                                 v1::Diagnostic::UNDEFINED_RESULT,
                                 v1::Diagnostic::FELL_BACK};
  for (const auto& [kind, message] : reply.diagnostics) {
    v1::Diagnostic& diagnostic = *rendering.add_diagnostics();
    diagnostic.set_step(instruction.step);
    diagnostic.set_kind(kKinds[static_cast<int>(kind)]);
    diagnostic.set_message(message);
  }
}

}  // namespace

absl::StatusOr<v1::Rendering> Play(const Script& script, gl::Api& api,
                                   const PlayOptions& options) {
  v1::Rendering rendering;
  size_t room = kMostGeneratedBytes;
  ChangeLog changes;
  api.StopOn(options.cancellation);
  for (const Instruction& instruction : script.instructions) {
    RETURN_IF_ERROR(options.cancellation.Check());
    if (options.before) options.before(instruction);
    absl::StatusOr<gl::Reply> reply =
        (api.is_driver() ? instruction.is_for_drivers()
                         : instruction.is_for_engine())
            ? Execute(api, instruction, options.last_use)
            : gl::Reply();
    if (!reply.ok())
      return At(Place(instruction.step, instruction.label), reply.status());
    if (options.after) options.after(instruction, *reply);
    const auto* read = std::get_if<gl::ReadTarget>(&instruction.call);
    if (read != nullptr && read->interim) {
      changes.Add(script, instruction.origin, *reply, rendering);
    } else if (read != nullptr) {
      RETURN_IF_ERROR(
          RecordPicture(script, *reply, *rendering.mutable_image()));
    } else if (instruction.step >= 0) {
      Record(instruction, *reply, rendering);
    }
    const gl::Region* region = gl::RegionOf(instruction.call);
    if (region != nullptr && !region->offset && !reply->error &&
        instruction.audience == Audience::kAll)
      RecordStorage(api, instruction.defining_step(), *region, rendering);
    if (gl::Is<gl::RenderbufferStorage>(instruction.call))
      RecordRenderbuffer(api, instruction.step, rendering);
    if (script.read_generated_levels && !reply->error)
      RecordGenerated(api, instruction, room, rendering);
  }
  return rendering;
}

std::vector<double> AnswerValues(const Instruction& instruction,
                                 const gl::Answer& answer) {
  if (std::holds_alternative<gl::GetCompressedTexImage>(instruction.call)) {
    return SplitComponents(*FindDataType(gl::UNSIGNED_BYTE), answer.data,
                           /*swap_bytes=*/false);
  }
  const auto* image = std::get_if<gl::GetTexImage>(&instruction.call);
  const DataType* type =
      image == nullptr ? nullptr : FindDataType(image->memory.type);
  return type == nullptr
             ? answer.values
             : SplitComponents(*type, answer.data, instruction.pack.swap_bytes);
}

}  // namespace texact
