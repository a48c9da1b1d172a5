#include "engine/play/player.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "engine/base/status_macros.h"
#include "engine/gl/targets.h"
#include "engine/math/interval.h"
#include "engine/pixels/internal_formats.h"
#include "engine/script/client_memory.h"

namespace texact {

namespace {

// Nothing if the implementation cannot say.
std::optional<int> Ask(gl::Api& api, const gl::GetParameter& query) {
  const absl::StatusOr<gl::Reply> reply = api.Execute(query);
  if (!reply.ok() || !reply->answer || reply->answer->values.empty())
    return std::nullopt;
  return ToInt(reply->answer->values[0]);
}

std::optional<int> LevelParameter(gl::Api& api, gl::Enum target, int level,
                                  gl::Enum pname) {
  return Ask(api, {gl::Family::kTexLevelParameter, target, level, pname, true});
}

// The memory is sized by what the implementation itself says of the image.
absl::StatusOr<gl::Reply> ReadImage(gl::Api& api,
                                    const Instruction& instruction,
                                    gl::GetTexImage call) {
  const std::optional<ImageTarget> target = FindImageTarget(call.target);
  PixelRequest request = {call.memory.format,
                          call.memory.type,
                          {1, 1, 1},
                          target ? Dimensions(target->texture) : 3,
                          instruction.pack};
  constexpr std::array kSizes = {gl::TEXTURE_WIDTH, gl::TEXTURE_HEIGHT,
                                 gl::TEXTURE_DEPTH};
  for (int axis = 0; axis < request.dimensions; ++axis)
    request.size[axis] =
        LevelParameter(api, call.target, call.level, kSizes[axis]).value_or(0);
  ASSIGN_OR_RETURN(const size_t safe, ClientBytes(request));
  call.memory.bytes = std::string(safe, instruction.fill);
  ASSIGN_OR_RETURN(gl::Reply reply, api.Execute(call));

  const std::optional<PixelLayout> layout = LayoutOf(request);
  const auto size = static_cast<size_t>(layout ? layout->ByteCount() : 0);
  const auto trim = [&](gl::Answer& answer) {
    answer.data.resize(std::min(size, answer.data.size()));
  };
  if (reply.answer) trim(*reply.answer);
  if (reply.bounds) {
    trim(reply.bounds->low);
    trim(reply.bounds->high);
  }
  return reply;
}

absl::StatusOr<gl::Reply> Execute(gl::Api& api, const Instruction& instruction,
                                  bool last_use) {
  if (const auto* call = std::get_if<gl::ReadTarget>(&instruction.call))
    return api.Execute(gl::ReadTarget{call->width, call->height, last_use});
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

void RecordStorage(gl::Api& api, int step, const gl::Region& region,
                   v1::Rendering& rendering) {
  // Every level of a step is stored alike.
  if (!rendering.storage().empty() &&
      rendering.storage().rbegin()->step() == step)
    return;
  const auto query = [&](gl::Enum pname) {
    return LevelParameter(api, region.target, region.level, pname);
  };
  const std::optional<int> format = query(gl::TEXTURE_INTERNAL_FORMAT);
  if (!format) return;
  v1::Storage& storage = *rendering.add_storage();
  storage.set_step(step);
  storage.set_internal_format(static_cast<v1::GlEnum>(*format));
  storage.set_compressed(query(gl::TEXTURE_COMPRESSED).value_or(0) != 0);
  for (const gl::Enum pname : kSizeQueries)
    storage.add_sizes(query(pname).value_or(0));
}

void RecordRenderbuffer(gl::Api& api, int step, v1::Rendering& rendering) {
  const auto query = [&](gl::Enum pname) {
    return Ask(api, {gl::Family::kRenderbufferParameter, gl::RENDERBUFFER, 0,
                     pname, true})
        .value_or(0);
  };
  v1::Storage& storage = *rendering.add_storage();
  storage.set_step(step);
  storage.set_internal_format(
      static_cast<v1::GlEnum>(query(gl::RENDERBUFFER_INTERNAL_FORMAT)));
  for (int c = 0; c < 4; ++c)
    storage.add_sizes(query(gl::Nth(gl::RENDERBUFFER_RED_SIZE, c)));
  // It has no luminance and no intensity.
  for (const int bits : {0, 0, query(gl::RENDERBUFFER_DEPTH_SIZE)})
    storage.add_sizes(bits);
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
    if (std::holds_alternative<gl::ReadTarget>(instruction.call)) {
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
