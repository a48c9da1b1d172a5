#include "engine/play/driver_queries.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <variant>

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

void RecordLevels(gl::Api& api, const Instruction& instruction, gl::Enum face,
                  int first, int last, size_t& room, v1::Rendering& rendering) {
  for (int level = first; level <= last; ++level) {
    const auto side = [&](gl::Enum pname) {
      return LevelParameter(api, face, level, pname).value_or(0);
    };
    const double texels =
        1.0 * side(gl::TEXTURE_WIDTH) * side(gl::TEXTURE_HEIGHT);
    if (texels <= 0) return;
    if (4 * texels > static_cast<double>(room)) continue;
    absl::StatusOr<gl::Reply> read = ReadImage(
        api, instruction, {face, level, {gl::RGBA, gl::UNSIGNED_BYTE}});
    if (!read.ok() || !read->answer) return;
    if (read->answer->data.size() > room) continue;
    room -= read->answer->data.size();
    v1::GeneratedLevel& generated = *rendering.add_generated();
    generated.set_step(instruction.step);
    generated.set_call(instruction.label);
    generated.set_target(static_cast<v1::GlEnum>(face));
    generated.set_level(level);
    generated.set_rgba(std::move(read->answer->data));
  }
}

}  // namespace

std::optional<int> LevelParameter(gl::Api& api, gl::Enum target, int level,
                                  gl::Enum pname) {
  return Ask(api, {gl::Family::kTexLevelParameter, target, level, pname, true});
}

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

void RecordGenerated(gl::Api& api, const Instruction& instruction, size_t& room,
                     v1::Rendering& rendering) {
  constexpr int kLastLevel = 30;
  const auto* generate = std::get_if<gl::GenerateMipmap>(&instruction.call);
  // After a list, the driver may have another texture bound.
  const gl::Region* region = instruction.audience == Audience::kAll
                                 ? gl::RegionOf(instruction.call)
                                 : nullptr;
  const std::optional<ImageTarget> target =
      region == nullptr ? std::nullopt : FindImageTarget(region->target);
  if ((generate == nullptr && (!target || target->proxy)) ||
      instruction.pack != PixelStore())
    return;
  const gl::Enum texture =
      generate != nullptr ? generate->target : gl::Untyped(target->texture);
  const auto parameter = [&](gl::Enum pname, int otherwise) {
    return Ask(api, {gl::Family::kTexParameter, texture, 0, pname, true})
        .value_or(otherwise);
  };
  if (generate == nullptr && parameter(gl::GENERATE_MIPMAP, 0) == 0) return;
  const int base =
      std::clamp(parameter(gl::TEXTURE_BASE_LEVEL, 0), 0, kLastLevel);
  if (generate == nullptr) {
    if (region->level == base)
      RecordLevels(api, instruction, region->target, base + 1, kLastLevel, room,
                   rendering);
    return;
  }
  const bool cube = texture == gl::TEXTURE_CUBE_MAP;
  for (int face = 0; face < (cube ? kCubeFaces : 1); ++face)
    RecordLevels(
        api, instruction,
        cube ? gl::Nth(gl::TEXTURE_CUBE_MAP_POSITIVE_X, face) : texture,
        base + 1,
        std::min(parameter(gl::TEXTURE_MAX_LEVEL, kLastLevel), kLastLevel),
        room, rendering);
}

}  // namespace texact
